package dev.warpline.cli.command;

import dev.warpline.Average;
import dev.warpline.Averager;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Series;
import dev.warpline.cli.input.InputSets;
import dev.warpline.cli.input.StartReader;
import dev.warpline.cli.option.FormatOption;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.ProgressBar;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.SeriesFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code warpline average}, DTW barycentre averaging of a set. */
@Command(description = "Average the series of a set by DBA, with squared costs by default.")
final class AverageCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "SET", description = InputSets.FORMS)
  private Path set = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Write the average, a frame per row, as CSV or (if so named) .npy.")
  private Path out = Path.of("");

  @Option(
      names = "--init",
      paramLabel = "FILE",
      description = "The series to start from, which gives the length. Default: the medoid.")
  private @Nullable Path init;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Stop after N iterations, if the average still changes. Default: 100.")
  private @Nullable Integer iterations;

  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final FormatOption format = new FormatOption();

  AverageCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    MeasureBuilder<?> settings = options.settings();
    MeanMetric metric = MeanMetric.applyTo(settings, options);
    averager(settings.build()); // Bad settings are refused before the set is read.
    OutputChecks.checkAgainstSets(out, set, init);
    InputSets sets = InputSets.readBeforeStart(set, init, tables, console);
    Series start =
        init == null
            ? null
            : StartReader.read(init, 1, sets.firstSet(), tables, options.costs(), console).get(0);
    options.backend().noteFallback(console);

    Average average;
    double seconds;
    try (ProgressBar bar = new ProgressBar(console)) {
      Measure measure = settings.progress(bar).build();
      Averager averager = averager(measure);
      averager = start == null ? averager : averager.withStart(start.withoutTimes());
      average = averager.average(sets.first(measure));
      seconds = bar.elapsedSeconds();
    }
    SeriesFiles.write(average.series(), out);

    Result result =
        sets.describe("set", "")
            .line("average", TextFormats.shape(average.series()) + ", written to " + out)
            .field("frames", average.series().frames())
            .field("dimensions", average.series().dimensions());
    metric.describe(result, console);
    ClusterCommand.describeRun(average.cost(), average.iterations(), average.converged(), result);
    format.print(result.batch(average.statistics(), seconds), console);
    return 0;
  }

  private Averager averager(Measure measure) {
    Averager averager = Averager.of(measure);
    return iterations == null ? averager : averager.withIterations(iterations);
  }
}
