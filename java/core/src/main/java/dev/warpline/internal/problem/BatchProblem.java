package dev.warpline.internal.problem;

import dev.warpline.Precision;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.CostFormula;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.NamedSeries;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request to compare every series of one collection, as x, with every series of another, as y.
 *
 * @param isOneSet whether a collection is compared with itself, so that the two lists are the same
 * @param precision the precision that suits all the series together
 * @param cache where the engine may keep the columns for later batches, if there will be any
 */
public record BatchProblem(
    List<NamedSeries> rows,
    List<NamedSeries> columns,
    boolean isOneSet,
    CostFormula formula,
    Constraints constraints,
    Precision precision,
    Execution execution,
    @Nullable ColumnCache cache) {
  /** Describes an overflow for an engine that cannot tell which pair caused it. */
  public IllegalArgumentException overflow() {
    NamedSeries largest =
        Stream.concat(rows.stream(), columns.stream())
            .max(Comparator.comparingDouble(series -> series.frames().largestMagnitude()))
            .orElseThrow();
    return new IllegalArgumentException(
        ("the cost of a pair overflows, and the largest values are in " + largest.name())
            + "; scale the values down"
            + (precision == Precision.FLOAT64 ? "" : " or use float64 precision"));
  }
}
