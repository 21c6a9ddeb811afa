package dev.warpline.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown file in which two comments enclose each measured table. */
record Page(Path file) {
  void requirePlaceFor(String table) throws IOException {
    place(Files.readString(file), table);
  }

  void replace(String table, String markdown) throws IOException {
    String text = Files.readString(file);
    MatchResult old = place(text, table);
    Files.writeString(
        file, text.substring(0, old.start(1)) + markdown + text.substring(old.end(1)));
  }

  private MatchResult place(String text, String table) throws IOException {
    String opening = "<!-- measured: " + table + " -->";
    String closing = "<!-- end: " + table + " -->";
    Matcher matcher = Pattern.compile(opening + "\\R(.*)" + closing, Pattern.DOTALL).matcher(text);
    if (!matcher.find()) {
      throw new IOException(file + " needs the lines " + opening + " and " + closing);
    }
    return matcher;
  }
}
