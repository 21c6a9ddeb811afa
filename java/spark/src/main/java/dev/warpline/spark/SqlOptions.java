package dev.warpline.spark;

import dev.warpline.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a SQL function's string of options. Each method hands one option to its setter, if it was
 * given.
 */
final class SqlOptions {
  /** Spaces or a comma separate options. A comma within a value is followed by no name. */
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+(?=[a-z][a-z_-]*\\s*=)");

  private final Map<String, String> unused = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  SqlOptions(String text) {
    if (text.isBlank()) {
      return;
    }
    for (String option : SEPARATOR.split(text.strip().toLowerCase(Locale.ROOT), -1)) {
      String[] parts = option.split("\\s*=\\s*", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("an option must be NAME=VALUE, such as window=band:5");
      }
      if (unused.put(parts[0], parts[1]) != null) {
        throw new IllegalArgumentException(parts[0] + " is given twice");
      }
    }
  }

  void number(String name, DoubleConsumer setter) {
    take(name, "a number", value -> setter.accept(Double.parseDouble(value)));
  }

  void numbers(String name, int count, Consumer<double[]> setter) {
    take(
        name,
        count + " numbers with commas between them",
        value -> {
          String[] numbers = value.split(",", -1);
          if (numbers.length != count) {
            throw new NumberFormatException(value);
          }
          setter.accept(Arrays.stream(numbers).mapToDouble(Double::parseDouble).toArray());
        });
  }

  void frames(String name, IntConsumer setter) {
    take(name, "a whole number", value -> setter.accept(Integer.parseInt(value)));
  }

  void flag(String name, Consumer<Boolean> setter) {
    choice(name, Map.of("true", true, "false", false), setter);
  }

  <E extends Enum<E>> void choice(String name, E[] choices, Consumer<E> setter) {
    choice(
        name,
        Arrays.stream(choices)
            .collect(
                Collectors.toMap(e -> e.name().toLowerCase(Locale.ROOT).replace('_', '-'), e -> e)),
        setter);
  }

  <T> void choice(String name, Map<String, T> choices, Consumer<T> setter) {
    String wanted = "one of " + String.join(", ", new TreeSet<>(choices.keySet()));
    take(
        name,
        wanted,
        value -> {
          T chosen = choices.get(value);
          if (chosen == null) {
            throw refusal(name, wanted, value);
          }
          setter.accept(chosen);
        });
  }

  void window(String name, Consumer<Window> setter) {
    String wanted = "none, band:RADIUS, slanted:RADIUS or itakura:SLOPE";
    take(
        name,
        wanted,
        value -> {
          int colon = value.indexOf(':');
          String size = value.substring(colon + 1);
          setter.accept(
              switch (colon < 0 ? value : value.substring(0, colon + 1)) {
                case "none" -> Window.none();
                case "band:" -> Window.band(Integer.parseInt(size));
                case "slanted:" -> Window.slanted(Integer.parseInt(size));
                case "itakura:" -> Window.itakura(Double.parseDouble(size));
                default -> throw refusal(name, wanted, value);
              });
        });
  }

  /** Refuses any option that no method has asked for. */
  void refuseOthers() {
    if (!unused.isEmpty()) {
      throw new IllegalArgumentException(
          ("it has no option " + unused.keySet().iterator().next())
              + (", only " + String.join(", ", known)));
    }
  }

  private void take(String name, String wanted, Consumer<String> parser) {
    known.add(name);
    String value = unused.remove(name);
    try {
      if (value != null) {
        parser.accept(value);
      }
    } catch (NumberFormatException e) {
      throw refusal(name, wanted, String.valueOf(value));
    }
  }

  private static IllegalArgumentException refusal(String name, String wanted, String value) {
    return new IllegalArgumentException(name + " must be " + wanted + ", not '" + value + "'");
  }
}
