package dev.warpline;

import static dev.warpline.Fixtures.digits;
import static dev.warpline.Fixtures.noise;
import static dev.warpline.Fixtures.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** TWED, LCS, times and cut-offs on single pairs. */
class MeasuresTest {
  static void assertRefused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  static Series timed(Series series, long seed) {
    return series.withTimes(Arrays.stream(noise(series.frames(), seed)).sorted().toArray());
  }

  @EachBackend
  void twedPaysForMatchesDeletionsAndTime(Backend backend) {
    Twed twed = Twed.builder().nu(0.5).lambda(2).backend(backend).build();
    // Match 1 with 1 for nothing, then delete 4: its distance 3, its time, and lambda.
    Alignment alignment = twed.align(series(1, 4), series(1));
    assertEquals(5.5, alignment.cost());
    assertEquals("(0,0)(1,0)", alignment.path().toString());
    assertEquals(10, twed.distance(series(1, 4).withTimes(new double[] {1, 11}), series(1)).cost());
    assertEquals(
        3, Dtw.builder().backend(backend).build().distance(series(1, 4), series(1)).cost());
  }

  @EachBackend
  void lcsListsItsMatches(Backend backend) {
    Series x = series(1, 2, 3, 8, 8);
    Series y = series(9, 9, 1, 2, 3);
    Lcs.Builder builder = Lcs.builder().backend(backend);
    Alignment wide = builder.window(Window.band(2)).build().align(x, y);
    assertEquals(3, wide.cost());
    assertEquals("(0,2)(1,3)(2,4)", wide.path().toString());

    Alignment narrow = builder.window(Window.band(1)).build().align(x, y);
    WarpingPath empty = narrow.path();
    assertEquals(0, narrow.cost());
    assertEquals(0, empty.strictlyIncreasing().length());
    assertThrows(IllegalStateException.class, () -> empty.toY(0));
    assertThrows(IllegalStateException.class, () -> empty.warpY(y));
    assertThrows(IllegalStateException.class, () -> empty.discrepanciesFrom(wide.path()));
    assertEquals(2, builder.epsilon(1).build().distance(x, y).cost());
  }

  @EachBackend
  void everyBackendGivesTheBitsOfJava(Backend backend) {
    for (Precision precision : Precision.values()) {
      for (Window window : List.of(Window.none(), Window.band(3), Window.itakura(2))) {
        for (int dimensions = 1; dimensions <= 2; dimensions++) {
          Series x = timed(Series.of(noise(41 * dimensions, 1), dimensions), 3);
          Series y = timed(Series.of(noise(50 * dimensions, 2), dimensions), 4);
          Twed.Builder twed =
              Twed.builder().nu(0.3).lambda(0.1).precision(precision).window(window);
          assertAsJava(twed.tuning("leaf=8").build(), backend, x, y);
          assertAsJava(twed.degree(1).memory(Memory.minimal()).build(), backend, x, y);
          assertAsJava(
              Lcs.builder()
                  .epsilon(0.5)
                  .precision(precision)
                  .window(window)
                  .tuning("leaf=8")
                  .build(),
              backend,
              Series.of(digits(41 * dimensions, 1), dimensions),
              Series.of(digits(50 * dimensions, 2), dimensions));
        }
      }
    }
  }

  @EachBackend
  void highDegreesDefaultToDoubles(Backend backend) {
    Twed twed = Twed.builder().degree(20).backend(backend).build();
    Series x = Series.of(new float[] {0x1p-12f, 0}, 2);
    assertEquals(0x1p-12, twed.distance(x, Series.of(new float[2], 2)).cost(), 1e-15);
  }

  @EachBackend
  void aCutoffIsInclusive(Backend backend) {
    Dtw dtw = Dtw.builder().backend(backend).build();
    assertEquals(3, dtw.distanceWithin(series(0, 3, 9), series(1, 3, 7), 3).orElseThrow().cost());
    assertEquals(Optional.empty(), dtw.distanceWithin(series(0, 3, 9), series(1, 3, 7), 2.99));
    Dtw slope2 = dtw.toBuilder().steps(Steps.SLOPE2).build();
    assertEquals(0, slope2.distanceWithin(series(0, 9, 0), series(0, 0), 0).orElseThrow().cost());
    assertEquals(
        Optional.empty(), slope2.distanceWithin(series(1), series(1, 1), Double.POSITIVE_INFINITY));
  }

  @Test
  void cutoffsWithoutMeaningAreRefused() {
    Series x = series(1, 2, 3);
    assertRefused("LCS", () -> Lcs.standard().distanceWithin(x, x, 1));
    assertRefused(
        "FlexDTW", () -> Dtw.builder().boundary(Boundary.FLEX).build().distanceWithin(x, x, 1));
    assertRefused("cut-off", () -> Dtw.exact().distanceWithin(x, x, -1));
    assertRefused("cut-off", () -> Twed.standard().distanceWithin(x, x, Double.NaN));
  }

  @Test
  void badParametersAreRefusedByName() {
    assertRefused("nu must", () -> Twed.builder().nu(-1));
    assertRefused("lambda must", () -> Twed.builder().lambda(Double.NaN));
    assertRefused("degree must", () -> Twed.builder().degree(0.5));
    assertRefused("epsilon must", () -> Lcs.builder().epsilon(-1));
  }

  @EachBackend
  void badTimesAreRefusedBySeriesAndFrame(Backend backend) {
    Twed twed = Twed.builder().backend(backend).build();
    Series x = series(1, 2, 3);
    assertRefused(
        "times of y run backward at frame 2",
        () -> twed.distance(x, x.withTimes(new double[] {1, 5, 4})));
    assertRefused(
        "pulse has the time NaN at frame 1",
        () -> twed.align(x.withTimes(new double[] {1, Double.NaN, 4}).named("pulse"), x));
    assertRefused("3 frames, but 2 times", () -> x.withTimes(new double[2]));
    assertRefused(
        "x has times", () -> Dtw.builder().backend(backend).build().align(timed(x, 1), x));
    assertRefused(
        "y has times", () -> Lcs.builder().backend(backend).build().align(x, timed(x, 1)));
    assertRefused("query has times", () -> Dtw.exact().search(timed(x, 1), x, 1));
    assertRefused("has times", () -> LocalCosts.of(timed(x, 1)));
  }

  @Test
  void timesFollowTheirFrames() {
    Series plain = series(1, 2, 3);
    assertFalse(plain.hasTimes());
    assertEquals(3, plain.time(2));
    Series part = plain.withTimes(new double[] {5, 7, 9}).named("a").slice(1, 3);
    assertTrue(part.hasTimes());
    assertEquals(7, part.time(0));
  }

  private static void assertAsJava(Measure measure, Backend backend, Series x, Series y) {
    Alignment expected = measure.toBuilder().backend(Backend.JAVA).build().align(x, y);
    Alignment actual = measure.toBuilder().backend(backend).build().align(x, y);
    assertEquals(expected.cost(), actual.cost());
    assertEquals(expected.path(), actual.path());
    assertEquals(
        expected.cost(), measure.toBuilder().backend(backend).build().distance(x, y).cost());
  }
}
