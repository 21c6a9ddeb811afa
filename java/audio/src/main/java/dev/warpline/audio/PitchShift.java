package dev.warpline.audio;

import static dev.warpline.audio.internal.feature.PitchOnsets.SEMITONES;

import dev.warpline.Dtw;
import dev.warpline.ProgressListener;
import dev.warpline.Series;
import dev.warpline.WarpingPath;
import dev.warpline.audio.internal.feature.FeatureWorkers;
import dev.warpline.audio.internal.feature.FilterBank;
import dev.warpline.audio.internal.feature.PitchOnsets;
import dev.warpline.audio.internal.feature.Spectrogram;
import dev.warpline.audio.internal.structure.Probes;
import dev.warpline.audio.internal.structure.ProgressStage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates how much higher one recording of a piece is than another, key and tuning together.
 *
 * <p>Excerpts of the shorter recording are transposed by every quarter tone up to six semitones
 * either way, and each is searched for in the longer one. The shift under which they match best is
 * then refined along those matches, in steps of 25 cents and by a parabola between the steps. This
 * compares the recordings only with each other, so it assumes no temperament or concert pitch, and
 * it works if they share only part of their music.
 */
public final class PitchShift {
  /** A fifth of a second tells harmonies apart, and keeps hours of sound small. */
  private static final int HOP = 2 * FilterBank.WINDOW;

  private static final int STEPS_PER_SEMITONE = 4;
  private static final int SEARCHED_STEPS = 6 * STEPS_PER_SEMITONE;

  /** The refinement may move two steps, and its parabola needs one more. */
  private static final int SPARE_STEPS = SEARCHED_STEPS + 3;

  /** A short clip may recur in another key. This factor on its score settles a near tie. */
  private static final double SAME_KEY_PREFERENCE = 1.2;

  /** Estimates scatter by this much, so a smaller one is no evidence of any shift. */
  private static final double PRECISION_CENTS = 5;

  private static final double GREATEST_CENTS = 1200;

  private final Spectrogram shorter;
  private final float floor;
  private final Series longer;
  private final Probes probes;

  private PitchShift(Spectrogram shorter, Spectrogram longer, Dtw execution) {
    this.shorter = shorter;
    floor = PitchOnsets.floor(shorter);
    this.longer = pitches(longer, PitchOnsets.floor(longer), 0, longer.frames(), 0);
    probes = new Probes(shorter.frames(), HOP, execution);
  }

  /**
   * Estimates the shift on all processors.
   *
   * @param a the recording that sets the pitch
   * @param b the other
   * @return whole cents, positive if B is higher, up to 650 either way. For different music the
   *     number means nothing
   * @throws IOException if a recording cannot be read
   */
  public static double estimate(Recording a, Recording b) throws IOException {
    return estimate(a, b, Runtime.getRuntime().availableProcessors(), share -> {});
  }

  /**
   * As {@link #estimate(Recording, Recording)}, with a limit on threads, and reporting progress.
   *
   * @param a the recording that sets the pitch
   * @param b the other
   * @param threads the most to use beside the one that decodes, at least 1
   * @param progress told the share of the work that is done
   * @return whole cents, positive if B is higher
   * @throws IOException if a recording cannot be read
   */
  public static double estimate(Recording a, Recording b, int threads, ProgressListener progress)
      throws IOException {
    return estimate(a, b, Dtw.builder().threads(threads).build(), threads, progress);
  }

  static double estimate(
      Recording a, Recording b, Dtw execution, int threads, ProgressListener progress)
      throws IOException {
    FilterBank bands =
        FilterBank.pitches(
            PitchOnsets.LOWEST_PITCH - (double) SPARE_STEPS / STEPS_PER_SEMITONE,
            1.0 / STEPS_PER_SEMITONE,
            SEMITONES * STEPS_PER_SEMITONE + 2 * SPARE_STEPS,
            HOP,
            HOP);
    Spectrogram x;
    Spectrogram y;
    try (FeatureWorkers workers = new FeatureWorkers(threads)) {
      x = Spectrogram.of(a.source(), bands, workers, ProgressStage.of(progress, 0, 0.35));
      y = Spectrogram.of(b.source(), bands, workers, ProgressStage.of(progress, 0.35, 0.7));
    }
    ProgressListener searching = ProgressStage.of(progress, 0.7, 1);
    double steps =
        y.frames() <= x.frames()
            ? new PitchShift(y, x, execution).steps(searching)
            : -new PitchShift(x, y, execution).steps(searching);
    double cents = Math.rint(steps * 100 / STEPS_PER_SEMITONE);
    return Math.abs(cents) < PRECISION_CENTS ? 0 : cents;
  }

