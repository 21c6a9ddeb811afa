package dev.warpline.cli.input;

import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.SeriesSet;
import dev.warpline.io.SetFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The input of a batch: two sets of series, or one set that is compared with itself. */
public record InputSets(SeriesSet firstSet, @Nullable SeriesSet secondSet) {
  public static final String FORMS =
      "A table with a series per row, a long table, an array, a .ts, ARFF or .tsf file, a folder, or - for standard input.";

  public static InputSets read(
      Path first, @Nullable Path second, TableOptions tables, Console console) throws IOException {
    InputFiles.requireStandardInputOnce(first, second);
    TableReader reader = new TableReader(tables, second != null);
    SeriesSet firstSet = read(reader, first, TableOptions.Input.A, console);
    if (second == null) {
      return new InputSets(firstSet, null);
    }
    SeriesSet secondSet =
        read(reader, second, TableOptions.Input.B, console).withColumnsMatchedTo(firstSet);
    Series x = firstSet.series().get(0);
    Series y = secondSet.series().get(0);
    if (x.dimensions() != y.dimensions() && x.frames() == y.frames()) {
      throw new IllegalArgumentException(
          ("the dimensions differ: " + InputFiles.name(first) + " has " + x.dimensions())
              + (" and " + InputFiles.name(second) + " has " + y.dimensions())
              + ("; if frames and dimensions are swapped in both, " + tables.transposeAdvice()));
    }
    return new InputSets(firstSet, secondSet);
  }

  /** Reads one set, beside which a {@link StartReader} may read a second input. */
  public static InputSets readBeforeStart(
      Path set, @Nullable Path start, TableOptions tables, Console console) throws IOException {
    InputFiles.requireStandardInputOnce(set, start);
    TableReader reader = new TableReader(tables, start != null);
    return new InputSets(read(reader, set, TableOptions.Input.A, console), null);
  }

  private static SeriesSet read(
      TableReader reader, Path place, TableOptions.Input input, Console console)
      throws IOException {
    String name = InputFiles.name(place);
    SeriesSet set =
        reader.read(
            place,
            input,
            console::note,
            (file, options) ->
                InputFiles.isStandardInput(file)
                    ? SetFiles.read(System.in, name, options)
                    : SetFiles.read(file, options));
    if (set.series().size() > 1 && set.series().stream().allMatch(one -> one.frames() == 1)) {
      console.note(
          ("every series of " + name + " has one frame; a set file has a series per row, ")
              + "a file in a folder has a frame per row, and --transpose turns either");
    }
    return set;
  }

  public List<Series> first(Measure measure) {
    return readyFor(measure, firstSet.series());
  }

  public @Nullable List<Series> second(Measure measure) {
    return secondSet == null ? null : readyFor(measure, secondSet.series());
  }

  /** The series without their times, unless the measure uses them. */
  public static List<Series> readyFor(Measure measure, List<Series> set) {
    return set.stream().map(series -> InputPair.forMeasure(series, measure)).toList();
  }

  /** The set that the first is compared with, which may be itself. */
  public SeriesSet columnSet() {
    return Objects.requireNonNullElse(secondSet, firstSet);
  }

  public int rows() {
    return firstSet.series().size();
  }

  public int columns() {
    return columnSet().series().size();
  }

  /** Returns the labels and the names of a set by their headings, but for whichever it lacks. */
  public static Map<String, List<String>> tags(List<String> labels, List<String> names) {
    Map<String, List<String>> tags = new LinkedHashMap<>();
    tags.put("label", labels);
    tags.put("name", names);
    tags.values().removeIf(List::isEmpty);
    return tags;
  }

  /** Shapes are shown because a file read the wrong way round is easiest to notice there. */
  public Result describe(String firstLabel, String secondLabel) {
    Result result = new Result().line(firstLabel, shape(firstSet.series()));
    return secondSet == null ? result : result.line(secondLabel, shape(secondSet.series()));
  }

  private static String shape(List<Series> set) {
    IntSummaryStatistics frames = set.stream().mapToInt(Series::frames).summaryStatistics();
    return (TextFormats.count(set.size()) + " series of ")
        + (frames.getMin() < frames.getMax() ? TextFormats.count(frames.getMin()) + " to " : "")
        + (TextFormats.count(frames.getMax(), "frame") + " of ")
        + TextFormats.count(set.get(0).dimensions(), "dimension");
  }
}
