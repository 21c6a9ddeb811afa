package dev.warpline;

import static dev.warpline.Fixtures.noise;
import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** DBA against its definition, which is written out here with single alignments. */
class AveragerTest {
  private static final Dtw SQUARED = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();

  @EachBackend
  void anIterationMovesEachFrameToTheMeanOfItsPartners(Backend backend) {
    List<Dtw.Builder> variants =
        List.of(
            on(backend).metric(Metric.SQEUCLIDEAN),
            on(backend).window(Window.band(1)),
            on(backend).metric(Metric.MANHATTAN).weights(2, 1, 1),
            on(backend).steps(Steps.SLOPE2),
            on(backend).steps(Steps.ASYMMETRIC),
            on(backend).relax(2),
            on(backend).gaps(0.2, 0.1),
            on(backend).penalty(0.3),
            on(backend).boundary(Boundary.SUBSEQUENCE),
            on(backend).method(Method.fastDtw(1)));
    for (int n = 0; n < variants.size(); n++) {
      Dtw dtw = variants.get(n).build();
      int dimensions = 1 + n % 3;
      List<Series> set = ClustererTest.random(n, 70, dimensions);
      Series start = Series.of(noise(8 * dimensions, -n), dimensions);

      Average found = Averager.of(dtw).withStart(start).withIterations(1).average(set);

      assertArrayEquals(iterate(dtw, start, set), found.series().toArray(), 1e-13, dtw.toString());
      double cost = set.stream().mapToDouble(y -> dtw.distance(found.series(), y).cost()).sum();
      assertEquals(cost, found.cost(), 1e-10);
      assertFalse(found.converged());
    }
  }

  @Test
  void itStartsFromTheMedoidAndEndsAtAFixedPoint() {
    List<Series> set = ClustererTest.random(1, 30, 1);
    Series medoid = Collections.min(set, (a, b) -> Double.compare(costs(a, set), costs(b, set)));

    Average start = Averager.of(SQUARED).withIterations(0).average(set);
    Average end = Averager.of(SQUARED).average(set);

    assertArrayEquals(medoid.toArray(), start.series().toArray());
    assertTrue(end.converged() && end.cost() < start.cost());
    assertArrayEquals(end.series().toArray(), iterate(SQUARED, end.series(), set), 1e-13);
  }

  @Test
  void theAverageOfEqualSeriesIsThatSeriesAtAnyOffset() {
    for (double offset : new double[] {0, 1e15, 1e308}) {
      Series one = series(offset + 0.1, offset + 0.7, offset + 0.3);
      Average found = Averager.of(SQUARED).average(Collections.nCopies(131, one));
      assertArrayEquals(one.toArray(), found.series().toArray());
      assertEquals(0, found.cost());
    }
  }

  @Test
  void cosineAveragesDirectionsAndHaversineCrossesTheDateLine() {
    Dtw cosine = Dtw.builder().metric(Metric.COSINE).build();
    List<Series> frames = List.of(frame(100, 0), frame(0, 1e-300), frame(0, 0), frame(0, 0));
    assertArrayEquals(
        new double[] {0.25, 0.25}, Averager.of(cosine).average(frames).series().toArray());

    Dtw places = Dtw.builder().metric(Metric.HAVERSINE).build();
    Series between = Averager.of(places).average(List.of(frame(0, 179), frame(0, -177))).series();
    assertArrayEquals(new double[] {0, -179}, between.toArray(), 1e-12);
  }

  @Test
  void whatHasNoMeanOrNoPathIsRefused() {
    for (Measure measure :
        List.of(
            Twed.standard(),
            Dtw.builder().derivative(true).build(),
            Dtw.builder().boundary(Boundary.FLEX).build())) {
      assertFalse(Clusterer.hasMean(measure));
      String message =
          assertThrows(IllegalArgumentException.class, () -> Averager.of(measure)).getMessage();
      assertTrue(message.contains("no mean") && message.contains("k-medoids"), message);
    }
    Averager sloped = Averager.of(Dtw.builder().steps(Steps.SLOPE2).build());
    List<Series> set = List.of(series(1, 2), series(1, 2, 3, 4, 5).named("long"));
    String message =
        assertThrows(NoPathException.class, () -> sloped.withStart(series(0, 1)).average(set))
            .getMessage();
    assertTrue(message.startsWith("long cannot be aligned") && message.contains("2 x 5"), message);
    assertThrows(IllegalArgumentException.class, () -> sloped.withIterations(-1));
    assertThrows(IllegalArgumentException.class, () -> sloped.average(List.of()));
    assertThrows(
        IllegalArgumentException.class, () -> sloped.withStart(series(Double.NaN)).average(set));
  }

  private static Series frame(double... values) {
    return Series.of(values, values.length);
  }

  private static double costs(Series x, List<Series> set) {
    return set.stream().mapToDouble(y -> SQUARED.distance(x, y).cost()).sum();
  }

  static double[] iterate(Dtw dtw, Series centre, List<Series> set) {
    int dimensions = centre.dimensions();
    double[] sums = new double[centre.frames() * dimensions];
    int[] counts = new int[centre.frames()];
    for (Series member : set) {
      WarpingPath path = dtw.align(centre, member).path();
      for (int cell = 0; cell < path.length(); cell++) {
        counts[path.i(cell)]++;
        for (int k = 0; k < dimensions; k++) {
          sums[path.i(cell) * dimensions + k] += member.get(path.j(cell), k);
        }
      }
    }
    double[] old = centre.toArray();
    Arrays.setAll(
        sums, n -> counts[n / dimensions] == 0 ? old[n] : sums[n] / counts[n / dimensions]);
    return sums;
  }
}
