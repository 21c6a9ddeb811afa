package dev.warpline.internal;

import dev.warpline.Backend;

/**
 * The totals of some calls that ran one after another.
 *
 * @param backend the one that ran the largest call
 * @param largestCall its cells
 */
public record Work(Backend backend, long largestCall, long cells, long workingBytes) {
  public static Work none(Backend backend) {
    return new Work(backend, -1, 0, 0);
  }

  public static Work ofCall(Backend backend, long cells, long workingBytes) {
    return new Work(backend, cells, cells, workingBytes);
  }

  public Work plus(Work other) {
    Work larger = other.largestCall > largestCall ? other : this;
    return new Work(
        larger.backend,
        larger.largestCall,
        cells + other.cells,
        Math.max(workingBytes, other.workingBytes));
  }
}
