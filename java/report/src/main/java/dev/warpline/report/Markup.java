package dev.warpline.report;

import java.util.Locale;

/** Escapes and formats text for HTML and XML. */
final class Markup {
  private Markup() {}

  /**
   * Safe in an element or a quoted attribute. What XML forbids or a reader cannot see is U+FFFD.
   */
  static String escape(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if ("<>&\"'".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
              } else {
                safe.appendCodePoint(isShown(c) ? c : 0xFFFD);
              }
            });
    return safe.toString();
  }

  /** As {@link #escape(String)}, with an ellipsis for whatever follows this many characters. */
  static String escape(String text, int mostCharacters) {
    return escape(
        text.codePointCount(0, text.length()) <= mostCharacters
            ? text
            : text.substring(0, text.offsetByCodePoints(0, mostCharacters)) + "…");
  }

  static String percent(double fraction) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
  }

  private static boolean isShown(int c) {
    boolean reordersText = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return !Character.isISOControl(c)
        && Character.getType(c) != Character.SURROGATE
        && !reordersText
        && c != 0xFFFE
        && c != 0xFFFF;
  }
}
