package dev.warpline.internal.cluster;

import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of a clustering, apart from its measure and algorithm.
 *
 * @param start the first centres, or null to choose them by the seed
 * @param iterations the most rounds of k-means, or passes of k-medoids over the set
 * @param silhouette whether the silhouette is computed afterwards
 */
public record ClusterSettings(
    int k, @Nullable List<NamedSeries> start, long seed, int iterations, boolean silhouette) {
  private static final int DEFAULT_ITERATIONS = 50;

  public ClusterSettings {
    if (k < 1) {
      throw new IllegalArgumentException("the number of clusters must be at least 1, not " + k);
    }
    if (start != null && start.size() != k) {
      throw new IllegalArgumentException(
          "the start has "
              + start.size()
              + " series, but needs one for each of "
              + k
              + " clusters");
    }
    requireIterations(iterations);
  }

  public static ClusterSettings defaults(int k) {
    return new ClusterSettings(k, null, 0, DEFAULT_ITERATIONS, true);
  }

  public static void requireIterations(int iterations) {
    if (iterations < 0) {
      throw new IllegalArgumentException("the iterations must be 0 or more, not " + iterations);
    }
  }

  public ClusterSettings withStart(List<NamedSeries> other) {
    return new ClusterSettings(k, other, seed, iterations, silhouette);
  }

  public ClusterSettings withSeed(long other) {
    return new ClusterSettings(k, start, other, iterations, silhouette);
  }

  public ClusterSettings withIterations(int other) {
    return new ClusterSettings(k, start, seed, other, silhouette);
  }

  public ClusterSettings withoutSilhouette() {
    return new ClusterSettings(k, start, seed, iterations, false);
  }
}
