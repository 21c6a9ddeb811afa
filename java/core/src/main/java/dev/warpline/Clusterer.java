package dev.warpline;

import dev.warpline.internal.cluster.Centre;
import dev.warpline.internal.cluster.ClusterSettings;
import dev.warpline.internal.cluster.CostRows;
import dev.warpline.internal.cluster.Job;
import dev.warpline.internal.cluster.KMeans;
import dev.warpline.internal.cluster.KMedoids;
import dev.warpline.internal.cluster.LocalMembers;
import dev.warpline.internal.cluster.Mean;
import dev.warpline.internal.cluster.Members;
import dev.warpline.internal.cluster.Partition;
import dev.warpline.internal.cluster.Silhouette;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import java.util.List;
import java.util.Objects;

/**
 * Divides a set into k clusters, by k-means or k-medoids. Immutable and thread-safe.
 *
 * <pre>{@code
 * Dtw dtw = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();
 * Clustering clustering = Clusterer.kMeans(dtw, 6).withSeed(1).cluster(set);
 * }</pre>
 *
 * <p>A centre is x in every comparison, and a member y. A call reports to the measure's progress
 * listener. To cancel it, interrupt its thread.
 */
public final class Clusterer {
  private final Measure measure;
  private final boolean means;
  private final ClusterSettings settings;

  private Clusterer(Measure measure, boolean means, ClusterSettings settings) {
    this.measure = Objects.requireNonNull(measure, "measure");
    this.means = means;
    this.settings = settings;
  }

  /**
   * Tells whether {@link #kMeans} and {@link Averager} take a measure.
   *
   * @param measure any measure
   * @return true for DTW, unless it is derivative DTW or FlexDTW
   */
  public static boolean hasMean(Measure measure) {
    return Mean.whyNone(measure.config).isEmpty();
  }

  /**
   * Clusters around averages. A round runs up to 30 iterations of {@linkplain Averager DBA} in each
   * cluster, and then gives each series to its nearest centre. Time and memory grow as the set
   * does.
   *
   * @param measure DTW, best with {@link Metric#SQEUCLIDEAN}
   * @param k the number of clusters
   * @return the clusterer
   * @throws IllegalArgumentException if k is below 1, or the measure {@linkplain #hasMean has no
   *     mean}
   */
  public static Clusterer kMeans(Measure measure, int k) {
    Mean.require(Objects.requireNonNull(measure, "measure").config);
    return new Clusterer(measure, true, ClusterSettings.defaults(k));
  }

  /**
   * Clusters around k of the set's own series, by FasterPAM. It holds the costs of all pairs, in 8
   * bytes each.
   *
   * @param measure any measure. For {@link Lcs}, the summed cost is made great instead of small
   * @param k the number of clusters
   * @return the clusterer
   * @throws IllegalArgumentException if k is below 1
   */
  public static Clusterer kMedoids(Measure measure, int k) {
    return new Clusterer(measure, false, ClusterSettings.defaults(k));
  }

  /**
   * Sets the first centres, instead of choosing them by k-means++. In k-medoids, each stands for
   * the series of the set that equals it, or else is nearest.
   *
   * @param centres one for each cluster, in the clusters' order. They are not copied before a call
   * @return a copy with this setting
   * @throws IllegalArgumentException unless there are k of them
   */
  public Clusterer withStart(List<Series> centres) {
    return new Clusterer(measure, means, settings.withStart(measure.members(centres, "the start")));
  }

  /**
   * Sets the seed for k-means++ and for the silhouette's sample.
   *
   * @param seed any number. The default is 0
   * @return a copy with this setting
   */
  public Clusterer withSeed(long seed) {
    return new Clusterer(measure, means, settings.withSeed(seed));
  }

  /**
   * Limits the rounds of k-means, or the passes of k-medoids over the set.
   *
   * @param iterations the most to run. With 0, each series only goes to its nearest start. The
   *     default is 50
   * @return a copy with this setting
   * @throws IllegalArgumentException if the number is negative
   */
  public Clusterer withIterations(int iterations) {
    return new Clusterer(measure, means, settings.withIterations(iterations));
  }

  /**
   * Leaves out the {@linkplain Clustering#silhouette silhouette}, which can take as long as
   * k-means.
   *
   * @return a copy with this setting
   */
  public Clusterer withoutSilhouette() {
    return new Clusterer(measure, means, settings.withoutSilhouette());
  }

  /**
   * Clusters a set. The result has the same bits on every backend and number of threads.
   *
   * @param set series of any lengths
   * @return k clusters, none of them empty
   * @throws IllegalArgumentException if there are fewer than k series, the matrix of k-medoids
   *     cannot fit the heap, or for what {@link Measure#distance(Series, Series)} refuses
   * @throws NoPathException if a series has no path to any centre
   */
  public Clustering cluster(List<Series> set) {
    List<NamedSeries> named = measure.members(set, "the set");
    Job job = new Job(measure.config.execution().progress());
    return means ? byMeans(named, job) : byMedoids(List.copyOf(set), named, job);
  }

  private Clustering byMeans(List<NamedSeries> named, Job job) {
    MeasureConfig config = measure.config;
    try (LocalMembers members = new LocalMembers(config, named, Members.blockSize(named.size()))) {
      Partition<Centre> result = KMeans.cluster(config, members, settings, job);
      CostRows rows = CostRows.computed(config, members.series(), job, 1);
      Silhouette silhouette = Silhouette.of(config, named, result.nearest(), settings, rows);
      List<Series> centres =
          result.centres().stream().map(mean -> new Series(mean.series().frames(), null)).toList();
      return new Clustering(
          result, centres, List.of(), silhouette, measure.statistics(job.finish()));
    }
  }

  private Clustering byMedoids(List<Series> set, List<NamedSeries> named, Job job) {
    KMedoids matrix = new KMedoids(measure.config, named, settings, job);
    Partition<Integer> result = matrix.cluster();
    Silhouette silhouette =
        Silhouette.of(measure.config, named, result.nearest(), settings, matrix);
    List<Series> centres = result.centres().stream().map(set::get).toList();
    return new Clustering(
        result, centres, result.centres(), silhouette, measure.statistics(job.finish()));
  }
}
