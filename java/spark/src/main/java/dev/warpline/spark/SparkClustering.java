package dev.warpline.spark;

import dev.warpline.Series;
import dev.warpline.internal.cluster.Centre;
import dev.warpline.internal.cluster.Partition;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What {@link SparkKMeans} found. Clusters are numbered from 0, and none is empty. Immutable. */
public final class SparkClustering {
  private final Dataset<Row> clusters;
  private final List<Series> centres;
  private final double cost;
  private final int[] sizes;
  private final int iterations;
  private final boolean converged;

  SparkClustering(Partition<Centre> result, Dataset<Row> clusters) {
    this.clusters = clusters;
    this.centres =
        result.centres().stream()
            .map(centre -> centre.series().frames())
            .map(frames -> Series.of(frames.toDoubles(), frames.dimensions()))
            .toList();
    this.cost = result.nearest().total();
    this.sizes = result.nearest().sizes(centres.size());
    this.iterations = result.iterations();
    this.converged = result.converged();
  }

  /** {@return a row of id, cluster, cost and backend for each series. Using it aligns nothing} */
  public Dataset<Row> clusters() {
    return clusters;
  }

  /** {@return each cluster's average} */
  public List<Series> centres() {
    return centres;
  }

  /** {@return the sum of the costs from each series' centre to it} */
  public double cost() {
    return cost;
  }

  /** {@return a new array of the number of series in each cluster} */
  public int[] sizes() {
    return sizes.clone();
  }

  /** {@return the number of rounds that ran} */
  public int iterations() {
    return iterations;
  }

  /** {@return whether the rounds came to rest, as in {@link dev.warpline.Clustering#converged}} */
  public boolean converged() {
    return converged;
  }

  @Override
  public String toString() {
    return "SparkClustering[clusters=" + centres.size() + ", cost=" + cost + "]";
  }
}
