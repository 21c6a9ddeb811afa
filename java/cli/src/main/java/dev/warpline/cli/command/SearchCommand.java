package dev.warpline.cli.command;

import dev.warpline.Alignment;
import dev.warpline.Dtw;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.SlidingMatch;
import dev.warpline.SlidingMatches;
import dev.warpline.SlidingSearch;
import dev.warpline.WarpingPath;
import dev.warpline.audio.DtwForRecordings;
import dev.warpline.cli.input.FrameRange;
import dev.warpline.cli.input.InputPair;
import dev.warpline.cli.input.PairReader;
import dev.warpline.cli.input.Timeline;
import dev.warpline.cli.option.FeaturesOption;
import dev.warpline.cli.option.FormatOption;
import dev.warpline.cli.option.InGroup;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.option.MemoryOption;
import dev.warpline.cli.option.OptionGroup;
import dev.warpline.cli.option.PitchShiftOption;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.option.TrackOption;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.ProgressBar;
import dev.warpline.cli.output.Result;
import dev.warpline.cli.output.ResultTable;
import dev.warpline.cli.output.TextFormats;
import dev.warpline.io.PathFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs {@code warpline search}. The elastic search finds matches of any length by subsequence DTW,
 * and the sliding search compares the query with every stretch of its own length.
 */