  /** Refuses a shift that the features cannot make. */
  static double checked(double cents) {
    if (!(Math.abs(cents) <= GREATEST_CENTS)) {
      throw new IllegalArgumentException(
          "the pitch shift must be from -1200 to 1200 cents, not " + cents);
    }
    return cents;
  }

  /** How many steps the shorter recording lies above the longer. */
  private double steps(ProgressListener progress) {
    int best = 0;
    double bestScore = 0;
    List<WarpingPath> bestMatches = List.of();
    for (int shift = -SEARCHED_STEPS; shift <= SEARCHED_STEPS; shift += 2) {
      List<WarpingPath> matches = new ArrayList<>();
      for (int start : probes.starts()) {
        matches.add(probes.find(probe(start, shift), longer));
      }
      double score = score(matches, shift) * (Math.abs(shift) <= 2 ? SAME_KEY_PREFERENCE : 1);
      if (score > bestScore) {
        best = shift;
        bestScore = score;
        bestMatches = matches;
      }
      progress.onProgress((shift + SEARCHED_STEPS) / (2.0 * SEARCHED_STEPS));
    }
    return refine(bestMatches, best);
  }

  private double refine(List<WarpingPath> matches, int rough) {
    int best = rough;
    for (int shift = rough - 2; shift <= rough + 2; shift++) {
      if (score(matches, shift) > score(matches, best)) {
        best = shift;
      }
    }
    double below = score(matches, best - 1);
    double above = score(matches, best + 1);
    double curvature = 2 * score(matches, best) - below - above;
    double offset = curvature > 0 ? (above - below) / (2 * curvature) : 0;
    return best + Math.max(-0.5, Math.min(offset, 0.5));
  }

  /** The cubes let a few probes that truly match outweigh many that match by chance. */
  private double score(List<WarpingPath> matches, int shift) {
    double sum = 0;
    for (int k = 0; k < matches.size(); k++) {
      Series probe = probe(probes.starts().get(k), shift);
      double similarity = Probes.similarity(probe, longer, matches.get(k));
      sum += similarity * similarity * similarity;
    }
    return sum;
  }

  /** Takes the mean away, or hum, which has one pitch in both, would vote for no shift. */
  private Series probe(int start, int shift) {
    Series probe = pitches(shorter, floor, start, probes.length(), shift);
    int[] sounding = Probes.sounding(probe, IntStream.range(0, probe.frames()));
    float[] values = new float[probe.frames() * SEMITONES];
    for (int pitch = 0; pitch < SEMITONES; pitch++) {
      double sum = 0;
      for (int frame : sounding) {
        sum += probe.get(frame, pitch);
      }
      for (int frame : sounding) {
        values[frame * SEMITONES + pitch] =
            (float) (probe.get(frame, pitch) - sum / sounding.length);
      }
    }
    return Series.of(values, SEMITONES);
  }

  /** Some frames as the first half of pitch-onsets, read from the bands so many steps higher. */
  private static Series pitches(Spectrogram bands, float floor, int start, int count, int shift) {
    float[] values = new float[count * SEMITONES];
    float[] semitones = new float[SEMITONES];
    for (int frame = 0; frame < count; frame++) {
      float[] levels = PitchOnsets.levels(bands, start + frame, floor);
      for (int pitch = 0; pitch < SEMITONES; pitch++) {
        semitones[pitch] = levels[SPARE_STEPS + shift + pitch * STEPS_PER_SEMITONE];
      }
      PitchOnsets.storePitches(semitones, values, frame * SEMITONES);
    }
    return Series.of(values, SEMITONES);
  }
}
