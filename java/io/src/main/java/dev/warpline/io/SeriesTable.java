package dev.warpline.io;

import dev.warpline.Series;
import dev.warpline.io.internal.input.Options;
import dev.warpline.io.internal.series.ColumnOrder;
import dev.warpline.io.internal.series.Grid;
import dev.warpline.io.internal.series.TimeOrder;
import dev.warpline.io.internal.text.Dates;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A series file that has been read, but may still mean two things: a single row is either a
 * one-dimensional series or one frame. This lets another input decide, with no second reading.
 *
 * <pre>{@code
 * SeriesTable a = SeriesFiles.readTable(first, options);
 * SeriesTable b = SeriesFiles.readTable(second, options);
 * boolean frames = a.columns() == b.columns();
 * dtw.align(a.series(frames), b.series(frames));
 * }</pre>
 */
public final class SeriesTable {
  private final Grid grid;
  private final Options options;
  private final int columns;
  private final boolean singleRow;
  private ColumnOrder order = ColumnOrder.UNCHANGED;
  private @Nullable Series finished;

  SeriesTable(Grid grid, Options options) {
    this.grid = grid;
    this.options = options;
    this.columns = grid.columns();
    this.singleRow = grid.rows() == 1 && columns > 1 && !grid.hasTimes() && !options.transpose;
  }

  /** {@return whether this is one row of several values, with no time and not transposed} */
  public boolean isSingleRow() {
    return singleRow;
  }

  /** {@return the number of values in a row, after picking columns and transposing} */
  public int columns() {
    return columns;
  }

  /**
   * {@return the names of the {@link #columns}, or none if some have no name or the options picked
   * them}
   */
  public synchronized List<String> columnNames() {
    return order.apply(grid.origin().names());
  }

  /**
   * If both tables name the same columns, gives later calls of {@link #series} their dimensions in
   * the order of the other's. Columns that the options picked stay as they were picked.
   *
   * @param other the table whose order of columns is wanted, which is not changed
   */
  public void matchColumnsTo(SeriesTable other) {
    matchColumns(other.grid.name(), other.columnNames());
  }

  /**
   * As {@link #matchColumnsTo(SeriesTable)}, for a series that is to be compared with a set.
   *
   * @param set the set whose order of dimensions is wanted
   */
  public void matchColumnsToSet(SeriesSet set) {
    matchColumns(set.source.name(), set.source.columnNames());
  }

  private synchronized void matchColumns(String otherName, List<String> wanted) {
    order = ColumnOrder.of(grid.name(), grid.origin().names(), otherName, wanted, options);
  }

  /**
   * Writes a time as ISO 8601 does.
   *
   * @param time in seconds, as {@link Series#time} gives it for this table's series
   * @return the date or the time of day, or empty unless the time column held such values
   */
  public Optional<String> dateOf(double time) {
    return Optional.ofNullable(Dates.write(grid.timeForm(), time));
  }

  /**
   * Decides what the table means.
   *
   * @param singleRowAsFrame what a {@linkplain #isSingleRow single row} is; otherwise of no effect
   * @return the series, with missing values, time order and normalisation dealt with
   * @throws FileFormatException if too many values are missing to leave a series
   */
  public synchronized Series series(boolean singleRowAsFrame) throws FileFormatException {
    if (singleRow) {
      Series series = grid.copyWithColumns(singleRowAsFrame ? columns : 1).finish(options);
      return singleRowAsFrame ? order.apply(series, grid.name()) : series;
    }
    if (finished == null) {
      TimeOrder.questionFirstColumn(grid, options);
      finished = grid.finish(options);
    }
    return order.apply(finished, grid.name());
  }
}
