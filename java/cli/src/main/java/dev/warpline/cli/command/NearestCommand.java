package dev.warpline.cli.command;

import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Neighbours;
import dev.warpline.Series;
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
import dev.warpline.io.NeighbourFiles;
import dev.warpline.io.SeriesSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code warpline nearest}, a k-nearest-neighbour search in a set of series. */
@Command(description = "Find the series of a set that are nearest to each query.")
final class NearestCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "QUERIES", description = InputSets.FORMS)
  private Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SET",
      description = "The set to be searched. Default: the other queries.")
  private @Nullable Path second;

  @Option(names = "--top", paramLabel = "K", description = "Neighbours per query. Default: 1.")
  private int top = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the neighbours to FILE, as CSV, instead of printing them.")
  private @Nullable Path out;

  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final FormatOption format = new FormatOption();

  NearestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (top < 1) {
      throw new IllegalArgumentException("--top must be at least 1, not " + top);
    }
    MeasureBuilder<?> settings = options.settings();
    if (out != null) {
      OutputChecks.checkAgainstSets(out, first, second);
    }
    InputSets sets = InputSets.read(first, second, tables, console);
    if (second == null && sets.rows() == 1) {
      throw new IllegalArgumentException(
          InputFiles.name(first) + " holds one series; name a set to search");
    }
    options.backend().noteFallback(console);

    Neighbours neighbours;
    double seconds;
    try (ProgressBar bar = new ProgressBar(console)) {
      Measure measure = settings.progress(bar).build();
      List<Series> set = sets.second(measure);
      neighbours =
          set == null
              ? measure.nearest(sets.first(measure), top)
              : measure.nearest(sets.first(measure), set, top);
      seconds = bar.elapsedSeconds();
    }
    noteShortfall(neighbours);

    Result result = sets.describe("queries", "set");
    if (out != null) {
      NeighbourFiles.write(neighbours, sets.firstSet(), sets.columnSet(), out);
      result.line("neighbours", "written to " + out);
    } else if (format.json()) {
      result.field("neighbours", lists(neighbours, sets.columnSet()));
      tagsOf(sets.firstSet())
          .forEach(
              (tag, values) ->
                  result.field(tag.equals("label") ? "queryLabels" : "queryNames", values));
    } else {
      result.table(table(neighbours, tagsOf(sets.firstSet()), tagsOf(sets.columnSet())));
    }
    format.print(result.batch(neighbours.statistics(), seconds), console);
    return 0;
  }

  private void noteShortfall(Neighbours neighbours) {
    long lacking =
        IntStream.range(0, neighbours.queries()).filter(q -> neighbours.count(q) < top).count();
    if (lacking > 0) {
      console.note(
          ("for " + TextFormats.count(lacking) + " of the queries, fewer than " + top)
              + " series are there to be matched under the constraints");
    }
  }

  private static Map<String, List<String>> tagsOf(SeriesSet set) {
    return InputSets.tags(set.labels(), set.names());
  }

  private static List<Object> lists(Neighbours neighbours, SeriesSet set) {
    Map<String, List<String>> tags = tagsOf(set);
    List<Object> lists = new ArrayList<>();
    for (int query = 0; query < neighbours.queries(); query++) {
      List<Object> list = new ArrayList<>();
      for (int rank = 0; rank < neighbours.count(query); rank++) {
        int index = neighbours.index(query, rank);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("index", index);
        fields.put("cost", neighbours.cost(query, rank));
        tags.forEach((tag, values) -> fields.put(tag, values.get(index)));
        list.add(fields);
      }
      lists.add(list);
    }
    return lists;
  }

  private static ResultTable table(
      Neighbours neighbours, Map<String, List<String>> queryTags, Map<String, List<String>> tags) {
    List<String> headings = new ArrayList<>(List.of("query", "rank", "index", "cost"));
    queryTags.keySet().forEach(tag -> headings.add("query " + tag));
    headings.addAll(tags.keySet());
    ResultTable table = new ResultTable(headings.toArray(new String[0]));
    for (int query = 0; query < neighbours.queries(); query++) {
      for (int rank = 0; rank < neighbours.count(query); rank++) {
        int index = neighbours.index(query, rank);
        List<String> cells = new ArrayList<>();
        cells.add(Integer.toString(query));
        cells.add(Integer.toString(rank + 1));
        cells.add(Integer.toString(index));
        cells.add(TextFormats.cost(neighbours.cost(query, rank)));
        addTags(queryTags, query, cells);
        addTags(tags, index, cells);
        table.add(cells.toArray(new String[0]));
      }
    }
    return table;
  }

  private static void addTags(Map<String, List<String>> tags, int index, List<String> cells) {
    tags.values().forEach(values -> cells.add(TextFormats.printable(values.get(index))));
  }
}
