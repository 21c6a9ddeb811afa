package dev.warpline.internal.search;

import dev.warpline.Boundary;
import dev.warpline.internal.engine.CompositeCall;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.Weights;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SeriesProblem;

/** Bounds from below the cost of the matches that span the whole overlap of two segments. */
final class WideMatches {
  private static final Constraints UNWEIGHTED =
      Constraints.PLAIN_DTW.withBoundary(Boundary.SUBSEQUENCE);

  /** More than a cell can add to the relative errors of a match and its bound, even in floats. */
  private static final double ROUNDING_PER_CELL = 0x1p-21;

  private WideMatches() {}

  /** Whether such wide matches are possible, which takes a step that stays in its row. */
  static boolean exist(Constraints constraints) {
    return constraints.moves().stream().anyMatch(move -> move.rows() == 0);
  }

  /** The bound is proved only for the standard steps without parameters. */
  static boolean haveABound(Constraints constraints) {
    return constraints.parameters().enginesSeeDefaults() && constraints.steps().isStandard();
  }

  /**
   * Such a match pairs all of the overlap with a stretch of the query, so it costs no less than the
   * best match of the overlap in the query.
   */
  static double leastCost(
      SeriesProblem pair, Frames overlap, CompositeCall call, double laterWork) {
    SeriesProblem swapped = pair.between(overlap, pair.x(), Problem.Goal.COST).under(UNWEIGHTED);
    double least = call.solve(swapped, overlap.count(), laterWork).cost();
    Weights weights = pair.constraints().weightsOrDefault();
    double leastWeight = Math.min(weights.diagonal(), Math.min(weights.alongX(), weights.alongY()));
    double rounding = ROUNDING_PER_CELL * (pair.x().count() + (double) overlap.count());
    return least * Math.min(1, leastWeight) * Math.max(0, 1 - rounding);
  }
}
