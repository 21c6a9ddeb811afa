package dev.warpline.internal.cluster;

import dev.warpline.internal.model.Progress;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Chooses the series that a clustering starts from, by greedy k-means++ (Arthur and Vassilvitskii,
 * 2007). The first is drawn at random. For each further one, a few candidates are drawn with a
 * chance in proportion to their cost so far, and the one that lowers the summed cost most is kept.
 */
final class Seeding {
  private Seeding() {}

  /** The number of candidates for each start after the first. */
  static int candidates(int k) {
    return 2 + (int) StrictMath.log(k);
  }

  /**
   * Returns k different indices.
   *
   * @param costsFrom gives the costs from one series to all, which are 0 or more, or infinite
   */
  static int[] choose(int size, int k, long seed, IntFunction<double[]> costsFrom) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] chosen = new int[k];
    boolean[] taken = new boolean[size];
    double[] least = new double[size];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int n = 0; n < k; n++) {
      Progress.stopIfInterrupted();
      double[] chances = chances(least, taken);
      double[] best = null;
      for (int trial = 0; trial < (n == 0 ? 1 : candidates(k)); trial++) {
        int candidate = draw(chances, random);
        double[] costs = costsFrom.apply(candidate).clone();
        for (int series = 0; series < size; series++) {
          costs[series] = Math.min(costs[series], least[series]);
        }
        if (best == null || isBetter(costs, best)) {
          best = costs;
          chosen[n] = candidate;
        }
      }
      least = best == null ? least : best;
      taken[chosen[n]] = true;
    }
    return chosen;
  }

  /**
   * The series with the greatest cost has the chance 1. So those without a path to any start come
   * first, and if every cost is 0, all that are not yet taken are equally likely.
   */
  private static double[] chances(double[] costs, boolean[] taken) {
    double greatest = 0;
    for (int series = 0; series < costs.length; series++) {
      greatest = taken[series] ? greatest : Math.max(greatest, costs[series]);
    }
    double[] chances = new double[costs.length];
    for (int series = 0; series < costs.length; series++) {
      if (!taken[series]) {
        chances[series] = costs[series] == greatest ? 1 : costs[series] / greatest;
      }
    }
    return chances;
  }

  private static int draw(double[] chances, SplittableRandom random) {
    double total = 0;
    for (double chance : chances) {
      total += chance;
    }
    double rest = random.nextDouble() * total;
    int drawn = 0;
    for (int series = 0; series < chances.length && rest >= 0; series++) {
      if (chances[series] > 0) {
        drawn = series;
        rest -= chances[series];
      }
    }
    return drawn;
  }

  /** Fewer series without a path are better, and then a lower sum of the other costs. */
  private static boolean isBetter(double[] costs, double[] others) {
    int pathless = 0;
    double sum = 0;
    for (int series = 0; series < costs.length; series++) {
      boolean lacks = Double.isInfinite(costs[series]);
      boolean otherLacks = Double.isInfinite(others[series]);
      pathless += (lacks ? 1 : 0) - (otherLacks ? 1 : 0);
      sum += (lacks ? 0 : costs[series]) - (otherLacks ? 0 : others[series]);
    }
    return pathless == 0 ? sum < 0 : pathless < 0;
  }
}
