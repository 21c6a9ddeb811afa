package dev.warpline.cli.input;

import dev.warpline.Metric;
import dev.warpline.Series;
import dev.warpline.cli.option.CostOptions;
import dev.warpline.cli.option.TableOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.io.ReadOptions;
import dev.warpline.io.SeriesFiles;
import dev.warpline.io.SeriesSet;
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
import org.jspecify.annotations.Nullable;

/**
 * Reads the file of {@code --init}.
 *
 * <p>It is usually one of two things. An average or centres that were written earlier must be read
 * as they are, whatever {@code --labels} or {@code --normalize} say about the set. Series that were
 * cut from the set need those very options. So the file is read both ways, and the reading that
 * fits the set better is taken. Between equals, the file is taken as it is.
 */
public final class StartReader {
  /** How well some series suit the set, from worst to best. */
  private enum Fit {
    NONE,
    NUMBER_AND_DIMENSIONS,
    LENGTHS,
    MEMBERS
  }

  private record Reading(List<Series> series, Fit fit, List<String> notes) {}

  private interface Attempt {
    List<Series> read(Consumer<String> notes) throws IOException;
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
      Reading asItIs = reader.asItIs(costs.metric().equals(Optional.of(Metric.HAVERSINE)));
      chosen = better(asItIs, likeSet);
      if (likeSet != null
          && likeSet.fit() == Fit.LENGTHS
          && asItIs != null
          && asItIs.fit() == Fit.LENGTHS
          && !Arrays.equals(asItIs.series().get(0).toArray(), likeSet.series().get(0).toArray())) {
        console.note(InputFiles.name(file) + " is read as it is, without the options for tables");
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

  private @Nullable Reading likeSet(TableOptions tables) throws IOException {
    TableReader reader = new TableReader(tables, true);
    TableOptions.Input second = TableOptions.Input.B;
    Reading series =
        count > 1 ? null : attempt(notes -> reader.read(file, second, notes, this::readSeries));
    return better(series, attempt(notes -> reader.read(file, second, notes, this::readSet)));
  }

  private @Nullable Reading asItIs(boolean places) throws IOException {
    ReadOptions plain = ReadOptions.defaults().withPlaces(places);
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
      List<Series> series = attempt.read(notes::add);
      return new Reading(series, fit(series), notes);
    } catch (IllegalArgumentException e) {
      refusal = refusal == null ? e : refusal;
    } catch (IOException e) {
      refusal = refusal == null ? InputFiles.badInput(e) : refusal;
    }
    return null;
  }

  private List<Series> readSeries(Path place, ReadOptions options) throws IOException {
    boolean rowIsFrame = set.series().get(0).dimensions() > 1;
    return List.of(
        (piped == null
                ? SeriesFiles.readTable(place, options)
                : SeriesFiles.readTable(
                    new ByteArrayInputStream(piped), InputFiles.name(place), options))
            .series(rowIsFrame));
  }

  private List<Series> readSet(Path place, ReadOptions options) throws IOException {
    SeriesSet start =
        piped == null
            ? SetFiles.read(place, options)
            : SetFiles.read(new ByteArrayInputStream(piped), InputFiles.name(place), options);
    return start.withColumnsMatchedTo(set).series();
  }

  private Fit fit(List<Series> start) {
    if (start.size() != count || start.get(0).dimensions() != set.series().get(0).dimensions()) {
      return Fit.NONE;
    }
    BiPredicate<Series, Series> sameLength = (a, b) -> a.frames() == b.frames();
    if (!eachIsInSet(start, sameLength)) {
      return Fit.NUMBER_AND_DIMENSIONS;
    }
    return eachIsInSet(start, sameLength.and((a, b) -> Arrays.equals(a.toArray(), b.toArray())))
        ? Fit.MEMBERS
        : Fit.LENGTHS;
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
