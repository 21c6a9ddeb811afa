package dev.warpline.benchmarks;

/** A run that only shows that the benchmarks work. Its figures mean nothing. */
final class Trial {
  static final String PROPERTY = "benchmarks.trial";
  static final boolean ON = Boolean.getBoolean(PROPERTY);

  private Trial() {}

  /** A size, a count or a duration: the real one, or less in a trial. */
  static int atMost(int inTrial, int real) {
    return ON ? Math.min(inTrial, real) : real;
  }
}
