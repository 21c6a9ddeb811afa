package dev.warpline.cli.command;

import dev.warpline.BatchStatistics;
import dev.warpline.Classifier;
import dev.warpline.LearnedBand;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Neighbours;
import dev.warpline.Predictions;
import dev.warpline.Series;
import dev.warpline.Window;
import dev.warpline.cli.input.ClassLabels;
import dev.warpline.cli.input.InputFiles;
import dev.warpline.cli.input.InputSets;
import dev.warpline.cli.option.FormatOption;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.ProgressBar;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.ResultTable;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.PredictionFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code warpline classify}, a k-nearest-neighbour classifier. */
@Command(description = "Label each series by the vote of its nearest neighbours in a training set.")
final class ClassifyCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "TEST", description = InputSets.FORMS)
  private Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TRAIN",
      description = "The set with known labels. Default: the other series of TEST.")
  private @Nullable Path second;

  @Option(names = "--top", paramLabel = "K", description = "The neighbours that vote. Default: 1.")
  private int top = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the predictions to FILE, as CSV, instead of printing them.")
  private @Nullable Path out;

  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final FormatOption format = new FormatOption();

  ClassifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (top < 1) {
      throw new IllegalArgumentException("--top must be at least 1, not " + top);
    }
    MeasureBuilder<?> settings = options.settingsForTraining();
    if (out != null) {
      OutputChecks.checkAgainstSets(out, first, second);
    }
    InputSets sets = InputSets.read(first, second, tables, console);
    String trainingName = InputFiles.name(Objects.requireNonNullElse(second, first));
    ClassLabels labels = ClassLabels.of(sets, trainingName, console);
    requireVoters(sets.columns(), trainingName);
    options.backend().noteFallback(console);

    Result result = sets.describe(second == null ? "set" : "test", "training");
    List<BatchStatistics> batches = new ArrayList<>();
    double seconds = 0;
    if (options.variant().learnsBand()) {
      try (ProgressBar bar = new ProgressBar(console, "band ")) {
        LearnedBand band = classifier(settings.progress(bar).build(), sets, labels).learnBand();
        settings.window(Window.band(band.radius()));
        addBand(band, sets.columns(), result);
        batches.add(band.statistics());
        seconds += bar.elapsedSeconds();
      }
    }
    Predictions<String> predictions;
    try (ProgressBar bar = new ProgressBar(console)) {
      Measure measure = settings.progress(bar).build();
      Classifier<String> classifier = classifier(measure, sets, labels);
      predictions =
          second == null ? classifier.leaveOneOut() : classifier.classify(sets.first(measure));
      batches.add(predictions.neighbours().statistics());
      seconds += bar.elapsedSeconds();
    }

    addCounts(predictions, labels, result);
    addPredictions(predictions, labels.tests(), sets.firstSet().names(), result);
    format.print(result.batches(batches, seconds), console);
    return 0;
  }

  private void requireVoters(int series, String trainingName) {
    boolean leavesOneOut = second == null || options.variant().learnsBand();
    if (top > series - (leavesOneOut ? 1 : 0)) {
      throw new IllegalArgumentException(
          ("--top " + top + " needs as many training series")
              + (leavesOneOut ? " besides the one that is left out" : "")
              + (", but " + trainingName + " holds " + TextFormats.count(series)));
    }
  }

  private Classifier<String> classifier(Measure measure, InputSets sets, ClassLabels labels) {
    List<Series> training = sets.second(measure);
    return Classifier.of(
        measure, training == null ? sets.first(measure) : training, labels.training(), top);
  }

  private void addBand(LearnedBand band, int series, Result result) {
    result
        .line(
            "window",
            ("band:" + band.radius() + ", in which " + TextFormats.count(band.correct()))
                + (" of " + TextFormats.count(series) + " training series are correct"))
        .field("radius", band.radius())
        .field("trainingCorrect", band.correct());
    if (second == null) {
      console.note("the band was learned from the same series, so the accuracy is optimistic");
    }
  }

  private void addCounts(Predictions<String> predictions, ClassLabels labels, Result result) {
    Neighbours voters = predictions.neighbours();
    int[] votes = IntStream.range(0, predictions.size()).map(voters::count).toArray();
    long unclassified = IntStream.of(votes).filter(count -> count == 0).count();
    long lacking = IntStream.of(votes).filter(count -> count > 0 && count < top).count();
    if (unclassified > 0) {
      console.warn(
          ("no training series has a path to " + TextFormats.count(unclassified, "test"))
              + (", so there is no prediction"
                  + (labels.known() > 0 ? ", which counts as wrong" : "")));
    }
    if (lacking > 0) {
      console.note(
          ("for " + TextFormats.count(lacking, "test") + ", fewer than " + top)
              + " training series have a path, and only those vote");
    }
    result.field("tests", predictions.size()).field("unclassified", unclassified);
    if (labels.known() > 0) {
      int correct = predictions.correct(labels.tests());
      double accuracy = (double) correct / labels.known();
      result
          .line(
              "correct",
              (TextFormats.count(correct) + " of " + TextFormats.count(labels.known()))
                  + (" (" + TextFormats.percent(accuracy) + ")"))
          .field("labelled", labels.known())
          .field("correct", correct)
          .field("accuracy", accuracy);
    }
  }

  private void addPredictions(
      Predictions<String> predictions, List<String> labels, List<String> names, Result result)
      throws IOException {
    if (out != null) {
      PredictionFiles.write(predictions, labels, names, out);
      result.line("predictions", "written to " + out);
      return;
    }
    Map<String, List<String>> tags = InputSets.tags(labels, names);
    List<String> headings = new ArrayList<>(List.of("index", "prediction"));
    headings.addAll(tags.keySet());
    ResultTable table = new ResultTable(headings.toArray(new String[0]));
    List<@Nullable String> list = new ArrayList<>();
    for (int index = 0; index < predictions.size(); index++) {
      String prediction = predictions.label(index).orElse(null);
      list.add(prediction);
      List<String> cells = new ArrayList<>(List.of(Integer.toString(index)));
      cells.add(prediction == null ? "(none)" : TextFormats.printable(prediction));
      for (List<String> values : tags.values()) {
        cells.add(TextFormats.printable(values.get(index)));
      }
      table.add(cells.toArray(new String[0]));
    }
    result.field("predictions", list).table(table);
    tags.forEach((tag, values) -> result.field(tag + "s", values));
  }
}
