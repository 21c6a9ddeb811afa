package dev.warpline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.warpline.internal.batch.PreparedColumns;
import dev.warpline.internal.problem.PathSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Two sets under the options of one case, and the oracle's cost for every pair. */
final class Batch {
  private final Case options;
  private final List<Series> queries;
  private final List<Series> set;
  private final double[][] across;
  private final double[][] within;

  Batch(Case options, List<Frames> queries, List<Frames> set) {
    this.options = options;
    this.queries = queries.stream().map(Frames::toSeries).toList();
    this.set = set.stream().map(Frames::toSeries).toList();
    across = solve(queries, set);
    within = solve(queries, queries);
  }

  boolean hasDeadEnds() {
    return Arrays.stream(across).flatMapToDouble(Arrays::stream).anyMatch(Double::isInfinite);
  }

  boolean hasPaths() {
    return Arrays.stream(across).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite);
  }

  /** Set against set and the queries against themselves, as matrices and as neighbours. */
  void check(Engine engine, int... counts) {
    try {
      Measure measure = engine.measure(options);
      DistanceMatrix rectangle = measure.pairwise(queries, set);
      DistanceMatrix square = measure.pairwise(queries);
      assertEquals(engine.backend(), rectangle.statistics().backend(), "backend");
      checkEntries(across, rectangle);
      checkEntries(within, square);
      checkAgainstDistance(measure, rectangle);
      checkPaths(measure, engine.backend());
      checkNeighbours(
          rectangle, false, counts[0], measure.prepare(set).nearest(queries, counts[0]));
      for (int k : counts) {
        checkNeighbours(rectangle, false, k, measure.nearest(queries, set, k));
        checkNeighbours(square, true, k, measure.nearest(queries, k));
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(e + "\nOn " + engine + " with the options of " + options, e);
    }
  }

  private double[][] solve(List<Frames> rows, List<Frames> columns) {
    return rows.stream()
        .map(x -> columns.stream().mapToDouble(y -> Oracle.solve(options.on(x, y)).cost()))
        .map(costs -> costs.toArray())
        .toArray(double[][]::new);
  }

  private void checkEntries(double[][] expected, DistanceMatrix matrix) {
    assertEquals(expected.length, matrix.rows(), "rows");
    assertEquals(expected[0].length, matrix.columns(), "columns");
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        checkCost(expected[i][j], matrix.get(i, j), "the oracle at " + new Cell(i, j));
      }
    }
  }

  /** One entry of each column is enough: other tests hold {@code distance} to the same oracle. */
  private void checkAgainstDistance(Measure measure, DistanceMatrix matrix) {
    for (int j = 0; j < matrix.columns(); j++) {
      int i = j % matrix.rows();
      if (Double.isFinite(across[i][j])) {
        double distance = measure.distance(queries.get(i), set.get(j)).cost();
        checkCost(distance, matrix.get(i, j), "distance at " + new Cell(i, j));
      }
    }
  }

  /** The first query with every series, which fills the lanes, and the last with one. */
  private void checkPaths(Measure measure, Backend backend) {
    if (measure instanceof Msm && set.get(0).dimensions() > 1) {
      return;
    }
    int[] rows = new int[set.size() + 1];
    rows[set.size()] = queries.size() - 1;
    int[] columns = IntStream.range(0, rows.length).map(n -> n % set.size()).toArray();
    Measure witness =
        measure.toBuilder().backend(backend == Backend.JAVA ? backend : Backend.CPU).build();
    List<Integer> seen = new ArrayList<>();
    PathSink sink =
        (pair, cost, is, js, from, to) -> {
          seen.add(pair);
          checkCost(across[rows[pair]][columns[pair]], cost, "the cost of path " + pair);
          if (Double.isInfinite(cost)) {
            assertEquals(from, to, "cells without a path");
            return;
          }
          WarpingPath path = witness.align(queries.get(rows[pair]), set.get(columns[pair])).path();
          assertArrayEquals(path.rows(), Arrays.copyOfRange(is, from, to), "rows " + pair);
          assertArrayEquals(path.columns(), Arrays.copyOfRange(js, from, to), "columns " + pair);
        };
    try (PreparedColumns prepared =
        new PreparedColumns(measure.config, measure.members(set, "y"))) {
      prepared.against(measure.members(queries, "x"), null).align(rows, columns, sink);
    }
    assertEquals(IntStream.range(0, rows.length).boxed().toList(), seen);
  }

  private void checkCost(double expected, double actual, String where) {
    if (options.needsPowers() && Double.isFinite(expected)) {
      double relative = options.precision == Precision.FLOAT64 ? 1e-13 : 1e-5;
      assertEquals(expected, actual, relative * expected, where);
    } else {
      assertEquals(expected, actual, where);
    }
  }

  /** The sort is stable, so the lowest index comes first among equals. */
  private void checkNeighbours(DistanceMatrix matrix, boolean others, int k, Neighbours found) {
    double sign = options.isLcs() ? -1 : 1;
    for (int row = 0; row < matrix.rows(); row++) {
      int query = row;
      List<String> bruteForce =
          IntStream.range(0, matrix.columns())
              .filter(j -> Double.isFinite(matrix.get(query, j)) && !(others && j == query))
              .boxed()
              .sorted(Comparator.comparingDouble(j -> sign * matrix.get(query, j)))
              .limit(k)
              .map(j -> j + " at " + matrix.get(query, j))
              .toList();
      List<String> nearest =
          IntStream.range(0, found.count(query))
              .mapToObj(rank -> found.index(query, rank) + " at " + found.cost(query, rank))
              .toList();
      assertEquals(
          bruteForce, nearest, k + " nearest" + (others ? " others" : "") + " to " + query);
    }
  }
}
