package dev.warpline.internal.cluster;

import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Clusters a set around k of its own series, by any measure. It holds the whole distance matrix.
 */
public final class KMedoids implements CostRows {
  private final MeasureConfig config;
  private final List<NamedSeries> set;

  /** The dissimilarities, with a row for each series as a medoid, which is x. */
  private final double[][] matrix;

  /**
   * What stands in the matrix for a pair without a path. It exceeds any sum of the other entries,
   * so the first aim of the medoids is to reach every series.
   */
  private final double noPath;

  /** The first medoids, if a start was given. */
  private final int @Nullable [] start;

  private final ClusterSettings settings;

  /** Computes the matrix, which is nearly all of the work. */
  public KMedoids(MeasureConfig config, List<NamedSeries> set, ClusterSettings settings, Job job) {
    Partition.requireEnoughSeries(set.size(), settings.k());
    this.config = config;
    this.set = set;
    this.settings = settings;
    double[][] entries = allocate(set.size());
    job.stage(0.01, 1);
    this.start = settings.start() == null ? null : nearestTo(settings.start(), config, set, job);
    job.stage(0.95, 1);
    CostRows.compute(
        config,
        set,
        null,
        job,
        (row, column, cost) ->
            entries[row][column] = CostRows.dissimilarity(config, cost, set.get(column)));
    this.matrix = entries;
    this.noPath = replaceInfinities(entries);
  }

  /** The centres of the result are indices into the set. */
  public Partition<Integer> cluster() {
    int[] medoids =
        start != null
            ? start.clone()
            : Seeding.choose(set.size(), settings.k(), settings.seed(), row -> matrix[row]);
    FasterPam pam = new FasterPam(matrix, medoids);
    boolean converged = pam.run(settings.iterations());
    return new Partition<>(
        Arrays.stream(medoids).boxed().toList(), assign(medoids), pam.passes(), converged);
  }

  @Override
  public void read(int[] series, Sink sink) {
    for (int row = 0; row < series.length; row++) {
      for (int column = 0; column < set.size(); column++) {
        sink.accept(row, column, cost(matrix[series[row]][column], column));
      }
    }
  }

  /** For each start in turn, the series that equals it or else is nearest, among those left. */
  private static int[] nearestTo(
      List<NamedSeries> start, MeasureConfig config, List<NamedSeries> set, Job job) {
    double[][] ranks = new double[start.size()][set.size()];
    CostRows.compute(
        config,
        start,
        set,
        job,
        (row, column, cost) -> {
          boolean same = haveSameValues(start.get(row), set.get(column));
          double rank = CostRows.dissimilarity(config, cost, start.get(row));
          ranks[row][column] = same ? Double.NEGATIVE_INFINITY : rank;
        });
    int[] medoids = new int[start.size()];
    boolean[] taken = new boolean[set.size()];
    for (int cluster = 0; cluster < medoids.length; cluster++) {
      double[] rank = ranks[cluster];
      int medoid =
          IntStream.range(0, set.size())
              .filter(series -> !taken[series])
              .reduce((a, b) -> rank[b] < rank[a] ? b : a)
              .orElseThrow();
      if (rank[medoid] == Double.POSITIVE_INFINITY) {
        throw Partition.noPath(config, start.get(cluster), set.get(medoid), 1);
      }
      medoids[cluster] = medoid;
      taken[medoid] = true;
    }
    return medoids;
  }

  private static boolean haveSameValues(NamedSeries x, NamedSeries y) {
    return x.frames().count() == y.frames().count()
        && Arrays.equals(x.frames().toDoubles(), y.frames().toDoubles());
  }

  /** A medoid is in its own cluster, so that equal medoids leave none empty. */
  private Membership assign(int[] medoids) {
    Membership nearest = new Membership(set.size());
    for (int cluster = 0; cluster < medoids.length; cluster++) {
      double[] row = matrix[medoids[cluster]];
      for (int series = 0; series < row.length; series++) {
        if (row[series] < nearest.costs[series]) {
          nearest.set(series, cluster, row[series]);
        }
      }
    }
    for (int cluster = 0; cluster < medoids.length; cluster++) {
      nearest.set(medoids[cluster], cluster, matrix[medoids[cluster]][medoids[cluster]]);
    }
    for (int series = 0; series < set.size(); series++) {
      if (nearest.costs[series] == noPath) {
        NamedSeries medoid = set.get(medoids[nearest.clusters[series]]);
        throw Partition.noPath(config, medoid, set.get(series), medoids.length);
      }
      nearest.costs[series] = cost(nearest.costs[series], series);
    }
    return nearest;
  }

  /** Turns an entry of the matrix back into the measure's cost. The mapping is its own inverse. */
  private double cost(double entry, int column) {
    return entry == noPath
        ? Double.POSITIVE_INFINITY
        : CostRows.dissimilarity(config, entry, set.get(column));
  }

  private static double replaceInfinities(double[][] matrix) {
    double greatest = Double.MIN_NORMAL;
    for (double[] row : matrix) {
      for (double entry : row) {
        greatest = entry > greatest && Double.isFinite(entry) ? entry : greatest;
      }
    }
    double noPath = 2.0 * matrix.length * greatest;
    if (Double.isInfinite(noPath * matrix.length)) {
      throw new IllegalArgumentException("the sum of the costs overflows; scale the values down");
    }
    for (double[] row : matrix) {
      Arrays.setAll(row, column -> Math.min(row[column], noPath));
    }
    return noPath;
  }

  private static double[][] allocate(int size) {
    double bytes = (double) Double.BYTES * size * size;
    long heap = Runtime.getRuntime().maxMemory();
    // The rest of the heap is for the series and the blocks of the batch.
    if (bytes > 0.8 * (double) heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.US,
              "k-medoids of %,d series needs %,.0f MB for their distance matrix, which is too much"
                  + " for Java's heap of %,d MB; raise that with -Xmx, cluster a sample, or use"
                  + " k-means",
              size,
              bytes / 1e6,
              heap / 1_000_000));
    }
    return new double[size][size];
  }
}
