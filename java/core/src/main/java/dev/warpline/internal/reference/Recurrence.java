package dev.warpline.internal.reference;

import dev.warpline.Precision;
import dev.warpline.internal.Constraints;
import dev.warpline.internal.Move;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Scoring;
import dev.warpline.internal.SeriesCosts;
import java.util.List;

/**
 * How a cell follows from those above it and to its left. A cell is {@link #fields} doubles, of
 * which the first is its sum. Outside the matrix and the window, every field is unreachable.
 */
abstract class Recurrence {
  /** In place of the index of a step, in a cell where a path starts. */
  static final int START = -1;

  /** As {@link #START}, if the path does not list that cell. */
  static final int UNLISTED_START = -2;

  final List<Move> moves;
  final int fields;

  // How far back the longest steps come from.
  final int rowsBack;
  final int columnsBack;

  Recurrence(List<Move> moves, int fields) {
    this.moves = moves;
    this.fields = fields;
    int rows = 0;
    int columns = 0;
    for (Move move : moves) {
      rows = Math.max(rows, move.rows());
      columns = Math.max(columns, move.columns());
    }
    this.rowsBack = rows;
    this.columnsBack = columns;
  }

  static Recurrence of(Problem problem, Workspace workspace) {
    Constraints constraints = problem.constraints();
    Precision precision = problem.precision();
    if (constraints.scoring() instanceof Scoring.Edits twed) {
      return new EditSteps(twed, (SeriesCosts) problem.source(), precision, workspace);
    }
    if (constraints.scoring() instanceof Scoring.Matches lcs) {
      return new MatchSteps(Sums.round(lcs.epsilon(), precision));
    }
    if (constraints.isFlex()) {
      return new FlexSteps(constraints.moves(), precision);
    }
    return constraints.steps().isStandard() && constraints.weightsOrDefault().areOnes()
        ? new StandardSteps(precision)
        : new WeightedSteps(constraints.moves(), precision);
  }

  /** The working memory that it holds itself. */
  long bytes() {
    return 0;
  }

  /** As {@link #compute}, for a cell where paths may start. */
  int start(int i, int j, double localCost, double[][] rows, int at) {
    rows[0][at] = localCost;
    return START;
  }

  /**
   * Writes cell (i, j) to {@code rows[0][at]} and returns the index of the step that led to it. The
   * cell a rows and b columns back is at {@code rows[a][at - b * fields]}.
   */
  abstract int compute(int i, int j, double localCost, double[][] rows, int at);

  /** As {@link #compute}, for a run of cells that have been taken, and whose steps nobody needs. */
  void computeRun(int i, int from, int toExclusive, CellCosts costs, double[][] rows, int first) {
    for (int j = from, at = first; j < toExclusive; j++, at += fields) {
      compute(i, j, costs.taken(i, j), rows, at);
    }
  }

  /** The number by which a path that ends at {@code row[at]} is compared with others. */
  double rank(double[] row, int at) {
    return row[at];
  }
}
