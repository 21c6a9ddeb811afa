package dev.warpline.internal.cluster;

import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Rousseeuw's silhouette (1987). For one series it is (b - a) / max(a, b), where a is its mean cost
 * to the others of its cluster, and b its least mean cost to another cluster.
 *
 * @param mean the mean over a sample, each of which was compared with the whole set
 * @param sampleSize the number of series in that sample
 */
public record Silhouette(OptionalDouble mean, int sampleSize) {
  public static final Silhouette NONE = new Silhouette(OptionalDouble.empty(), 0);

  /** There is none for one cluster, or if a sampled series lacks a path to one of its own. */
  public static Silhouette of(
      MeasureConfig config,
      List<NamedSeries> set,
      Membership nearest,
      ClusterSettings settings,
      CostRows rows) {
    if (!settings.silhouette() || settings.k() == 1) {
      return NONE;
    }
    int[] sample = CostRows.sample(set.size(), settings.seed());
    int[] sizes = nearest.sizes(settings.k());
    double[][] means = new double[sample.length][settings.k()];
    rows.read(
        sample,
        (row, column, cost) -> {
          int series = sample[row];
          int cluster = nearest.clusters[column];
          if (column != series) {
            // Dividing first keeps a sum of large costs finite.
            int others = sizes[cluster] - (cluster == nearest.clusters[series] ? 1 : 0);
            means[row][cluster] += CostRows.dissimilarity(config, cost, set.get(series)) / others;
          }
        });
    double sum = 0;
    for (int row = 0; row < sample.length; row++) {
      int own = nearest.clusters[sample[row]];
      if (Double.isInfinite(means[row][own])) {
        return NONE;
      }
      sum += sizes[own] == 1 ? 0 : ofSeries(means[row], own);
    }
    return new Silhouette(OptionalDouble.of(sum / sample.length), sample.length);
  }

  private static double ofSeries(double[] means, int own) {
    double a = means[own];
    double b = Double.POSITIVE_INFINITY;
    for (int cluster = 0; cluster < means.length; cluster++) {
      b = cluster == own ? b : Math.min(b, means[cluster]);
    }
    if (a == b) {
      return 0;
    }
    return a < b ? 1 - a / b : b / a - 1;
  }
}
