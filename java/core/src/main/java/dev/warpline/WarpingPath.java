package dev.warpline;

import dev.warpline.internal.model.PathAxis;
import dev.warpline.internal.model.SizeLimits;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of cells from start to end. Cell k pairs x[i(k)] with y[j(k)].
 *
 * <p>Only {@link Lcs}, {@link Erp}, {@link Nwtw} and DTW with gaps can give an empty path. To map,
 * warp or compare by one throws {@link IllegalStateException}.
 */
public final class WarpingPath implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int CELLS_SHOWN_AT_EACH_END = 10;
  private static final int MAX_INDEX = SizeLimits.MAX_FRAMES - 1;

  private final transient int[] rows;
  private final transient int[] columns;

  WarpingPath(int[] rows, int[] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /**
   * Makes a path of one's own. Each cell must lie beyond the one before in its row, its column or
   * both, by any number of frames.
   *
   * @param rows the frame of x in each cell
   * @param columns the frame of y in each cell
   * @return a path that holds copies of the arrays
   * @throws IllegalArgumentException if there is no cell, the lengths differ, an index is not from
   *     0 to 999,999,999, or the path turns back or stands still
   */
  public static WarpingPath of(int[] rows, int[] columns) {
    if (rows.length != columns.length) {
      throw new IllegalArgumentException(
          "a path needs as many rows as columns, not " + rows.length + " and " + columns.length);
    }
    if (rows.length == 0) {
      throw new IllegalArgumentException("the path is empty; it needs at least one cell");
    }
    WarpingPath path = new WarpingPath(rows.clone(), columns.clone());
    path.requireValidCells();
    return path;
  }

  /** {@return the number of cells} */
  public int length() {
    return rows.length;
  }

  /**
   * Reads the row of a cell.
   *
   * @param k the cell's place in the path, from 0
   * @return its frame of x, counted from 0
   */
  public int i(int k) {
    return rows[k];
  }

  /**
   * Reads the column of a cell.
   *
   * @param k the cell's place in the path, from 0
   * @return its frame of y, counted from 0
   */
  public int j(int k) {
    return columns[k];
  }

  /** {@return every {@link #i}, in a new array} */
  public int[] rows() {
    return rows.clone();
  }

  /** {@return every {@link #j}, in a new array} */
  public int[] columns() {
    return columns.clone();
  }

  /**
   * Maps a position in x to y. A frame with several partners maps to their middle, and whatever
   * lies between two rows of the path is interpolated. Beyond the path's first or last row, the
   * answer is that row's.
   *
   * @param i a position in frames of x, counted from 0. It may have a fraction
   * @return the position in frames of y, which never falls as {@code i} rises
   */
  public double toY(double i) {
    return byRow().map(i);
  }

  /**
   * As {@link #toY}, from y to x.
   *
   * @param j a position in frames of y, counted from 0. It may have a fraction
   * @return the position in frames of x
   */
  public double toX(double j) {
    return byColumn().map(j);
  }

  /**
   * Puts x on y's time axis. Frames that meet in a column are averaged, and a skipped column is
   * interpolated. Floats stay floats. [1,5,9] warped onto [1,5,5,9] gives [1,5,5,9].
   *
   * @param x the whole series, even if the path covers only part of it
   * @return a new series with a frame for each column from the path's first to its last
   * @throws IllegalArgumentException if the path uses frames that x does not have
   */
  public Series warpX(Series x) {
    return new Series(byColumn().warp(x.values(), x.nameOr("x")), null);
  }

  /**
   * As {@link #warpX}, for y on x's time axis.
   *
   * @param y the whole series, even if the path covers only part of it
   * @return a new series with a frame for each row from the path's first to its last
   */
  public Series warpY(Series y) {
    return new Series(byRow().warp(y.values(), y.nameOr("y")), null);
  }

  /**
   * {@return some of the cells, no two in the same row or column} It keeps the first, then each
   * that lies beyond the last one kept in both. The path's end takes the place of the last of
   * these, unless that is the start. (0,0)(0,1)(1,2)(2,2) gives (0,0)(2,2).
   */
  public WarpingPath strictlyIncreasing() {
    if (length() == 0) {
      return this;
    }
    int[] keptRows = rows();
    int[] keptColumns = columns();
    int last = 0;
    for (int k = 1; k < length(); k++) {
      if (rows[k] > keptRows[last] && columns[k] > keptColumns[last]) {
        last++;
        keptRows[last] = rows[k];
        keptColumns[last] = columns[k];
      }
    }
    if (last > 0) {
      keptRows[last] = rows[length() - 1];
      keptColumns[last] = columns[length() - 1];
    }
    return new WarpingPath(Arrays.copyOf(keptRows, last + 1), Arrays.copyOf(keptColumns, last + 1));
  }

  /**
   * Compares two paths.
   *
   * @param other a path between the same series, such as the true one
   * @return how far each cell of this path is from the other
   */
  public Discrepancies discrepanciesFrom(WarpingPath other) {
    requireCells();
    PathAxis otherByRow = other.byRow();
    PathAxis otherByColumn = other.byColumn();
    int[] inRows = new int[length()];
    int[] inColumns = new int[length()];
    for (int k = 0; k < length(); k++) {
      inRows[k] = otherByRow.discrepancy(rows[k], columns[k]);
      inColumns[k] = otherByColumn.discrepancy(columns[k], rows[k]);
    }
    return new Discrepancies(inRows, inColumns);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WarpingPath path
        && Arrays.equals(rows, path.rows)
        && Arrays.equals(columns, path.columns);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(rows) + Arrays.hashCode(columns);
  }

  /** Such as {@code (0,0)(0,1)(1,2)}. The middle of a long path is left out. */
  @Override
  public String toString() {
    int hidden = length() - 2 * CELLS_SHOWN_AT_EACH_END;
    if (hidden <= 0) {
      return cells(0, length());
    }
    return cells(0, CELLS_SHOWN_AT_EACH_END)
        + (" ... " + hidden + " more ... ")
        + cells(length() - CELLS_SHOWN_AT_EACH_END, length());
  }

  private PathAxis byRow() {
    requireCells();
    return new PathAxis(rows, columns);
  }

  private PathAxis byColumn() {
    requireCells();
    return new PathAxis(columns, rows);
  }

  private void requireCells() {
    if (length() == 0) {
      throw new IllegalStateException("the path is empty: no frames were matched");
    }
  }

  void requireValidCells() {
    for (int k = 0; k < length(); k++) {
      requireValidCell(k);
    }
  }

  private void requireValidCell(int k) {
    if (Math.min(rows[k], columns[k]) < 0 || Math.max(rows[k], columns[k]) > MAX_INDEX) {
      throw badCell(k, "but indices run from 0 to " + MAX_INDEX);
    }
    if (k > 0 && (rows[k] < rows[k - 1] || columns[k] < columns[k - 1])) {
      throw badCell(k, "which turns back from " + cells(k - 1, k));
    }
    if (k > 0 && rows[k] == rows[k - 1] && columns[k] == columns[k - 1]) {
      throw badCell(k, "which repeats the cell before it");
    }
  }

  private IllegalArgumentException badCell(int k, String fault) {
    return new IllegalArgumentException(
        "cell " + k + " of the path is " + cells(k, k + 1) + ", " + fault);
  }

  private String cells(int from, int toExclusive) {
    StringBuilder text = new StringBuilder();
    for (int k = from; k < toExclusive; k++) {
      text.append('(').append(rows[k]).append(',').append(columns[k]).append(')');
    }
    return text.toString();
  }

  private Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
