package dev.warpline;

import dev.warpline.internal.model.CostSource;
import dev.warpline.internal.model.FunctionCosts;
import dev.warpline.internal.model.MatrixCosts;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Local costs of one's own, in place of two series and a metric. Row i and column j hold the cost
 * of pairing x[i] with y[j]. A call refuses a cost that is negative or not finite.
 */
public final class LocalCosts {
  private final int rows;
  private final int columns;
  private final Supplier<CostSource> sources;

  /** Computes a local cost on demand. */
  @FunctionalInterface
  public interface Function {
    /**
     * Computes the cost of pairing x[i] with y[j]. It is called on the calling thread, only inside
     * the window, and often more than once for a cell.
     *
     * @param i the frame of x, counted from 0
     * @param j the frame of y, counted from 0
     * @return a finite cost of 0 or more, which must be the same each time
     */
    double cost(int i, int j);
  }

  private LocalCosts(int rows, int columns, Supplier<CostSource> sources) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException(
          "local costs cannot be empty, but have " + rows + " rows and " + columns + " columns");
    }
    this.rows = rows;
    this.columns = columns;
    this.sources = sources;
  }

  /**
   * Takes the costs from a series, without copying it.
   *
   * @param matrix a frame for each frame of x, and a dimension for each frame of y
   * @return costs that run on every backend
   */
  public static LocalCosts of(Series matrix) {
    CostSource source = new MatrixCosts(matrix.values(), matrix.nameOr("the cost matrix"));
    return new LocalCosts(matrix.frames(), matrix.dimensions(), () -> source);
  }

  /**
   * Copies the costs from a matrix.
   *
   * @param matrix a row for each frame of x, and a column for each frame of y
   * @return costs that run on every backend
   */
  public static LocalCosts of(double[][] matrix) {
    return of(Series.of(matrix));
  }

  /**
   * Computes the costs on demand, so that memory stays linear.
   *
   * @param rows the frames of x, at least 1
   * @param columns the frames of y, at least 1
   * @param function gives the cost of one cell
   * @return costs that run on {@link Backend#JAVA}, which {@link Backend#AUTO} picks for them. The
   *     other backends refuse them
   */
  public static LocalCosts of(int rows, int columns, Function function) {
    Objects.requireNonNull(function, "function");
    return new LocalCosts(rows, columns, () -> new FunctionCosts(rows, columns, function::cost));
  }

  /** The source for one call. */
  CostSource source() {
    return sources.get();
  }

  @Override
  public String toString() {
    return "LocalCosts[rows=" + rows + ", columns=" + columns + "]";
  }
}
