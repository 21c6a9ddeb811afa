package dev.warpline.spark;

import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.internal.cluster.Centre;
import dev.warpline.internal.cluster.ClusterSettings;
import dev.warpline.internal.cluster.Job;
import dev.warpline.internal.cluster.KMeans;
import dev.warpline.internal.cluster.Mean;
import dev.warpline.internal.cluster.Partition;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;

/**
 * K-means with DBA over a Spark Dataset. Immutable and thread-safe.
 *
 * <p>The result has the bits that {@link dev.warpline.Clusterer#kMeans} gives for the series in the
 * order of their ids, whatever the partitions. The series stay on the executors. The driver holds
 * the centres and a few numbers for each series, and runs one job for each iteration of DBA.
 */
public final class SparkKMeans {
  private final Measure measure;
  private final ClusterSettings settings;

  private SparkKMeans(Measure measure, ClusterSettings settings) {
    this.measure = measure;
    this.settings = settings;
  }

  /**
   * Starts from the defaults of {@link dev.warpline.Clusterer}.
   *
   * @param measure DTW, best with {@link dev.warpline.Metric#SQEUCLIDEAN}
   * @param k the number of clusters
   * @return the clusterer
   * @throws IllegalArgumentException if k is below 1, or the measure has no mean or names a device
   */
  public static SparkKMeans of(Measure measure, int k) {
    var unused = SparkMeasure.of(measure); // It refuses what no task could run.
    Mean.require(CoreAccess.configOf(measure));
    return new SparkKMeans(measure, ClusterSettings.defaults(k).withoutSilhouette());
  }

  /**
   * Sets the first centres, instead of choosing them by k-means++.
   *
   * @param centres one for each cluster, in the clusters' order. They are copied
   * @return a copy with this setting
   * @throws IllegalArgumentException unless there are k of them, all without times
   */
  public SparkKMeans withStart(List<Series> centres) {
    List<NamedSeries> start = new ArrayList<>();
    for (Series centre : centres) {
      start.add(CoreAccess.named(centre, "series " + start.size() + " of the start"));
    }
    return new SparkKMeans(measure, settings.withStart(start));
  }

  /**
   * Sets the seed for k-means++.
   *
   * @param seed any number. The default is 0
   * @return a copy with this setting
   */
  public SparkKMeans withSeed(long seed) {
    return new SparkKMeans(measure, settings.withSeed(seed));
  }

  /**
   * Limits the rounds.
   *
   * @param iterations the most to run. With 0, each series only goes to its nearest start. The
   *     default is 50
   * @return a copy with this setting
   * @throws IllegalArgumentException if the number is negative
   */
  public SparkKMeans withIterations(int iterations) {
    return new SparkKMeans(measure, settings.withIterations(iterations));
  }

  /**
   * Clusters a set now, and reports to the measure's progress listener on the driver. To cancel the
   * call and its running job, interrupt its thread. A bad row fails a job, with its id.
   *
   * @param set has the columns {@code id} and {@code series}, as for {@link SparkMeasure}
   * @return k clusters, none of them empty
   * @throws IllegalArgumentException if the schema is wrong, or there are fewer than k series
   * @throws dev.warpline.NoPathException if a series has no path to any centre
   */
  public SparkClustering cluster(Dataset<?> set) {
    MeasureConfig config = CoreAccess.configOf(measure);
    Job job = new Job(config.execution().progress());
    // The tag finds the running job, which Spark does not cancel if its caller is interrupted.
    String tag = "warpline-" + UUID.randomUUID();
    SparkContext context = set.sparkSession().sparkContext();
    context.addJobTag(tag);
    boolean interrupted = false;
    try (SparkMembers members = new SparkMembers(measure, Input.ofSeries(set, "set"))) {
      try {
        Partition<Centre> result = KMeans.cluster(config, members, settings, job);
        return new SparkClustering(
            result, members.toRows(result.nearest(), job.finish().backend()));
      } finally {
        // Closing waits for Spark, which would fail on the flag and clear it.
        interrupted = Thread.interrupted();
      }
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        interrupted = true;
        context.cancelJobsWithTag(tag);
        throw Progress.cancellation();
      }
      throw e;
    } finally {
      context.removeJobTag(tag);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
