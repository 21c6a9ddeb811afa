package dev.warpline.io.internal.table;

import dev.warpline.io.FileFormatException;
import dev.warpline.io.Missing;
import dev.warpline.io.internal.input.Options;
import dev.warpline.io.internal.series.Grid;
import dev.warpline.io.internal.series.GridSet;
import dev.warpline.io.internal.series.Selection;
import dev.warpline.io.internal.table.ColumnNames.Role;
import dev.warpline.io.internal.text.Cells;
import dev.warpline.io.internal.text.Numbers;
import dev.warpline.io.internal.text.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table with a one-dimensional series per row. */
final class RowSetReader {
  private static final Pattern LABEL = Pattern.compile("(?i)label|class|target|y");

  private RowSetReader() {}

  static GridSet read(Table table, Options options) throws IOException {
    String name = table.name();
    Options.refuse(
        options.timeColumn != null, "--time-column", name, "a set with a series per row");
    int label = options.labels ? labelColumn(table) : -1;
    boolean labelIsLast = label > 1;
    int first = labelIsLast ? 0 : label + 1;
    int[] picked =
        options.selects()
            ? Selection.of(name, options, table.headers(), table.width()).values()
            : null;
    Set<Integer> leftOut =
        picked == null ? leftOut(table, first, labelIsLast ? label : table.width()) : Set.of();
    if (picked == null
        && label < 0
        && !options.labelsAreKnown
        && leftOut.isEmpty()
        && looksLabelled(table)) {
      table.note("column 1 is read as values; give --labels if it holds class labels");
    }
    List<Grid> set = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.isBlank()) {
        continue;
      }
      int[] columns =
          picked != null
              ? picked
              : IntStream.range(first, row.width())
                  .filter(k -> k != label && !leftOut.contains(k))
                  .toArray();
      set.add(seriesIn(table, row, columns));
      if (label >= 0) {
        labels.add(Cells.checkText(row.placeIn(name), "label", row.cell(label)));
      }
    }
    if (set.isEmpty()) {
      throw new FileFormatException(name, "holds no values");
    }
    return new GridSet(set, labels, List.of());
  }

  /** Missing values at the end are padding, which {@link Grid#finish} takes off. */
  private static Grid seriesIn(Table table, Row row, int[] columns) throws FileFormatException {
    if (columns.length == 0) {
      throw new FileFormatException(row.placeIn(table.name()), "holds no values");
    }
    Grid grid = new Grid(row.placeIn(table.name()), columns.length, 1, false);
    int gap = -1;
    for (int k = 0; k < columns.length; k++) {
      double value = table.value(row, columns[k]);
      if (Double.isNaN(value)) {
        gap = gap < 0 ? columns[k] : gap;
      } else if (gap >= 0 && table.options().missing == Missing.REFUSE) {
        throw table.missing(row, gap);
      }
      grid.set(k, 0, value);
    }
    return grid;
  }

  /**
   * The first column, unless another is named as the labels: the one after an unnamed index, or the
   * last one if the first is named like the values beside it, as t0 is like t1.
   */
  private static int labelColumn(Table table) {
    Header header = table.header();
    int first = table.hasIndex() ? 1 : 0;
    if (LABEL.matcher(header.name(first)).matches()) {
      ValueColumns.noteLeftOut(table, first == 0 ? List.of() : List.of(0));
      return first;
    }
    int last = table.width() - 1;
    if (last < first + 2 || !LABEL.matcher(header.name(last)).matches()) {
      return 0;
    }
    String stem = header.name(first).replaceAll("[0-9.]", "");
    boolean isValue = stem.equals(header.name(first + 1).replaceAll("[0-9.]", ""));
    table.note(
        isValue
            ? header.describe(last) + " holds the labels"
            : "--labels takes the first column, and not "
                + header.describe(last)
                + " as the labels");
    return isValue ? last : 0;
  }

  /** Rows differ in length, so only columns that every row has can be left out. */
  private static Set<Integer> leftOut(Table table, int first, int end) {
    int shared = end;
    for (Row row : table.sample()) {
      shared = row.isBlank() ? shared : Math.min(shared, row.width());
    }
    List<Integer> others = new ArrayList<>();
    Set<Integer> leftOut = new HashSet<>();
    for (int column = first; column < shared; column++) {
      ColumnType type = table.types().of(column);
      boolean leading = column == first + leftOut.size();
      boolean isSpacer =
          table.header().name(column).isEmpty()
              && table.sample().size() > 1
              && (column == 0 || !table.header().isEmpty());
      if (type == ColumnType.NUMBERS) {
        if (leading && column + 1 < shared && leavesOutAsAxis(table, column)) {
          leftOut.add(column);
        }
      } else if (type == ColumnType.EMPTY ? isSpacer : leading || table.sample().size() > 1) {
        leftOut.add(column);
        others.add(column);
      }
    }
    ValueColumns.noteLeftOut(table, others);
    return leftOut;
  }

  /** The rows become series as they arrive, so the first ones have to decide. */
  private static boolean leavesOutAsAxis(Table table, int column) {
    Role role = Axis.roleOf(table, column);
    if (role != Role.TIME && role != Role.INDEX) {
      return false;
    }
    Trend trend = new Trend(table, new Axis(List.of(column), role));
    table.sample().forEach(trend::add);
    if (trend.direction() == Trend.Direction.MIXED) {
      return false;
    }
    table.note(
        (table.header().describe(column)
                + " is left out as "
                + (role == Role.TIME ? "time" : "an index"))
            + ", and each row is a series; --columns can pick it, and --transpose reads a series per column");
    return true;
  }

  /** As in the UCR archive: whole numbers in front of fractions. */
  private static boolean looksLabelled(Table table) {
    boolean fractions = false;
    for (Row row : table.sample()) {
      if (row.isBlank()) {
        continue;
      }
      double first = Numbers.parse(row.cell(0), false, false);
      if (first != Math.rint(first)) {
        return false;
      }
      fractions |= Numbers.parse(row.cell(1), false, false) % 1 != 0 && row.width() > 1;
    }
    return fractions && table.sample().size() > 1;
  }
}
