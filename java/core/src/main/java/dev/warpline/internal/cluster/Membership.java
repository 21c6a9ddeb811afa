package dev.warpline.internal.cluster;

import java.io.Serializable;
import java.util.Arrays;

/** The cluster of each series of a set, and its cost to that cluster's centre. */
public final class Membership implements Serializable {
  private static final long serialVersionUID = 1L;

  final int[] clusters;
  final double[] costs;

  /** Starts with no series in any cluster. */
  public Membership(int size) {
    clusters = new int[size];
    costs = new double[size];
    Arrays.fill(clusters, Members.NONE);
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
  }

  public int size() {
    return clusters.length;
  }

  public int[] clusters() {
    return clusters.clone();
  }

  public double[] costs() {
    return costs.clone();
  }

  /** Copies the result for a part of the set, which begins at this series. */
  public void setAll(int first, Membership part) {
    System.arraycopy(part.clusters, 0, clusters, first, part.size());
    System.arraycopy(part.costs, 0, costs, first, part.size());
  }

  void set(int series, int cluster, double cost) {
    clusters[series] = cluster;
    costs[series] = cost;
  }

  /** The number of series in each of k clusters. */
  public int[] sizes(int k) {
    int[] sizes = new int[k];
    for (int cluster : clusters) {
      if (cluster != Members.NONE) {
        sizes[cluster]++;
      }
    }
    return sizes;
  }

  /** The sum of the costs, in the order of the set. Every series must be in a cluster. */
  public double total() {
    double total = 0;
    for (double cost : costs) {
      total += cost;
    }
    if (Double.isInfinite(total)) {
      throw new IllegalArgumentException("the sum of the costs overflows; scale the values down");
    }
    return total;
  }
}
