package dev.warpline.internal.batch;

import dev.warpline.internal.Limits;
import java.util.Arrays;

/** The same number of places for each query, laid out as warpline_nearest fills them. */
public final class Rankings {
  private static final int VACANT = -1;

  private final int queries;
  private final int places;
  private final int[] indices;
  private final double[] costs;

  Rankings(int queries, int places) {
    this.queries = queries;
    this.places = places;
    String advice = "ask for fewer neighbours, or for fewer queries at a time";
    this.indices = new int[Limits.resultEntries(queries, places, advice)];
    this.costs = new double[indices.length];
    Arrays.fill(indices, VACANT);
  }

  public int queries() {
    return queries;
  }

  public int places() {
    return places;
  }

  /** For an engine to fill. */
  public int[] indices() {
    return indices;
  }

  /** For an engine to fill. */
  public double[] costs() {
    return costs;
  }

  /** The vacant places come last. */
  public int count(int query) {
    int low = 0;
    int high = places;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (index(query, middle) == VACANT) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  public int index(int query, int rank) {
    return indices[query * places + rank];
  }

  public double cost(int query, int rank) {
    return costs[query * places + rank];
  }

  void set(int query, int rank, int index, double cost) {
    indices[query * places + rank] = index;
    costs[query * places + rank] = cost;
  }
}
