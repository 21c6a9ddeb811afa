package dev.warpline;

import static dev.warpline.Fixtures.floats;
import static dev.warpline.Fixtures.noise;
import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Both algorithms keep what a {@link Clustering} promises, judged by the distance matrix. */
class ClustererTest {
  private static final Dtw SQUARED = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();
  private static final List<BiFunction<Measure, Integer, Clusterer>> ALGORITHMS =
      List.of(Clusterer::kMeans, Clusterer::kMedoids);

  /** Series of 7 to 10 frames. */
  static List<Series> random(long seed, int count, int dimensions) {
    return IntStream.range(0, count)
        .mapToObj(
            n -> Series.of(noise((7 + n % 4) * dimensions, 7919 * seed + 31L * n), dimensions))
        .toList();
  }

  @Test
  void kMeansEndsWithEachCentreTheMeanOfItsMembers() {
    for (int seed = 0; seed < 6; seed++) {
      List<Series> set = random(seed, 40, 1 + seed % 2);
      Clustering found = Clusterer.kMeans(SQUARED, 2 + seed).withSeed(seed).cluster(set);

      assertSound(SQUARED, set, found);
      assertTrue(found.converged());
      int[] clusters = found.clusters();
      for (int cluster = 0; cluster < 2 + seed; cluster++) {
        int own = cluster;
        List<Series> members =
            IntStream.range(0, 40).filter(n -> clusters[n] == own).mapToObj(set::get).toList();
        Series centre = found.centres().get(cluster);
        assertArrayEquals(AveragerTest.iterate(SQUARED, centre, members), centre.toArray(), 1e-13);
      }
    }
  }

  @Test
  void kMeansIsSoundWhereTheMeanMinimisesNothing() {
    List<Series> set = random(1, 30, 2);
    for (Dtw.Builder dtw :
        List.of(
            Dtw.builder(),
            Dtw.builder().metric(Metric.HAVERSINE),
            Dtw.builder().metric(Metric.COSINE).weights(1, 3, 2),
            Dtw.builder().metric(Metric.MANHATTAN).steps(Steps.ASYMMETRIC))) {
      assertSound(
          dtw.build(), set, Clusterer.kMeans(dtw.build(), 3).withIterations(4).cluster(set));
    }
  }

  @Test
  void noSwapImprovesTheMedoidsOfAnyMeasure() {
    List<Measure> measures =
        List.of(
            Dtw.exact(),
            Dtw.builder().steps(Steps.ASYMMETRIC).build(),
            Dtw.builder().boundary(Boundary.SUBSEQUENCE).build(),
            Dtw.builder().derivative(true).build(),
            Twed.standard(),
            Lcs.builder().epsilon(0.2).build(),
            Msm.builder().build(),
            Erp.builder().build(),
            Nwtw.builder().build(),
            Frechet.builder().build());
    for (int n = 0; n < measures.size(); n++) {
      Measure measure = measures.get(n);
      List<Series> set = random(n, 25, 1);
      Clustering found = Clusterer.kMedoids(measure, 1 + n % 5).withSeed(n).cluster(set);

      assertSound(measure, set, found);
      assertTrue(found.converged());
      DistanceMatrix matrix = measure.pairwise(set);
      double sign = measure.greaterIsNearer() ? -1 : 1;
      for (int swap = 0; swap < found.medoids().size() * set.size(); swap++) {
        List<Integer> medoids = new ArrayList<>(found.medoids());
        medoids.set(swap / set.size(), swap % set.size());
        double cost = 0;
        for (int series = 0; series < set.size(); series++) {
          int y = series;
          cost += medoids.stream().mapToDouble(x -> sign * matrix.get(x, y)).min().orElseThrow();
        }
        assertTrue(cost >= sign * found.cost() - 1e-9, measure + " gains by " + medoids);
      }
      Clusterer again = Clusterer.kMedoids(measure, 1 + n % 5).withStart(found.centres());
      assertEquals(found.medoids(), again.withIterations(0).cluster(set).medoids());
    }
  }

