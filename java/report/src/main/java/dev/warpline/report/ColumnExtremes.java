package dev.warpline.report;

import java.util.Arrays;
import java.util.List;

/** Keeps the least and greatest value in each plot column, so that downsampling loses no spike. */
final class ColumnExtremes {
  private final double[] least;
  private final double[] greatest;

  ColumnExtremes(int columns) {
    least = new double[columns];
    greatest = new double[columns];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
  }

  void add(int column, double value) {
    least[column] = Math.min(least[column], value);
    greatest[column] = Math.max(greatest[column], value);
  }

  /** Infinite for an empty column. */
  double greatest(int column) {
    return greatest[column];
  }

  double[] extremes() {
    double[] both = Arrays.copyOf(least, 2 * least.length);
    System.arraycopy(greatest, 0, both, least.length, greatest.length);
    return both;
  }

  String svg(ValueRange range, String colour) {
    return svg(range, colour, List.of(new Span(0, least.length)));
  }

  /**
   * Draws a shape for each run of columns: along the top and back along the bottom, which is a line
   * where the two are the same.
   */
  String svg(ValueRange range, String colour, List<Span> runs) {
    Trace trace = new Trace();
    for (Span run : runs) {
      trace.lift();
      for (int k = 0; k < 2 * run.length(); k++) {
        boolean top = k < run.length();
        int column = run.from() + (top ? k : 2 * run.length() - 1 - k);
        if (least[column] <= greatest[column]) {
          double value = top ? greatest[column] : least[column];
          trace.line((column + 0.5) / least.length, range.fraction(value));
        }
      }
    }
    return least.length == 1 ? trace.stroke(colour, 6, 1) : trace.fill(colour);
  }

  /** One line through the extremes of every column, none of which may be empty. */
  Trace line(ValueRange range) {
    Trace trace = new Trace();
    for (int column = 0; column < least.length; column++) {
      double x = (column + 0.5) / least.length;
      boolean falling = column > 0 && least[column] < least[column - 1];
      trace.line(x, range.fraction(falling ? greatest[column] : least[column]));
      if (least[column] < greatest[column]) {
        trace.line(x, range.fraction(falling ? least[column] : greatest[column]));
      }
    }
    return trace;
  }

  /** A separate stroke for each column that has a value. */
  Trace bars(ValueRange range) {
    Trace trace = new Trace();
    for (int column = 0; column < least.length; column++) {
      if (least[column] <= greatest[column]) {
        double x = (column + 0.5) / least.length;
        trace.move(x, range.fraction(least[column])).line(x, range.fraction(greatest[column]));
      }
    }
    return trace;
  }
}
