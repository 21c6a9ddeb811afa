package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** All that one kind of decoder makes of a short recording. */
final class Decoded {
  final List<String> notes = new ArrayList<>();
  final float[] samples;
  final int sampleRate;
  final int trackCount;

  Decoded(Path file, PartDecoder.Factory decoders) throws IOException {
    this(file, OptionalInt.empty(), decoders);
  }

  Decoded(Path file, OptionalInt track, PartDecoder.Factory decoders) throws IOException {
    FloatBuffer all = FloatBuffer.allocate(1 << 19);
    AudioSource recording = new AudioSource(file, track, notes::add);
    try (AudioDecoder decoder = new AudioDecoder(recording, decoders)) {
      for (FloatBuffer block; (block = decoder.next()) != null; ) {
        all.put(block);
      }
      sampleRate = decoder.sampleRate();
      trackCount = decoder.trackCount();
    }
    samples = Arrays.copyOf(all.array(), all.position());
  }

  /** Returns infinity if the lengths differ. */
  static double largestDifference(float[] a, float[] b) {
    double largest = a.length == b.length ? 0 : Double.POSITIVE_INFINITY;
    for (int at = 0; at < Math.min(a.length, b.length); at++) {
      largest = Math.max(largest, Math.abs(a[at] - b[at]));
    }
    return largest;
  }
}
