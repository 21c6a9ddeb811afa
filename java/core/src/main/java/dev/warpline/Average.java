package dev.warpline;

/** What an {@link Averager} found. Immutable. */
public final class Average {
  private final Series series;
  private final double cost;
  private final int iterations;
  private final boolean converged;
  private final BatchStatistics statistics;

  Average(
      Series series, double cost, int iterations, boolean converged, BatchStatistics statistics) {
    this.series = series;
    this.cost = cost;
    this.iterations = iterations;
    this.converged = converged;
    this.statistics = statistics;
  }

  /** {@return the average, in doubles and as long as the start} */
  public Series series() {
    return series;
  }

  /** {@return the sum of the costs from the average to each series of the set} */
  public double cost() {
    return cost;
  }

  /** {@return the number of iterations that ran} */
  public int iterations() {
    return iterations;
  }

  /** {@return whether the last iteration changed nothing} */
  public boolean converged() {
    return converged;
  }

  /** {@return what it took, the search for the medoid included} */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "Average[frames=" + series.frames() + ", cost=" + cost + "]";
  }
}
