package dev.warpline.spark;

import dev.warpline.Measure;
import dev.warpline.Series;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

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
   * Runs a measure on Spark.
   *
   * @param measure any measure, which is serialised for the tasks
   * @return that measure, with a block size that suits each input and the cluster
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
   * Sets how inputs are cut into blocks. A task compares two blocks, aligns one block of pairs, or
   * searches one block of frames. Results do not depend on it.
   *
   * @param rows about how many rows a block has, at least 1
   * @return a copy with this setting
   */
  public SparkMeasure withBlockSize(int rows) {
    requirePositive("the block size", rows);
    return new SparkMeasure(measure, rows);
  }

  /**
   * Compares every ordered pair of a set, the diagonal included. A symmetric measure computes one
   * triangle and mirrors it.
   *
   * @param set has the columns {@code id} and {@code series}
   * @return a row {@code (x_id, y_id, cost, backend)} for each pair. The cost is infinite where
   *     there is no path
   */
  public Dataset<Row> pairwise(Dataset<?> set) {
    Input input = Input.ofSeries(set, "set");
    boolean triangle = measure.isSymmetric();
    return Pairwise.of(measure, Tiles.within(input, blockSize, triangle), triangle);
  }

  /**
   * As {@link #pairwise(Dataset)}, for every series of one set against every series of another.
   *
   * @param x the set whose ids become {@code x_id}
   * @param y the set whose ids become {@code y_id}
   * @return a row {@code (x_id, y_id, cost, backend)} for each pair
   */
  public Dataset<Row> pairwise(Dataset<?> x, Dataset<?> y) {
    Tiles tiles = Tiles.between(Input.ofSeries(x, "x"), Input.ofSeries(y, "y"), blockSize);
    return Pairwise.of(measure, tiles, /* mirror= */ false);
  }

  /**
   * As {@link #nearest(Dataset, Dataset, int)}, for each series among the others of its set.
   *
   * @param set both the queries and the series to search
   * @param k the most neighbours to find for each, at least 1
   * @return a row {@code (query_id, rank, neighbour_id, cost, backend)} for each neighbour
   */
  public Dataset<Row> nearest(Dataset<?> set, int k) {
    requirePositive("k", k);
    Input input = Input.ofSeries(set, "set");
    return Nearest.of(measure, Tiles.within(input, blockSize, /* triangle= */ false), k);
  }

  /**
   * Finds the k series of a set that are nearest to each query. A query gets fewer if fewer series
   * have a path to it.
   *
   * @param queries the set whose neighbours are sought, as x
   * @param set the set to search, as y
   * @param k the most neighbours to find for each query, at least 1
   * @return a row {@code (query_id, rank, neighbour_id, cost, backend)} for each neighbour. Rank 0
   *     is the nearest, and ties go to the lower id
   */
  public Dataset<Row> nearest(Dataset<?> queries, Dataset<?> set, int k) {
    requirePositive("k", k);
    Tiles tiles =
        Tiles.between(Input.ofSeries(queries, "queries"), Input.ofSeries(set, "set"), blockSize);
    return Nearest.of(measure, tiles, k);
  }

  /**
   * Aligns the two series of each row.
   *
   * @param pairs rows {@code (id, x, y)}, which may also have {@code x_times} and {@code y_times}
   * @return a row {@code (id, cost, normalized_cost, i, j, backend)} for each. The arrays i and j
   *     are the path. Where there is none, the cost is infinite and the columns after it are null
   */
  public Dataset<Row> align(Dataset<?> pairs) {
    return Alignments.of(measure, Input.ofPairs(pairs), blockSize);
  }

  /**
   * Classifies each test series as {@link dev.warpline.Classifier} does, with the training series
   * in the order of their ids.
   *
   * @param tests a set
   * @param training a set that also has a column {@code label}
   * @param k how many neighbours vote
   * @return a row {@code (id, prediction, backend)} for each test, with {@code label} after the id
   *     if the tests have one. The prediction is null if there is no path to any training series
   * @throws IllegalArgumentException if k is not from 1 to the number of training series, or one of
   *     them has a null label
   */
  public Dataset<Row> classify(Dataset<?> tests, Dataset<?> training, int k) {
    requirePositive("k", k);
    Input x = Input.ofSeries(tests, "tests");
    Input y = Input.ofSeries(training, "training");
    Votes votes = Votes.of(training, y.role(), k);
    return votes.predict(tests, Nearest.of(measure, Tiles.between(x, y, blockSize), k));
  }

  /**
   * Classifies each series of a set by the others, which leaves one out.
   *
   * @param set a set that also has a column {@code label}
   * @param k how many neighbours vote
   * @return the rows of {@link #classify(Dataset, Dataset, int)}
   * @throws IllegalArgumentException if k is below 1, there are not k other series, or a label is
   *     null
   */
  public Dataset<Row> classify(Dataset<?> set, int k) {
    requirePositive("k", k);
    Input input = Input.ofSeries(set, "set");
    Votes votes = Votes.of(set, input.role(), k + 1L);
    Tiles tiles = Tiles.within(input, blockSize, /* triangle= */ false);
    return votes.predict(set, Nearest.of(measure, tiles, k));
  }

  /**
   * Starts a sliding search in one long series that is held as rows.
   *
   * @param query the shape to find
   * @return a search for the one best match, which compares the stretches as they are
   * @throws IllegalArgumentException as {@link dev.warpline.SlidingSearch#of} does
   */
  public SparkSlidingSearch slidingSearch(Series query) {
    return new SparkSlidingSearch(SlidingJob.of(measure, query), blockSize);
  }

  /**
   * Registers the measure's distance as the SQL function {@code name(x, y)} of one session. The
   * arguments and the result are those of {@link SqlFunctions}.
   *
   * @param spark the session
   * @param name the function's name, which replaces any temporary function of that name
   */
  public void register(SparkSession spark, String name) {
    RowDistance distance = new RowDistance(measure);
    UDF2<Object, Object, @Nullable Double> function = (x, y) -> distance.of(x, y, null, null);
    spark.udf().register(Objects.requireNonNull(name, "name"), function, DataTypes.DoubleType);
  }

  static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be 1 or more, not " + value);
    }
  }
}
