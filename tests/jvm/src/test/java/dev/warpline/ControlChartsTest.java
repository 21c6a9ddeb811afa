package dev.warpline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Alcock and Manolopoulos's control charts, against dtaidistance and Marteau's own TWED. */
class ControlChartsTest {
  private static final int CLASS_SIZE = 100;

  private final Dtw dtw = Dtw.builder().backend(Backend.CPU).build();
  private List<Series> charts;

  @BeforeEach
  void read() throws IOException {
    charts = SharedData.rows("synthetic-control.txt");
  }

  @Test
  void dtwOfAllPairs() {
    DistanceMatrix matrix = dtw.pairwise(charts);
    assertEquals(123.73, matrix.get(0, 1), 5e-5);
    assertEquals(93801369.8648, sumAboveTheDiagonal(matrix), 1e-4);
  }

  @Test
  void twedOfAllPairs() {
    Twed twed = Twed.builder().nu(1).lambda(1).backend(Backend.CPU).build();
    DistanceMatrix matrix = twed.pairwise(charts);
    assertEquals(368.1191, matrix.get(0, 1), 5e-5);
    assertEquals(103551765.2656, sumAboveTheDiagonal(matrix), 1e-4);
  }

  @Test
  void nearestOtherChartIsNearlyAlwaysOfTheSameClass() {
    Neighbours nearest = dtw.nearest(charts, 1);
    assertEquals(
        598,
        IntStream.range(0, charts.size())
            .filter(chart -> nearest.index(chart, 0) / CLASS_SIZE == chart / CLASS_SIZE)
            .count());
  }

  @Test
  void kMeansFromTheFirstChartOfEachClassReachesTheCostOfTslearnAndDtaidistance() {
    List<Series> start = IntStream.range(0, 6).mapToObj(n -> charts.get(n * CLASS_SIZE)).toList();
    Dtw squared = dtw.toBuilder().metric(Metric.SQEUCLIDEAN).build();
    Clusterer kMeans = Clusterer.kMeans(squared, 6).withStart(start).withIterations(10);
    assertEquals(266064.144, kMeans.withoutSilhouette().cluster(charts).cost(), 5e-4);
  }

  private static double sumAboveTheDiagonal(DistanceMatrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToDouble(
            i -> IntStream.range(i + 1, matrix.columns()).mapToDouble(j -> matrix.get(i, j)).sum())
        .sum();
  }
}
