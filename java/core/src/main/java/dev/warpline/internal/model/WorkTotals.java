package dev.warpline.internal.model;

import dev.warpline.Backend;

/**
 * The cells and peak memory of several calls that ran one after another.
 *
 * @param backend the backend that ran the largest call
 * @param largestCall the number of cells in that call
 */
public record WorkTotals(Backend backend, long largestCall, long cells, long workingBytes) {
  public static WorkTotals none(Backend backend) {
    return new WorkTotals(backend, -1, 0, 0);
  }

  public static WorkTotals ofCall(Backend backend, long cells, long workingBytes) {
    return new WorkTotals(backend, cells, cells, workingBytes);
  }

  /** The totals if this many calls ran at once, each of which may have been at the peak. */
  public WorkTotals onThreads(int threads) {
    return new WorkTotals(backend, largestCall, cells, workingBytes * threads);
  }

  public WorkTotals plus(WorkTotals other) {
    WorkTotals larger = other.largestCall > largestCall ? other : this;
    return new WorkTotals(
        larger.backend,
        larger.largestCall,
        cells + other.cells,
        Math.max(workingBytes, other.workingBytes));
  }
}
