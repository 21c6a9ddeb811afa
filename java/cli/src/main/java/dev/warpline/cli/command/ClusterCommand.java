package dev.warpline.cli.command;

import dev.warpline.Clusterer;
import dev.warpline.Clustering;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Series;
import dev.warpline.cli.input.InputSets;
import dev.warpline.cli.input.StartReader;
import dev.warpline.cli.option.FormatOption;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.EnumNames;
import dev.warpline.cli.output.ProgressBar;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.ResultTable;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.ClusterFiles;
import dev.warpline.io.SeriesSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code warpline cluster}, k-means or k-medoids of a set. */
@Command(description = "Divide a set into clusters, by k-means or k-medoids.")
final class ClusterCommand implements Callable<Integer> {
  enum Algorithm {
    K_MEANS,
    K_MEDOIDS
  }

  /** Other libraries spell the names without a hyphen, which is accepted too. */
  static final class AlgorithmName implements ITypeConverter<Algorithm> {
    @Override
    public Algorithm convert(String text) {
      return EnumNames.parse(Algorithm.class, text.replaceFirst("(?i)^km", "k-m"));
    }
  }

  private final Console console;

  @Parameters(index = "0", paramLabel = "SET", description = InputSets.FORMS)
  private Path set = Path.of("");

  @Option(
      names = "--clusters",
      required = true,
      paramLabel = "K",
      description = "The number of clusters.")
  private int clusters;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      converter = AlgorithmName.class,
      description =
          "k-means, with squared costs unless --metric is given, or k-medoids. Default: k-means if the measure has a mean.")
  private @Nullable Algorithm algorithm;

  @Option(
      names = "--init",
      paramLabel = "SET",
      description = "The K centres to start from. Default: chosen by k-means++.")
  private @Nullable Path init;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for k-means++, and for the silhouette's sample. Default: 0.")
  private long seed;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Stop after N rounds, if the clusters still change. Default: 50.")
  private @Nullable Integer iterations;

  @Option(names = "--no-silhouette", description = "Save the time of the silhouette.")
  private boolean noSilhouette;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write each series' cluster to FILE, as CSV, instead of printing it.")
  private @Nullable Path out;

  @Option(
      names = {"--centres", "--centers"},
      paramLabel = "FILE",
      description = "Write the centres as a set for --init: CSV or (if so named) .npy.")
  private @Nullable Path centres;

  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final FormatOption format = new FormatOption();

  ClusterCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    MeasureBuilder<?> settings = options.settings();
    boolean means =
        algorithm == null ? Clusterer.hasMean(settings.build()) : algorithm == Algorithm.K_MEANS;
    MeanMetric metric = means ? MeanMetric.applyTo(settings, options) : null;
    clusterer(settings.build(), means); // Bad settings are refused before the set is read.
    checkOutputs();
    InputSets sets = InputSets.readBeforeStart(set, init, tables, console);
    List<Series> start =
        init == null
            ? null
            : StartReader.read(init, clusters, sets.firstSet(), tables, options.costs(), console);
    options.backend().noteFallback(console);

    Clustering clustering;
    double seconds;
    try (ProgressBar bar = new ProgressBar(console)) {
      Measure measure = settings.progress(bar).build();
      Clusterer clusterer = clusterer(measure, means);
      if (start != null) {
        clusterer = clusterer.withStart(InputSets.readyFor(measure, start));
      }
      clustering = clusterer.cluster(sets.first(measure));
      seconds = bar.elapsedSeconds();
    }

    String name = EnumNames.of(means ? Algorithm.K_MEANS : Algorithm.K_MEDOIDS);
    Result result = sets.describe("set", "").line("algorithm", name).field("algorithm", name);
    if (metric != null) {
      metric.describe(result, console);
    }
    describeRun(clustering.cost(), clustering.iterations(), clustering.converged(), result);
    describeClusters(clustering, sets.rows(), result);
    writeFiles(clustering, sets.firstSet(), result);
    result.batch(clustering.statistics(), seconds);
    report.write(clustering, sets.firstSet(), set, result);
    format.print(result, console);
    return 0;
  }

  /** Adds what a clustering and an average have in common. */
  static void describeRun(double cost, int iterations, boolean converged, Result result) {
    result
        .line("cost", TextFormats.cost(cost))
        .line("iterations", iterations + (converged ? ", converged" : ", not converged"))
        .field("cost", cost)
        .field("iterations", iterations)
        .field("converged", converged);
  }

  private Clusterer clusterer(Measure measure, boolean means) {
    Clusterer clusterer =
        means ? Clusterer.kMeans(measure, clusters) : Clusterer.kMedoids(measure, clusters);
    clusterer = iterations == null ? clusterer : clusterer.withIterations(iterations);
    return (noSilhouette ? clusterer.withoutSilhouette() : clusterer).withSeed(seed);
  }

  private void checkOutputs() {
    List<Path> outputs = new ArrayList<>(report.files());
    Stream.of(out, centres).filter(file -> file != null).forEach(outputs::add);
    outputs.forEach(output -> OutputChecks.checkAgainstSets(output, set, init));
    OutputChecks.check(outputs, List.of());
  }

  private void describeClusters(Clustering clustering, int size, Result result) {
    List<Integer> sizes = Arrays.stream(clustering.sizes()).boxed().toList();
    result.line("sizes", joined(sizes)).field("sizes", sizes);
    if (!clustering.medoids().isEmpty()) {
      result.line("medoids", joined(clustering.medoids())).field("medoids", clustering.medoids());
    }
    if (clustering.silhouette().isPresent()) {
      double silhouette = clustering.silhouette().getAsDouble();
      int sample = clustering.silhouetteSample();
      String from = sample == size ? "" : ", from a sample of " + sample + " series";
      result
          .line("silhouette", String.format(Locale.US, "%.3f", silhouette) + from)
          .field("silhouette", silhouette)
          .field("silhouetteSampled", sample < size)
          .field("silhouetteSample", sample);
    } else if (clusters > 1 && !noSilhouette) {
      console.note("there is no silhouette, since two series of one cluster have no path");
    }
  }

  /** Without {@code --out}, the clusters go into the result. */
  private void writeFiles(Clustering clustering, SeriesSet members, Result result)
      throws IOException {
    if (out != null) {
      ClusterFiles.write(clustering, members.labels(), members.names(), out);
      result.line("clusters", "written to " + out);
    } else {
      listMembers(clustering, members, result);
    }
    if (centres != null) {
      ClusterFiles.writeCentres(clustering.centres(), centres);
      result.line("centres", "written to " + centres);
    }
  }

  private void listMembers(Clustering clustering, SeriesSet members, Result result) {
    int[] clusterOf = clustering.clusters();
    double[] costs = clustering.costs();
    Map<String, List<String>> tags = InputSets.tags(members.labels(), members.names());
    if (format.json()) {
      result.field("clusters", Arrays.stream(clusterOf).boxed().toList());
      result.field("costs", Arrays.stream(costs).boxed().toList());
      tags.forEach((tag, values) -> result.field(tag + "s", values));
      return;
    }
    List<String> headings = new ArrayList<>(List.of("index", "cluster", "cost"));
    headings.addAll(tags.keySet());
    ResultTable table = new ResultTable(headings.toArray(new String[0]));
    for (int series = 0; series < clusterOf.length; series++) {
      List<String> cells = new ArrayList<>();
      cells.add(Integer.toString(series));
      cells.add(Integer.toString(clusterOf[series]));
      cells.add(TextFormats.cost(costs[series]));
      for (List<String> values : tags.values()) {
        cells.add(TextFormats.printable(values.get(series)));
      }
      table.add(cells.toArray(new String[0]));
    }
    result.table(table);
  }

  private static String joined(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
