package dev.warpline.spark;

import static dev.warpline.spark.Samples.rowsOf;
import static dev.warpline.spark.Samples.text;

import dev.warpline.Backend;
import dev.warpline.Dtw;
import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.SlidingSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/**
 * The job of tests/spark-cluster. Its arguments are the process id of the worker to kill, and the
 * backend that the executors must run.
 */
public final class ClusterCheck {
  private static final int NEIGHBOURS = 3;

  private ClusterCheck() {}

  public static void main(String[] args) throws InterruptedException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      run(spark, Long.parseLong(args[0]), args[1]);
    } finally {
      spark.stop();
    }
  }

  private static void run(SparkSession spark, long worker, String backend)
      throws InterruptedException {
    // The simulated GPU is slow, and auto would keep so small a job off it.
    boolean cuda = backend.equals("cuda");
    List<double[]> values = cuda ? Samples.random(1, 24, 8, 16) : Samples.random(1, 96, 40, 80);
    int count = values.size();
    Measure measure = cuda ? Dtw.builder().backend(Backend.CUDA).build() : Dtw.exact();
    SparkMeasure cluster = SparkMeasure.of(measure).withBlockSize(count / 6);
    Dataset<Row> set = Samples.dataset(spark, values);

    Measure local = measure.toBuilder().backend(Backend.JAVA).build();
    List<Series> series = Samples.series(values);
    List<Row> matrix = rowsOf(local.pairwise(series), count, count, backend);
    List<Row> alignments = new ArrayList<>();
    for (int id = 0; id < count - 1; id++) {
      alignments.add(Samples.rowOf(id, local.align(series.get(id), series.get(id + 1)), backend));
    }

    compare("pairwise", cluster.pairwise(set), matrix);
    compare(
        "nearest",
        cluster.nearest(set, NEIGHBOURS),
        rowsOf(local.nearest(series, NEIGHBOURS), count, backend));
    compare(
        "align",
        cluster.align(Samples.pairs(spark, values.subList(0, count - 1), values.subList(1, count))),
        alignments);

    if (!cuda) {
      checkSearchAndSql(spark, cluster, local, values.get(0));
    }

    // The input is shuffled by now, so the tasks that the killer sees are tiles.
    Dataset<Row> costs = cluster.pairwise(set);
    WorkerKiller killer = new WorkerKiller(worker);
    spark.sparkContext().addSparkListener(killer);
    compare("pairwise, losing a worker", costs, matrix);
    if (!killer.killedAmidTasks()) {
      throw new AssertionError("the worker did not die while it had a task");
    }
  }

  private static void checkSearchAndSql(
      SparkSession spark, SparkMeasure cluster, Measure local, double[] values) {
    Series query = Series.of(new double[] {0, 0.2, 0.1, 0.1});
    List<Row> matches =
        SlidingSearch.of(local, query).withTop(5).find(Series.of(values)).matches().stream()
            .map(match -> RowFactory.create(match.start(), match.cost(), "cpu"))
            .toList();
    Dataset<Row> frames =
        Samples.dataset(
            spark,
            "position int, value double",
            values.length,
            k -> RowFactory.create(k, values[k]));
    Dataset<Row> found = cluster.slidingSearch(query).withTop(5).find(frames);
    compare("sliding search", found.select("start", "cost", "backend"), matches);

    spark.conf().set("spark.sql.catalog.warpline", SqlFunctions.class.getName());
    compare(
        "a SQL function",
        spark.sql(
            "select warpline.dtw(array(id), array(3), 'backend=cpu'), 'cpu' backend from range(1)"),
        List.of(RowFactory.create(3.0, "cpu")));
  }

  private static void compare(String job, Dataset<Row> result, List<Row> expected) {
    List<Row> rows = result.collectAsList();
    List<Object> backends =
        rows.stream().map(row -> row.<Object>getAs("backend")).distinct().toList();
    if (!text(rows).equals(text(expected))) {
      throw new AssertionError(job + " on " + backends + " differs from the single-machine result");
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d rows on %s equal the single-machine result%n",
        job,
        rows.size(),
        backends);
  }
}
