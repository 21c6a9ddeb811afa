package dev.warpline.spark;

import dev.warpline.SlidingSearch;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A {@link SlidingSearch} in one long series whose frames are the rows of a Dataset. It comes from
 * {@link SparkMeasure#slidingSearch}, and is immutable and thread-safe.
 *
 * <p>The series has the columns {@code position} (unique numbers, dates or timestamps, which only
 * order the rows) and {@code value} (a number, or an array of numbers for several dimensions).
 */
public final class SparkSlidingSearch {
  private final SlidingJob job;
  private final int blockSize;

  SparkSlidingSearch(SlidingJob job, int blockSize) {
    job.search(job.measure()); // This refuses bad settings before any task runs.
    this.job = job;
    this.blockSize = blockSize;
  }

  /**
   * Finds the shape at any level and scale, as {@link SlidingSearch#withZNormalization} does.
   *
   * @return a search that differs in this alone
   * @throws IllegalArgumentException if the metric is haversine
   */
  public SparkSlidingSearch withZNormalization() {
    return new SparkSlidingSearch(
        new SlidingJob(job.measure(), job.query(), true, job.top(), job.cutoff()), blockSize);
  }

  /**
   * Asks for the k best matches that do not overlap.
   *
   * @param k the most matches
   * @return a search that differs in this alone
   * @throws IllegalArgumentException if k is below 1
   */
  public SparkSlidingSearch withTop(int k) {
    SparkMeasure.requirePositive("top", k);
    return new SparkSlidingSearch(
        new SlidingJob(job.measure(), job.query(), job.normalizes(), k, job.cutoff()), blockSize);
  }

  /**
   * Leaves out the matches that cost more than this. Without {@link #withTop}, the search gives all
   * others.
   *
   * @param cost the greatest cost of a match
   * @return a search that differs in this alone
   * @throws IllegalArgumentException as {@link SlidingSearch#withCutoff} does
   */
  public SparkSlidingSearch withCutoff(double cost) {
    return new SparkSlidingSearch(
        new SlidingJob(job.measure(), job.query(), job.normalizes(), job.top(), cost), blockSize);
  }

  /**
   * Sorts and counts the rows. The search runs when the result is used, and a bad row fails that
   * job with an error that names its position.
   *
   * @param series the frames, in any order
   * @return a row {@code (rank, start, end, start_position, end_position, cost, backend)} for each
   *     match. Rank 0 is the best. The start and the end are its first and last frame, counted from
   *     0
   * @throws IllegalArgumentException if the schema is wrong, or the series is shorter than the
   *     query
   */
  public Dataset<Row> find(Dataset<?> series) {
    return job.run(FrameBlocks.of(series, job.query(), blockSize));
  }
}
