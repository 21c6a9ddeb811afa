package dev.warpline;

/** The band that {@link Classifier#learnBand} found. Immutable. */
public final class LearnedBand {
  private final int radius;
  private final int correct;
  private final BatchStatistics statistics;

  LearnedBand(int radius, int correct, BatchStatistics statistics) {
    this.radius = radius;
    this.correct = correct;
    this.statistics = statistics;
  }

  /** {@return the radius, in frames, for {@link Window#band}} */
  public int radius() {
    return radius;
  }

  /** {@return how many training series leave-one-out classifies correctly in this band} */
  public int correct() {
    return correct;
  }

  /** {@return what it took to find the band} */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "LearnedBand[radius=" + radius + ", correct=" + correct + "]";
  }
}
