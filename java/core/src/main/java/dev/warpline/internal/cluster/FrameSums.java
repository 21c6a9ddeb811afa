package dev.warpline.internal.cluster;

import java.io.Serializable;

/**
 * For each frame of one centre, the sum of the frames that were paired with it.
 *
 * <p>The sum is of differences from the first such frame. That way the mean of equal values is that
 * very value, and a huge offset costs no digits.
 */
public final class FrameSums implements Serializable {
  private static final long serialVersionUID = 1L;

  final int cluster;

  /** The sum of the costs of the paths that were added. */
  double cost;

  private final int width;
  private final long[] counts;
  private final double[] firsts;
  private final double[] differences;

  /** A frame has {@code width} values. */
  FrameSums(int cluster, int frames, int width) {
    this.cluster = cluster;
    this.width = width;
    this.counts = new long[frames];
    this.firsts = new double[frames * width];
    this.differences = new double[frames * width];
  }

  /** Adds a series' frames along the cells of its path, from {@code from} up to {@code to}. */
  void addPath(double[] series, int[] rows, int[] columns, int from, int to) {
    if (width == 1) {
      // Most sets have one dimension, where a loop over dimensions would take most of the time.
      for (int cell = from; cell < to; cell++) {
        int frame = rows[cell];
        double value = series[columns[cell]];
        if (counts[frame]++ == 0) {
          firsts[frame] = value;
        }
        differences[frame] += value - firsts[frame];
      }
      return;
    }
    for (int cell = from; cell < to; cell++) {
      int target = rows[cell] * width;
      int source = columns[cell] * width;
      if (counts[rows[cell]]++ == 0) {
        System.arraycopy(series, source, firsts, target, width);
      }
      for (int k = 0; k < width; k++) {
        differences[target + k] += series[source + k] - firsts[target + k];
      }
    }
  }

  /** Adds the sums of a later block. */
  void add(FrameSums later) {
    cost += later.cost;
    for (int frame = 0; frame < counts.length; frame++) {
      if (counts[frame] == 0) {
        System.arraycopy(later.firsts, frame * width, firsts, frame * width, width);
      }
      double count = (double) later.counts[frame];
      for (int at = frame * width; count > 0 && at < (frame + 1) * width; at++) {
        differences[at] += later.differences[at] + count * (later.firsts[at] - firsts[at]);
      }
      counts[frame] += later.counts[frame];
    }
  }

  /** Moves each frame of the centre to its mean. A frame that was paired with none stays. */
  Centre mean(Centre centre, Mean kind) {
    double[] values = centre.values.clone();
    double[] mean = new double[width];
    for (int frame = 0; frame < counts.length; frame++) {
      if (counts[frame] > 0) {
        for (int k = 0, at = frame * width; k < width; k++, at++) {
          mean[k] = firsts[at] + differences[at] / (double) counts[frame];
        }
        kind.store(mean, values, frame * centre.dimensions);
      }
    }
    return new Centre(values, centre.dimensions, centre.name);
  }
}