  @Test
  void noClusterIsEmpty() {
    Series one = series(0.1, 0.2, 0.3);
    Series other = series(5, 6);
    List<List<Series>> sets =
        List.of(
            List.of(one),
            Collections.nCopies(5, one),
            List.of(one, other, one, other, one),
            random(3, 5, 1));
    for (var algorithm : ALGORITHMS) {
      for (List<Series> set : sets) {
        for (int k = 1; k <= set.size(); k++) {
          Clusterer seeded = algorithm.apply(SQUARED, k);
          for (Clusterer clusterer :
              List.of(seeded, seeded.withStart(Collections.nCopies(k, series(99))))) {
            Clustering found = clusterer.cluster(set);
            assertSound(SQUARED, set, found);
            assertTrue(found.converged());
            assertSound(SQUARED, set, clusterer.withIterations(0).cluster(set));
          }
        }
        assertThrows(
            IllegalArgumentException.class,
            () -> algorithm.apply(SQUARED, set.size() + 1).cluster(set));
      }
    }
  }

  @Test
  void seriesWithoutPathsBetweenThemGetClustersOfTheirOwnOrAnError() {
    Dtw sloped = Dtw.builder().steps(Steps.SLOPE2).build();
    List<Series> set =
        IntStream.of(2, 2, 6, 6, 2, 20, 2).mapToObj(n -> Series.of(noise(n, n))).toList();
    for (var algorithm : ALGORITHMS) {
      for (int seed = 0; seed < 4; seed++) {
        assertSound(sloped, set, algorithm.apply(sloped, 3).withSeed(seed).cluster(set));
      }
      String message =
          assertThrows(NoPathException.class, () -> algorithm.apply(sloped, 2).cluster(set))
              .getMessage();
      assertTrue(message.contains("cannot be aligned with any of the 2 centres"), message);
    }
    // The middle length reaches both of the others, which do not reach each other.
    List<Series> chain = IntStream.of(2, 3, 5, 40).mapToObj(n -> Series.of(noise(n, n))).toList();
    assertTrue(Clusterer.kMedoids(sloped, 2).cluster(chain).silhouette().isEmpty());
  }

  @EachBackend
  void everyBackendAndNumberOfThreadsGivesTheSameBits(Backend backend) {
    List<Series> set =
        random(2, 80, 1).stream().map(series -> Series.of(floats(series.toArray()))).toList();
    for (var algorithm : ALGORITHMS) {
      Dtw java = on(Backend.JAVA).metric(Metric.SQEUCLIDEAN).threads(1).build();
      Clustering expected = algorithm.apply(java, 3).cluster(set);
      Dtw dtw = on(backend).metric(Metric.SQEUCLIDEAN).threads(2).build();
      Clustering found = algorithm.apply(dtw, 3).cluster(set);

      assertArrayEquals(expected.clusters(), found.clusters());
      assertArrayEquals(expected.costs(), found.costs());
      assertArrayEquals(expected.centres().get(1).toArray(), found.centres().get(1).toArray());
      assertEquals(expected.silhouette(), found.silhouette());
      assertEquals(backend, found.statistics().backend());
    }
  }

  @Test
  void aLargeSetHasASampledSilhouetteAndTakesCellsInProportion() {
    long[] cells = new long[2];
    for (int scale = 0; scale < 2; scale++) {
      double[] values = noise(scale == 0 ? 5000 : 10_000, 1);
      List<Series> set =
          Arrays.stream(values).mapToObj(v -> series(v < 0 ? v - 10 : v + 10)).toList();
      Clustering found = Clusterer.kMeans(SQUARED, 2).cluster(set);
      assertEquals(200, found.silhouetteSample());
      assertEquals(1 - (1 / 6.0) / (21 * 21), found.silhouette().orElseThrow(), 1e-4);
      assertTrue(found.converged());
      cells[scale] = found.statistics().cells();
    }
    assertEquals(2, (double) cells[1] / (double) cells[0], 0.1);
  }

