package dev.warpline.benchmarks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Tables, and figures as they stand in them. NaN is a figure that does not apply. */
final class Markdown {
  private static final int DIGITS = 3;

  private Markdown() {}

  /** The first {@code labels} columns are aligned left, and the others right. */
  static String table(int labels, List<String> headings, List<List<String>> rows) {
    String rule = "|---".repeat(labels) + "|--:".repeat(headings.size() - labels) + "|\n";
    return row(headings) + rule + rows.stream().map(Markdown::row).collect(joining());
  }

  static String rounded(double value) {
    return new BigDecimal(value, new MathContext(DIGITS)).toPlainString();
  }

  static String time(double seconds) {
    if (seconds < 1e-3) {
      return rounded(seconds * 1e6) + " µs";
    }
    return seconds < 1 ? rounded(seconds * 1e3) + " ms" : rounded(seconds) + " s";
  }

  static String megabytes(double bytes) {
    return Double.isNaN(bytes) ? "" : rounded(bytes / 1e6) + " MB";
  }

  static String rate(double cellsPerSecond) {
    return rounded(cellsPerSecond / 1e9) + " G";
  }

  static String decimals(int places, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%,." + places + "f", value);
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
