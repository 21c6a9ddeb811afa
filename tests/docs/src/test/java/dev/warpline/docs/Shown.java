package dev.warpline.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.fail;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Compares what a page shows with the text that it quotes. */
final class Shown {
  private Shown() {}

  /** The lines must occur in order. Indentation is free, and "..." stands for anything. */
  static void assertQuotes(Object example, List<String> shown, String text) {
    Iterator<String> actual = text.lines().iterator();
    for (String line : shown) {
      String pattern =
          Arrays.stream(line.strip().split("\\.\\.\\.", -1))
              .map(Pattern::quote)
              .collect(joining(".*"));
      do {
        if (!actual.hasNext()) {
          fail("%s shows%n%s%nwhich is missing or out of order in%n%s", example, line, text);
        }
      } while (!actual.next().strip().matches(pattern));
    }
  }
}
