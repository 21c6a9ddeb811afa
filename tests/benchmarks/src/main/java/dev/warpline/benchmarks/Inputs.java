package dev.warpline.benchmarks;

/** What the table and the baseline need to know of a workload's series. */
sealed interface Inputs permits TwoSeries, Charts, QueriesAndSet, LongWalk {
  /** As C++ names it. */
  default String type() {
    return "double";
  }

  /** Of each series, or of the second of a pair. */
  int frames();

  default int dimensions() {
    return 1;
  }

  /** Of the whole matrices of all pairs that the call compares. */
  double cells();
}
