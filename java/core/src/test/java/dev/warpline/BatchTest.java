package dev.warpline;

import static dev.warpline.Fixtures.digits;
import static dev.warpline.Fixtures.floats;
import static dev.warpline.Fixtures.noise;
import static dev.warpline.Fixtures.series;
import static dev.warpline.MeasuresTest.assertRefused;
import static dev.warpline.MeasuresTest.timed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Matrices and neighbours, held against single calls. */
class BatchTest {
  private static final List<Series> TIES = set(9, n -> series(digits(2 + n % 5, n)));

  /** More than one block along each side. */
  private static final List<Series> POINTS = set(1030, n -> series(n));

  @EachBackend
  void everyOptionGivesWhatSingleCallsGive(Backend backend) {
    for (Measure measure :
        List.of(
            Dtw.exact(),
            Dtw.builder().steps(Steps.SLOPE2).build(),
            Dtw.builder().weights(1, 2, 3).build(),
            Dtw.builder().window(Window.slanted(1)).build(),
            Dtw.builder().boundary(Boundary.SUBSEQUENCE).build(),
            Dtw.builder().boundary(Boundary.FLEX).build(),
            Dtw.builder().method(Method.fastDtw(0)).build(),
            Dtw.builder().memory(Memory.minimal()).build(),
            Twed.standard(),
            Lcs.standard())) {
      assertAsSingleCalls(measure.toBuilder().backend(backend).build(), TIES);
    }
    Window ranges = Window.ranges(new int[] {0, 0, 2}, new int[] {1, 3, 3});
    assertAsSingleCalls(
        Fixtures.on(backend).window(ranges).build(), set(5, n -> series(noise(3, n))));
  }

  @EachBackend
  void typesAndTimesMayDifferWithinASet(Backend backend) {
    List<Series> mixed =
        set(6, n -> n % 2 == 0 ? series(noise(7, n)) : Series.of(floats(noise(7, n))));
    Twed twed = Twed.builder().backend(backend).build();
    assertAsSingleCalls(twed, mixed);
    assertAsSingleCalls(twed, set(6, n -> Series.of(floats(noise(8, n)), 2)));
    assertAsSingleCalls(
        twed.toBuilder().precision(Precision.FLOAT64).build(),
        set(6, n -> n < 3 ? mixed.get(n) : timed(mixed.get(n), n)));
  }

