package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes a recording, one part of its file after another, to mono at the stored rate. */
final class AudioDecoder implements AutoCloseable, PartDecoder.Output {
  private final AudioSource recording;
  private final List<FilePart> parts;
  private final PartDecoder.Factory decoders;
  private final Downmix downmix;
  private PartDecoder decoder;
  private int part;
  private boolean ended;
  private int sampleRate;
  private int losses;
  private double lostSeconds;
  private double firstLoss;

  AudioDecoder(AudioSource recording, PartDecoder.Factory decoders) throws IOException {
    this.recording = recording;
    this.decoders = decoders;
    parts = FilePart.of(recording);
    downmix = new Downmix(recording);
    decoder = decoders.open(recording, parts.get(0));
    sampleRate = decoder.sampleRate();
  }

  /** The rate of the latest samples, or of the stream before the first; 0 if that is unknown. */
  int sampleRate() {
    return sampleRate;
  }

  int trackCount() {
    return decoder.trackCount();
  }

  /** Roughly how much has been decoded, from 0 to 1. */
  double share() {
    return (part + decoder.share()) / parts.size();
  }

  /** The next samples, or null at the end. */
  @Nullable FloatBuffer next() throws IOException {
    Downmix.MonoBlock block;
    while ((block = downmix.poll()) == null) {
      if (ended) {
        return null;
      }
      if (!decoder.decode(this)) {
        endPart();
      }
    }
    sampleRate = block.sampleRate();
    return block.samples();
  }

  @Override
  public void frame(double[][] channels, int rate) throws IOException {
    downmix.add(channels, rate);
  }

  @Override
  public void silence(double seconds, int rate, boolean isLoss) {
    long samples = Math.round(seconds * rate);
    if (isLoss && samples > 0) {
      firstLoss = losses++ == 0 ? downmix.seconds() : firstLoss;
      lostSeconds += seconds;
    }
    downmix.addSilence(samples, rate);
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }

  private void endPart() throws IOException {
    if (part + 1 < parts.size()) {
      PartDecoder next = decoders.open(recording, parts.get(++part));
      decoder.close();
      decoder = next;
      return;
    }
    ended = true;
    downmix.finish();
    if (losses > 0) {
      recording.note(
          ("silence replaces " + time(lostSeconds) + " of damaged or missing audio")
              + (losses > 1 ? " in " + losses + " places, the first" : "")
              + (" at " + time(firstLoss)));
    }
  }
}
