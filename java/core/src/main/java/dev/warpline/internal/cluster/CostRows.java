package dev.warpline.internal.cluster;

import dev.warpline.internal.batch.Batch;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives rows of a set's distance matrix: the costs of some of its series, as x, to all of them. A
 * sample of rows gives a medoid or a silhouette in a time that grows only as the set does.
 */
public interface CostRows {
  /** Receives costs. Those of one row come in an order that depends on the sizes alone. */
  interface Sink {
    void accept(int row, int column, double cost);
  }

  /** Reads the rows of these series, which are in rising order. Row r is that of series[r]. */
  void read(int[] series, Sink sink);

  /** Rows that are computed when they are read, which takes the progress up to {@code end}. */
  static CostRows computed(MeasureConfig config, List<NamedSeries> set, Job job, double end) {
    return (series, sink) -> {
      job.stage(end, 1);
      List<NamedSeries> rows = Arrays.stream(series).mapToObj(set::get).toList();
      compute(config, rows, rows.size() == set.size() ? null : set, job, sink);
    };
  }

  /** Computes a whole matrix. Without columns, the rows are compared with each other. */
  static void compute(
      MeasureConfig config,
      List<NamedSeries> rows,
      @Nullable List<NamedSeries> columns,
      Job job,
      Sink sink) {
    Batch.Sink entries =
        (block, costs, work) -> {
          for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
              sink.accept(
                  block.firstRow() + i, block.firstColumn() + j, costs[i * block.columns() + j]);
            }
          }
        };
    job.step(listener -> new Batch(config.reportingTo(listener), rows, columns).pairwise(entries));
  }

  /**
   * Draws the series of a sample, in rising order. It takes a million pairs, which is all rows of
   * up to 1,000 series, but at least 200 rows, whose silhouette has a standard error of about 0.02.
   */
  static int[] sample(int size, long seed) {
    int[] rows = new int[Math.min(size, Math.max(200, 1_000_000 / size))];
    SplittableRandom random = new SplittableRandom(seed);
    for (int series = 0, taken = 0; taken < rows.length; series++) {
      if (random.nextDouble() * (size - series) < rows.length - taken) {
        rows[taken++] = series;
      }
    }
    return rows;
  }

  /**
   * Turns a cost into a number that is 0 for a series and itself, and is less for nearer ones. For
   * LCS that is the number of the series' frames that stay unmatched.
   */
  static double dissimilarity(MeasureConfig config, double cost, NamedSeries series) {
    return config.constraints().greaterIsNearer() && Double.isFinite(cost)
        ? series.frames().count() - cost
        : cost;
  }

  /** The series of a sample with the least sum of costs to the whole set; the first of equals. */
  default int medoid(int size) {
    int[] sample = sample(size, 0);
    double[] sums = new double[sample.length];
    read(sample, (row, column, cost) -> sums[row] += cost);
    return sample[IntStream.range(0, sums.length).reduce(0, (a, b) -> sums[b] < sums[a] ? b : a)];
  }
}
