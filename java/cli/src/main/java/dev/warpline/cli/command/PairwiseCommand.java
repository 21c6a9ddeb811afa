package dev.warpline.cli.command;

import dev.warpline.BatchStatistics;
import dev.warpline.BlockSink;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Series;
import dev.warpline.cli.input.InputSets;
import dev.warpline.cli.option.FormatOption;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.Failure;
import dev.warpline.cli.output.ProgressBar;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs {@code warpline pairwise}, which writes the distance matrix block by block, so that it need
 * not fit in memory.
 */
@Command(description = "Compute the cost of every pair in a set, or between two sets.")
final class PairwiseCommand implements Callable<Integer> {
  private static final int NAMES_SHOWN = 12;

  private record Outcome(BatchStatistics statistics, long withoutPath, double seconds) {}

  private final Console console;

  @Parameters(index = "0", paramLabel = "SET", description = InputSets.FORMS)
  private Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SET2",
      description = "The set for the columns. Default: SET.")
  private @Nullable Path second;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Write the matrix, a row per series of SET, as CSV or (if so named) .npy.")
  private Path out = Path.of("");

  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final FormatOption format = new FormatOption();

  PairwiseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    MeasureBuilder<?> settings = options.settings();
    OutputChecks.checkAgainstSets(out, first, second);
    InputSets sets = InputSets.read(first, second, tables, console);
    try {
      MatrixFiles.checkSpace(out, sets.rows(), sets.columns());
    } catch (IOException e) {
      // The matrix for a pipe or a device gathers in the temporary folder, which nobody named.
      if (Files.exists(out) && !Files.isRegularFile(out)) {
        throw e;
      }
      throw Failure.badFile(e);
    }
    options.backend().noteFallback(console);

    Outcome outcome =
        MatrixFiles.write(out, sets.rows(), sets.columns(), sink -> compute(settings, sets, sink));
    if (outcome.withoutPath() > 0) {
      console.note(
          "the cost is inf for "
              + TextFormats.count(outcome.withoutPath(), "pair")
              + " without a path");
    }

    String size = TextFormats.count(sets.rows()) + " x " + TextFormats.count(sets.columns());
    Result result =
        sets.describe("set", "set 2")
            .line("matrix", size + ", written to " + out)
            .field("rows", sets.rows())
            .field("columns", sets.columns())
            .field("pairsWithoutPath", outcome.withoutPath());
    addNames("rows", "rowNames", sets.firstSet().names(), result);
    addNames("columns", "columnNames", sets.columnSet().names(), result);
    format.print(result.batch(outcome.statistics(), outcome.seconds()), console);
    return 0;
  }

  /** The matrix holds only numbers, so the result says which series each row and column is. */
  private static void addNames(String label, String key, List<String> names, Result result) {
    if (!names.isEmpty()) {
      String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
      String rest = names.size() > NAMES_SHOWN ? ", ... (--json lists all)" : "";
      result.line(label, TextFormats.printable(shown) + rest).field(key, names);
    }
  }

  /** As a method of its own, the loop is compiled after the first few rows. */
  private static int infinitiesIn(double[] row) {
    int count = 0;
    for (double cost : row) {
      count += cost == Double.POSITIVE_INFINITY ? 1 : 0;
    }
    return count;
  }

  private Outcome compute(MeasureBuilder<?> settings, InputSets sets, BlockSink file) {
    LongAdder withoutPath = new LongAdder();
    BlockSink counting =
        (firstRow, firstColumn, block) -> {
          for (double[] row : block.toArray()) {
            withoutPath.add(infinitiesIn(row));
          }
          file.accept(firstRow, firstColumn, block);
        };
    try (ProgressBar bar = new ProgressBar(console)) {
      Measure measure = settings.progress(bar).build();
      List<Series> columns = sets.second(measure);
      BatchStatistics statistics =
          columns == null
              ? measure.pairwise(sets.first(measure), counting)
              : measure.pairwise(sets.first(measure), columns, counting);
      return new Outcome(statistics, withoutPath.sum(), bar.elapsedSeconds());
    }
  }
}
