package dev.warpline.cli.input;

import dev.warpline.Backend;
import dev.warpline.Dtw;
import dev.warpline.Measure;
import dev.warpline.Metric;
import dev.warpline.Neighbours;
import dev.warpline.Series;
import dev.warpline.Window;
import dev.warpline.cli.option.CostOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.io.ReadOptions;
import dev.warpline.io.SeriesFiles;
import dev.warpline.io.SeriesSet;
import dev.warpline.io.SeriesTable;
import dev.warpline.io.SetFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file of {@code --init}.
 *
 * <p>It is usually one of two things. An average or centres that were written earlier must be read
 * as they are, whatever {@code --labels} or {@code --normalize} say about the set. Series that were
 * cut from such a set need those very options. So the file is read both ways, and the reading that
 * fits the set better is taken. Between equals, the file is taken as it is, with a note.
 */
public final class StartReader {
  /** How well some series suit the set, from worst to best. */
  private enum Fit {
    NONE,
    NUMBER_AND_DIMENSIONS,
    LENGTHS,
    LABELS,
    MEMBERS
  }

  /** The members that decide whether a start is normalised already. */
  private static final int SAMPLE = 50;

  /** Labels are empty unless the options asked for them. */
  private record Start(List<Series> series, List<String> labels) {}

  private record Reading(List<Series> series, Fit fit, List<String> notes) {}

  private interface Attempt {
    Start read(Consumer<String> notes) throws IOException;
  }

  private final Path file;
  private final SeriesSet set;
  private final int count;

  /** The content of a pipe, which can be read only once. */
  private final byte @Nullable [] piped;

  private @Nullable IllegalArgumentException refusal;

  private StartReader(Path file, SeriesSet set, int count) throws IOException {
    this.file = file;
    this.set = set;
    this.count = count;
    try {
      if (InputFiles.isStandardInput(file)) {
        piped = System.in.readAllBytes();
      } else {
        boolean isPipe =
            Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
        piped = isPipe ? Files.readAllBytes(file) : null;
      }
    } catch (IOException e) {
      throw InputFiles.badInput(e);
    }
  }

  /**
   * Reads a set, or a series file if one series is wanted. It refuses any other number of series.
   */
  public static List<Series> read(
      Path file, int count, SeriesSet set, TableOptions tables, CostOptions costs, Console console)
      throws IOException {
    StartReader reader = new StartReader(file, set, count);
    Reading likeSet = reader.likeSet(tables);
    Reading chosen = likeSet;
    if (!tables.namesOneInput()) {
      boolean places = costs.metric().equals(Optional.of(Metric.HAVERSINE));
      Reading plain = reader.withoutOptions(places, tables.normalizes());
      chosen = better(plain, likeSet);
      if (plain != null && likeSet != null && inDoubt(plain, likeSet)) {
        console.note(
            InputFiles.name(file)
                + (likeSet.fit() == Fit.LABELS
                    ? " is read as the set is, with a label before each series"
                    : " is read without the options for tables, which fit it no better"));
      }
    }
    if (chosen == null) {
      throw Objects.requireNonNull(reader.refusal);
    }
    chosen.notes().forEach(console::note);
    if (chosen.series().size() != count) {
      throw new IllegalArgumentException(
          ("--init needs " + count + " series, but " + InputFiles.name(file))
              + (" holds " + chosen.series().size()));
    }
    return chosen.series();
  }

  /** Whether both readings are plausible, differ, and neither is known to be from the set. */
  private static boolean inDoubt(Reading plain, Reading likeSet) {
    return plain.fit() != Fit.NONE
        && plain.fit() != Fit.MEMBERS
        && (likeSet.fit() == plain.fit() || likeSet.fit() == Fit.LABELS)
        && !Arrays.equals(plain.series().get(0).toArray(), likeSet.series().get(0).toArray());
  }

  /**
   * Averages of normalised series are not normalised themselves, and must stay as they are. Raw
   * series must not, and they give themselves away by lying much nearer to the set once normalised.
   */
  private @Nullable Reading withoutOptions(boolean places, boolean normalizes) throws IOException {
    ReadOptions options = ReadOptions.defaults().withPlaces(places);
    Reading raw = asItIs(options);
    if (!normalizes || raw == null || raw.fit() == Fit.NONE || raw.fit() == Fit.MEMBERS) {
      return raw;
    }
    Reading normalised = asItIs(options.withZNormalization(true));
    if (normalised == null || costOf(normalised) >= 0.75 * costOf(raw)) {
      raw.notes().add(InputFiles.name(file) + " is on the set's scale, and is not normalised");
      return raw;
    }
    return normalised;
  }

