package dev.warpline.spark;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.Dtw;
import dev.warpline.Msm;
import dev.warpline.Series;
import dev.warpline.Steps;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.spark.TaskEndReason;
import org.apache.spark.TaskKilled;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Cancels jobs that would far outlast the test, outside SQL, where Spark interrupts no thread. */
@Timeout(120)
class CancellationTest {
  private static final String REASON = "no longer wanted";
  private static final SparkMeasure DTW = SparkMeasure.of(Dtw.exact()).withBlockSize(1 << 20);

  private final BlockingQueue<TaskEndReason> unfinished = new LinkedBlockingQueue<>();
  private SparkSession spark;

  @BeforeEach
  void start(@TempDir Path warehouse) {
    spark = Samples.session("local[1]", warehouse).getOrCreate();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                if (!end.taskInfo().successful()) {
                  unfinished.add(end.reason());
                }
              }
            });
  }

  @AfterEach
  void stop() {
    spark.stop();
  }

  @Test
  void pairwiseStopsWithinALongPair() throws InterruptedException {
    assertKilled(DTW.pairwise(set(2, 2_000_000)), "pairwise");
  }

  @Test
  void pairwiseStopsAmongShortPairs() throws InterruptedException {
    assertKilled(DTW.pairwise(set(3000, 1000)), "pairwise");
  }

  @Test
  void nearestStops() throws InterruptedException {
    assertKilled(DTW.nearest(set(2, 2_000_000), 1), "nearest");
  }

  @Test
  void alignStopsWithinALongPair() throws InterruptedException {
    List<double[]> two = Samples.random(1, 2, 2_000_000, 2_000_000);
    assertKilled(DTW.align(Samples.pairs(spark, two.subList(0, 1), two.subList(1, 2))), "align");
  }

  /** A call that finds no path ends without a last report of its progress. */
  @Test
  void alignStopsBetweenShortPairs() throws InterruptedException {
    SparkMeasure sloped = SparkMeasure.of(Dtw.builder().steps(Steps.SLOPE2).build());
    Dataset<Row> pairs =
        Samples.pairs(spark, Samples.random(1, 5000, 2, 2), Samples.random(2, 5000, 9, 9));
    assertKilled(sloped.withBlockSize(5000).align(pairs), "consumeSlowly");
  }

  @Test
  void pairwiseStopsBetweenRows() throws InterruptedException {
    assertKilled(DTW.pairwise(set(300, 2)), "consumeSlowly");
  }

  @Test
  void aSlidingSearchStops() throws InterruptedException {
    SparkMeasure msm = SparkMeasure.of(Msm.standard()).withBlockSize(1 << 20);
    Series query = Series.of(Samples.random(1, 1, 20_000, 20_000).get(0));
    Dataset<Row> series = spark.range(40_000).selectExpr("id as position", "sin(id) as value");
    assertKilled(msm.slidingSearch(query).find(series), "find");
  }

  @Test
  void aSqlFunctionStopsWithinALongPair() throws InterruptedException {
    DTW.register(spark, "dtw");
    String call = "dtw(sequence(id, 1000000), sequence(1000000, id))";
    assertKilled(spark.range(1).selectExpr(call), "distance");
  }

  private static void consumeSlowly(Row unused) throws InterruptedException {
    Thread.sleep(200);
  }

  private Dataset<Row> set(int count, int frames) {
    return Samples.dataset(spark, Samples.random(1, count, frames, frames));
  }

  /** Cancels once a task is in the method, since Spark itself stops one that is still reading. */
  private void assertKilled(Dataset<Row> result, String method) throws InterruptedException {
    // Even making the RDD computes the neighbours, since a shuffle follows them.
    Thread job = new Thread(() -> result.javaRDD().foreach(CancellationTest::consumeSlowly));
    job.setUncaughtExceptionHandler((thread, cancelled) -> {});
    job.start();
    while (!isRunning(method)) {
      assertThat(job.isAlive()).as("the job is running").isTrue();
      Thread.sleep(20);
    }
    for (int id : spark.sparkContext().statusTracker().getActiveJobIds()) {
      spark.sparkContext().cancelJob(id, REASON);
    }

    assertThat(unfinished.poll(30, SECONDS))
        .as("how the task ended")
        .isInstanceOfSatisfying(
            TaskKilled.class, killed -> assertThat(killed.reason()).contains(REASON));
  }

  private static boolean isRunning(String method) {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().startsWith("Executor task launch worker"))
        .flatMap(thread -> Arrays.stream(thread.getValue()))
        .anyMatch(
            frame ->
                frame.getClassName().startsWith("dev.warpline.")
                    && frame.getMethodName().equals(method));
  }
}
