package dev.warpline.spark;

import static dev.warpline.spark.Iterators.stream;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;

import dev.warpline.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import scala.Tuple2;

/**
 * One long series, sorted into ranges of positions. Each range borrows the rows that follow it,
 * until it holds every stretch that starts in it. Only the number of rows in each range reaches the
 * driver, besides the positions that Spark samples to choose the ranges.
 */
record FrameBlocks(SparkSession session, DataType positionType, JavaRDD<FrameBlock> blocks) {
  static FrameBlocks of(Dataset<?> series, Series query, int blockSize) {
    Schema schema = new Schema(series.schema(), FrameBlock.ROLE);
    DataType positionType = schema.positionType();
    DataType valueType = schema.valueType();
    // Adding 0 turns -0.0 into 0.0, which Java would otherwise not see as a duplicate.
    Column position =
        List.of(FloatType, DoubleType).contains(positionType)
            ? col(Schema.POSITION).plus(0f).cast(positionType)
            : col(Schema.POSITION);
    Dataset<Row> rows =
        series.select(position.as(Schema.POSITION), col(Schema.VALUE).cast(valueType));
    long frames = rows.count();
    if (frames < query.frames()) {
      throw new IllegalArgumentException(
          (FrameBlock.ROLE + " has " + frames + " frames, which is fewer than the ")
              + (query.frames() + " of the query"));
    }
    int dimensions = query.dimensions();
    int cores = series.sparkSession().sparkContext().defaultParallelism();
    int count = Layout.ofFrames(new Layout.Extent(frames, frames * dimensions), blockSize, cores);
    JavaRDD<Row> sorted =
        rows.repartitionByRange(count, col(Schema.POSITION))
            .sortWithinPartitions(Schema.POSITION)
            .javaRDD();
    boolean floats =
        FloatType.equals(valueType instanceof ArrayType frame ? frame.elementType() : valueType);
    return new FrameBlocks(series.sparkSession(), positionType, overlapping(sorted, query, floats));
  }

  private static JavaRDD<FrameBlock> overlapping(
      JavaRDD<Row> sorted, Series query, boolean floats) {
    int reach = query.frames() - 1;
    int dimensions = query.dimensions();
    long[] starts = startsOf(sorted);
    JavaRDD<Tuple2<Long, Row>> loans =
        JavaPairRDD.fromJavaRDD(
                sorted.mapPartitionsWithIndex(
                    (range, rows) -> lend(range, rows, starts, reach),
                    /* preservesPartitioning= */ false))
            .partitionBy(new HashPartitioner(sorted.getNumPartitions()))
            .values();
    return sorted.zipPartitions(
        loans,
        (own, borrowed) -> {
          if (!own.hasNext()) {
            return Collections.emptyIterator();
          }
          Stream<Row> following =
              stream(borrowed).sorted(Comparator.comparingLong(Tuple2::_1)).map(Tuple2::_2);
          Iterator<Row> rows = Stream.concat(stream(own), following).iterator();
          long start = starts[TaskContext.getPartitionId()];
          FrameBlock block = FrameBlock.read(start, rows, dimensions, floats);
          return Stream.of(block).filter(read -> read.series().frames() > reach).iterator();
        });
  }

  /** Runs a job, and returns the index of each range's first row, followed by the total. */
  private static long[] startsOf(JavaRDD<Row> sorted) {
    List<Long> sizes =
        sorted.mapPartitions(rows -> List.of(stream(rows).count()).iterator()).collect();
    long[] starts = new long[sizes.size() + 1];
    for (int range = 0; range < sizes.size(); range++) {
      starts[range + 1] = starts[range] + sizes.get(range);
    }
    return starts;
  }

  /** Gives a range's first rows, with their indices, to each earlier range that reaches them. */
  private static Iterator<Tuple2<Integer, Tuple2<Long, Row>>> lend(
      int range, Iterator<Row> rows, long[] starts, int reach) {
    List<Tuple2<Integer, Tuple2<Long, Row>>> loans = new ArrayList<>();
    for (long index = starts[range]; index < starts[range] + reach && rows.hasNext(); index++) {
      Tuple2<Long, Row> loan = new Tuple2<>(index, rows.next());
      for (int to = range - 1; to >= 0 && index < starts[to + 1] + reach; to--) {
        loans.add(new Tuple2<>(to, loan));
      }
    }
    return loans.iterator();
  }
}
