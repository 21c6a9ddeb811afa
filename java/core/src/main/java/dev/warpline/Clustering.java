package dev.warpline;

import dev.warpline.internal.cluster.Membership;
import dev.warpline.internal.cluster.Partition;
import dev.warpline.internal.cluster.Silhouette;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a {@link Clusterer} found. Series and clusters are numbered from 0. No cluster is empty, and
 * each series is in the cluster of a centre that is nearest to it. Immutable.
 */
public final class Clustering {
  private final Membership nearest;
  private final double cost;
  private final int iterations;
  private final boolean converged;
  private final List<Series> centres;
  private final List<Integer> medoids;
  private final Silhouette silhouette;
  private final BatchStatistics statistics;

  Clustering(
      Partition<?> partition,
      List<Series> centres,
      List<Integer> medoids,
      Silhouette silhouette,
      BatchStatistics statistics) {
    this.nearest = partition.nearest();
    this.cost = nearest.total();
    this.iterations = partition.iterations();
    this.converged = partition.converged();
    this.centres = centres;
    this.medoids = medoids;
    this.silhouette = silhouette;
    this.statistics = statistics;
  }

  /** {@return a new array of each series' cluster} */
  public int[] clusters() {
    return nearest.clusters();
  }

  /** {@return a new array of the cost from each series' centre to it} */
  public double[] costs() {
    return nearest.costs();
  }

  /** {@return the sum of the {@link #costs}} */
  public double cost() {
    return cost;
  }

  /** {@return a new array of the number of series in each cluster} */
  public int[] sizes() {
    return nearest.sizes(centres.size());
  }

  /** {@return each cluster's centre: an average, or in k-medoids a series of the set} */
  public List<Series> centres() {
    return centres;
  }

  /** {@return the index in the set of each cluster's medoid, or an empty list for k-means} */
  public List<Integer> medoids() {
    return medoids;
  }

  /**
   * How well the clusters are separated: the mean of (b - a) / max(a, b), where a is a series' mean
   * cost to the others of its cluster, and b its least mean cost to another cluster. A series that
   * is alone counts as 0. For {@link Lcs}, the series' unmatched frames stand for the cost.
   *
   * @return a number from -1 to 1, where more is better. It is empty if there is one cluster, if a
   *     sampled series has no path to another of its cluster, or if it was left out
   */
  public OptionalDouble silhouette() {
    return silhouette.mean();
  }

  /**
   * The number of series that the silhouette is the mean over. Each was compared with the whole
   * set.
   *
   * @return all of up to 1,000 series, and otherwise a sample of 200 or more; 0 if there is none
   */
  public int silhouetteSample() {
    return silhouette.sampleSize();
  }

  /** {@return the rounds of k-means that ran, or the passes of k-medoids} */
  public int iterations() {
    return iterations;
  }

  /**
   * Tells whether the iterations came to rest.
   *
   * @return whether another would change nothing or, in k-means of more than 1,000 series, the last
   *     changed the cost by at most 0.01%
   */
  public boolean converged() {
    return converged;
  }

  /** {@return what it took, the seeding and the silhouette included} */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "Clustering[clusters=" + centres.size() + ", cost=" + cost + "]";
  }
}
