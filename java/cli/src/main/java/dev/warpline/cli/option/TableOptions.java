package dev.warpline.cli.option;

import dev.warpline.Metric;
import dev.warpline.io.Missing;
import dev.warpline.io.ReadOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Declares how tables are read. Each option applies to every table of the command, unless {@code
 * --apply-to} names one.
 */
@InGroup(OptionGroup.TABLE)
public final class TableOptions {
  public enum Normalization {
    Z
  }

  public enum Decimal {
    POINT,
    COMMA
  }

  /** The first or the second input of a command. */
  public enum Input {
    A,
    B
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--columns",
      paramLabel = "A,B,...",
      description =
          "The columns of values, by name, number from 1 or range. Default: all numeric, but for times and indices.")
  private @Nullable String columns;

  @InGroup({OptionGroup.NOT_FOR_FEATURES, OptionGroup.NOT_FOR_COSTS})
  @Option(
      names = "--time-column",
      paramLabel = "NAME|NUMBER",
      description = "The column of times or dates. Results give its times, and twed uses them.")
  private @Nullable String timeColumn;

  @InGroup(OptionGroup.SETS_ONLY)
  @Option(
      names = "--id-column",
      paramLabel = "NAME|NUMBER",
      description = "For sets: the rows with the same id in this column, or these, are one series.")
  private @Nullable String idColumn;

  @Option(
      names = "--missing-value",
      paramLabel = "X",
      description =
          "A number or word that stands for a missing value, such as -999.25. Repeatable.")
  private List<String> missingValues = new ArrayList<>();

  @InGroup(OptionGroup.NOT_FOR_COSTS)
  @Option(
      names = "--missing",
      paramLabel = "HOW",
      description = "For missing values: refuse (default), interpolate or drop the frame.")
  private Missing missing = Missing.REFUSE;

  @InGroup({OptionGroup.NOT_FOR_FEATURES, OptionGroup.NOT_FOR_COSTS})
  @Option(
      names = "--normalize",
      paramLabel = "z",
      description = "Give each dimension of each series mean 0 and standard deviation 1.")
  private @Nullable Normalization normalization;

  @Option(
      names = "--transpose",
      description = "A frame per column, as in librosa's arrays; in a set, a series per column.")
  private boolean transpose;

  @Option(
      names = "--reverse",
      description = "Turn each series round, after putting it in time order.")
  private boolean reverse;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Pass over the first N lines.")
  private @Nullable Long skipLines;

  @Option(names = "--max-rows", paramLabel = "N", description = "Read at most N rows of values.")
  private @Nullable Long maxRows;

  @Option(
      names = {"--sheet", "--array"},
      paramLabel = "NAME|NUMBER",
      description =
          "The sheet of a workbook, or the array of an .npz or JSON file. Given twice: those of A and B.")
  private List<String> parts = new ArrayList<>();

  @Option(
      names = "--apply-to",
      paramLabel = "A|B",
      description = "Apply the options for a file's layout to the first or the second input alone.")
  private @Nullable Input only;

  @InGroup(OptionGroup.SETS_ONLY)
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

  private boolean commandNormalizes;

  /**
   * Keeps {@code --normalize} from the readers, for a command that honours it in its own way.
   * Returns whether it was given.
   */
  public boolean takeOverNormalization() {
    commandNormalizes = true;
    return normalizes();
  }

  public boolean normalizes() {
    return normalization != null;
  }

  public boolean transposes() {
    return transpose;
  }

  /** Returns the advice that would make the tables be read the other way round. */
  public String transposeAdvice() {
    return transpose ? "leave out --transpose" : "give --transpose";
  }

  /** Throws if any option of the group was given. The message is its name, then the reason. */
  public void refuse(OptionGroup group, String reason) {
    for (OptionSpec option : group.givenTo(Objects.requireNonNull(command))) {
      if (!(commandNormalizes && option.type() == Normalization.class)) {
        throw new IllegalArgumentException(option.names()[0] + " " + reason);
      }
    }
  }

  public void checkInputs(int count) {
    if (count == 1 && only != null) {
      throw new IllegalArgumentException("--apply-to needs two tables or sets");
    }
    if (parts.size() > (only == null ? count : 1)) {
      throw new IllegalArgumentException(
          "--sheet or --array is given more often than there are inputs for it");
    }
  }

  public boolean namesOneInput() {
    return only != null;
  }

  /**
   * Whether a sheet or an array is named for both inputs, of which only one may have such parts.
   */
  public boolean namesPartOfBoth() {
    return parts.size() == 1 && only == null;
  }

  /**
   * Returns the read options for one input. Options about values apply to both inputs, while {@code
   * --apply-to} can limit those about layout to one.
   */
  public ReadOptions toReadOptions(Input input, boolean withPart) {
    OptionSpec metric =
        Objects.requireNonNull(command).commandLine().getParseResult().matchedOption("--metric");
    boolean places = metric != null && metric.getValue() == Metric.HAVERSINE;
    if (places && normalizes()) {
      throw new IllegalArgumentException(
          "--normalize would turn degrees into numbers that --metric haversine cannot use");
    }
    ReadOptions options =
        ReadOptions.defaults()
            .withPlaces(places)
            .withMissing(missing)
            .withMissingValues(missingValues)
            .withZNormalization(normalizes() && !commandNormalizes);
    if (only != null && only != input) {
      return options;
    }
    if (withPart && !parts.isEmpty()) {
      options = options.withPart(parts.get(input == Input.A ? 0 : parts.size() - 1));
    }
    return withLayout(options);
  }

  private ReadOptions withLayout(ReadOptions start) {
    if (header && noHeader) {
      throw new IllegalArgumentException("--no-header contradicts --header");
    }
    ReadOptions options = start.withTranspose(transpose).withLabels(labels).withReverse(reverse);
    if (idColumn != null) {
      options = options.withIdColumn(column("--id-column", idColumn));
    }
    if (skipLines != null) {
      options = options.withSkipLines(skipLines);
    }
    if (maxRows != null) {
      options = options.withMaxRows(maxRows);
    }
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
