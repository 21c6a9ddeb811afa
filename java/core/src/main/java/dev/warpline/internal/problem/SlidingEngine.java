package dev.warpline.internal.problem;

import dev.warpline.ProgressListener;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.WorkTotals;

/** Computes the costs of a {@link SlidingProblem}, one block of the series at a time. */
public interface SlidingEngine {
  /** Receives costs in the order of their stretches. */
  interface Sink {
    /** If sums only rise, a cost above this may be left out, or given as any value above it. */
    double cutoff();

    /** The start counts from the block's first frame. */
    void accept(int start, double cost);
  }

  /** Searches every stretch that lies within the block, and reports progress from 0 to 1. */
  WorkTotals search(Frames block, Sink sink, ProgressListener listener);
}
