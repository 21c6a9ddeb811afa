package dev.warpline.internal.batch;

import dev.warpline.ProgressListener;
import dev.warpline.internal.Work;

/** Computes the parts of one {@link Batch}. Each tells the listener its own share. */
public interface BatchEngine extends AutoCloseable {
  Work pairwise(Tile tile, double[] costs, ProgressListener listener);

  Work nearest(Rankings rankings, ProgressListener listener);

  @Override
  default void close() {}
}