  @EachBackend
  void blocksHoldEveryEntryOnceAndOneTriangleIsComputed(Backend backend) {
    List<Double> shares = new ArrayList<>();
    byte[][] seen = new byte[POINTS.size()][POINTS.size()];
    BlockSink sink =
        (top, left, block) -> {
          assertTrue(block.rows() <= 1024 && block.columns() <= 1024);
          for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
              assertEquals(Math.abs(top + i - left - j), block.get(i, j));
              seen[top + i][left + j]++;
            }
          }
        };
    BatchStatistics statistics =
        Fixtures.on(backend).progress(shares::add).build().pairwise(POINTS, sink);
    byte[] once = new byte[POINTS.size()];
    Arrays.fill(once, (byte) 1);
    Arrays.stream(seen).forEach(row -> assertArrayEquals(once, row));
    assertEquals(backend, statistics.backend());
    assertTrue(statistics.cells() < 0.6 * POINTS.size() * POINTS.size(), statistics::toString);
    assertEquals(shares.stream().sorted().toList(), shares);
    assertEquals(shares.size() - 1, shares.indexOf(1.0));
  }

  @EachBackend
  void aSinkCanStopTheCall(Backend backend) {
    Dtw dtw = Dtw.builder().backend(backend).build();
    List<Series> row = List.of(series(0));
    RuntimeException full = new IllegalStateException("disk full");
    BlockSink failing =
        (top, left, block) -> {
          throw full;
        };
    assertSame(
        full, assertThrows(RuntimeException.class, () -> dtw.pairwise(row, POINTS, failing)));
    assertThrows(
        CancellationException.class,
        () -> dtw.pairwise(row, POINTS, (top, left, block) -> Thread.currentThread().interrupt()));
    assertTrue(Thread.interrupted());
    assertEquals(1029, dtw.pairwise(row, POINTS).get(0, 1029));
  }

  @EachBackend
  void thereMayBeFewerNeighboursThanAskedFor(Backend backend) {
    Dtw dtw = Dtw.builder().backend(backend).build();
    assertEquals(TIES.size() - 1, dtw.nearest(TIES, Integer.MAX_VALUE).count(0));
    Neighbours alone = dtw.nearest(List.of(series(1)), 3);
    assertEquals(0, alone.count(0));
    assertThrows(IndexOutOfBoundsException.class, () -> alone.index(0, 0));
  }

  @EachBackend
  void errorsNameTheSeries(Backend backend) {
    Dtw dtw = Dtw.builder().backend(backend).build();
    Series good = series(1, 2);
    assertRefused(
        "series 1 of the set has NaN at frame 1",
        () -> dtw.pairwise(List.of(good, series(1, Double.NaN))));
    assertRefused(
        "series 1 of the columns is empty", () -> dtw.pairwise(TIES, List.of(good, series())));
    assertRefused(
        "wide has 2",
        () -> dtw.nearest(TIES, List.of(good, Series.of(new double[2], 2).named("wide")), 1));
    assertRefused(
        "series 0 of the queries has times", () -> dtw.nearest(List.of(timed(good, 1)), TIES, 1));
    assertRefused(
        "huge", () -> dtw.pairwise(List.of(good, series(1e308, -1e308, 1e308).named("huge"))));
    assertRefused("cannot be empty", () -> dtw.pairwise(List.of()));
    assertRefused("k must", () -> dtw.nearest(TIES, 0));
  }

  @Test
  void resultsBeyondAnArrayAreRefusedWithTheirSize() {
    List<Series> many = Collections.nCopies(65_537, series(1));
    assertRefused("4295098369 entries", () -> Dtw.exact().pairwise(many));
    assertRefused("65537 x 65536", () -> Dtw.exact().nearest(many, Integer.MAX_VALUE));
  }

  @Test
  void measuresKnowTheirNature() {
    assertTrue(Dtw.builder().steps(Steps.SLOPE3).window(Window.band(1)).build().isSymmetric());
    assertFalse(Dtw.builder().steps(Steps.ASYMMETRIC).build().isSymmetric());
    assertTrue(Lcs.standard().greaterIsNearer());
    assertFalse(Twed.standard().greaterIsNearer());
    assertFalse(
        Dtw.builder().method(Method.fastDtw(1)).build().pairwise(TIES).statistics().exact());
  }

  private static List<Series> set(int count, IntFunction<Series> maker) {
    return IntStream.range(0, count).mapToObj(maker).toList();
  }

  private static void assertAsSingleCalls(Measure measure, List<Series> set) {
    double[][] expected =
        set.stream()
            .map(x -> set.stream().mapToDouble(y -> cost(measure, x, y)).toArray())
            .toArray(double[][]::new);
    assertArrayEquals(expected, measure.pairwise(set).toArray());
    assertArrayEquals(
        Arrays.copyOf(expected, 2), measure.pairwise(set.subList(0, 2), set).toArray());
    assertRanked(measure, expected, false, measure.nearest(set, set, 3));
    assertRanked(measure, expected, true, measure.nearest(set, 3));
  }

  private static void assertRanked(
      Measure measure, double[][] costs, boolean others, Neighbours actual) {
    for (int query = 0; query < costs.length; query++) {
      double[] row = costs[query];
      int excluded = others ? query : -1;
      List<Integer> expected =
          IntStream.range(0, row.length)
              .filter(n -> n != excluded && Double.isFinite(row[n]))
              .boxed()
              .sorted(Comparator.comparingDouble(n -> measure.greaterIsNearer() ? -row[n] : row[n]))
              .limit(3)
              .toList();
      assertEquals(expected.size(), actual.count(query));
      for (int rank = 0; rank < expected.size(); rank++) {
        assertEquals(expected.get(rank), actual.index(query, rank));
        assertEquals(row[expected.get(rank)], actual.cost(query, rank));
      }
    }
  }

  private static double cost(Measure measure, Series x, Series y) {
    try {
      return measure.distance(x, y).cost();
    } catch (NoPathException e) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
