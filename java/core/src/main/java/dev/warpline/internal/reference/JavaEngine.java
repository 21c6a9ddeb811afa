package dev.warpline.internal.reference;

import dev.warpline.Backend;
import dev.warpline.internal.Cells;
import dev.warpline.internal.Constraints;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Outcome;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Progress;
import java.util.OptionalDouble;

/** Picks the method for a call and runs it. */
public final class JavaEngine {
  private final Problem problem;
  private final Constraints constraints;
  private final Recurrence recurrence;
  private final Progress progress;
  private final Block matrix;
  private final Workspace workspace = new Workspace();

  private JavaEngine(Problem problem, Progress progress) {
    this.problem = problem;
    this.constraints = problem.constraints();
    this.recurrence = Recurrence.of(problem, workspace);
    this.progress = progress;
    this.matrix = Block.of(problem);
  }

  public static Outcome solve(Problem problem, Execution execution, Progress progress) {
    problem.requireUsableValues();
    Tuning tuning = Tuning.parse(execution.tuning());
    JavaEngine engine = new JavaEngine(problem, progress);
    boolean reversible = problem.constraints().isReversible();
    if (problem.goal() == Problem.Goal.COST) {
      return reversible && engine.diagonalsAreLeaner()
          ? engine.distanceByDiagonals(execution.memory())
          : engine.distanceByRows(execution.memory());
    }
    return reversible && execution.memory() == Execution.MINIMAL_MEMORY
        ? engine.alignByPivots(tuning)
        : engine.alignByCheckpoints(engine.grid(execution.memory(), tuning));
  }

  /** Rows are faster, and only they skip a window's outside cheaply and stop at a cut-off. */
  private boolean diagonalsAreLeaner() {
    return problem.corridor().isOpen()
        && !problem.hasCutoff()
        && DiagDtw.bytes(matrix) < RowSweep.bytes(matrix.width(), recurrence);
  }

  /** Its memory follows the shorter series. */
  private Outcome distanceByDiagonals(long memory) {
    requireBudget(memory, DiagDtw.bytes(matrix));
    CellCosts costs = costs(1, 0);
    Envelope envelope = new Envelope(problem.corridor(), workspace);
    try (DiagDtw sweep =
        DiagDtw.forward(costs, envelope, matrix, matrix.lastDiagonal(), workspace)) {
      double cost = sweep.sumAt(matrix.bottom(), matrix.right());
      problem.requireSound(cost);
      return new Outcome(cost, Backend.JAVA, costs.cells(), workspace.peak(), Cells.NONE);
    }
  }

  private Outcome distanceByRows(long memory) {
    requireBudget(memory, RowSweep.bytes(matrix.width(), recurrence));
    CellCosts costs = costs(1, 0);
    BestEnd end = BestEnd.of(problem, recurrence);
    RowSweep sweep = RowSweep.of(costs, recurrence, workspace);
    if (problem.hasCutoff()) {
      sweep.run(matrix, Patch.NONE, Patch.NONE, new Cutoff(problem.cutoff(), recurrence), end);
    } else {
      sweep.run(matrix, Patch.NONE, Patch.NONE, end);
    }
    problem.requireSound(end.cost());
    return outcome(end, costs, Cells.NONE);
  }

  private Outcome alignByPivots(Tuning tuning) {
    CellCosts costs = costs(2, 2);
    Trail trail = new Trail(problem.longestPath());
    double cost = new Pivots(costs, recurrence, tuning.leaf(), workspace, trail).align(matrix);
    return new Outcome(cost, Backend.JAVA, costs.cells(), workspace.peak(), trail.cells());
  }

  private Outcome alignByCheckpoints(Grid grid) {
    CellCosts costs = costs(grid.expectedSweeps(), grid.k());
    Trail trail = new Trail(problem.longestPath());
    BestEnd end = BestEnd.of(problem, recurrence);
    RowSweep sweep = RowSweep.of(costs, recurrence, workspace);
    new Checkpoints(sweep, grid, workspace, trail).align(matrix, end, problem);
    return outcome(end, costs, trail.cells());
  }

  private Grid grid(long memory, Tuning tuning) {
    if (memory == Execution.STANDARD_MEMORY) {
      return Grid.standard(tuning);
    }
    if (memory == Execution.MINIMAL_MEMORY) {
      return Grid.coarsest(tuning);
    }
    Grid grid = Grid.within(memory - fixedBytes(), matrix, recurrence, tuning);
    requireBudget(memory, grid.bytes(matrix, recurrence));
    return grid;
  }

  private long fixedBytes() {
    return CellCosts.bytes(problem) + recurrence.bytes();
  }

  private void requireBudget(long memory, long methodBytes) {
    long needed = methodBytes + fixedBytes();
    if (memory > 0 && memory < needed) {
      throw new IllegalArgumentException(
          "a memory budget of " + memory + " bytes is too small; " + needed + " bytes would do");
    }
  }

  /**
   * Cutting a side into {@code parts}, 0 for a single sweep, saves nothing until the parts are as
   * narrow as the window: each level before that is another sweep.
   */
  private CellCosts costs(double expectedSweeps, int parts) {
    double area = Math.max(1, problem.corridor().area());
    double levels = parts == 0 ? 0 : Math.log(matrix.area() / area) / Math.log(parts);
    return new CellCosts(problem, workspace, progress, (expectedSweeps + levels) * area);
  }

  private Outcome outcome(BestEnd end, CellCosts costs, Cells path) {
    OptionalDouble normalized =
        constraints.isFlex() ? OptionalDouble.of(end.rank()) : OptionalDouble.empty();
    return new Outcome(end.cost(), normalized, Backend.JAVA, costs.cells(), workspace.peak(), path);
  }
}
