package dev.warpline;

import dev.warpline.internal.problem.Rankings;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Objects;

/** The nearest series of a set for each query. Rank 0 is the nearest. Immutable. */
public final class Neighbours implements Serializable {
  private static final long serialVersionUID = 1L;
  final transient Rankings rankings;
  private final transient BatchStatistics statistics;

  Neighbours(Rankings rankings, BatchStatistics statistics) {
    this.rankings = rankings;
    this.statistics = statistics;
  }

  /** {@return the number of queries} */
  public int queries() {
    return rankings.queries();
  }

  /**
   * Counts a query's neighbours.
   *
   * @param query its place among the queries, from 0
   * @return k, or fewer if fewer series have a path to it
   */
  public int count(int query) {
    return rankings.count(Objects.checkIndex(query, queries()));
  }

  /**
   * Tells which series a neighbour is.
   *
   * @param query its place among the queries, from 0
   * @param rank 0 for the nearest, and below the query's {@link #count}
   * @return the neighbour's place in the set, from 0
   */
  public int index(int query, int rank) {
    return rankings.index(query, Objects.checkIndex(rank, count(query)));
  }

  /**
   * Tells how near a neighbour is.
   *
   * @param query its place among the queries, from 0
   * @param rank 0 for the nearest, and below the query's {@link #count}
   * @return the cost of the query, as x, with that neighbour
   */
  public double cost(int query, int rank) {
    return rankings.cost(query, Objects.checkIndex(rank, count(query)));
  }

  /** {@return what it took to find the neighbours of all queries} */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "Neighbours[queries=" + queries() + "]";
  }

  private Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
