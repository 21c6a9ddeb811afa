package dev.warpline;

import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Examples and refusals. SlidingCrossValidationTest holds the search to brute force. */
class SlidingSearchTest {
  private static final Series QUERY = series(3, 5);
  private static final Series SERIES = series(9, 3, 5, 9, 9, 3, 6, 9);

  @EachBackend
  void matchesDoNotOverlap(Backend backend) {
    SlidingSearch search = SlidingSearch.of(on(backend).build(), QUERY);
    SlidingMatch best = new SlidingMatch(1, 2, 0);
    SlidingMatch second = new SlidingMatch(5, 6, 1);
    assertEquals(List.of(best), search.find(SERIES).matches());
    assertEquals(List.of(best, second), search.withTop(2).find(SERIES).matches());
    assertEquals(List.of(best, second), search.withCutoff(1).find(SERIES).matches());
    assertEquals(List.of(best), search.withCutoff(0.99).withTop(2).find(SERIES).matches());
    assertEquals(
        List.of(best, second, new SlidingMatch(2, 3, 6)),
        search.withOverlaps().withTop(3).find(SERIES).matches());
    assertEquals(backend, search.find(SERIES).statistics().backend());
  }

  @EachBackend
  void normalisationFindsAScaledCopyAtAnyOffset(Backend backend) {
    double[] query = Fixtures.digits(40, 1);
    double[] values = Fixtures.noise(900, 2);
    for (int n = 0; n < query.length; n++) {
      values[600 + n] = 1e12 + 8 * query[n];
    }
    SlidingSearch search = SlidingSearch.of(on(backend).build(), Series.of(query));
    assertEquals(
        List.of(new SlidingMatch(600, 639, 0)),
        search.withZNormalization().find(Series.of(values)).matches());
  }

  @Test
  void pathsAreThoseOfTheNormalisedStretches() {
    SlidingSearch search = SlidingSearch.of(Dtw.exact(), series(0, 1, 1, 0)).withZNormalization();
    Series series = series(7, 50, 50, 90, 50);
    List<SlidingMatch> match = List.of(new SlidingMatch(1, 4, 0));
    assertEquals(
        List.of(WarpingPath.of(new int[] {0, 0, 1, 2, 3}, new int[] {1, 2, 3, 3, 4})),
        search.paths(series, match));
    assertRefused("no stretch of 4 frames", () -> search.paths(series.slice(0, 4), match));
  }

  @EachBackend
  void aMatchIsHandedOverOnceNothingCanChangeIt(Backend backend) {
    List<SlidingMatch> found = new ArrayList<>();
    SlidingMatcher matcher =
        SlidingSearch.of(on(backend).build(), QUERY).withCutoff(1).matcher(found::add);
    matcher.add(series(9, 3, 6));
    matcher.flush();
    assertEquals(List.of(), found, "the stretch from frame 2 might be better");
    matcher.add(series(9, 3, 5));
    matcher.flush();
    assertEquals(List.of(new SlidingMatch(1, 2, 1)), found);
    matcher.finish();
    assertEquals(List.of(new SlidingMatch(1, 2, 1), new SlidingMatch(4, 5, 0)), found);
    assertThrows(IllegalStateException.class, () -> matcher.add(SERIES));
  }

  @Test
  void aRefusedChunkLeavesTheStreamAsItWas() {
    List<SlidingMatch> found = new ArrayList<>();
    SlidingMatcher matcher = SlidingSearch.of(Dtw.exact(), QUERY).matcher(found::add);
    matcher.add(series(9, 9, 3));
    assertRefused("the stream has NaN at frame 4", () -> matcher.add(series(1, Double.NaN)));
    assertRefused("floats and doubles at frame 3", () -> matcher.add(Series.of(new float[1])));
    assertRefused("the dimensions differ", () -> matcher.add(Series.of(new double[2], 2)));
    matcher.add(series());
    matcher.add(series(5));
    matcher.finish();
    assertEquals(List.of(new SlidingMatch(2, 3, 0)), found);
  }

