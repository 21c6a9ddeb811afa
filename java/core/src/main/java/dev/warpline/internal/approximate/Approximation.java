package dev.warpline.internal.approximate;

import dev.warpline.Boundary;
import dev.warpline.internal.Cells;
import dev.warpline.internal.Constraints;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Names;
import dev.warpline.internal.Outcome;
import dev.warpline.internal.Pair;
import dev.warpline.internal.Parts;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Shape;
import dev.warpline.internal.reference.PathCost;

/** A way to find a good path, by the standard steps from corner to corner, in few cells. */
public interface Approximation {
  /** The totals of {@code parts}, with a path if one is wanted. */
  Outcome approximate(Pair pair, Parts parts);

  /** If not, {@link #approximate} is always asked for a path, and its cost is ignored. */
  default boolean sumsTheWholePath() {
    return true;
  }

  default Outcome solve(Pair pair, Execution execution) {
    Problem problem = pair.problem();
    problem.requireUsableValues(); // A part would name the frame in its own numbering.
    Parts parts = new Parts(execution);
    Outcome outcome;
    // Pivots add in another order, so their cost is the path's only to rounding.
    if (sumsTheWholePath() && execution.memory() != Execution.MINIMAL_MEMORY) {
      outcome = approximate(pair, parts);
    } else {
      Cells path = approximate(pair.between(pair.x(), pair.y(), Problem.Goal.PATH), parts).path();
      parts.hold(PathCost.bytes(problem));
      outcome =
          parts.total(
              PathCost.of(problem, path), pair.goal() == Problem.Goal.PATH ? path : Cells.NONE);
    }
    parts.finish();
    return outcome;
  }

  /** Refuses settings under which a coarse path may not lead to a fine one, or to one that fits. */
  default void requireApplicable(Constraints constraints, Execution execution) {
    if (!constraints.steps().isStandard()) {
      throw refusal("the steps " + constraints.steps().name());
    }
    if (!(constraints.window() instanceof Shape.Open)) {
      throw refusal("the window " + constraints.window());
    }
    if (constraints.boundary() != Boundary.FULL) {
      throw refusal("the boundary " + Names.of(constraints.boundary()));
    }
    if (execution.memory() > 0) {
      throw refusal("a memory budget in bytes");
    }
  }

  default IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        "the method " + this + " cannot be used with " + what + "; the exact method can");
  }
}
