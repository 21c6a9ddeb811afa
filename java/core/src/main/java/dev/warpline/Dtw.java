package dev.warpline;

import dev.warpline.internal.measure.DtwSpec;
import dev.warpline.internal.model.CostSource;
import dev.warpline.internal.model.EnumNames;
import dev.warpline.internal.model.Relaxation;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.Weights;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.reference.Inspection;
import dev.warpline.internal.search.Search;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Dynamic time warping in linear memory. Immutable and thread-safe.
 *
 * <pre>{@code
 * Alignment alignment = Dtw.exact().align(Series.of(x), Series.of(y));
 * Dtw cosine = Dtw.builder().metric(Metric.COSINE).threads(4).build();
 * }</pre>
 *
 * <p>To cancel a call, interrupt its thread: it throws {@link
 * java.util.concurrent.CancellationException} and leaves the interrupt flag set.
 */
public final class Dtw extends Measure {
  private static final long serialVersionUID = 1L;
  private static final Dtw EXACT = builder().build();

  private Dtw(Builder builder) {
    super(builder);
  }

  /** The textbook's DTW with Euclidean local costs, on the fastest backend. */
  public static Dtw exact() {
    return EXACT;
  }

  /** A builder that starts from the settings of {@link #exact()}. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Builder toBuilder() {
    return new Builder(this);
  }

  /**
   * The best path through local costs of one's own.
   *
   * @throws IllegalArgumentException if a metric was set, a cost is negative or not finite, or the
   *     backend cannot run a function. Otherwise it throws what {@link #align(Series, Series)} does
   */
  public Alignment align(LocalCosts costs) {
    return align(source(costs));
  }

  /** The cost alone, in one sweep. It throws what {@link #align(LocalCosts)} throws. */
  public Distance distance(LocalCosts costs) {
    return new Distance(config.solve(source(costs), Problem.Goal.COST), true);
  }

  /**
   * The {@code top} best matches of all of the query with a stretch of the series, best first: the
   * best one, then the best among the columns that no earlier match spans, and so on until there
   * are enough or none is left. Of equal matches, the one that ends first wins. [3,5] in
   * [9,3,5,9,9,3,6,9] gives columns 1 to 2 at cost 0, then 5 to 6 at 1.
   *
   * <p>Paths index the whole series. Each match reports the cells and memory of the whole search.
   *
   * @throws IllegalArgumentException if {@code top} is below 1, or with a window, an approximation,
   *     gaps, relax, or the open-end or flex boundary. Otherwise it throws what {@link
   *     #align(Series, Series)} does
   * @throws NoPathException if the steps allow not even one match
   */
  public List<Alignment> search(Series query, Series series, int top) {
    return search(query, series, top, OptionalDouble.empty());
  }

  /**
   * All the matches that {@link #search(Series, Series, int)} finds at a cost within a cut-off.
   *
   * @param query what to look for
   * @param series where to look
   * @param cutoff the greatest cost of a match
   * @return the matches, best first. It is empty if all cost more, or the steps allow none
   * @throws IllegalArgumentException if the cut-off is negative or NaN, or as {@code search} does
   */
  public List<Alignment> searchWithin(Series query, Series series, double cutoff) {
    return searchWithin(query, series, cutoff, Integer.MAX_VALUE);
  }

  /**
   * As {@link #searchWithin(Series, Series, double)}, but it stops after the best few.
   *
   * @param query what to look for
   * @param series where to look
   * @param cutoff the greatest cost of a match
   * @param top the most matches to find
   * @return the matches, best first, which may be none
   * @throws IllegalArgumentException if the cut-off is negative or NaN, or as {@code search} does
   */
  public List<Alignment> searchWithin(Series query, Series series, double cutoff, int top) {
    return search(query, series, top, OptionalDouble.of(cutoff));
  }

  /**
   * The unweighted local cost of each cell of a path, with the bits that every backend uses.
   *
   * @throws IllegalArgumentException if the path leaves the series
   */
  public double[] localCosts(Series x, Series y, WarpingPath path) {
    return Inspection.localCosts(
        config.problem(source(x, y), Problem.Goal.COST), path.rows(), path.columns());
  }

  /** As {@link #localCosts(Series, Series, WarpingPath)}, for local costs of one's own. */
  public double[] localCosts(LocalCosts costs, WarpingPath path) {
    return Inspection.localCosts(
        config.problem(source(costs), Problem.Goal.COST), path.rows(), path.columns());
  }

  /**
   * The whole matrix of a small problem: {@code [i][j]} is the cost of the best path to that cell,
   * or infinite if none arrives. With gaps, the path may be inside one there. It is computed in
   * Java, with the bits that every backend uses.
   *
   * @throws IllegalArgumentException beyond 16,777,216 cells, such as 4,096 frames on each side
   */
  public double[][] accumulatedCosts(Series x, Series y) {
    return Inspection.accumulatedCosts(wholeMatrix(source(x, y)));
  }

  /** As {@link #accumulatedCosts(Series, Series)}, for local costs of one's own. */
  public double[][] accumulatedCosts(LocalCosts costs) {
    return Inspection.accumulatedCosts(wholeMatrix(source(costs)));
  }

