package dev.warpline.internal.problem;

import dev.warpline.ProgressListener;
import dev.warpline.internal.model.WorkTotals;

/**
 * Computes the results of one {@link BatchProblem}, and holds its series until it is closed. Each
 * method reports its own progress, from 0 to 1.
 */
public interface BatchEngine extends AutoCloseable {
  WorkTotals pairwise(MatrixBlock block, double[] costs, ProgressListener listener);

  WorkTotals nearest(Rankings rankings, ProgressListener listener);

  /** Aligns row {@code rows[n]} with column {@code columns[n]}, for each n. */
  WorkTotals align(int[] rows, int[] columns, PathSink sink, ProgressListener listener);

  @Override
  default void close() {}
}
