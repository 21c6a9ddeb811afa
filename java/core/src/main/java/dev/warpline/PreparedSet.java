package dev.warpline;

import dev.warpline.internal.batch.PreparedColumns;
import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import java.util.Objects;

/**
 * A set that {@link Measure#prepare} has copied, checked and summarised, so that each query pays
 * only for its own search. Immutable and thread-safe. It needs no closing: its native memory goes
 * when it is garbage collected.
 *
 * <pre>{@code
 * PreparedSet set = Dtw.exact().prepare(series);
 * int best = set.nearest(query, 1).index(0, 0);
 * }</pre>
 */
public final class PreparedSet {
  private final Measure measure;
  private final PreparedColumns columns;
  private final int size;

  PreparedSet(Measure measure, List<NamedSeries> members) {
    this.measure = measure;
    this.size = members.size();
    this.columns =
        new PreparedColumns(
            measure.config,
            members.stream().map(one -> new NamedSeries(one.frames().copy(), one.name())).toList());
    columns.pack();
  }

  /**
   * Counts the series.
   *
   * @return the number of series in the set
   */
  public int size() {
    return size;
  }

  /**
   * As {@link #nearest(List, int)}, for one query.
   *
   * @param query the series to compare, as x
   * @param k the most neighbours to find, at least 1
   * @return the neighbours, as those of query 0
   */
  public Neighbours nearest(Series query, int k) {
    return nearest(List.of(Objects.requireNonNull(query, "query")), k);
  }

  /**
   * Finds what {@link Measure#nearest(List, List, int)} finds in this set, and throws what it does.
   *
   * @param queries the series to compare, as x
   * @param k the most neighbours to find for each, at least 1
   * @return the neighbours of each query, nearest first
   */
  public Neighbours nearest(List<Series> queries, int k) {
    ProgressListener listener = measure.config.execution().progress();
    return measure.neighbours(
        columns.against(measure.members(queries, "the queries"), listener), k);
  }

  @Override
  public String toString() {
    return "PreparedSet[size=" + size + ", measure=" + measure + "]";
  }
}
