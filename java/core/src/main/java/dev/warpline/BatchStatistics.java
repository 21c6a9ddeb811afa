package dev.warpline;

import dev.warpline.internal.Work;

/** What it took to compare many pairs. Immutable. */
public final class BatchStatistics {
  private final Work work;
  private final boolean exact;

  BatchStatistics(Work work, boolean exact) {
    this.work = work;
    this.exact = exact;
  }

  /** Whether the costs are the true optima rather than approximations. */
  public boolean exact() {
    return exact;
  }

  /** The backend that ran the largest part: never {@link Backend#AUTO}. */
  public Backend backend() {
    return work.backend();
  }

  /** The cells computed, repeats included. A mirrored block has none. */
  public long cells() {
    return work.cells();
  }

  /** The measured peak of working memory, inputs and results aside. */
  public long workingBytes() {
    return work.workingBytes();
  }

  @Override
  public String toString() {
    return "BatchStatistics[backend=" + backend() + ", cells=" + cells() + "]";
  }
}
