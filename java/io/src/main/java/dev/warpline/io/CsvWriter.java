package dev.warpline.io;

import dev.warpline.Series;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes comma-separated numbers that read back to the same bits, and labels that stay text. */
final class CsvWriter {
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?");

  /** A formula, or digits that a spreadsheet would make into a date or another number. */
  private static final Pattern INTERPRETED =
      Pattern.compile("\\s*[-=+@'].*|[\\t\\r\\n].*|\\s*\\.?\\d[-+\\d\\s.,:/%eE]*", Pattern.DOTALL);

  /** Also what separates cells in other regions, where a formula could begin after it. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\\t\"\\r\\n]|^\\s|\\s$");

  private CsvWriter() {}

  /** A cell that a spreadsheet shows as it is: an apostrophe keeps it from being interpreted. */
  static String label(String label) {
    boolean atRisk = INTERPRETED.matcher(label).matches() && !PLAIN_NUMBER.matcher(label).matches();
    return text(atRisk ? "'" + label : label);
  }

  /** A comma and one of the labels, or nothing if there are none, which leaves the column out. */
  static String labelCell(List<String> labels, int index) {
    return labels.isEmpty() ? "" : "," + label(labels.get(index));
  }

  static String text(String cell) {
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  static void write(Series series, Writer text) throws IOException {
    for (int frame = 0; frame < series.frames(); frame++) {
      for (int dimension = 0; dimension < series.dimensions(); dimension++) {
        text.write(number(series.get(frame, dimension)));
        text.write(dimension + 1 < series.dimensions() ? ',' : '\n');
      }
    }
  }

  static String number(double value) {
    return append(value, new StringBuilder()).toString();
  }

  /** Infinity is spelled as NumPy and pandas spell it. */
  static StringBuilder append(double value, StringBuilder text) {
    return Double.isInfinite(value) ? text.append(value < 0 ? "-inf" : "inf") : text.append(value);
  }
}
