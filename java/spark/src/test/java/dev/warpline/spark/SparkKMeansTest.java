package dev.warpline.spark;

import static dev.warpline.spark.Samples.dataset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.Backend;
import dev.warpline.Clusterer;
import dev.warpline.Clustering;
import dev.warpline.Dtw;
import dev.warpline.Metric;
import dev.warpline.Series;
import dev.warpline.Twed;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** K-means in local mode against the Java backend on one machine. */
class SparkKMeansTest {
  private static final Dtw DTW = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();
  private static final Dtw JAVA = DTW.toBuilder().backend(Backend.JAVA).build();

  private static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        Samples.session("local[2]", warehouse).config("spark.default.parallelism", 1).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aSeededRunOverPartitionsOfTwoBlocksHasTheSingleMachinesBits() {
    List<double[]> ramps = ramps(300);
    Dataset<Row> set = dataset(spark, ramps).repartition(3);

    Dtw dtw = Dtw.builder().metric(Metric.SQEUCLIDEAN).build();
    SparkClustering found = SparkKMeans.of(dtw, 2).withSeed(5).cluster(set);
    Dataset<Row> clusters = found.clusters();

    assertThat(clusters.javaRDD().getNumPartitions()).isEqualTo(3);
    assertSame(Clusterer.kMeans(JAVA, 2).withSeed(5).cluster(Samples.series(ramps)), found);
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void anEmptyClusterIsFilledAsOnOneMachineWithIdsThatAreStrings() {
    List<double[]> set = ramps(70);
    List<Series> start = List.of(Series.of(new double[] {0, 9}), Series.of(new double[] {1e6}));
    Dataset<Row> named =
        dataset(
            spark,
            "id string, series array<double>",
            set.size(),
            n -> RowFactory.create("s" + (100 + n), set.get(n)));

    assertSame(
        Clusterer.kMeans(JAVA, 2).withStart(start).withIterations(1).cluster(Samples.series(set)),
        SparkKMeans.of(DTW, 2).withStart(start).withIterations(1).cluster(named));
  }

  @Test
  void badRequestsAreRefusedAndAnInterruptCancels() {
    Dataset<Row> set = dataset(spark, ramps(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkKMeans.of(Twed.standard(), 2))
        .withMessageContaining("no mean");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkKMeans.of(DTW, 4).cluster(set))
        .withMessageContaining("4 clusters of 3 series");
    assertThatThrownBy(() -> SparkKMeans.of(DTW, 2).cluster(set.union(set)))
        .hasMessageContaining("occurs more than once");

    Dtw interrupting =
        DTW.toBuilder().progress(unused -> Thread.currentThread().interrupt()).build();
    try {
      assertThatThrownBy(() -> SparkKMeans.of(interrupting, 2).cluster(set))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  /** Rising and falling series, whose noise makes a sum depend on its order. */
  private static List<double[]> ramps(int count) {
    Random random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            n -> {
              int slope = random.nextBoolean() ? 9 : -9;
              return IntStream.range(0, 3 + n % 2)
                  .mapToDouble(frame -> slope * Math.min(frame, 2) + random.nextDouble())
                  .toArray();
            })
        .toList();
  }

  private static void assertSame(Clustering expected, SparkClustering found) {
    List<Row> rows = found.clusters().orderBy("id").collectAsList();
    assertThat(found.clusters().columns()).containsExactly("id", "cluster", "cost", "backend");
    assertThat(rows.stream().mapToInt(row -> row.getInt(1)).toArray())
        .isEqualTo(expected.clusters());
    assertThat(rows.stream().mapToDouble(row -> row.getDouble(2)).toArray())
        .isEqualTo(expected.costs());
    assertThat(found.centres().stream().map(Series::toArray).toArray())
        .isEqualTo(expected.centres().stream().map(Series::toArray).toArray());
    assertThat(found.cost()).isEqualTo(expected.cost());
    assertThat(found.sizes()).isEqualTo(expected.sizes());
    assertThat(found.iterations()).isEqualTo(expected.iterations());
    assertThat(found.converged()).isEqualTo(expected.converged());
  }
}
