package dev.warpline.io;

import dev.warpline.Series;
import dev.warpline.io.internal.input.Options;
import dev.warpline.io.internal.series.ColumnOrder;
import java.util.List;
import java.util.stream.IntStream;

/** The series of a set, with their labels and names if it has any. Immutable. */
public final class SeriesSet {
  private final List<Series> series;
  private final List<String> labels;
  private final List<String> names;
  final Source source;

  /**
   * What it takes to match the columns of a set with those of another.
   *
   * @param places what errors call each series
   */
  record Source(String name, List<String> columnNames, List<String> places, Options options) {}

  SeriesSet(List<Series> series, List<String> labels, List<String> names, Source source) {
    this.series = List.copyOf(series);
    this.labels = List.copyOf(labels);
    this.names = List.copyOf(names);
    this.source = source;
  }

  /** {@return at least one series, each named after its place} */
  public List<Series> series() {
    return series;
  }

  /** {@return a label for each series, as written in the file, or an empty list} */
  public List<String> labels() {
    return labels;
  }

  /**
   * {@return what tells each series from the others: its id in a long table, its file in a folder,
   * or its column} The list is empty if they are known only by their places.
   */
  public List<String> names() {
    return names;
  }

  /**
   * Matches columns by name, whatever their case, if both sets name the same ones.
   *
   * @param other the set whose order of columns is wanted
   * @return this set with its dimensions in that order, or as they were if the names differ
   */
  public SeriesSet withColumnsMatchedTo(SeriesSet other) {
    ColumnOrder order =
        ColumnOrder.of(
            source.name(),
            source.columnNames(),
            other.source.name(),
            other.source.columnNames(),
            source.options());
    List<Series> matched =
        IntStream.range(0, series.size())
            .mapToObj(n -> order.apply(series.get(n), source.places().get(n)))
            .toList();
    return new SeriesSet(
        matched,
        labels,
        names,
        new Source(
            source.name(), order.apply(source.columnNames()), source.places(), source.options()));
  }
}
