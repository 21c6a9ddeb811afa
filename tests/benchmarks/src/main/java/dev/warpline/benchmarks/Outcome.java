package dev.warpline.benchmarks;

import dev.warpline.BatchStatistics;
import dev.warpline.Distance;

/** What a call reports of itself. NaN stands for what it does not. */
record Outcome(double cost, double cells, double cheapCells, double workingBytes) {
  static Outcome of(Distance result) {
    return new Outcome(
        result.cost(),
        (double) result.cells(),
        (double) result.cheapCells(),
        (double) result.workingBytes());
  }

  static Outcome of(BatchStatistics batch) {
    return of(Double.NaN, batch);
  }

  static Outcome of(double cost, BatchStatistics batch) {
    return new Outcome(cost, (double) batch.cells(), 0, (double) batch.workingBytes());
  }

  static Outcome ofCost(double cost) {
    return new Outcome(cost, Double.NaN, Double.NaN, Double.NaN);
  }

  double exactCells() {
    return cells - cheapCells;
  }
}