  /** Sums the costs from some members to their nearest starts. The band keeps long series cheap. */
  private double costOf(Reading start) {
    Measure dtw =
        Dtw.builder()
            .metric(Metric.SQEUCLIDEAN)
            .window(Window.band(32))
            .backend(Backend.JAVA)
            .build();
    int size = set.series().size();
    List<Series> sample =
        IntStream.range(0, Math.min(size, SAMPLE))
            .mapToObj(n -> set.series().get((int) ((long) n * size / Math.min(size, SAMPLE))))
            .toList();
    Neighbours nearest =
        dtw.nearest(InputSets.readyFor(dtw, sample), InputSets.readyFor(dtw, start.series()), 1);
    return IntStream.range(0, sample.size()).mapToDouble(n -> nearest.cost(n, 0)).sum();
  }

  private @Nullable Reading likeSet(TableOptions tables) throws IOException {
    TableReader reader = new TableReader(tables, true);
    TableOptions.Input second = TableOptions.Input.B;
    Reading series =
        count > 1 ? null : attempt(notes -> reader.read(file, second, notes, this::readSeries));
    return better(series, attempt(notes -> reader.read(file, second, notes, this::readSet)));
  }

  private @Nullable Reading asItIs(ReadOptions plain) throws IOException {
    // Centres in several dimensions are a long table.
    Reading best = attempt(notes -> readSet(file, plain.withIdColumn("cluster").withNotes(notes)));
    if (count == 1) {
      best = better(best, attempt(notes -> readSeries(file, plain.withNotes(notes))));
    }
    best = better(best, attempt(notes -> readSet(file, plain.withNotes(notes))));
    // A first centre may look like a header or a start time. The number of centres settles that.
    return best != null || count == 1
        ? best
        : attempt(notes -> readSet(file, plain.withHeader(false).withNotes(notes)));
  }

  /** Returns null if the file cannot be read in this way, and keeps the first reason for that. */
  private @Nullable Reading attempt(Attempt attempt) throws IOException {
    List<String> notes = new ArrayList<>();
    try {
      Start start = attempt.read(notes::add);
      return new Reading(start.series(), fit(start), notes);
    } catch (IllegalArgumentException e) {
      refusal = refusal == null ? e : refusal;
    } catch (IOException e) {
      refusal = refusal == null ? InputFiles.badInput(e) : refusal;
    }
    return null;
  }

  private Start readSeries(Path place, ReadOptions options) throws IOException {
    SeriesTable table =
        piped == null
            ? SeriesFiles.readTable(place, options)
            : SeriesFiles.readTable(
                new ByteArrayInputStream(piped), InputFiles.name(place), options);
    table.matchColumnsToSet(set);
    boolean rowIsFrame = set.series().get(0).dimensions() > 1;
    return new Start(List.of(table.series(rowIsFrame)), List.of());
  }

  private Start readSet(Path place, ReadOptions options) throws IOException {
    SeriesSet start =
        piped == null
            ? SetFiles.read(place, options)
            : SetFiles.read(new ByteArrayInputStream(piped), InputFiles.name(place), options);
    return new Start(start.withColumnsMatchedTo(set).series(), start.labels());
  }

  private Fit fit(Start given) {
    List<Series> start = given.series();
    if (start.size() != count || start.get(0).dimensions() != set.series().get(0).dimensions()) {
      return Fit.NONE;
    }
    BiPredicate<Series, Series> sameLength = (a, b) -> a.frames() == b.frames();
    if (eachIsInSet(start, sameLength.and((a, b) -> Arrays.equals(a.toArray(), b.toArray())))) {
      return Fit.MEMBERS;
    }
    boolean lengths = eachIsInSet(start, sameLength);
    boolean anyLength = set.series().stream().mapToInt(Series::frames).distinct().count() > 1;
    // A mean is written with a decimal point, and is hardly ever a label.
    boolean labelled =
        !given.labels().isEmpty()
            && given.labels().stream()
                .allMatch(label -> !label.contains(".") || set.labels().contains(label));
    if (labelled && (lengths || anyLength)) {
      return Fit.LABELS;
    }
    return lengths ? Fit.LENGTHS : Fit.NUMBER_AND_DIMENSIONS;
  }

  private boolean eachIsInSet(List<Series> start, BiPredicate<Series, Series> same) {
    return start.stream().allMatch(a -> set.series().stream().anyMatch(b -> same.test(a, b)));
  }

  private static @Nullable Reading better(@Nullable Reading first, @Nullable Reading second) {
    return first == null || (second != null && second.fit().compareTo(first.fit()) > 0)
        ? second
        : first;
  }
}
