package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Queries and a set of random walks.
 *
 * @param isNormalised whether each has mean 0 and variance 1, which loosens the lower bounds
 */
record Walks(boolean isNormalised) implements QueriesAndSet {
  private static final int QUERIES = 100;
  private static final int SET = Trial.atMost(20, 20_000);

  @Override
  public int frames() {
    return 256;
  }

  @Override
  public double cells() {
    return (double) QUERIES * SET * frames() * frames();
  }

  @Override
  public List<Series> queries() {
    return draw(1, QUERIES, frames(), isNormalised);
  }

  @Override
  public List<Series> set() {
    return draw(2, SET, frames(), isNormalised);
  }

  static List<Series> draw(long seed, int count, int frames, boolean isNormalised) {
    Random random = new Random(seed);
    return Stream.generate(() -> Series.of(walk(random, frames, isNormalised)))
        .limit(count)
        .toList();
  }

  private static double[] walk(Random random, int frames, boolean isNormalised) {
    double[] values = new double[frames];
    Arrays.setAll(values, k -> random.nextGaussian() + (k == 0 ? 0 : values[k - 1]));
    return isNormalised ? normalised(values) : values;
  }

  private static double[] normalised(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double deviation = Math.sqrt(squares / values.length);
    return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
  }

  @Override
  public String toString() {
    String kind = isNormalised ? "z-normalised walks" : "walks";
    return String.format(
        Locale.ROOT, "%d against %,d series of %d, double %s", QUERIES, SET, frames(), kind);
  }
}
