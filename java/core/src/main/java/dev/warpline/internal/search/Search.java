package dev.warpline.internal.search;

import static java.util.Objects.requireNonNull;

import dev.warpline.Boundary;
import dev.warpline.NoPathException;
import dev.warpline.internal.engine.CompositeCall;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.EnumNames;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.PathCells;
import dev.warpline.internal.model.Relaxation;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SeriesProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best matches of a query that do not overlap. It takes the best match, then the best
 * among the remaining columns, and so on.
 *
 * <p>Segments of the series wait in a priority queue, ranked by their best match or by a lower
 * bound on it, and a segment is aligned only when it reaches the front. Accepting a match breaks
 * its segment into parts that must be aligned again, so a long segment is first cut into short
 * ones.
 *
 * <p>Each of those is responsible for the matches that end in a range of columns, and overlaps its
 * predecessor by a few lengths of the query. With the standard steps a match can be wider than
 * that, and {@link WideMatches} bounds the cost of such a match from below. Once the queue reaches
 * that bound, the search cuts the series anew, with overlaps that are longer but safe: two paths
 * cannot cross without sharing a cell, so the best match with a later end never starts earlier, and
 * a segment can start where its predecessor's best match does.
 */
public final class Search {
  /** No step advances more than 3 columns for a row, unless it stays in its row. */
  private static final int OVERLAP_PER_QUERY_FRAME = 4;

  /** Overlaps are swept three times; this keeps that below a quarter of a sweep. */
  private static final int LEAST_OVERLAPS_PER_SEGMENT = 8;

  /** Each match has its segment swept again; this keeps that near a quarter of a sweep. */
  private static final int SEGMENTS_PER_MATCH = 4;

  /** Long segments keep all threads busy, so only those that hold a match are cut further. */
  private static final int MOST_SEGMENTS_PER_CUT = 64;

  /**
   * Among equal matches the segment that starts first wins, because it has seen every path to that
   * end.
   */
  private static final Comparator<Segment> BEST_FIRST =
      Comparator.comparingDouble(Segment::cost)
          .thenComparingInt(Segment::end)
          .thenComparingInt(Segment::from);

  /**
   * A range of columns. With a path, the cost and end are those of its best match. Without one,
   * they are a lower bound.
   */
  private record Segment(
      int from, int toExclusive, double cost, int end, @Nullable PathCells path) {}

  private record Match(double cost, PathCells path) {}

  private final SeriesProblem pair;
  private final int top;
  private final double cutoff;
  private final int rows;
  private final int columns;
  private final long overlap;
  private final boolean hasWideMatches;
  private final CompositeCall call;
  private final PriorityQueue<Segment> queue = new PriorityQueue<>(BEST_FIRST);
  private final List<Match> matches = new ArrayList<>();

  /** From the first column of each match to its last. */
  private final NavigableMap<Integer, Integer> taken = new TreeMap<>();

  private long queuedColumns;

  /** Whether overlaps must hold matches of any width. */
  private boolean safeOverlaps;

  /** The least that a match can cost if it is too wide for the overlaps. */
  private double trustedBelow = Double.POSITIVE_INFINITY;

  private Search(SeriesProblem pair, int top, double cutoff, CompositeCall call) {
    this.pair = pair;
    this.top = top;
    this.cutoff = cutoff;
    this.rows = pair.x().count();
    this.columns = pair.y().count();
    this.overlap = (long) OVERLAP_PER_QUERY_FRAME * rows;
    this.hasWideMatches = WideMatches.exist(pair.constraints());
    this.safeOverlaps = hasWideMatches && !WideMatches.haveABound(pair.constraints());
    this.call = call;
  }

  /**
   * The matches of x in y, best first, each with the totals of the search. Without a cut-off, there
   * is at least one or it throws {@link NoPathException}.
   */
  public static List<EngineResult> best(
      SeriesProblem given, Execution execution, int top, OptionalDouble cutoff) {
    if (top < 1) {
      throw new IllegalArgumentException("top must be at least 1, not " + top);
    }
    double limit = cutoff.orElse(Double.POSITIVE_INFINITY);
    if (!(limit >= 0)) {
      throw new IllegalArgumentException("the cut-off must be 0 or more, not " + limit);
    }
    SeriesProblem pair = given.under(asSubsequence(given.constraints()));
    pair.problem().requireUsableValues(); // A segment would name the frame in its own numbering.
    CompositeCall call = new CompositeCall(execution);
    List<Match> matches = new Search(pair, top, limit, call).run();
    if (matches.isEmpty() && cutoff.isEmpty()) {
      call.solve(pair, 1, 0); // Throws, with the cause in terms of the whole series.
    }
    call.finish();
    return matches.stream().map(match -> call.total(match.cost(), match.path())).toList();
  }

  private static Constraints asSubsequence(Constraints given) {
    if (!(given.window() instanceof WindowShape.Open)) {
      throw new IllegalArgumentException(
          "a search looks everywhere, and cannot take the window " + given.window());
    }
    if (given.boundary() != Boundary.FULL && given.boundary() != Boundary.SUBSEQUENCE) {
      throw new IllegalArgumentException(
          "a search finds subsequences, and cannot take the boundary "
              + EnumNames.of(given.boundary()));
    }
    if (given.hasGaps() || !given.relaxation().isNone()) {
      throw new IllegalArgumentException(
          "a search matches all of the query, and cannot take gaps or relax");
    }
    return given.withBoundary(Boundary.SUBSEQUENCE);
  }

