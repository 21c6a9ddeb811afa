package dev.warpline.internal.cluster;

import dev.warpline.internal.model.Progress;

/**
 * Improves k medoids by FasterPAM (Schubert and Rousseeuw, 2021). Each series in turn is tried as a
 * medoid. Since every series knows its two nearest medoids, one walk along the candidate's row
 * gives the gain of swapping it for each of the k. The best of those swaps is made at once if it
 * gains anything. It has converged when a whole turn of the set brings no swap.
 */
final class FasterPam {
  /** A smaller gain, as a fraction of the total, may be rounding and could be undone for ever. */
  private static final double LEAST_GAIN = 1e-12;

  private final double[][] matrix;
  private final int[] medoids;
  private final boolean[] isMedoid;

  // For each series: the clusters of its two nearest medoids, and its dissimilarities to them.
  private final int[] first;
  private final int[] second;
  private final double[] toFirst;
  private final double[] toSecond;

  private int passes;

  /**
   * Takes over the medoids, which it changes in place.
   *
   * @param matrix finite dissimilarities, with a row for each series as a medoid. It need not be
   *     symmetric
   */
  FasterPam(double[][] matrix, int[] medoids) {
    this.matrix = matrix;
    this.medoids = medoids;
    this.isMedoid = new boolean[matrix.length];
    this.first = new int[matrix.length];
    this.second = new int[matrix.length];
    this.toFirst = new double[matrix.length];
    this.toSecond = new double[matrix.length];
    for (int medoid : medoids) {
      isMedoid[medoid] = true;
    }
    for (int series = 0; series < matrix.length; series++) {
      rank(series);
    }
  }

  /** Makes at most this many passes over the set, and returns whether it converged. */
  boolean run(int limit) {
    int sinceSwap = 0;
    while (passes < limit && sinceSwap < matrix.length) {
      passes++;
      for (int series = 0; series < matrix.length && sinceSwap < matrix.length; series++) {
        Progress.stopIfInterrupted();
        sinceSwap = !isMedoid[series] && trySwap(series) ? 1 : sinceSwap + 1;
      }
    }
    return sinceSwap == matrix.length;
  }

  int passes() {
    return passes;
  }

  private boolean trySwap(int candidate) {
    double[] row = matrix[candidate];
    double total = 0;
    double gain = 0; // From the series that move to the candidate, whichever medoid goes.
    double[] losses = new double[medoids.length]; // From the others, if their own medoid goes.
    for (int series = 0; series < row.length; series++) {
      total += toFirst[series];
      if (row[series] < toFirst[series]) {
        gain += toFirst[series] - row[series];
      } else {
        losses[first[series]] += Math.min(row[series], toSecond[series]) - toFirst[series];
      }
    }
    int cluster = 0;
    for (int other = 1; other < losses.length; other++) {
      cluster = losses[other] < losses[cluster] ? other : cluster;
    }
    if (gain - losses[cluster] <= LEAST_GAIN * total) {
      return false;
    }
    isMedoid[medoids[cluster]] = false;
    isMedoid[candidate] = true;
    medoids[cluster] = candidate;
    for (int series = 0; series < row.length; series++) {
      if (first[series] == cluster || second[series] == cluster) {
        rank(series);
      } else {
        offer(series, cluster);
      }
    }
    return true;
  }

  private void rank(int series) {
    first[series] = Members.NONE;
    toFirst[series] = Double.POSITIVE_INFINITY;
    toSecond[series] = Double.POSITIVE_INFINITY;
    for (int cluster = 0; cluster < medoids.length; cluster++) {
      offer(series, cluster);
    }
  }

  private void offer(int series, int cluster) {
    double dissimilarity = matrix[medoids[cluster]][series];
    if (dissimilarity < toFirst[series]) {
      second[series] = first[series];
      toSecond[series] = toFirst[series];
      first[series] = cluster;
      toFirst[series] = dissimilarity;
    } else if (dissimilarity < toSecond[series]) {
      second[series] = cluster;
      toSecond[series] = dissimilarity;
    }
  }
}
