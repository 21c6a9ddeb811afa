package dev.warpline.internal.search;

import dev.warpline.Boundary;
import dev.warpline.NoPathException;
import dev.warpline.internal.Cells;
import dev.warpline.internal.Constraints;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Names;
import dev.warpline.internal.Outcome;
import dev.warpline.internal.Pair;
import dev.warpline.internal.Parts;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes the best match, then the best among the columns that are left, and so on.
 *
 * <p>Stretches of the series wait in a queue, ranked by their best match or by a bound on it, and
 * are aligned only when they come first. The queue starts with short {@link Regions}, so that
 * taking a match spoils little work. They are trusted only for costs that a match too wide for them
 * cannot have; from there on, the free stretches are aligned whole.
 */
public final class Search {
  /** Of equal matches, the stretch that starts first has seen every path to that end. */
  private static final Comparator<Stretch> BEST_FIRST =
      Comparator.comparingDouble(Stretch::cost)
          .thenComparingInt(Stretch::end)
          .thenComparingInt(Stretch::from);

  /** No match in these columns is better than the cost and end. A path has exactly those. */
  private record Stretch(int from, int toExclusive, double cost, int end, @Nullable Cells path) {}

  private record Match(double cost, Cells path) {}

  private final Pair pair;
  private final int top;
  private final int columns;
  private final Parts parts;
  private final PriorityQueue<Stretch> queue = new PriorityQueue<>(BEST_FIRST);
  private final List<Match> matches = new ArrayList<>();

  /** From the first column of each match to its last. */
  private final NavigableMap<Integer, Integer> taken = new TreeMap<>();

  private Regions regions;
  private long queuedColumns;

  private Search(Pair pair, int top, Parts parts) {
    this.pair = pair;
    this.top = top;
    this.columns = pair.y().count();
    this.parts = parts;
    this.regions =
        WideMatches.haveABound(pair)
            ? Regions.of(pair.x().count(), columns, top)
            : Regions.whole(columns);
  }

  /** The matches of x in y, best first, each with the totals of the search. */
  public static List<Outcome> best(Pair given, Execution execution, int top) {
    if (top < 1) {
      throw new IllegalArgumentException("top must be at least 1, not " + top);
    }
    Pair pair = given.under(asSubsequence(given.constraints()));
    pair.problem().requireUsableValues(); // A stretch would name the frame in its own numbering.
    Parts parts = new Parts(execution);
    List<Match> matches = new Search(pair, top, parts).run();
    parts.finish();
    return matches.stream().map(match -> parts.total(match.cost(), match.path())).toList();
  }

  private static Constraints asSubsequence(Constraints given) {
    if (!(given.window() instanceof Shape.Open)) {
      throw new IllegalArgumentException(
          "a search looks everywhere, and cannot take the window " + given.window());
    }
    if (given.boundary() != Boundary.FULL && given.boundary() != Boundary.SUBSEQUENCE) {
      throw new IllegalArgumentException(
          "a search finds subsequences, and cannot take the boundary "
              + Names.of(given.boundary()));
    }
    return new Constraints(
        given.steps(), given.weights(), Shape.OPEN, Boundary.SUBSEQUENCE, given.buffer());
  }

  private List<Match> run() {
    double trustedBelow = WideMatches.leastCost(pair, regions, parts);
    for (int region = 0; region < regions.count(); region++) {
      add(new Stretch(regions.from(region), regions.toExclusive(region), 0, 0, null));
    }
    while (matches.size() < top && !queue.isEmpty()) {
      Stretch first = remove();
      Cells path = first.path();
      if (first.cost() >= trustedBelow) {
        trustedBelow = Double.POSITIVE_INFINITY;
        dropRegions();
      } else if (path != null && isFree(path.columns()[0], first.end() + 1)) {
        matches.add(new Match(first.cost(), path));
        taken.put(path.columns()[0], first.end());
        addFreePartsOf(first);
      } else if (isFree(first.from(), first.toExclusive())) {
        align(first.from(), first.toExclusive());
      } else {
        addFreePartsOf(first);
      }
    }
    if (matches.isEmpty()) {
      dropRegions();
      align(0, columns); // Throws, with the cause in terms of the whole series.
    }
    return matches;
  }

  private void dropRegions() {
    while (!queue.isEmpty()) {
      remove();
    }
    regions = Regions.whole(columns);
    add(new Stretch(0, columns, 0, 0, null));
  }

  private boolean isFree(int from, int toExclusive) {
    Map.Entry<Integer, Integer> before = taken.lowerEntry(toExclusive);
    return before == null || before.getValue() < from;
  }

  private void addFreePartsOf(Stretch stretch) {
    int to = stretch.toExclusive();
    while (to > stretch.from()) {
      Map.Entry<Integer, Integer> before = taken.lowerEntry(to);
      int from = Math.max(stretch.from(), before == null ? 0 : before.getValue() + 1);
      if (from < to) {
        add(new Stretch(from, to, stretch.cost(), stretch.end(), null));
      }
      to = before == null ? 0 : before.getKey();
    }
  }

  private void align(int from, int toExclusive) {
    Pair part = pair.between(pair.x(), pair.y().slice(from, toExclusive), Problem.Goal.PATH);
    Outcome outcome;
    try {
      outcome = parts.solve(part, toExclusive - from, queuedColumns + columnsForLaterMatches());
    } catch (NoPathException tooShort) {
      if (taken.isEmpty() && regions.count() == 1) {
        throw tooShort;
      }
      return;
    }
    int[] inSeries = Arrays.stream(outcome.path().columns()).map(j -> from + j).toArray();
    Cells path = new Cells(outcome.path().rows(), inSeries);
    add(new Stretch(from, toExclusive, outcome.cost(), inSeries[inSeries.length - 1], path));
  }

  /** An estimate: each match sweeps again a stretch, and the stretches get shorter. */
  private double columnsForLaterMatches() {
    int later = Math.min(top - matches.size() - 1, columns / pair.x().count());
    return columns * Math.log1p((double) later / (regions.count() + matches.size()));
  }

  private void add(Stretch stretch) {
    queue.add(stretch);
    queuedColumns += columnsToAlign(stretch);
    parts.hold(bytesOf(stretch));
  }

  private Stretch remove() {
    Stretch stretch = queue.remove();
    queuedColumns -= columnsToAlign(stretch);
    parts.release(bytesOf(stretch));
    return stretch;
  }

  private static int columnsToAlign(Stretch stretch) {
    return stretch.path() == null ? stretch.toExclusive() - stretch.from() : 0;
  }

  private static long bytesOf(Stretch stretch) {
    Cells path = stretch.path();
    return path == null ? 0 : 2L * Integer.BYTES * path.rows().length;
  }
}