  private List<Match> run() {
    cutAndAlign(0, columns);
    while (matches.size() < top) {
      double next = queue.isEmpty() ? Math.min(cutoff, Double.MAX_VALUE) : queue.element().cost();
      if (next >= trustedBelow) {
        restartWithSafeOverlaps();
      } else if (queue.isEmpty()) {
        break;
      } else {
        advance(remove());
      }
    }
    return matches;
  }

  private void advance(Segment first) {
    PathCells path = first.path();
    if (path != null && isFree(path.columns()[0], first.end() + 1)) {
      matches.add(new Match(first.cost(), path));
      taken.put(path.columns()[0], first.end());
      addFreePartsOf(first);
    } else if (isFree(first.from(), first.toExclusive())) {
      cutAndAlign(first.from(), first.toExclusive());
    } else {
      addFreePartsOf(first);
    }
  }

  private void restartWithSafeOverlaps() {
    while (!queue.isEmpty()) {
      remove();
    }
    safeOverlaps = true;
    trustedBelow = Double.POSITIVE_INFINITY;
    add(new Segment(0, columns, 0, 0, null));
  }

  private boolean isFree(int from, int toExclusive) {
    Map.Entry<Integer, Integer> before = taken.lowerEntry(toExclusive);
    return before == null || before.getValue() < from;
  }

  private void addFreePartsOf(Segment segment) {
    int to = segment.toExclusive();
    while (to > segment.from()) {
      Map.Entry<Integer, Integer> before = taken.lowerEntry(to);
      int from = Math.max(segment.from(), before == null ? 0 : before.getValue() + 1);
      if (from < to) {
        add(new Segment(from, to, segment.cost(), segment.end(), null));
      }
      to = before == null ? 0 : before.getKey();
    }
  }

  private void cutAndAlign(int from, int toExclusive) {
    int length = (toExclusive - from) / segmentsIn(toExclusive - from);
    int firstEnd = from;
    while (true) {
      // If matches start far back, the ranges grow, so that the total work stays linear.
      int ends = Math.max(length, (firstEnd - from) / 2);
      int to = (toExclusive - firstEnd) / 2 < ends ? toExclusive : firstEnd + ends;
      double laterWork = toExclusive - to + columnsForLaterMatches();
      Segment aligned = align(from, firstEnd, to, laterWork);
      if (aligned != null && aligned.cost() <= cutoff) {
        add(aligned);
      }
      if (to == toExclusive) {
        return;
      }
      firstEnd = to;
      from =
          safeOverlaps
              ? requireNonNull(requireNonNull(aligned).path()).columns()[0]
              : (int) (firstEnd - overlap);
      if (hasWideMatches && !safeOverlaps && trustedBelow > 0) {
        Frames shared = pair.y().slice(from, firstEnd);
        trustedBelow = Math.min(trustedBelow, WideMatches.leastCost(pair, shared, call, laterWork));
      }
    }
  }

  private int segmentsIn(int length) {
    if (hasWideMatches && !pair.constraints().steps().isStandard()) {
      return 1; // Such paths can cross, so no overlap is safe.
    }
    double expectedMatches = (top - matches.size() - 1.0) * length / columns;
    long fitting = Math.min(MOST_SEGMENTS_PER_CUT, length / (LEAST_OVERLAPS_PER_SEGMENT * overlap));
    return (int) Math.max(1, Math.min(SEGMENTS_PER_MATCH * expectedMatches, (double) fitting));
  }

  /**
   * Finds the best match that ends at or after {@code firstEnd}, or null if the steps allow none.
   */
  private @Nullable Segment align(int from, int firstEnd, int toExclusive, double laterWork) {
    Relaxation ends = new Relaxation(0, 0, toExclusive - from, toExclusive - 1 - firstEnd);
    SeriesProblem part =
        pair.between(pair.x(), pair.y().slice(from, toExclusive), Problem.Goal.PATH)
            .under(pair.constraints().relaxedBy(ends));
    EngineResult outcome;
    try {
      outcome = call.solve(part, toExclusive - from, laterWork);
    } catch (NoPathException tooShort) {
      return null;
    }
    int[] inSeries = Arrays.stream(outcome.path().columns()).map(j -> from + j).toArray();
    PathCells path = new PathCells(outcome.path().rows(), inSeries);
    return new Segment(from, toExclusive, outcome.cost(), inSeries[inSeries.length - 1], path);
  }

  /**
   * Estimates the remaining work. Each match causes a segment to be swept again, and the segments
   * get shorter.
   */
  private double columnsForLaterMatches() {
    // Under a loose cut-off, late matches are far narrower than the query, and so more numerous.
    int[] latest = matches.isEmpty() ? null : matches.get(matches.size() - 1).path().columns();
    int width = latest == null ? rows : Math.min(rows, latest[latest.length - 1] - latest[0] + 1);
    double later = Math.min(top - matches.size() - 1, (double) queuedColumns / width);
    return queuedColumns * Math.log1p(later / (queue.size() + 1));
  }

  private void add(Segment segment) {
    queue.add(segment);
    queuedColumns += segment.toExclusive() - segment.from();
    call.hold(bytesOf(segment));
  }

  private Segment remove() {
    Segment segment = queue.remove();
    queuedColumns -= segment.toExclusive() - segment.from();
    call.release(bytesOf(segment));
    return segment;
  }

  private static long bytesOf(Segment segment) {
    PathCells path = segment.path();
    return path == null ? 0 : 2L * Integer.BYTES * path.rows().length;
  }
}