  private List<Alignment> search(Series query, Series series, int top, OptionalDouble cutoff) {
    config.requireExact("a search");
    SeriesCosts source =
        source(query.named(query.nameOr("the query")), series.named(series.nameOr("the series")));
    return Search.best(config.pair(source, Problem.Goal.PATH), config.execution(), top, cutoff)
        .stream()
        .map(match -> new Alignment(config.normalized(match, source), true, List.of()))
        .toList();
  }

  private CostSource source(LocalCosts costs) {
    Objects.requireNonNull(costs, "costs");
    if (metric != null) {
      throw new IllegalArgumentException(
          ("the metric " + EnumNames.of(metric))
              + " has no meaning with local costs that are given; leave it unset");
    }
    if (config.constraints().parameters().isSet(DtwSpec.DERIVATIVE)) {
      throw new IllegalArgumentException("a derivative needs two series, not local costs");
    }
    return costs.source();
  }

  private Problem wholeMatrix(CostSource source) {
    config.requireExact("the matrix of accumulated costs");
    return config.problem(source, Problem.Goal.COST);
  }

  /** Collects the settings of a {@link Dtw}. Not thread-safe. */
  public static final class Builder extends MeasureBuilder<Builder> {
    private Builder() {
      super(DtwSpec.INSTANCE);
    }

    private Builder(Dtw start) {
      super(start);
    }

    @Override
    Builder self() {
      return this;
    }

    /** The local cost of two series. The default is {@link Metric#EUCLIDEAN}. */
    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric, "metric");
      return this;
    }

    /** How a path may advance. The default is {@link Steps#STANDARD}. */
    public Builder steps(Steps steps) {
      this.steps = Objects.requireNonNull(steps, "steps").pattern();
      return this;
    }

    /**
     * For {@link Steps#STANDARD}, {@link Steps#SLOPE2} and {@link Boundary#FLEX}: how many times
     * the diagonal, the step that favours x and the step that favours y pay the local cost. Each is
     * from 1e-30 to 1e30. The default is 1, 1, 1, and for FlexDTW 1.25, 3, 3. A path's first cell
     * is not weighted.
     */
    public Builder weights(double diagonal, double alongX, double alongY) {
      this.weights = new Weights(diagonal, alongX, alongY);
      return this;
    }

    /** Where a path starts and ends. The default is {@link Boundary#FULL}. */
    public Builder boundary(Boundary boundary) {
      this.boundary = Objects.requireNonNull(boundary, "boundary");
      return this;
    }

    /**
     * For {@link Boundary#FLEX}: a path ends in the last row from this column on, or in the last
     * column from this row on, which rules out very short ones. It is at least 1. The default is lo
     * (1 - 0.9 lo / hi), for the shorter and the longer length.
     */
    public Builder buffer(int frames) {
      return setBuffer(frames);
    }

    /**
     * What each step off the diagonal costs besides its cell, from 0 to 1e30 (amerced DTW). It
     * needs the standard steps without weights. The default is 0.
     */
    public Builder penalty(double penalty) {
      return set(DtwSpec.PENALTY, penalty);
    }

    /** As {@link #relax(int, int, int, int)}, with the same number for all four ends. */
    public Builder relax(int frames) {
      return relax(frames, frames, frames, frames);
    }

    /**
     * For {@link Boundary#FULL}: how many frames a path may leave out, for nothing, at each end of
     * each series. It still starts at the first frame of one series, and ends at the last of one.
     */
    public Builder relax(int xStart, int xEnd, int yStart, int yEnd) {
      this.relaxation = new Relaxation(xStart, xEnd, yStart, yEnd);
      return this;
    }

    /**
     * Whether to compare the slopes of the series instead of their values (derivative DTW). Each
     * series then needs three frames, and is copied. The default is false.
     */
    public Builder derivative(boolean derivative) {
      return set(DtwSpec.DERIVATIVE, derivative ? 1 : 0);
    }

    /**
     * Lets a path leave out stretches that only one series has, also at the ends. The path then
     * lists the cells that it pairs, and {@link Alignment#gaps} the rest. It needs the standard
     * steps and the full boundary, and takes any weights and window. With 1 and 2, [0,9,9,9,1] and
     * [0,1] give (0,0)(4,1) at cost 5.
     *
     * @param perFrame what each frame in a gap costs, from 1e-30 to 1e30. It should lie between
     *     what frames that belong together pay and what unrelated ones do
     * @param opening what each gap costs besides, from 0 to 1e30. The more, the fewer gaps
     * @return this builder
     */
    public Builder gaps(double perFrame, double opening) {
      DtwSpec.requireGapCost(perFrame);
      return set(DtwSpec.GAP_OPENING, opening).set(DtwSpec.GAP_COST, perFrame);
    }

    /** The best path, or an approximation. The default is {@link Method#exact()}. */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method, "method");
      return this;
    }

    @Override
    public Dtw build() {
      return new Dtw(this);
    }
  }
}
