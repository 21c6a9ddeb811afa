package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Reads the uncompressed samples of a WAV file, with no native code. */
final class WavDecoder implements PartDecoder {
  /** Bounds the memory that a header with a huge rate or number of channels can ask for. */
  private static final int MAX_FRAME_BYTES = 1 << 22;

  private final AudioSource recording;
  private final WavSamples wav;
  private final FileBytes bytes;
  private final ByteBuffer frame;
  private final long end;
  private long position;

  WavDecoder(AudioSource recording, WavSamples wav) throws IOException {
    this.recording = recording;
    this.wav = wav;
    int stride = wav.channels() * wav.format().bytes;
    position = wav.start();
    end = wav.end() - (wav.end() - wav.start()) % stride;
    if (end == position) {
      throw new IOException(recording + ": holds no audio");
    }
    recording.chooseTrack(List.of("WAV"), 0);
    // Anti-phase is judged frame by frame, so frames are as long as the bundled FFmpeg makes them.
    int samples = Integer.highestOneBit(Math.max(1, wav.sampleRate() / 10));
    frame = ByteBuffer.allocate(Math.min(samples, MAX_FRAME_BYTES / stride) * stride);
    frame.order(ByteOrder.LITTLE_ENDIAN);
    bytes = new FileBytes(recording.file());
  }

  @Override
  public int sampleRate() {
    return wav.sampleRate();
  }

  @Override
  public int trackCount() {
    return 1;
  }

  @Override
  public double share() {
    return (double) (position - wav.start()) / (double) (end - wav.start());
  }

  @Override
  public boolean decode(Output output) throws IOException {
    if (position == end) {
      return false;
    }
    frame.clear().limit((int) Math.min(frame.capacity(), end - position));
    bytes.fill(frame, position);
    if (frame.hasRemaining()) {
      throw new IOException(recording + ": was truncated while it was being read");
    }
    position += frame.limit();
    output.frame(wav.format().deinterleave(frame, wav.channels()), wav.sampleRate());
    return true;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
