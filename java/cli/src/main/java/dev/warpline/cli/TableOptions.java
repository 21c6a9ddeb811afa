package dev.warpline.cli;

import dev.warpline.io.Missing;
import dev.warpline.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How tables are read. Each option applies to every table of the command. */
final class TableOptions {
  enum Normalization {
    Z
  }

  enum Decimal {
    POINT,
    COMMA
  }

  static final List<String> ALL =
      List.of(
          "--columns",
          "--time-column",
          "--missing",
          "--normalize",
          "--transpose",
          "--labels",
          "--delimiter",
          "--decimal",
          "--header",
          "--no-header",
          "--encoding");

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--columns",
      paramLabel = "A,B,...",
      description = "The columns of values, by name, number from 1 or range. Default: all numeric.")
  private @Nullable String columns;

  @Option(
      names = "--time-column",
      paramLabel = "NAME|NUMBER",
      description = "For twed: the column of times or dates. Default: times 1, 2, 3...")
  private @Nullable String timeColumn;

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      description = "For missing values: refuse (default), interpolate or drop the frame.")
  private Missing missing = Missing.REFUSE;

  @Option(
      names = "--normalize",
      paramLabel = "z",
      description = "Give each dimension of each series mean 0 and standard deviation 1.")
  private @Nullable Normalization normalization;

  @Option(
      names = "--transpose",
      description = "A frame per column, as in librosa's arrays; in a set, a series per column.")
  private boolean transpose;

  @Option(names = "--labels", description = "For sets: each row begins with its label.")
  private boolean labels;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, tab or space. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma. Default: detected.")
  private @Nullable Decimal decimal;

  @Option(names = "--header", description = "The first row holds the names of the columns.")
  private boolean header;

  @Option(names = "--no-header", description = "The first row holds values. Default: detected.")
  private boolean noHeader;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as utf-8, utf-16le or windows-1251. Default: detected.")
  private @Nullable String encoding;

  /** What reads the tables the other way round. */
  String transposeAdvice() {
    return transpose ? "leave out --transpose" : "give --transpose";
  }

  /** Refuses the first of these options that was given, with the reason. */
  void refuse(List<String> options, String reason) {
    for (String option : options) {
      if (Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption(option)) {
        throw new IllegalArgumentException(option + " " + reason);
      }
    }
  }

  ReadOptions toReadOptions() {
    if (header) {
      refuse(List.of("--no-header"), "contradicts --header");
    }
    ReadOptions options =
        ReadOptions.defaults()
            .withMissing(missing)
            .withZNormalization(normalization != null)
            .withTranspose(transpose)
            .withLabels(labels);
    if (columns != null) {
      options = options.withColumns(parseColumns(columns));
    }
    if (timeColumn != null) {
      options = options.withTimeColumn(column("--time-column", timeColumn));
    }
    if (delimiter != null) {
      options = options.withDelimiter(parseDelimiter(delimiter));
    }
    if (decimal != null) {
      options = options.withDecimalComma(decimal == Decimal.COMMA);
    }
    if (header || noHeader) {
      options = options.withHeader(header);
    }
    return encoding == null ? options : options.withEncoding(parseEncoding(encoding));
  }

  /** Commas within double quotes belong to a name. */
  private static List<String> parseColumns(String text) {
    // An even number of quotes follows a comma that is outside them.
    return Arrays.stream(text.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
        .map(name -> column("--columns", name.strip().replaceFirst("^\"(.*)\"$", "$1")))
        .toList();
  }

  private static String column(String option, String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException(option + " needs a column's name, or its number from 1");
    }
    return text;
  }

  private static char parseDelimiter(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      default -> {
        if (text.length() != 1) {
          throw new IllegalArgumentException(
              "--delimiter takes one character, tab or space, not '" + text + "'");
        }
        yield text.charAt(0);
      }
    };
  }

  private static Charset parseEncoding(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding '" + name + "' is unknown; give one such as utf-8 or windows-1252", e);
    }
  }
}
