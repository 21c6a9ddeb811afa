package dev.warpline.internal.problem;

/** Receives the paths of a batch, in the order of its pairs and on the calling thread. */
public interface PathSink {
  /**
   * Takes the path of one pair, whose cells are {@code (rows[n], columns[n])} for n from {@code
   * from} up to {@code to}. The arrays are reused after the call. A pair without a path has an
   * infinite cost and no cells.
   */
  void accept(int pair, double cost, int[] rows, int[] columns, int from, int to);
}
