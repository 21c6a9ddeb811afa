package dev.warpline.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.warpline.Backend;
import dev.warpline.Measure;
import dev.warpline.internal.cluster.Centre;
import dev.warpline.internal.cluster.FrameSums;
import dev.warpline.internal.cluster.Job;
import dev.warpline.internal.cluster.LocalMembers;
import dev.warpline.internal.cluster.Members;
import dev.warpline.internal.cluster.Membership;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.WorkTotals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * A set for k-means whose series stay on the executors, numbered in the order of their ids. Each
 * partition holds whole blocks of {@link Members}, and each batch is one Spark job, in which a task
 * does for its partition what a single machine does for the set.
 */
final class SparkMembers implements Members, AutoCloseable {
  private final Measure measure;
  private final Input input;
  private final JavaSparkContext context;
  private final int size;

  /** The number of series in each partition but the last. */
  private final int stride;

  private final JavaRDD<Row> rows;
  private final JavaRDD<Centre> series;

  /** What a task computes from its part of the set, which begins with series {@code first}. */
  private interface Task<T> extends Serializable {
    T run(LocalMembers part, int first, Job job);
  }

  SparkMembers(Measure measure, Input input) {
    this.measure = measure;
    this.input = input;
    this.context = JavaSparkContext.fromSparkContext(input.session().sparkContext());
    Layout.Extent extent = input.extent();
    if (extent.rows() > 1 << 30) {
      throw new IllegalArgumentException(
          "k-means takes at most " + (1 << 30) + " series, not " + extent.rows());
    }
    this.size = (int) extent.rows();
    int wanted = Layout.alone(extent, Layout.AUTOMATIC, input.parallelism());
    int block = Members.blockSize(size);
    this.stride = block * (Math.max(0, size - 1) / block / wanted + 1);
    this.rows = inOrder(input, new Runs(size, stride));
    SeriesColumn column = input.series().get(0);
    String role = input.role();
    this.series =
        rows.map(
                row -> {
                  String label = new SortedIds(role).label(row.get(0));
                  return Centre.of(CoreAccess.named(column.read(row, label), label));
                })
            .cache();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public List<Centre> copies(int... indices) {
    int step = stride;
    JavaRDD<Tuple2<Integer, Centre>> picked =
        series.mapPartitionsWithIndex(
            (partition, members) -> {
              List<Centre> part = Iterators.stream(members).toList();
              return Arrays.stream(indices)
                  .filter(index -> index / step == partition)
                  .mapToObj(index -> new Tuple2<>(index, part.get(index % step)))
                  .iterator();
            },
            false);
    Map<Integer, Centre> found = new HashMap<>();
    picked.collect().forEach(copy -> found.put(copy._1(), copy._2()));
    return Arrays.stream(indices).mapToObj(found::get).toList();
  }

  @Override
  public Membership nearest(List<Centre> centres, Job job) {
    Membership nearest = new Membership(size);
    int first = 0;
    for (Membership part :
        inEachPartition((members, unused, own) -> members.nearest(centres, own), job)) {
      nearest.setAll(first, part);
      first += stride;
    }
    return nearest;
  }

  @Override
  public List<FrameSums> sums(List<Centre> centres, int[] clusterOf, Job job) {
    Broadcast<int[]> clusters = context.broadcast(clusterOf);
    try {
      Task<List<FrameSums>> task =
          (part, first, own) ->
              part.sums(
                  centres, Arrays.copyOfRange(clusters.value(), first, first + part.size()), own);
      return inEachPartition(task, job).stream().flatMap(List::stream).toList();
    } finally {
      clusters.destroy();
    }
  }

  /** A row {@code (id, cluster, cost, backend)} for each series. It does not need the cache. */
  Dataset<Row> toRows(Membership nearest, Backend backend) {
    Broadcast<int[]> clusters = context.broadcast(nearest.clusters());
    Broadcast<double[]> costs = context.broadcast(nearest.costs());
    String name = Assignment.nameOf(backend);
    int step = stride;
    JavaRDD<Row> result =
        rows.map(row -> row.get(0))
            .mapPartitionsWithIndex(
                (partition, each) -> {
                  List<Object> ids = Iterators.stream(each).toList();
                  int first = partition * step;
                  return IntStream.range(first, first + ids.size())
                      .mapToObj(
                          n ->
                              RowFactory.create(
                                  ids.get(n - first), clusters.value()[n], costs.value()[n], name))
                      .iterator();
                },
                false);
    StructType schema =
        new StructType()
            .add(Schema.ID, input.idType(), false)
            .add("cluster", IntegerType, false)
            .add("cost", DoubleType, false)
            .add("backend", StringType, false);
    return input.session().createDataFrame(result, schema);
  }

  @Override
  public void close() {
    series.unpersist(false);
  }

  /** Runs one Spark job, and returns the tasks' results in the order of the set. */
  private <T> List<T> inEachPartition(Task<T> task, Job job) {
    Measure shared = measure;
    int total = size;
    int step = stride;
    JavaRDD<Tuple2<T, Backend>> outcomes =
        series.mapPartitionsWithIndex(
            (partition, members) -> {
              List<Centre> part = Iterators.stream(members).toList();
              int first = partition * step;
              if (part.size() != Math.min(step, total - first)) {
                throw changedRows();
              }
              return List.of(run(task, shared, part, first, Members.blockSize(total))).iterator();
            },
            false);
    List<T> results = new ArrayList<>();
    job.step(
        listener -> {
          List<Tuple2<T, Backend>> all = outcomes.collect();
          all.forEach(outcome -> results.add(outcome._1()));
          listener.onProgress(1);
          // Only the backend is reported, and it is the first task's in the first job.
          return WorkTotals.ofCall(all.get(0)._2(), 0, 0);
        });
    return results;
  }

  private static <T> Tuple2<T, Backend> run(
      Task<T> task, Measure measure, List<Centre> part, int first, int blockSize) {
    MeasureConfig config = CoreAccess.configOf(Assignment.applyTo(measure));
    Job job = new Job(config.execution().progress());
    try (LocalMembers members =
        new LocalMembers(config, part.stream().map(Centre::series).toList(), blockSize)) {
      T result = task.run(members, first, job);
      return new Tuple2<>(result, job.finish().backend());
    }
  }

  /** Sorts the rows by id, which puts duplicates side by side, and then cuts them into runs. */
  private static JavaRDD<Row> inOrder(Input input, Runs runs) {
    String role = input.role();
    return input
        .rows()
        .orderBy(Schema.ID)
        .javaRDD()
        .zipWithIndex()
        .mapPartitionsToPair(
            numbered -> {
              SortedIds ids = new SortedIds(role);
              return Iterators.stream(numbered)
                  .map(
                      row -> {
                        ids.next(row._1());
                        return row.swap();
                      })
                  .iterator();
            })
        .repartitionAndSortWithinPartitions(runs)
        .values();
  }

  private static IllegalArgumentException changedRows() {
    return new IllegalArgumentException("the set changed after it was counted; cache it first");
  }

  /** Gives each partition a run of consecutive series. */
  private static final class Runs extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int size;
    private final int stride;

    Runs(int size, int stride) {
      this.size = size;
      this.stride = stride;
    }

    @Override
    public int numPartitions() {
      return Math.max(0, size - 1) / stride + 1;
    }

    @Override
    public int getPartition(Object index) {
      if ((Long) index >= size) {
        throw changedRows();
      }
      return (int) ((Long) index / stride);
    }
  }
}
