package dev.warpline.audio.internal.decode;

import java.io.Closeable;
import java.io.IOException;

/** Decodes one part of a file, frame by frame, to the samples of each channel. */
interface PartDecoder extends Closeable {
  /** Receives the audio in order. */
  interface Output {
    /** Takes the samples of each channel, with full scale at 1. */
    void frame(double[][] channels, int sampleRate) throws IOException;

    /** Takes silence, which either stands for lost audio or comes before a track that is late. */
    void silence(double seconds, int sampleRate, boolean isLoss);
  }

  /** Makes the decoder for a part. */
  interface Factory {
    PartDecoder open(AudioSource recording, FilePart part) throws IOException;
  }

  /** Plain WAV is always read in Java. The rest needs FFmpeg: the bundled one, or the program. */
  static PartDecoder open(AudioSource recording, FilePart part) throws IOException {
    WavSamples wav = part.wav();
    if (wav != null) {
      return new WavDecoder(recording, wav);
    }
    String loadFailure = FfmpegLoader.failure();
    return loadFailure == null
        ? new BundledDecoder(recording, part)
        : new ProgramDecoder(recording, part, "ffmpeg", loadFailure);
  }

  /** The rate of the latest frame, or of the stream before the first; 0 if that is unknown. */
  int sampleRate();

  int trackCount();

  /** How much has been decoded, from 0 to 1, of a length that may be an estimate or unknown. */
  double share();

  /** Passes on the next frame, after any silence that belongs before it. False at the end. */
  boolean decode(Output output) throws IOException;
}
