package dev.warpline;

/** Receives a matrix of distances piece by piece. */
@FunctionalInterface
public interface BlockSink {
  /**
   * Called on the calling thread, in no promised order. The block may be kept. An exception thrown
   * here ends the call and reaches its caller.
   *
   * @param firstRow the block's first row in the whole matrix, counted from 0
   * @param firstColumn its first column, likewise
   * @param block its entry (i, j) is the whole matrix's (firstRow + i, firstColumn + j)
   */
  void accept(int firstRow, int firstColumn, DistanceMatrix block);
}
