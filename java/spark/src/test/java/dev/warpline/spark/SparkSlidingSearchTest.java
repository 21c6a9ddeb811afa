package dev.warpline.spark;

import static dev.warpline.spark.Samples.dataset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.Dtw;
import dev.warpline.Lcs;
import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.SlidingMatch;
import dev.warpline.SlidingSearch;
import dev.warpline.Window;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkSlidingSearchTest extends LocalSpark {
  private static final Measure DTW = Dtw.builder().window(Window.band(1)).build();
  private static final Series PAIR = Series.of(new double[] {3, 5});

  /** Three levels give many ties. Blocks of 2 and 3 rows are shorter than the query. */
  @ParameterizedTest
  @CsvSource({
    "dtw, 24, 2, 3, , false",
    "dtw, 30, 3, , 4, true",
    "dtw, 300, 60, , , true",
    "dtw, 300, 60, 12, 5, false",
    "dtw, 300, 60, , 1e9, true",
    "lcs, 300, 60, 2147483647, , false"
  })
  void equalsOneMachine(
      String name, int frames, int blockSize, Integer top, Double cutoff, boolean normalizes) {
    Measure measure = name.equals("dtw") ? DTW : Lcs.standard();
    double[] values = new Random(frames).ints(frames, 0, 3).mapToDouble(v -> 1e9 + v).toArray();
    Series query = Series.of(new Random(1).ints(6, 0, 3).mapToDouble(v -> 1e9 + v).toArray());
    SlidingSearch local = SlidingSearch.of(witness(measure), query);
    SparkSlidingSearch search =
        SparkMeasure.of(measure).withBlockSize(blockSize).slidingSearch(query);
    if (top != null) {
      local = local.withTop(top);
      search = search.withTop(top);
    }
    if (cutoff != null) {
      local = local.withCutoff(cutoff);
      search = search.withCutoff(cutoff);
    }
    if (normalizes) {
      local = local.withZNormalization();
      search = search.withZNormalization();
    }

    assertRows(search.find(rows(values)), matches(local, Series.of(values), k -> k * k - 50));
  }

  /** Each stretch beats the one before it, so the last block decides which of all others match. */
  @Test
  void aMatchInTheLastBlockShiftsThoseInAllOthers() {
    double[] falling = IntStream.range(0, 62).mapToDouble(k -> 100 - k).toArray();
    Series query = Series.of(new double[4]);

    assertRows(
        SparkMeasure.of(DTW).withBlockSize(15).slidingSearch(query).withTop(14).find(rows(falling)),
        matches(
            SlidingSearch.of(witness(DTW), query).withTop(14),
            Series.of(falling),
            k -> k * k - 50));
  }

  @Test
  void readsFramesOfFloatsInTheOrderOfTheirTimes() {
    float[][] frames = {{0.1f, 2}, {3, 4.7f}, {1, 1}, {2.3f, 0}, {5, 9}, {7, 0.3f}};
    Series query = Series.of(new float[][] {{1, 1.1f}, {2, 0.7f}});
    LongFunction<Object> time = frame -> new Timestamp(1500 * frame);
    Dataset<Row> series =
        dataset(
            spark,
            "Position timestamp, Value array<float>",
            frames.length,
            k -> RowFactory.create(time.apply(k), frames[k]));
    Dataset<Row> found = SparkMeasure.of(DTW).slidingSearch(query).withTop(3).find(series);

    assertThat(found.columns())
        .containsExactly(
            "rank", "start", "end", "start_position", "end_position", "cost", "backend");
    assertRows(
        found, matches(SlidingSearch.of(witness(DTW), query).withTop(3), Series.of(frames), time));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (7, 1), (1, 1), (7, 2)                | position 7 in the series occurs more than once
          (0d, 1), (-0d, 1)                     | position 0.0 in the series occurs more than once
          (1, 1), (null, 1)                     | a row of the series has a null position
          (1, 1), (double('NaN'), 1)            | a row of the series has the position NaN
          (1, 1), (7, null)                     | position 7 in the series: the value is null
          (1, array(1)), (7, array(null))       | position 7 in the series: dimension 0 is null
          (1, array(1)), (7, array(1, 2))       | position 7 in the series: it has 2 dimensions
          (1, 1)                                | the series has 1 frames, which is fewer than the 2
          ('1', 1), ('2', 1)                    | column position of the series must be a number
          (1, '1'), (2, '1')                    | column value of the series must be a number
          """)
  void badRowsAreNamed(String rows, String message) {
    Dataset<Row> series = spark.sql("select * from values " + rows + " as t(position, value)");
    SparkSlidingSearch search = SparkMeasure.of(DTW).withBlockSize(5).slidingSearch(PAIR);

    assertThatThrownBy(() -> search.find(series).collectAsList()).hasMessageContaining(message);
  }

  @Test
  void badSettingsAreRefusedAtOnce() {
    SparkSlidingSearch search = SparkMeasure.of(Lcs.standard()).slidingSearch(PAIR);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.withTop(0))
        .withMessage("top must be 1 or more, not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.withCutoff(1))
        .withMessageContaining("a cut-off does not apply");
  }

  /** Positions are unevenly spaced, and some are negative. */
  private static Dataset<Row> rows(double[] values) {
    return dataset(
        spark,
        "position long, value double",
        values.length,
        k -> RowFactory.create((long) k * k - 50, values[k]));
  }

  private static List<Row> matches(
      SlidingSearch search, Series series, LongFunction<Object> position) {
    List<Row> rows = new ArrayList<>();
    for (SlidingMatch match : search.find(series).matches()) {
      rows.add(
          RowFactory.create(
              rows.size(),
              match.start(),
              match.end(),
              position.apply(match.start()),
              position.apply(match.end()),
              match.cost(),
              BACKEND));
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }
}
