package dev.warpline.spark;

import dev.warpline.Measure;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A {@link Measure} over Spark Datasets. Immutable and thread-safe.
 *
 * <p>A <em>set</em> has the columns {@code id} (unique integers or strings), {@code series} (an
 * array of doubles or floats, or an array of such frames) and, for TWED, optionally {@code times}.
 * Other columns are ignored.
 *
 * <p>Each call checks the schema, throwing {@link IllegalArgumentException}, and then counts and
 * shuffles its input. Distances are computed when the result is used, and a bad row fails that job
 * with an error that names its id. Every result has a column {@code backend}, which tells what ran.
 *
 * <p>A task takes its threads and its GPU from Spark, not from the measure.
 */
public final class SparkMeasure implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Measure measure;
  private final int blockSize;

  private SparkMeasure(Measure measure, int blockSize) {
    this.measure = measure;
    this.blockSize = blockSize;
  }

  /**
   * This measure, with a block size that suits each input and the cluster.
   *
   * @throws IllegalArgumentException if the measure names a device
   */
  public static SparkMeasure of(Measure measure) {
    if (Objects.requireNonNull(measure, "measure").device().isPresent()) {
      throw new IllegalArgumentException(
          "Spark chooses each task's GPU, so the measure must not name a device");
    }
    return new SparkMeasure(measure, Layout.AUTOMATIC);
  }

  /**
   * A copy that cuts its inputs into blocks of about this many rows. A task compares two blocks, or
   * aligns one block of pairs. Results do not depend on it.
   */
  public SparkMeasure withBlockSize(int rows) {
    requirePositive("the block size", rows);
    return new SparkMeasure(measure, rows);
  }

  /**
   * A row {@code (x_id, y_id, cost, backend)} for every ordered pair of the set, the diagonal
   * included. The cost is infinite where there is no path. A symmetric measure computes one
   * triangle and mirrors it.
   */
  public Dataset<Row> pairwise(Dataset<?> set) {
    Input input = Input.ofSeries(set, "set");
    boolean triangle = measure.isSymmetric();
    return Pairwise.of(measure, Tiles.within(input, blockSize, triangle), triangle);
  }

  /** As {@link #pairwise(Dataset)}, for every series of x against every series of y. */
  public Dataset<Row> pairwise(Dataset<?> x, Dataset<?> y) {
    Tiles tiles = Tiles.between(Input.ofSeries(x, "x"), Input.ofSeries(y, "y"), blockSize);
    return Pairwise.of(measure, tiles, /* mirror= */ false);
  }

  /** As {@link #nearest(Dataset, Dataset, int)}, for each series among the others of its set. */
  public Dataset<Row> nearest(Dataset<?> set, int k) {
    requirePositive("k", k);
    Input input = Input.ofSeries(set, "set");
    return Nearest.of(measure, Tiles.within(input, blockSize, /* triangle= */ false), k);
  }

  /**
   * A row {@code (query_id, rank, neighbour_id, cost, backend)} for each of the k series of the set
   * that are nearest to each query. Rank 0 is the nearest, and ties go to the lower id. A query
   * gets fewer rows if fewer series have a path to it.
   */
  public Dataset<Row> nearest(Dataset<?> queries, Dataset<?> set, int k) {
    requirePositive("k", k);
    Tiles tiles =
        Tiles.between(Input.ofSeries(queries, "queries"), Input.ofSeries(set, "set"), blockSize);
    return Nearest.of(measure, tiles, k);
  }

  /**
   * A row {@code (id, cost, normalized_cost, i, j, backend)} for each row {@code (id, x, y)}, which
   * may also have {@code x_times} and {@code y_times}. The arrays i and j are the path. Where there
   * is none, the cost is infinite and the columns after it are null.
   */
  public Dataset<Row> align(Dataset<?> pairs) {
    return Alignments.of(measure, Input.ofPairs(pairs), blockSize);
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be 1 or more, not " + value);
    }
  }
}
