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

  /** {@return the textbook's DTW with Euclidean local costs, on the fastest backend} */
  public static Dtw exact() {
    return EXACT;
  }

  /** {@return a builder that starts from the settings of {@link #exact()}} */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Builder toBuilder() {
    return new Builder(this);
  }

  /**
   * Aligns by local costs of one's own.
   *
   * @param costs a row for each frame of x, and a column for each frame of y
   * @return the best path and its cost
   * @throws IllegalArgumentException if a metric was set, a cost is negative or not finite, or the
   *     backend cannot run a function. Otherwise it throws what {@link #align(Series, Series)} does
   */
  public Alignment align(LocalCosts costs) {
    return align(source(costs));
  }

  /**
   * Finds the cost alone, in one sweep. It throws what {@link #align(LocalCosts)} throws.
   *
   * @param costs a row for each frame of x, and a column for each frame of y
   * @return the cost of the best path
   */
  public Distance distance(LocalCosts costs) {
    return new Distance(config.solve(source(costs), Problem.Goal.COST), true);
  }

  /**
   * Finds the best matches of all of the query with a stretch of the series: the best one, then the
   * best among the columns that no earlier match spans, and so on until there are enough or none is
   * left. Of equal matches, the one that ends first wins. [3,5] in [9,3,5,9,9,3,6,9] gives columns
   * 1 to 2 at cost 0, then 5 to 6 at 1.
   *
   * @param query what to look for, as x
   * @param series where to look, as y
   * @param top the most matches to find
   * @return the matches, best first. Their paths index the whole series, and each reports the cells
   *     and memory of the whole search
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
   * Computes the local costs along a path, with the bits that every backend uses.
   *
   * @param x the series of the path's rows
   * @param y the series of its columns
   * @param path any path within the two, whether it is the best or not
   * @return the unweighted cost of each cell, in the path's order
   * @throws IllegalArgumentException if the path leaves the series
   */
  public double[] localCosts(Series x, Series y, WarpingPath path) {
    return Inspection.localCosts(
        config.problem(source(x, y), Problem.Goal.COST), path.rows(), path.columns());
  }

  /**
   * As {@link #localCosts(Series, Series, WarpingPath)}, for local costs of one's own.
   *
   * @param costs a row for each frame of x, and a column for each frame of y
   * @param path any path within those rows and columns
   * @return the unweighted cost of each cell, in the path's order
   */
  public double[] localCosts(LocalCosts costs, WarpingPath path) {
    return Inspection.localCosts(
        config.problem(source(costs), Problem.Goal.COST), path.rows(), path.columns());
  }

  /**
   * Computes the whole matrix of a small problem in Java, with the bits that every backend uses.
   *
   * @param x the series of the rows
   * @param y the series of the columns
   * @return at {@code [i][j]}, the cost of the best path to that cell, or infinity if none arrives.
   *     With gaps, the path may be inside one there
   * @throws IllegalArgumentException beyond 16,777,216 cells, such as 4,096 frames on each side
   */
  public double[][] accumulatedCosts(Series x, Series y) {
    return Inspection.accumulatedCosts(wholeMatrix(source(x, y)));
  }

  /**
   * As {@link #accumulatedCosts(Series, Series)}, for local costs of one's own.
   *
   * @param costs a row for each frame of x, and a column for each frame of y
   * @return the cost of the best path to each cell, in a matrix of the same shape
   */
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

    /**
     * Sets the local cost of two series.
     *
     * @param metric how two frames are compared. The default is {@link Metric#EUCLIDEAN}
     * @return this builder
     */
    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric, "metric");
      return this;
    }

    /**
     * Sets how a path may advance.
     *
     * @param steps a named pattern, or one's own. The default is {@link Steps#STANDARD}
     * @return this builder
     */
    public Builder steps(Steps steps) {
      this.steps = Objects.requireNonNull(steps, "steps").pattern();
      return this;
    }

    /**
     * Sets how many times each step pays the local cost, for {@link Steps#STANDARD}, {@link
     * Steps#SLOPE2} and {@link Boundary#FLEX}. Each weight is from 1e-30 to 1e30. The default is 1,
     * 1, 1, and for FlexDTW 1.25, 3, 3. A path's first cell is not weighted.
     *
     * @param diagonal the weight of the step (1,1)
     * @param alongX the weight of the step that advances further in x
     * @param alongY the weight of the step that advances further in y
     * @return this builder
     */
    public Builder weights(double diagonal, double alongX, double alongY) {
      this.weights = new Weights(diagonal, alongX, alongY);
      return this;
    }

    /**
     * Sets where a path starts and ends.
     *
     * @param boundary which ends are free. The default is {@link Boundary#FULL}
     * @return this builder
     */
    public Builder boundary(Boundary boundary) {
      this.boundary = Objects.requireNonNull(boundary, "boundary");
      return this;
    }

    /**
     * Rules out very short paths with {@link Boundary#FLEX}: a path ends in the last row from this
     * column on, or in the last column from this row on.
     *
     * @param frames at least 1. The default is lo (1 - 0.9 lo / hi), for the shorter and the longer
     *     length
     * @return this builder
     */
    public Builder buffer(int frames) {
      return setBuffer(frames);
    }

    /**
     * Charges for each step off the diagonal (amerced DTW). It needs the standard steps without
     * weights.
     *
     * @param penalty what such a step costs besides its cell, from 0 to 1e30. The default is 0
     * @return this builder
     */
    public Builder penalty(double penalty) {
      return set(DtwSpec.PENALTY, penalty);
    }

    /**
     * As {@link #relax(int, int, int, int)}, with the same number for all four ends.
     *
     * @param frames the most to leave out at each end, 0 or more
     * @return this builder
     */
    public Builder relax(int frames) {
      return relax(frames, frames, frames, frames);
    }

    /**
     * Lets a path with {@link Boundary#FULL} leave out frames at the ends, for nothing. It still
     * starts at the first frame of one series, and ends at the last of one. Each number is 0 or
     * more, and 0 by default.
     *
     * @param xStart the most frames to leave out at the start of x
     * @param xEnd the most at the end of x
     * @param yStart the most at the start of y
     * @param yEnd the most at the end of y
     * @return this builder
     */
    public Builder relax(int xStart, int xEnd, int yStart, int yEnd) {
      this.relaxation = new Relaxation(xStart, xEnd, yStart, yEnd);
      return this;
    }

    /**
     * Compares the slopes of the series instead of their values (derivative DTW). Each series then
     * needs three frames, and is copied.
     *
     * @param derivative true for slopes. The default is false
     * @return this builder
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

    /**
     * Chooses between the best path and an approximation.
     *
     * @param method how the path is found. The default is {@link Method#exact()}
     * @return this builder
     */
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
