package dev.warpline.spark;

import dev.warpline.Measure;
import dev.warpline.NoPathException;
import dev.warpline.Series;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** Computes the distance between two arrays of one row, for the SQL functions. */
final class RowDistance implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The measure as it was confined for one task, which is null on the driver. */
  private record Confined(@Nullable TaskContext task, Measure measure) {}

  private final Measure measure;

  /** Building a measure takes longer than a short distance, so the next row reuses it. */
  private transient volatile @Nullable Confined latest;

  RowDistance(Measure measure) {
    this.measure = measure;
  }

  /** Returns null if x or y is null, and infinity if there is no path. */
  @Nullable Double of(
      @Nullable Object x, @Nullable Object y, @Nullable Object xTimes, @Nullable Object yTimes) {
    if (x == null || y == null) {
      return null;
    }
    Assignment.stopIfKilled();
    Series first = SeriesColumn.describing("x", x).read(x, xTimes, "x");
    Series second = SeriesColumn.describing("y", y).read(y, yTimes, "y");
    try {
      return confined().distance(first, second).cost();
    } catch (NoPathException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private Measure confined() {
    TaskContext task = TaskContext.get();
    Confined known = latest;
    if (known == null || !Objects.equals(known.task(), task)) {
      known = new Confined(task, Assignment.applyTo(measure));
      latest = known;
    }
    return known.measure();
  }
}