  @Test
  void progressRisesToOneAndAnInterruptCancels() {
    List<Series> set = random(4, 20, 1);
    for (var algorithm : ALGORITHMS) {
      List<Double> reports = new ArrayList<>();
      algorithm.apply(SQUARED.toBuilder().progress(reports::add).build(), 3).cluster(set);
      assertEquals(reports.stream().sorted().toList(), reports);
      assertTrue(reports.size() > 1);
      assertEquals(reports.size() - 1, reports.indexOf(1.0));

      Dtw stopping = SQUARED.toBuilder().progress(f -> Thread.currentThread().interrupt()).build();
      try {
        assertThrows(CancellationException.class, () -> algorithm.apply(stopping, 3).cluster(set));
      } finally {
        assertTrue(Thread.interrupted());
      }
    }
  }

  @Test
  void badRequestsAreRefused() {
    assertRefused("at least 1", () -> Clusterer.kMeans(SQUARED, 0));
    assertRefused("no mean", () -> Clusterer.kMeans(Twed.standard(), 2));
    assertRefused("the start has 1", () -> Clusterer.kMeans(SQUARED, 2).withStart(random(1, 1, 1)));
    assertRefused(
        "8,000,000 MB",
        () -> Clusterer.kMedoids(SQUARED, 2).cluster(Collections.nCopies(1_000_000, series(1))));
    List<Series> huge = List.of(series(0), series(0), series(1.2e154), series(1.2e154));
    for (var algorithm : ALGORITHMS) {
      Clusterer one = algorithm.apply(SQUARED, 1);
      assertRefused("dimensions", () -> one.withStart(random(1, 1, 2)).cluster(random(1, 3, 1)));
      assertRefused("series 1 of", () -> one.cluster(List.of(series(1), series(Double.NaN))));
      assertRefused("overflows", () -> one.cluster(huge));
    }
  }

  private static void assertRefused(String words, Runnable call) {
    String message = assertThrows(IllegalArgumentException.class, call::run).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void assertSound(Measure measure, List<Series> set, Clustering found) {
    int k = found.centres().size();
    int[] clusters = found.clusters();
    double[] costs = found.costs();
    DistanceMatrix matrix = measure.pairwise(found.centres(), set);
    double sign = measure.greaterIsNearer() ? -1 : 1;
    int[] sizes = new int[k];
    double total = 0;
    for (int series = 0; series < set.size(); series++) {
      assertEquals(matrix.get(clusters[series], series), costs[series]);
      for (int cluster = 0; cluster < k; cluster++) {
        assertTrue(sign * costs[series] <= sign * matrix.get(cluster, series), measure.toString());
      }
      sizes[clusters[series]]++;
      total += costs[series];
    }
    assertEquals(total, found.cost());
    assertArrayEquals(sizes, found.sizes());
    assertFalse(Arrays.stream(sizes).anyMatch(size -> size == 0));
    assertEquals(k == 1, found.silhouette().isEmpty());
    if (k > 1) {
      assertEquals(silhouette(measure, set, found), found.silhouette().orElseThrow(), 1e-12);
      assertEquals(set.size(), found.silhouetteSample());
    }
  }

  private static double silhouette(Measure measure, List<Series> set, Clustering found) {
    DistanceMatrix matrix = measure.pairwise(set);
    int[] clusters = found.clusters();
    int[] sizes = found.sizes();
    double total = 0;
    for (int i = 0; i < set.size(); i++) {
      double[] sums = new double[sizes.length];
      for (int j = 0; j < set.size(); j++) {
        double cost = matrix.get(i, j);
        sums[clusters[j]] += measure.greaterIsNearer() ? set.get(i).frames() - cost : cost;
      }
      int own = clusters[i];
      double a = sums[own] / (sizes[own] - 1);
      double b =
          IntStream.range(0, sizes.length)
              .filter(cluster -> cluster != own)
              .mapToDouble(cluster -> sums[cluster] / sizes[cluster])
              .min()
              .orElseThrow();
      if (sizes[own] > 1 && a != b) {
        total += Double.isInfinite(b) ? 1 : (b - a) / Math.max(a, b);
      }
    }
    return total / set.size();
  }
}