  @Test
  void timesMustRiseFromChunkToChunk() {
    SlidingMatcher matcher = SlidingSearch.of(Twed.standard(), QUERY).matcher(match -> {});
    matcher.add(series(1, 2).withTimes(new double[] {5, 7}));
    assertRefused(
        "run backward at frame 2", () -> matcher.add(series(1).withTimes(new double[] {6})));
    assertRefused("has times only", () -> matcher.add(series(1)));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    SlidingSearch search = SlidingSearch.of(Dtw.exact(), QUERY);
    Dtw subsequence = Dtw.builder().boundary(Boundary.SUBSEQUENCE).build();
    Dtw places = Dtw.builder().metric(Metric.HAVERSINE).build();
    Series place = Series.of(new double[2], 2);
    assertRefused("boundary subsequence", () -> SlidingSearch.of(subsequence, QUERY));
    assertRefused("the query is empty", () -> SlidingSearch.of(Dtw.exact(), series()));
    assertRefused("the query has NaN", () -> SlidingSearch.of(Dtw.exact(), series(Double.NaN)));
    assertRefused("places", () -> SlidingSearch.of(places, place).withZNormalization());
    assertRefused("LCS", () -> SlidingSearch.of(Lcs.standard(), QUERY).withCutoff(1));
    assertRefused("at least 1", () -> search.withTop(0));
    assertRefused("0 or more", () -> search.withCutoff(Double.NaN));
    assertRefused("fewer than the 2 of the query", () -> search.find(series(1)));
    assertRefused("only TWED", () -> search.find(QUERY.withTimes(new double[2])));
    Dtw closed = Dtw.builder().window(Window.ranges(new int[2], new int[] {1, 1})).build();
    assertThrows(NoPathException.class, () -> SlidingSearch.of(closed, QUERY).find(SERIES));
  }

  @EachBackend
  void anOverflowIsAnErrorOnlyIfItMayHideAMatch(Backend backend) {
    SlidingSearch search = SlidingSearch.of(on(backend).metric(Metric.SQEUCLIDEAN).build(), QUERY);
    Series spiked = series(1e300, 0, 3, 6);
    assertEquals(List.of(new SlidingMatch(2, 3, 1)), search.find(spiked).matches());
    assertRefused("overflows", () -> search.withTop(2).find(spiked));
  }

  @EachBackend
  void aCostThatCannotHaveOverflowedIsAMatchHoweverLarge(Backend backend) {
    Series query = Series.of(new double[] {1, 2, 3, 4}, 2);
    Series near = Series.of(new double[] {9, 9, 1, 2, 3, 5, 9, 9}, 2);
    Dtw tinyWeight = on(backend).precision(Precision.MIXED).weights(1, 1e-30, 1).build();
    assertEquals(
        List.of(new SlidingMatch(1, 2, 1)),
        SlidingSearch.of(tinyWeight, query).withCutoff(5).find(near).matches());

    Dtw mixed = on(backend).precision(Precision.MIXED).build();
    Series zeros = Series.of(new double[6], 2);
    Series far = Series.of(new double[] {4e18, 0, 4e18, 0, 4e18, 0}, 2);
    assertEquals(
        List.of(new SlidingMatch(0, 2, mixed.distance(zeros, far).cost())),
        SlidingSearch.of(mixed, zeros).find(far).matches());
  }

  @EachBackend
  void progressRisesToOne(Backend backend) {
    List<Double> shares = new ArrayList<>();
    SlidingSearch.of(on(backend).progress(shares::add).build(), QUERY)
        .find(Series.of(Fixtures.noise(2000, 1)));
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(shares.get(0) < 1);
    assertEquals(shares.size() - 1, shares.indexOf(1.0));
  }

  @EachBackend
  void anInterruptCancelsASearchAndEndsItsMatcher(Backend backend) {
    Dtw dtw = on(backend).progress(share -> Thread.currentThread().interrupt()).build();
    Series query = Series.of(Fixtures.noise(300, 2));
    SlidingSearch search = SlidingSearch.of(dtw, query).withCutoff(1e9);
    assertThrows(CancellationException.class, () -> search.find(Fixtures.endless()));
    assertTrue(Thread.interrupted());
    SlidingMatcher matcher = search.matcher(match -> {});
    assertThrows(CancellationException.class, () -> matcher.add(Fixtures.endless()));
    assertTrue(Thread.interrupted());
    assertThrows(IllegalStateException.class, matcher::finish);
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
