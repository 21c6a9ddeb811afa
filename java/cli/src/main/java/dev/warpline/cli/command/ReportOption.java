package dev.warpline.cli.command;

import dev.warpline.Alignment;
import dev.warpline.Clustering;
import dev.warpline.Measure;
import dev.warpline.audio.Features;
import dev.warpline.audio.Recording;
import dev.warpline.audio.Synchronization;
import dev.warpline.cli.input.InputFiles;
import dev.warpline.cli.input.InputPair;
import dev.warpline.cli.input.Timeline;
import dev.warpline.cli.output.Result;
import dev.warpline.io.SeriesSet;
import dev.warpline.report.AudioReport;
import dev.warpline.report.ClusterReport;
import dev.warpline.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Declares {@code --report}, and passes a finished alignment or clustering on to be drawn. */
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Draw the result, as one web page or (if so named) a small .svg.")
  private @Nullable Path file;

  /** Returns the report file, if any, to be checked together with the command's other outputs. */
  List<Path> files() {
    return file == null ? List.of() : List.of(file);
  }

  /** Writes the report if it was asked for, and says so in the result, which must be whole. */
  void write(Measure measure, TimedAlignment aligned, List<Path> inputs, Result result)
      throws IOException {
    if (file != null) {
      finish(of(measure, aligned), aligned.pair().isAudio(), inputs, result, file);
    }
  }

  /** As the other {@code write}, with what a synchronisation has found out about the music. */
  void write(Synchronization sync, Recording a, Recording b, Result result) throws IOException {
    if (file != null) {
      finish(AudioReport.of(sync, a, b), true, List.of(a.file(), b.file()), result, file);
    }
  }

  /** As the other {@code write}, for the clusters of a set. */
  void write(Clustering clustering, SeriesSet set, Path input, Result result) throws IOException {
    if (file == null) {
      return;
    }
    ClusterReport report =
        ClusterReport.of(set.series(), clustering.clusters(), clustering.centres())
            .withTitle("Clusters of " + name(input));
    report = set.names().isEmpty() ? report : report.withNames(set.names());
    ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
    Map<String, String> figures = figures(List.of(input), result, parsed);
    // A picture has room only for the first few details.
    for (String label : List.of("cost", "silhouette")) {
      String text = figures.remove(label);
      report = text == null ? report : report.withDetail(label, text);
    }
    for (Map.Entry<String, String> figure : figures.entrySet()) {
      report = report.withDetail(figure.getKey(), figure.getValue());
    }
    report.write(file);
    result.line("report", "written to " + file);
  }

  /** Adds a result's lines. Beside recordings, "exact" would read as a verdict on the music. */
  static Report withLines(Report report, Map<String, String> lines, boolean audio) {
    for (Map.Entry<String, String> line : lines.entrySet()) {
      String text = line.getValue();
      boolean isCost = audio && line.getKey().equals("cost");
      report = report.withDetail(line.getKey(), isCost ? text.replace(" (exact)", "") : text);
    }
    return report;
  }

  private static Report of(Measure measure, TimedAlignment aligned) throws IOException {
    Alignment alignment = aligned.alignment();
    if (!(aligned.pair() instanceof InputPair.OfSeries pair)) {
      return Report.ofCosts(((InputPair.OfCosts) aligned.pair()).matrix(), alignment);
    }
    List<Recording> both = pair.recordings();
    // A pipe can be neither read again nor played.
    if (!both.isEmpty() && both.stream().allMatch(each -> Files.isRegularFile(each.file()))) {
      return AudioReport.of(measure, pair.x(), pair.y(), alignment, both.get(0), both.get(1));
    }
    Report report = Report.of(measure, pair.x(), pair.y(), alignment);
    if (pair.isAudio()) {
      return report.withSecondsPerFrame(Features.secondsAt(1));
    }
    report = pair.timesA().map(Timeline::forReport).map(report::withTimesOfA).orElse(report);
    return pair.timesB().map(Timeline::forReport).map(report::withTimesOfB).orElse(report);
  }

  private void finish(Report report, boolean audio, List<Path> inputs, Result result, Path out)
      throws IOException {
    ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
    withLines(report, figures(inputs, result, parsed), audio)
        .withTitle(inputs.stream().map(ReportOption::name).collect(Collectors.joining(" and ")))
        .write(out);
    result.line("report", "written to " + out);
  }

  private static Map<String, String> figures(List<Path> inputs, Result result, ParseResult parsed) {
    Map<String, String> figures = new LinkedHashMap<>(result.lines());
    if (inputs.size() == 2) {
      figures.computeIfPresent("A", (label, shape) -> name(inputs.get(0)) + ": " + shape);
      figures.computeIfPresent("B", (label, shape) -> name(inputs.get(1)) + ": " + shape);
    }
    // Advice for the terminal, which a reader of the report cannot follow.
    figures.computeIfPresent("path", (label, text) -> text.replace(AlignOutputs.UNSAVED, ""));
    StringJoiner settings = new StringJoiner(" ").setEmptyValue("the defaults");
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      if (option.type() != Path.class) {
        settings.add(option.longestName());
        if (option.arity().max() > 0) {
          settings.add(String.join(",", option.originalStringValues()));
        }
      }
    }
    figures.put("options", settings.toString());
    return figures;
  }

  private static String name(Path input) {
    return InputFiles.name(Objects.requireNonNullElse(input.getFileName(), input));
  }
}
