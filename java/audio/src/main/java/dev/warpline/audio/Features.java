package dev.warpline.audio;

import dev.warpline.ProgressListener;
import dev.warpline.Series;
import dev.warpline.audio.internal.feature.Cepstrum;
import dev.warpline.audio.internal.feature.Chroma;
import dev.warpline.audio.internal.feature.ConstantQ;
import dev.warpline.audio.internal.feature.Dlnc0Cens;
import dev.warpline.audio.internal.feature.FeatureWorkers;
import dev.warpline.audio.internal.feature.FilterBank;
import dev.warpline.audio.internal.feature.PitchOnsets;
import dev.warpline.audio.internal.feature.Spectrogram;
import dev.warpline.audio.internal.time.FrameTimes;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;

/**
 * What to compare two recordings by. Each kind turns n mono samples at {@link #SAMPLE_RATE} into 1
 * + n / {@link #HOP} frames of floats, the first centred on the first sample.
 *
 * <p>The result has the same bits at any thread count. An interrupt ends extraction with a {@link
 * java.util.concurrent.CancellationException} and leaves the interrupt flag set.
 */
public enum Features {
  /** Mel-frequency cepstral coefficients 20 to 119, which follow pitch rather than timbre. */
  MFCC_MOD,

  /** Decaying, locally normalised onsets in 12 pitch classes, then 12 of smoothed harmony. */
  DLNC0_CENS,

  /** The strength of the 12 pitch classes from C, as a unit vector, or zeros in silence. */
  CHROMA,

  /** Which of 72 semitones stand out, then which have just begun: what {@code sync} aligns. */
  PITCH_ONSETS;

  /** The samples per second from which features are computed. */
  public static final int SAMPLE_RATE = FrameTimes.SAMPLE_RATE;

  /** The samples from one frame to the next. */
  public static final int HOP = FrameTimes.HOP;

  /**
   * Converts frames to seconds.
   *
   * @param frame counted from 0. It may have a fraction
   * @return the time at the frame's centre, from the start of the recording
   */
  public static double secondsAt(double frame) {
    return FrameTimes.secondsAt(frame);
  }

  /** {@return the number of values in a frame} */
  public int dimensions() {
    return switch (this) {
      case MFCC_MOD -> Cepstrum.COEFFICIENTS;
      case DLNC0_CENS -> Dlnc0Cens.DIMENSIONS;
      case CHROMA -> ConstantQ.PITCH_CLASSES;
      case PITCH_ONSETS -> 2 * PitchOnsets.SEMITONES;
    };
  }

  /**
   * The features of a recording, named after its file, computed on all processors.
   *
   * <p>Opening a recording may {@linkplain dev.warpline.audio change two settings} of the process.
   *
   * @param file a local audio or video file, whose channels are averaged
   * @return a frame for every {@link #HOP} samples
   * @throws IOException if the file is not audio, is damaged or ends before it says it does
   */
  public Series extract(Path file) throws IOException {
    return extract(file, Runtime.getRuntime().availableProcessors());
  }

  /**
   * As {@link #extract(Path)}, with a limit on threads.
   *
   * @param file a local audio or video file
   * @param threads the most to use beside the one that decodes, at least 1
   * @return the features, named after the file
   * @throws IOException if the recording cannot be read
   */
  public Series extract(Path file, int threads) throws IOException {
    return extract(file, threads, share -> {});
  }

  /**
   * As {@link #extract(Path, int)}, reporting progress.
   *
   * @param file a local audio or video file
   * @param threads the most to use beside the one that decodes, at least 1
   * @param progress told the share of the recording that has been read
   * @return the features, named after the file
   * @throws IOException if the recording cannot be read
   */
  public Series extract(Path file, int threads, ProgressListener progress) throws IOException {
    return extract(Recording.of(file), threads, progress);
  }

  /**
   * As {@link #extract(Path)}, with a choice of track and a listener for notes.
   *
   * @param recording what to read
   * @return the features, named after the file
   * @throws IOException if the recording cannot be read
   */
  public Series extract(Recording recording) throws IOException {
    return extract(recording, Runtime.getRuntime().availableProcessors(), share -> {});
  }

  /**
   * As {@link #extract(Path, int, ProgressListener)}, for a {@link Recording}.
   *
   * @param recording what to read
   * @param threads the most to use beside the one that decodes, at least 1
   * @param progress told the share of the recording that has been read
   * @return the features, named after the file
   * @throws IOException if the recording cannot be read
   */
  public Series extract(Recording recording, int threads, ProgressListener progress)
      throws IOException {
    return extract(recording, 0, threads, progress);
  }

  /**
   * The features that a recording would have at another pitch and the same tempo.
   *
   * @param recording what to read
   * @param pitchShiftCents how much higher it is than the recording that it will be compared with,
   *     as {@link PitchShift#estimate} gives it: from -1200 to 1200
   * @param threads the most threads to use beside the one that decodes
   * @param progress told the share of the recording that has been read
   * @return the features, with that shift taken out
   * @throws IOException if the recording cannot be read
   */
  public Series extract(
      Recording recording, double pitchShiftCents, int threads, ProgressListener progress)
      throws IOException {
    Spectrogram.Transform transform = transform(PitchShift.checked(pitchShiftCents));
    try (FeatureWorkers workers = new FeatureWorkers(threads)) {
      Series series = of(Spectrogram.of(recording.source(), transform, workers, progress), workers);
      progress.onProgress(1);
      return series.named(recording.toString());
    }
  }

  /**
   * The features of sound in memory, computed on all processors.
   *
   * @param samples mono at {@link #SAMPLE_RATE}, with full scale at 1
   * @return {@code 1 + samples.length / HOP} frames
   * @throws IllegalArgumentException if a sample is not finite
   */
  public Series extract(float[] samples) {
    for (int at = 0; at < samples.length; at++) {
      if (!Float.isFinite(samples[at])) {
        throw new IllegalArgumentException("sample " + at + " is " + samples[at]);
      }
    }
    FloatBuffer rest = FloatBuffer.wrap(samples);
    Spectrogram.SampleSource<RuntimeException> source =
        (into, offset, length) -> {
          int count = Math.min(length, rest.remaining());
          rest.get(into, offset, count);
          return count;
        };
    try (FeatureWorkers workers = new FeatureWorkers(Runtime.getRuntime().availableProcessors())) {
      return of(Spectrogram.of(source, transform(0), workers), workers);
    }
  }

  private Spectrogram.Transform transform(double cents) {
    return switch (this) {
      case MFCC_MOD -> FilterBank.mel(cents);
      case DLNC0_CENS, CHROMA -> new ConstantQ(cents);
      case PITCH_ONSETS -> PitchOnsets.bands(cents);
    };
  }

  private Series of(Spectrogram spectra, FeatureWorkers workers) {
    return switch (this) {
      case MFCC_MOD -> Cepstrum.of(spectra, workers);
      case DLNC0_CENS -> Dlnc0Cens.of(spectra, workers);
      case CHROMA -> Chroma.of(spectra, workers);
      case PITCH_ONSETS -> PitchOnsets.of(spectra, workers);
    };
  }
}
