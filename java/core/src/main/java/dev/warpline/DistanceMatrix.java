package dev.warpline;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** The cost of each pair of two collections, or of a block of them. Immutable. */
public final class DistanceMatrix implements Serializable {
  private static final long serialVersionUID = 1L;
  private final transient int rows;
  private final transient int columns;
  private final transient double[] costs;
  private final transient BatchStatistics statistics;

  DistanceMatrix(int rows, int columns, double[] costs, BatchStatistics statistics) {
    this.rows = rows;
    this.columns = columns;
    this.costs = costs;
    this.statistics = statistics;
  }

  /** {@return the number of series that were x} */
  public int rows() {
    return rows;
  }

  /** {@return the number of series that were y} */
  public int columns() {
    return columns;
  }

  /**
   * Reads one entry.
   *
   * @param i the row, counted from 0
   * @param j the column, counted from 0
   * @return the cost of that pair, which is infinite if there is no path
   */
  public double get(int i, int j) {
    return costs[Objects.checkIndex(i, rows) * columns + Objects.checkIndex(j, columns)];
  }

  /** {@return a copy of the costs, with an array for each row} */
  public double[][] toArray() {
    double[][] copy = new double[rows][];
    Arrays.setAll(copy, i -> Arrays.copyOfRange(costs, i * columns, (i + 1) * columns));
    return copy;
  }

  /** {@return what it took to compute these entries} */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "DistanceMatrix[rows=" + rows + ", columns=" + columns + "]";
  }

  private Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
