package dev.warpline.docs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A block of code in a page. Its {@code info} follows the opening fence: "sh ci=archive". */
record Block(String page, int line, String info, String text) {
  String language() {
    return info.split(" ", 2)[0];
  }

  Optional<String> attribute(String key) {
    return Arrays.stream(info.split(" "))
        .filter(word -> word.startsWith(key + "="))
        .map(word -> word.substring(key.length() + 1))
        .findFirst();
  }

  List<String> lines() {
    return text.lines().toList();
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
