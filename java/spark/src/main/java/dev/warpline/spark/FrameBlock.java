package dev.warpline.spark;

import dev.warpline.Series;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Row;

/**
 * Consecutive frames of one long series. It never leaves the task that read it.
 *
 * @param start the index of its first frame in the whole series
 */
record FrameBlock(long start, List<Object> positions, Series series) {
  static final String ROLE = "the series";

  /** Reads sorted rows {@code (position, value)}, of which there must be at least one. */
  static FrameBlock read(long start, Iterator<Row> rows, int dimensions, boolean floats) {
    SortedIds sorted = new SortedIds(Schema.POSITION, ROLE);
    List<Object> positions = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    while (rows.hasNext()) {
      Row row = rows.next();
      Object position = sorted.next(row);
      if (position instanceof Number number && Double.isNaN(number.doubleValue())) {
        throw new IllegalArgumentException("a row of " + ROLE + " has the position NaN");
      }
      positions.add(position);
      try {
        addFrame(row, dimensions, values);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(sorted.label(position) + ": " + e.getMessage(), e);
      }
    }
    double[] all = values.build().toArray();
    Series series =
        floats ? Series.of(SeriesColumn.narrow(all), dimensions) : Series.of(all, dimensions);
    return new FrameBlock(
        start, positions, series.named("the block from " + sorted.label(positions.get(0))));
  }

  private static void addFrame(Row row, int dimensions, DoubleStream.Builder values) {
    Object value = row.get(1);
    List<?> frame =
        value instanceof Number ? List.of(value) : SeriesColumn.listOf(value, "the value");
    if (frame.size() != dimensions) {
      throw new IllegalArgumentException(
          "it has " + frame.size() + " dimensions, but the query has " + dimensions);
    }
    for (int d = 0; d < dimensions; d++) {
      if (!(frame.get(d) instanceof Number number) || !Double.isFinite(number.doubleValue())) {
        String place = value instanceof Number ? "the value" : "dimension " + d;
        throw new IllegalArgumentException(place + " is " + frame.get(d));
      }
      values.add(number.doubleValue());
    }
  }
}
