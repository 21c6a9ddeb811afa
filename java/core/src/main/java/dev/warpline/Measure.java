package dev.warpline;

import dev.warpline.internal.batch.Batch;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.CostSource;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.SizeLimits;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.Rankings;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A way to compare series, in pairs or in whole collections. Immutable and thread-safe. Later
 * releases may add measures, so a switch over them needs a default.
 *
 * <p>To cancel a call, interrupt its thread: it throws {@link
 * java.util.concurrent.CancellationException} and leaves the interrupt flag set. A serialised
 * measure keeps every setting but its progress listener.
 */
public abstract sealed class Measure implements Serializable
    permits Dtw, Twed, Lcs, Erp, Frechet, Msm, Nwtw {
  private static final long serialVersionUID = 1L;

  final transient MeasureConfig config;
  final transient @Nullable Metric metric; // Null unless it was set.
  final transient Method method;

  Measure(MeasureBuilder<?> builder) {
    this.config = builder.config();
    this.metric = builder.metric;
    this.method = builder.method;
  }

  /**
   * Aligns two series. By DTW, [4,8] and [4,4,4,9] give (0,0)(0,1)(0,2)(1,3) at cost 1.
   *
   * @param x the series whose frames are the rows, i
   * @param y the series whose frames are the columns, j. Its length may differ
   * @return the best path and its cost
   * @throws IllegalArgumentException if a series is empty or not finite, its times cannot be used,
   *     the dimensions differ, the cost overflows or the memory budget is too small; and for {@link
   *     Msm} in several dimensions, which has a distance but no path
   * @throws NoPathException if the steps, window and boundary leave no path
   * @throws BackendUnavailableException if the chosen backend cannot run here
   */
  public final Alignment align(Series x, Series y) {
    return align(source(x, y));
  }

  /**
   * As {@link #align(Series, Series)}, for two series of one dimension.
   *
   * @param x a value for each row, i
   * @param y a value for each column, j
   * @return the best path and its cost
   */
  public final Alignment align(double[] x, double[] y) {
    return align(Series.of(x), Series.of(y));
  }

  /**
   * Finds the cost alone, in one sweep. It throws what {@link #align(Series, Series)} throws.
   *
   * @param x the series whose frames are the rows
   * @param y the series whose frames are the columns
   * @return the cost of the best path
   */
  public final Distance distance(Series x, Series y) {
    return new Distance(config.solve(source(x, y), Problem.Goal.COST), config.isExact());
  }

  /**
   * As {@link #distance(Series, Series)}, for two series of one dimension.
   *
   * @param x a value for each row
   * @param y a value for each column
   * @return the cost of the best path
   */
  public final Distance distance(double[] x, double[] y) {
    return distance(Series.of(x), Series.of(y));
  }

  /**
   * As {@link #distance(Series, Series)}, with a cut-off that lets it stop early. By DTW, [0,3,9]
   * and [1,3,7] give 3 at a cut-off of 3, and nothing at 2.99.
   *
   * @param x the series whose frames are the rows
   * @param y the series whose frames are the columns
   * @param cutoff the greatest cost that is of interest
   * @return the cost, or empty if it exceeds the cut-off or there is no path
   * @throws IllegalArgumentException if the cut-off is negative or NaN, and for LCS and FlexDTW
   */
  public final Optional<Distance> distanceWithin(Series x, Series y, double cutoff) {
    EngineResult outcome = config.solveWithin(source(x, y), cutoff);
    return outcome.cost() <= Math.min(cutoff, Double.MAX_VALUE)
        ? Optional.of(new Distance(outcome, config.isExact()))
        : Optional.empty();
  }

  /**
   * As {@link #pairwise(List, List)}, for a set against itself. A symmetric measure computes one
   * triangle.
   *
   * @param set at least one series
   * @return a square matrix, with rows and columns in the order of the set
   */
  public final DistanceMatrix pairwise(List<Series> set) {
    return wholeMatrix(set, null);
  }

  /**
   * Computes the {@link #distance} of every row to every column.
   *
   * @param rows the series that are x
   * @param columns the series that are y
   * @return the costs, in the order of the two lists
   * @throws IllegalArgumentException if a list is empty, or the entries do not fit an array.
   *     Otherwise it throws what {@link #distance} does, except that a missing path is an infinite
   *     entry
   */
  public final DistanceMatrix pairwise(List<Series> rows, List<Series> columns) {
    return wholeMatrix(rows, Objects.requireNonNull(columns, "columns"));
  }

  /**
   * As {@link #pairwise(List, List)}, for a matrix of any size. Every series is checked before the
   * first block.
   *
   * @param rows the series that are x
   * @param columns the series that are y
   * @param sink gets every entry exactly once, in blocks of at most 1,024 rows and columns
   * @return what the whole matrix took
   */
  public final BatchStatistics pairwise(List<Series> rows, List<Series> columns, BlockSink sink) {
    return inBlocks(rows, Objects.requireNonNull(columns, "columns"), sink);
  }

  /**
   * As {@link #pairwise(List, List, BlockSink)}, for a set against itself. A symmetric measure
   * computes one triangle, and hands over the mirrored blocks too.
   *
   * @param set at least one series
   * @param sink gets every entry of the square matrix exactly once
   * @return what the whole matrix took
   */
  public final BatchStatistics pairwise(List<Series> set, BlockSink sink) {
    return inBlocks(set, null, sink);
  }

  /**
   * Finds the k series of a set that are nearest to each query. The result is that of comparing
   * every pair.
   *
   * @param queries the series whose neighbours are sought, as x
   * @param set the series to search, as y
   * @param k the most neighbours to find for each query
   * @return the neighbours, nearest first, and the lowest index first among equals
   * @throws IllegalArgumentException if k is below 1. Otherwise it throws what {@link
   *     #pairwise(List, List)} does
   */
  public final Neighbours nearest(List<Series> queries, List<Series> set, int k) {
    return neighbours(
        new Batch(config, members(queries, "the queries"), members(set, "the set")), k);
  }

  /**
   * As {@link #nearest(List, List, int)}, for each series of a set against the others.
   *
   * @param set both the queries and the series to search
   * @param k the most neighbours to find for each, at least 1
   * @return the neighbours, among which no series is its own
   */
  public final Neighbours nearest(List<Series> set, int k) {
    return neighbours(new Batch(config, members(set, "the set"), null), k);
  }

  /**
   * Prepares a set for many calls of {@code nearest}, which then need not copy and summarise it.
   *
   * @param set the series to be searched, as y. They are copied, and so may change afterwards
   * @return the set under this measure
   * @throws IllegalArgumentException if the list is empty, the dimensions differ, or a series is
   *     empty or not finite
   * @throws BackendUnavailableException if the chosen backend cannot run here
   */
  public final PreparedSet prepare(List<Series> set) {
    return new PreparedSet(this, members(set, "the set"));
  }

  /** {@return the backend that was chosen, which may be {@link Backend#AUTO}} */
  public final Backend backend() {
    return config.execution().backend();
  }

  /** {@return the GPU that was named, if any, as an index into {@link Backend#devices()}} */
  public final OptionalInt device() {
    int index = config.execution().device();
    return index == Execution.UNNAMED_DEVICE ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** {@return whether swapping x and y is certain to leave every bit of the cost as it is} */
  public final boolean isSymmetric() {
    return config.isSymmetric();
  }

  /** {@return whether a greater cost means more alike, as for {@link Lcs}} */
  public final boolean greaterIsNearer() {
    return config.constraints().greaterIsNearer();
  }

  /** {@return a builder that starts from these settings} */
  public abstract MeasureBuilder<?> toBuilder();

  /**
   * Whether the other is the same kind of measure with the same settings, those of the backend
   * included. Progress listeners are not compared, so a measure equals its serialised copy. A
   * metric, weights or a precision that was set differs from one that was left to its default.
   */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Measure measure
            && MeasureSettings.of(this).list().equals(MeasureSettings.of(measure).list()));
  }

  @Override
  public final int hashCode() {
    return MeasureSettings.of(this).list().hashCode();
  }

  /**
   * Such as {@code Lcs[metric=EUCLIDEAN, epsilon=0.0, backend=AUTO, threads=0]}. The text is for
   * people and may change.
   */
  @Override
  public final String toString() {
    return getClass().getSimpleName() + "[" + MeasureSettings.of(this).summary() + "]";
  }

  SeriesCosts source(Series x, Series y) {
    Objects.requireNonNull(x, "x");
    Objects.requireNonNull(y, "y");
    NamedSeries first = config.prepare(x.values(), x.nameOr("x"));
    return first.with(config.prepare(y.values(), y.nameOr("y")), config.formula());
  }

  Alignment align(CostSource source) {
    EngineResult outcome = config.solve(source, Problem.Goal.PATH);
    List<Gap> gaps =
        config.constraints().hasGaps()
            ? Gap.allIn(outcome.path(), source.rows(), source.columns())
            : List.of();
    return new Alignment(outcome, config.isExact(), gaps);
  }

  Object writeReplace() {
    return new MeasureForm(this);
  }

  /** A stream can make a measure only through its form, which checks it. */
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a measure is read through its serial form");
  }

  @SuppressWarnings(
      "UnusedMethod") // Serialisation calls it for a stream that leaves this class out.
  private void readObjectNoData() throws InvalidObjectException {
    throw new InvalidObjectException("a measure is read through its serial form");
  }

  private DistanceMatrix wholeMatrix(List<Series> rows, @Nullable List<Series> columns) {
    int width = (columns == null ? rows : columns).size();
    int entries =
        SizeLimits.resultEntries(rows.size(), width, "take it in blocks, with a BlockSink");
    Batch batch = matrixBatch(rows, columns);
    // A matrix of one block takes over that block's array, which spares a copy.
    double[][] matrix = {new double[0]};
    WorkTotals total =
        batch.pairwise(
            (block, costs, work) -> {
              if (costs.length == entries) {
                matrix[0] = costs;
                return;
              }
              matrix[0] = matrix[0].length == 0 ? new double[entries] : matrix[0];
              for (int i = 0; i < block.rows(); i++) {
                int start = (block.firstRow() + i) * width + block.firstColumn();
                System.arraycopy(costs, i * block.columns(), matrix[0], start, block.columns());
              }
            });
    return new DistanceMatrix(rows.size(), width, matrix[0], statistics(total));
  }

  private BatchStatistics inBlocks(
      List<Series> rows, @Nullable List<Series> columns, BlockSink sink) {
    Objects.requireNonNull(sink, "sink");
    Batch.Sink blocks =
        (block, costs, work) ->
            sink.accept(
                block.firstRow(),
                block.firstColumn(),
                new DistanceMatrix(block.rows(), block.columns(), costs, statistics(work)));
    return statistics(matrixBatch(rows, columns).pairwise(blocks));
  }

  private Batch matrixBatch(List<Series> rows, @Nullable List<Series> columns) {
    return columns == null
        ? new Batch(config, members(rows, "the set"), null)
        : new Batch(config, members(rows, "the rows"), members(columns, "the columns"));
  }

  Neighbours neighbours(Batch batch, int k) {
    Rankings rankings = batch.rankings(k);
    return new Neighbours(rankings, statistics(batch.nearest(rankings)));
  }

  BatchStatistics statistics(WorkTotals work) {
    return new BatchStatistics(work, config.isExact());
  }

  List<NamedSeries> members(List<Series> list, String listName) {
    if (Objects.requireNonNull(list, listName).isEmpty()) {
      throw new IllegalArgumentException(
          listName + " cannot be empty; a batch needs at least one series");
    }
    List<NamedSeries> members = new ArrayList<>(list.size());
    for (Series series : list) {
      String position = "series " + members.size() + " of " + listName;
      Objects.requireNonNull(series, position);
      members.add(config.prepare(series.values(), series.nameOr(position)));
    }
    return members;
  }
}
