package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** The two series of a workload: x has {@code rows} frames, and y has {@code frames}. */
record Pair(boolean isFloat, Values kind, int rows, int frames, int dimensions) implements Inputs {
  private static final int FRAMES_IN_TRIAL = 300;

  enum Values {
    NOISE,
    WALKS,
    /** One walk, measured twice with different noise. */
    TWINS
  }

  Pair {
    rows = Trial.atMost(FRAMES_IN_TRIAL, rows);
    frames = Trial.atMost(FRAMES_IN_TRIAL, frames);
  }

  static Pair doubles(int frames) {
    return new Pair(false, Values.NOISE, frames, frames, 1);
  }

  static Pair floats(int frames, int dimensions) {
    return new Pair(true, Values.NOISE, frames, frames, dimensions);
  }

  /** Unlike noise, a walk keeps its shape when an approximation averages it. */
  static Pair walks(int frames) {
    return new Pair(false, Values.WALKS, frames, frames, 1);
  }

  static Pair twins(int frames) {
    return new Pair(false, Values.TWINS, frames, frames, 1);
  }

  @Override
  public String type() {
    return isFloat ? "float" : "double";
  }

  @Override
  public double cells() {
    return (double) rows * frames;
  }

  double[] x() {
    return values(kind, rows, 1);
  }

  double[] y() {
    return values(kind, frames, 2);
  }

  Series xSeries() {
    return series(rows, 1);
  }

  Series ySeries() {
    return series(frames, 2);
  }

  private Series series(int length, long seed) {
    if (!isFloat) {
      return Series.of(values(kind, length, seed), dimensions);
    }
    // Floats are always noise. A detour through doubles would count as resident memory.
    Random random = new Random(seed);
    float[] floats = new float[Math.multiplyExact(length, dimensions)];
    for (int k = 0; k < floats.length; k++) {
      floats[k] = random.nextFloat();
    }
    return Series.of(floats, dimensions);
  }

  private double[] values(Values wanted, int length, long seed) {
    double[] values = new Random(seed).doubles(Math.multiplyExact(length, dimensions)).toArray();
    if (wanted == Values.TWINS) {
      double[] walk = values(Values.WALKS, length, 0);
      Arrays.setAll(values, k -> values[k] + walk[k]);
    } else if (wanted == Values.WALKS) {
      for (int k = dimensions; k < values.length; k++) {
        values[k] += values[k - dimensions] - 0.5;
      }
    }
    return values;
  }

  @Override
  public String toString() {
    String size =
        rows == frames
            ? Markdown.decimals(0, frames) + "²"
            : Markdown.decimals(0, rows) + " × " + Markdown.decimals(0, frames);
    String values = type() + " " + kind.name().toLowerCase(Locale.ROOT);
    return size + (dimensions == 1 ? "" : " in " + dimensions + " dimensions") + ", " + values;
  }
}
