package dev.warpline.io.internal.text;

/** Reads decimal numbers, whatever the default locale. */
public final class Numbers {
  /** Room for any double written out in full. */
  private static final int MAX_LENGTH = 2048;

  /** Spaces of three widths, and the two Swiss apostrophes. */
  private static final String GROUP_MARKS = " \u00A0\u202F\u2009'\u2019";

  private static final char MINUS_SIGN = '\u2212';

  /** Any whole number of so many digits is a double, and so is each power of ten up to it. */
  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  /**
   * The nearest double, or NaN if this is no number. Java's own parser would also take "3f",
   * "0x1p3" and "NaN".
   *
   * @param grouping whether the mark that is not the decimal one may separate thousands
   */
  public static double parse(String text, boolean decimalComma, boolean grouping) {
    int length = text.length();
    if (length == 0 || length > MAX_LENGTH) {
      return Double.NaN;
    }
    char mark = decimalComma ? ',' : '.';
    int start = isSign(text.charAt(0)) ? 1 : 0;
    double magnitude = parseShort(text, start, mark);
    if (!Double.isNaN(magnitude)) {
      return start == 0 || text.charAt(0) == '+' ? magnitude : -magnitude;
    }
    int at = skipDigits(text, start);
    int digits = at - start;
    String plain = text;
    if (at < length && digits >= 1 && digits <= 3 && text.charAt(start) != '0') {
      char group = text.charAt(at);
      if (GROUP_MARKS.indexOf(group) >= 0 || (grouping && group == (decimalComma ? '.' : ','))) {
        while (at < length && text.charAt(at) == group && skipDigits(text, at + 1) == at + 4) {
          at += 4;
        }
        plain = text.replace(String.valueOf(group), "");
      }
    }
    if (at < length && text.charAt(at) == mark) {
      int end = skipDigits(text, at + 1);
      if (decimalComma && (digits == 0 || end == at + 1)) {
        return Double.NaN;
      }
      digits += end - at - 1;
      at = end;
    }
    if (at + 1 < length && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = isSign(text.charAt(at + 1)) ? at + 2 : at + 1;
      int end = skipDigits(text, exponent);
      at = end > exponent ? end : at;
    }
    return digits == 0 || at < length
        ? Double.NaN
        : Double.parseDouble(plain.replace(mark, '.').replace(MINUS_SIGN, '-'));
  }

  /**
   * Reads the commonest form, a few digits with perhaps one mark among them, and gives NaN for any
   * other. The quotient of two exact doubles is rounded once, and so is the nearest double.
   */
  private static double parseShort(String text, int start, char mark) {
    int end = text.length();
    if (start == end || end - start > EXACT_DIGITS) {
      return Double.NaN;
    }
    long digits = 0;
    long divisor = 0; // It stays 0 until the mark.
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        digits = 10 * digits + (c - '0');
        divisor *= 10;
      } else if (c == mark && divisor == 0 && at > start && at < end - 1) {
        divisor = 1;
      } else {
        return Double.NaN;
      }
    }
    return (double) digits / Math.max(1, divisor);
  }

  /** Whether this is a number with either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parseEither(text));
  }

  /** For looking at a table whose decimal mark is not known yet. A point is preferred. */
  public static double parseEither(String text) {
    double value = parse(text, false, false);
    value = Double.isNaN(value) ? parse(text, true, true) : value;
    return Double.isNaN(value) ? parse(text, false, true) : value;
  }

  /** A comma within a number betrays itself in "3,05", "1,000.5" or "-0,5". */
  public static boolean continues(String before, String after) {
    if (after.isEmpty() || !isDigit(after.charAt(0)) || !isWhole(before)) {
      return false;
    }
    return isPadded(after)
        ? !isPadded(before)
        : before.equals("-0") && !after.equals("0") && isWhole(after);
  }

  private static boolean isPadded(String text) {
    return text.length() > 1 && text.charAt(0) == '0' && isDigit(text.charAt(1));
  }

  public static boolean isWhole(String text) {
    int start = !text.isEmpty() && isSign(text.charAt(0)) ? 1 : 0;
    return text.length() > start && skipDigits(text, start) == text.length();
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSign(char c) {
    return c == '-' || c == '+' || c == MINUS_SIGN;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