@Command(description = "Find the best matches of a query in a series, without overlaps.")
final class SearchCommand implements Callable<Integer> {
  /** The details are the JSON fields that only one kind of search has. */
  private record Match(FrameRange frames, double cost, Map<String, Object> details) {}

  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "QUERY",
      description =
          "An audio file, or a table or array with a frame per row and a dimension per column.")
  private Path queryFile = Path.of("");

  @Parameters(index = "1", paramLabel = "SERIES", description = "Another, to be searched.")
  private Path seriesFile = Path.of("");

  @Option(
      names = "--sliding",
      description =
          "Compare every stretch as long as the query, by any measure and window. --normalize then applies to each stretch.")
  private boolean sliding;

  @Option(
      names = "--top",
      paramLabel = "K",
      description = "The most matches to find. Default: 1, or all within --cutoff.")
  private @Nullable Integer top;

  @InGroup(OptionGroup.CUTOFF)
  @Option(
      names = "--cutoff",
      paramLabel = "X",
      description = "Find the matches that cost at most X.")
  private @Nullable Double cutoff;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the paths to FILE, as CSV.")
  private @Nullable Path out;

  @Mixin private final FeaturesOption features = new FeaturesOption();
  @Mixin private final PitchShiftOption pitch = new PitchShiftOption();
  @Mixin private final TrackOption tracks = new TrackOption();
  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin private final MeasureOptions options = new MeasureOptions();
  @Mixin private final MemoryOption memory = new MemoryOption();
  @Mixin private final FormatOption format = new FormatOption();

  SearchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (top != null && top < 1) {
      throw new IllegalArgumentException("--top must be at least 1, not " + top);
    }
    if (cutoff != null && cutoff < 0) {
      throw new IllegalArgumentException("--cutoff must be at least 0, not " + cutoff);
    }
    options.refuse(
        "does not apply to search, which matches all of the query", "--boundary", "--buffer");
    format.print(sliding ? slidingSearch() : elasticSearch(), console);
    return 0;
  }

  private Result elasticSearch() throws IOException {
    Dtw.Builder settings = options.settingsForElasticSearch();
    InputPair.OfSeries pair = read(settings);
    if (pair.isAudio() && !options.namesSteps()) {
      DtwForRecordings.search(settings);
    }
    if (tables.normalizes()) {
      console.note(
          "--normalize z scales the series as a whole; to find the shape at any level and scale, add --sliding");
    }

    List<Alignment> found;
    double seconds;
    try (ProgressBar bar = new ProgressBar(console)) {
      Dtw dtw = settings.progress(bar).build();
      found =
          cutoff == null
              ? dtw.search(pair.x(), pair.y(), mostMatches())
              : dtw.searchWithin(pair.x(), pair.y(), cutoff, mostMatches());
      seconds = bar.elapsedSeconds();
    }

    noteCollapsed(found, pair.x().frames());
    Result result = describe(found.stream().map(SearchCommand::match).toList(), pair);
    writePaths(found.stream().map(Alignment::path).toList(), pair, result);
    result.field("exact", true);
    // Each match carries the totals of the search.
    return found.isEmpty()
        ? result.line("time", TextFormats.seconds(seconds)).field("seconds", seconds)
        : result.effort(found.get(0), seconds);
  }

  /** The standard steps can squeeze a whole query into a frame, which a loose cut-off lets pass. */
  private void noteCollapsed(List<Alignment> found, int queryFrames) {
    long collapsed =
        found.stream()
            .map(match -> FrameRange.ofColumns(match.path()))
            .filter(frames -> frames.end() - frames.start() + 1 <= queryFrames / 8)
            .count();
    if (cutoff != null && 2 * collapsed > found.size()) {
      console.note(
          "most matches span an eighth of the query's length or less; lower --cutoff, or keep them"
              + " near that length with --steps slope2 or --sliding");
    }
  }

  private Result slidingSearch() throws IOException {
    MeasureBuilder<?> settings = options.settingsForPair();
    boolean normalizes = tables.takeOverNormalization();
    InputPair.OfSeries pair = read(settings);
    pair.complete(options, settings);

    SlidingMatches found;
    double seconds;
    try (ProgressBar bar = new ProgressBar(console)) {
      found = slidingSearch(settings.progress(bar), pair, normalizes).find(pair.y());
      seconds = bar.elapsedSeconds();
    }

    Result result = describe(found.matches().stream().map(SearchCommand::match).toList(), pair);
    if (out != null) {
      try (ProgressBar bar = new ProgressBar(console, "paths ")) {
        SlidingSearch search = slidingSearch(settings.progress(bar), pair, normalizes);
        writePaths(search.paths(pair.y(), found.matches()), pair, result);
      }
    }
    return result.batch(found.statistics(), seconds);
  }

  private SlidingSearch slidingSearch(
      MeasureBuilder<?> settings, InputPair.OfSeries pair, boolean normalizes) {
    SlidingSearch search = SlidingSearch.of(settings.build(), pair.x());
    search = normalizes ? search.withZNormalization() : search;
    search = top == null ? search : search.withTop(top);
    return cutoff == null ? search : search.withCutoff(cutoff);
  }

  /** Completes and checks the settings and the output first, since reading may take long. */
  private InputPair.OfSeries read(MeasureBuilder<?> settings) throws IOException {
    memory.applyTo(settings);
    Measure measure = settings.build();
    if (out != null) {
      OutputChecks.check(List.of(out), List.of(queryFile, seriesFile));
    }
    InputPair.OfSeries pair =
        new PairReader(features, pitch, tracks, tables, options.backend().threads(), console)
            .read(queryFile, seriesFile)
            .readyFor(measure);
    options.backend().noteFallback(console);
    return pair;
  }

  private int mostMatches() {
    return Objects.requireNonNullElse(top, cutoff == null ? 1 : Integer.MAX_VALUE);
  }

  private static Match match(Alignment found) {
    Map<String, Object> details = new LinkedHashMap<>();
    found.normalizedCost().ifPresent(cost -> details.put("normalizedCost", cost));
    details.put("pathLength", found.path().length());
    return new Match(FrameRange.ofColumns(found.path()), found.cost(), details);
  }

  private static Match match(SlidingMatch found) {
    FrameRange frames = new FrameRange((int) found.start(), (int) found.end());
    return new Match(frames, found.cost(), Map.of());
  }

  private void writePaths(List<WarpingPath> paths, InputPair.OfSeries pair, Result result)
      throws IOException {
    if (out != null) {
      PathFiles.writeRanked(paths, out, pair::timeColumns);
      result.line("paths", "written to " + out);
    }
  }

  private Result describe(List<Match> matches, InputPair.OfSeries pair) {
    Result result = pair.describe("query", "series");
    if (cutoff != null) {
      result.line(
          "matches",
          (matches.isEmpty() ? "none" : TextFormats.count(matches.size()))
              + (" within " + TextFormats.cost(cutoff)));
    } else if (matches.size() < mostMatches()) {
      console.note(
          "only " + matches.size() + " of " + mostMatches() + " matches fit without overlap");
    }
    if (!matches.isEmpty()) {
      result.field("cost", matches.get(0).cost());
    }
    addMatches(matches, pair, result);
    return result;
  }

  private static void addMatches(List<Match> matches, InputPair.OfSeries pair, Result result) {
    Timeline times = pair.timesB().orElse(null);
    ResultTable table =
        pair.isAudio() || times != null
            ? new ResultTable("rank", "frames", "times", "cost")
            : new ResultTable("rank", "frames", "cost");
    List<Object> list = new ArrayList<>();
    for (Match match : matches) {
      FrameRange frames = match.frames();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("start", frames.start());
      fields.put("end", frames.end());
      fields.put("cost", match.cost());
      fields.putAll(match.details());
      list.add(fields);
      String rank = TextFormats.count(list.size());
      if (pair.isAudio()) {
        fields.put("startSeconds", frames.startSeconds());
        fields.put("endSeconds", frames.endSeconds());
        table.add(rank, frames.toString(), frames.clock(), TextFormats.cost(match.cost()));
      } else if (times != null) {
        times.addFields(frames, "", fields::put);
        table.add(rank, frames.toString(), times.describe(frames), TextFormats.cost(match.cost()));
      } else {
        table.add(rank, frames.toString(), TextFormats.cost(match.cost()));
      }
    }
    result.field("matches", list).table(table);
  }
}
