package dev.warpline;

import dev.warpline.internal.model.Move;
import dev.warpline.internal.model.StepPattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a path may advance, as (rows, columns). Ties go to the step listed first. Immutable.
 *
 * <pre>{@code
 * Steps pattern = Steps.of(Step.of(1, 1, 2), Step.of(2, 1, 1).charging(1, 0, 2));
 * }</pre>
 */
public final class Steps {
  /** (1,1), (1,0), (0,1). The default. */
  public static final Steps STANDARD = new Steps(StepPattern.STANDARD);

  /** (1,1), (2,1), (1,2). The skipped cell is free. */
  public static final Steps SLOPE2 = new Steps(StepPattern.SLOPE2);

  /** (1,1), (2,1), (1,2), (3,1), (1,3), each a diagonal and then straight on. No cell is free. */
  public static final Steps SLOPE3 = new Steps(StepPattern.SLOPE3);

  /** Sakoe and Chiba's P = 1: a diagonal at twice the cost, then at most one straight move. */
  public static final Steps SYMMETRIC_P1 = new Steps(StepPattern.SYMMETRIC_P1);

  /** (1,0), (1,1), (1,2): every frame of x is charged exactly once. */
  public static final Steps ASYMMETRIC = new Steps(StepPattern.ASYMMETRIC);

  private final StepPattern pattern;

  private Steps(StepPattern pattern) {
    this.pattern = pattern;
  }

  /**
   * Makes a pattern of one's own.
   *
   * @param steps in the order in which they win ties
   * @return a pattern for {@link Dtw.Builder#steps}
   * @throws IllegalArgumentException unless there are 1 to 16 steps, which pass through at most 29
   *     cells on the way to their ends. Steps that begin alike, weights included, share those cells
   */
  public static Steps of(Step... steps) {
    return new Steps(StepPattern.custom(Arrays.stream(steps).map(step -> step.move).toList()));
  }

  StepPattern pattern() {
    return pattern;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Steps steps && steps.pattern.equals(pattern);
  }

  @Override
  public int hashCode() {
    return pattern.hashCode();
  }

  /** A name such as {@code slope2}, or the list of steps. */
  @Override
  public String toString() {
    return pattern.name();
  }

  /** One step and the cells that it pays for. Weights are from 1e-30 to 1e30. Immutable. */
  public static final class Step {
    private final Move move;

    private Step(Move move) {
      this.move = move;
    }

    /**
     * Makes a step, which must advance in at least one series.
     *
     * @param rows how far it advances in x, from 0 to 3
     * @param columns how far it advances in y, from 0 to 3
     * @param weightOfEnd how many times it pays the local cost at its end
     * @return a step that pays for no other cell
     */
    public static Step of(int rows, int columns, double weightOfEnd) {
      return new Step(Move.of(rows, columns, weightOfEnd));
    }

    /**
     * Pays also for a cell on the way to the step's end. The path then lists that cell.
     *
     * @param rowsBack how many rows the cell lies before the end
     * @param columnsBack how many columns it lies before the end
     * @param weight how many times its local cost is paid
     * @return a copy with this charge added
     * @throws IllegalArgumentException unless the charged cells differ and lie on one path from the
     *     step's start, which is not charged, to its end
     */
    public Step charging(int rowsBack, int columnsBack, double weight) {
      return new Step(move.charging(rowsBack, columnsBack, weight));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Step step && step.move.equals(move);
    }

    @Override
    public int hashCode() {
      return move.hashCode();
    }

    /** Such as {@code (2,1): 2.0*c(i-1,j) + 1.0*c(i,j)}. */
    @Override
    public String toString() {
      return move.toString();
    }
  }
}
