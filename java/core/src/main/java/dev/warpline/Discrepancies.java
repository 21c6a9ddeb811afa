package dev.warpline;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far one path is from another, in frames. Immutable.
 *
 * <p>Each cell (i, j) of the first path has two discrepancies. That of its row is the least |j - k|
 * over the other path's cells (i, k); that of its column is the same with rows and columns swapped.
 *
 * <p>Where the other path skips row i, k is on the straight line between its cells on either side,
 * and the distance is rounded down. Where it does not reach row i, the discrepancy is the rows plus
 * the columns from (i, j) to its first or last cell, whichever is on that side.
 */
public final class Discrepancies implements Serializable {
  private static final long serialVersionUID = 1L;
  final transient int[] inRows;
  final transient int[] inColumns;

  Discrepancies(int[] inRows, int[] inColumns) {
    this.inRows = inRows;
    this.inColumns = inColumns;
  }

  /**
   * Tells how much of the path is near the other.
   *
   * @param frames the greatest discrepancy that counts as near, 0 or more
   * @return the fraction, from 0 to 1, of the row and column discrepancies that are no greater
   */
  public double shareWithin(int frames) {
    return (countWithin(inRows, frames) + countWithin(inColumns, frames)) / (2.0 * inRows.length);
  }

  /**
   * As {@link #shareWithin}, for the row discrepancies alone.
   *
   * @param frames the greatest discrepancy that counts as near, in frames of y
   * @return a fraction from 0 to 1
   */
  public double rowShareWithin(int frames) {
    return countWithin(inRows, frames) / (double) inRows.length;
  }

  /**
   * As {@link #shareWithin}, for the column discrepancies alone.
   *
   * @param frames the greatest discrepancy that counts as near, in frames of x
   * @return a fraction from 0 to 1
   */
  public double columnShareWithin(int frames) {
    return countWithin(inColumns, frames) / (double) inColumns.length;
  }

  /** {@return the greatest discrepancy of either kind, in frames} */
  public int max() {
    return pooled().max().orElseThrow();
  }

  /** {@return the mean of the discrepancies of both kinds, in frames} */
  public double mean() {
    return pooled().average().orElseThrow();
  }

  @Override
  public String toString() {
    return "Discrepancies[mean=" + mean() + ", max=" + max() + "]";
  }

  private IntStream pooled() {
    return IntStream.concat(Arrays.stream(inRows), Arrays.stream(inColumns));
  }

  private static long countWithin(int[] discrepancies, int frames) {
    if (frames < 0) {
      throw new IllegalArgumentException("the number of frames must be 0 or more, not " + frames);
    }
    return Arrays.stream(discrepancies).filter(discrepancy -> discrepancy <= frames).count();
  }

  private Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
