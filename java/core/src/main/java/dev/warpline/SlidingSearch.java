package dev.warpline;

import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.sliding.Candidate;
import dev.warpline.internal.sliding.Request;
import dev.warpline.internal.sliding.Scan;
import dev.warpline.internal.sliding.StreamScan;
import dev.warpline.internal.sliding.StretchByStretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Finds a shape in a long series. Every stretch with as many frames as the query is a candidate,
 * and its cost is the measure's {@link Measure#distance} of the query to it. Immutable and
 * thread-safe.
 *
 * <p>The first match is the best stretch, and each further one is the best that overlaps no match
 * before it. The earlier start wins among equal costs. By DTW, the top two of [3,5] in
 * [9,3,5,9,9,3,6,9] are the frames 1 to 2 at cost 0, and 5 to 6 at cost 1.
 *
 * <p>If the query or the series has times, those of the query and of each stretch are counted from
 * their own first frame. The measure supplies the backend, the threads and the progress listener,
 * and an interrupt cancels a search as it does any call.
 */
public final class SlidingSearch {
  private final Request request;

  private SlidingSearch(Request request) {
    this.request = request;
  }

  /**
   * A search for the one best match, which compares the stretches as they are.
   *
   * @param measure any measure whose boundary is {@link Boundary#FULL}
   * @param query the shape, which is copied
   * @return the search
   * @throws IllegalArgumentException if the query is empty or not finite, or the measure has
   *     another boundary
   */
  public static SlidingSearch of(Measure measure, Series query) {
    Objects.requireNonNull(measure, "measure");
    return new SlidingSearch(Request.of(measure.config, named(query, "the query")));
  }

  /**
   * Finds the shape at any level and scale. The query and each stretch get mean 0 and population
   * standard deviation 1 in each dimension, as doubles, and a flat dimension becomes zeros.
   *
   * @return a search that differs in this alone
   * @throws IllegalArgumentException if the metric is haversine
   */
  public SlidingSearch withZNormalization() {
    return new SlidingSearch(request.withZNormalization());
  }

  /**
   * Asks for the k best matches. There are fewer if the series or the cut-off leaves no more.
   *
   * @param k the most matches
   * @return a search that differs in this alone
   * @throws IllegalArgumentException if k is below 1
   */
  public SlidingSearch withTop(int k) {
    return new SlidingSearch(request.withTop(k));
  }

  /**
   * Leaves out the matches that cost more than this. Without {@link #withTop}, the search gives all
   * others.
   *
   * @param cost the greatest cost of a match
   * @return a search that differs in this alone
   * @throws IllegalArgumentException if the cost is negative or NaN, and for {@link Lcs}
   */
  public SlidingSearch withCutoff(double cost) {
    return new SlidingSearch(request.withCutoff(cost));
  }

  /**
   * Lets matches overlap, so that each stretch is ranked by its cost alone. The results for parts
   * of a series can then be merged exactly.
   *
   * @return a search that differs in this alone
   */
  public SlidingSearch withOverlaps() {
    return new SlidingSearch(request.withOverlaps());
  }

  /**
   * Searches a whole series.
   *
   * @param series the frames to search
   * @return the matches, best first
   * @throws IllegalArgumentException if the series is shorter than the query. Otherwise it throws
   *     what {@link Measure#distance} does
   */
  public SlidingMatches find(Series series) {
    List<SlidingMatch> matches = new ArrayList<>();
    WorkTotals work =
        Scan.whole(request, named(series, "the series"), found -> matches.add(match(found)));
    return new SlidingMatches(matches, new BatchStatistics(work, request.config().isExact()));
  }

  /**
   * Aligns the query, as x, with each match as this search compares them.
   *
   * @param series the series that was searched
   * @param matches any of its matches
   * @return a path for each match, whose j counts the frames of the whole series
   * @throws IllegalArgumentException if a match is no stretch of the query's length in the series.
   *     Otherwise it throws what {@link Measure#align} does
   */
  public List<WarpingPath> paths(Series series, List<SlidingMatch> matches) {
    NamedSeries whole = named(series, "the series");
    int[] starts = new int[matches.size()];
    int count = 0;
    for (SlidingMatch match : matches) {
      if (match.start() < 0
          || match.end() >= series.frames()
          || match.end() - match.start() != request.frames() - 1) {
        throw new IllegalArgumentException(
            match + " is no stretch of " + request.frames() + " frames in " + whole.name());
      }
      starts[count++] = (int) match.start();
    }
    return StretchByStretch.paths(request, whole, starts).stream()
        .map(cells -> new WarpingPath(cells.rows(), cells.columns()))
        .toList();
  }

  /**
   * Starts to search a stream, which gives the matches that {@link #find} would give for all its
   * frames.
   *
   * @param sink gets each match once, on the thread that calls the matcher. With a cut-off and no
   *     top, the matches come in the order of their starts, once no later frame can change them.
   *     Otherwise they come best first, when the stream is finished
   * @return a new matcher
   */
  public SlidingMatcher matcher(Consumer<? super SlidingMatch> sink) {
    Objects.requireNonNull(sink, "sink");
    return new SlidingMatcher(
        new StreamScan(request, found -> sink.accept(match(found))), request.config().isExact());
  }

  private SlidingMatch match(Candidate found) {
    return new SlidingMatch(found.start(), found.start() + request.frames() - 1, found.cost());
  }

  private static NamedSeries named(Series series, String role) {
    return new NamedSeries(Objects.requireNonNull(series, role).values(), series.nameOr(role));
  }
}
