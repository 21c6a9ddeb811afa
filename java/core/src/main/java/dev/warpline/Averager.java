package dev.warpline;

import dev.warpline.internal.cluster.Centre;
import dev.warpline.internal.cluster.ClusterSettings;
import dev.warpline.internal.cluster.CostRows;
import dev.warpline.internal.cluster.Job;
import dev.warpline.internal.cluster.KMeans;
import dev.warpline.internal.cluster.LocalMembers;
import dev.warpline.internal.cluster.Mean;
import dev.warpline.internal.cluster.Members;
import dev.warpline.internal.cluster.Partition;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Averages series by DTW barycentre averaging (DBA). Immutable and thread-safe.
 *
 * <pre>{@code
 * Dtw dtw = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();
 * Series typical = Averager.of(dtw).average(set).series();
 * }</pre>
 *
 * <p>An iteration aligns the average, as x, with each series, and moves each of its frames to the
 * mean of the frames paired with it. That is certain not to raise the cost only with {@link
 * Metric#SQEUCLIDEAN} or {@link Metric#COSINE}, and steps without weights.
 *
 * <p>A call reports to the measure's progress listener. To cancel it, interrupt its thread.
 */
public final class Averager {
  private static final int DEFAULT_ITERATIONS = 100;

  private final Measure measure;
  private final @Nullable Centre start;
  private final int iterations;

  private Averager(Measure measure, @Nullable Centre start, int iterations) {
    this.measure = measure;
    this.start = start;
    this.iterations = iterations;
  }

  /**
   * Starts from the medoid, and runs until nothing changes or for 100 iterations.
   *
   * @param measure DTW, best with {@link Metric#SQEUCLIDEAN}
   * @return the averager
   * @throws IllegalArgumentException if the measure has no mean: if it is not DTW, or is derivative
   *     DTW or FlexDTW
   */
  public static Averager of(Measure measure) {
    Mean.require(Objects.requireNonNull(measure, "measure").config);
    return new Averager(measure, null, DEFAULT_ITERATIONS);
  }

  /**
   * Sets the series to start from. The default is the medoid: the series with the least sum of
   * costs to the set. Beyond 1,000 series, only a fixed sample of 200 or more are candidates.
   *
   * @param start gives the average its length. It is copied
   * @return a copy with this setting
   * @throws IllegalArgumentException if the series has times
   */
  public Averager withStart(Series start) {
    NamedSeries named = new NamedSeries(start.values(), start.nameOr("the start"));
    return new Averager(measure, Centre.of(named), iterations);
  }

  /**
   * Limits the iterations.
   *
   * @param iterations the most to run. With 0, the average is the start
   * @return a copy with this setting
   * @throws IllegalArgumentException if the number is negative
   */
  public Averager withIterations(int iterations) {
    ClusterSettings.requireIterations(iterations);
    return new Averager(measure, start, iterations);
  }

  /**
   * Averages a set. The result has the same bits on every backend and number of threads.
   *
   * @param set series of any lengths, as y
   * @return the average and its cost
   * @throws IllegalArgumentException if the list is empty, or for what {@link Measure#align(Series,
   *     Series)} refuses
   * @throws NoPathException if a series has no path to the start
   */
  public Average average(List<Series> set) {
    MeasureConfig config = measure.config;
    List<NamedSeries> named = measure.members(set, "the set");
    Job job = new Job(config.execution().progress());
    try (LocalMembers members = new LocalMembers(config, named, Members.blockSize(named.size()))) {
      Centre first = start;
      if (first == null) {
        int medoid = CostRows.computed(config, members.series(), job, 0.5).medoid(named.size());
        first = members.copies(medoid).get(0);
      }
      Partition<Centre> result = KMeans.average(config, members, first, iterations, job);
      double cost = result.nearest().total();
      return new Average(
          new Series(result.centres().get(0).series().frames(), null),
          cost,
          result.iterations(),
          result.converged(),
          measure.statistics(job.finish()));
    }
  }
}
