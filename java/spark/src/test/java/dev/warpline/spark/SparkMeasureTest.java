package dev.warpline.spark;

import static dev.warpline.spark.Samples.dataset;
import static dev.warpline.spark.Samples.rowOf;
import static dev.warpline.spark.Samples.rowsOf;
import static dev.warpline.spark.Samples.series;
import static dev.warpline.spark.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.Backend;
import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Erp;
import dev.warpline.Frechet;
import dev.warpline.Lcs;
import dev.warpline.Measure;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Series;
import dev.warpline.Steps;
import dev.warpline.Twed;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark in local mode against the Java backend on one machine. */
class SparkMeasureTest extends LocalSpark {
  private static final List<double[]> SET = Samples.random(1, 14, 2, 6);
  private static final List<double[]> QUERIES = Samples.random(2, 5, 2, 6);
  private static final Measure DTW = Dtw.exact();
  private static final Measure LCS = Lcs.standard();
  private static final Measure TWED = Twed.standard();
  private static final Measure SLOPED = Dtw.builder().steps(Steps.SLOPE2).build();

  @Test
  void aSymmetricMeasureComputesOneTriangleAndGivesTheWholeMatrix() {
    Dataset<Row> costs = inBlocks(DTW).pairwise(dataset(spark, SET));

    assertThat(costs.columns()).containsExactly("x_id", "y_id", "cost", "backend");
    assertThat(costs.javaRDD().getNumPartitions()).isEqualTo(3 + 2 + 1);
    assertRows(costs, matrixOf(DTW, series(SET)));
  }

  @Test
  void anAsymmetricMeasureComputesBothTriangles() {
    Measure measure = Dtw.builder().boundary(Boundary.SUBSEQUENCE).build();

    assertRows(inBlocks(measure).pairwise(dataset(spark, SET)), matrixOf(measure, series(SET)));
  }

  @Test
  void setAgainstSetIsInfiniteWhereThereIsNoPath() {
    var matrix = witness(SLOPED).pairwise(series(QUERIES), series(SET));
    List<Row> expected = rowsOf(matrix, QUERIES.size(), SET.size(), BACKEND);

    assertThat(expected).anyMatch(row -> Double.isInfinite(row.getDouble(2)));
    assertRows(
        SparkMeasure.of(SLOPED).pairwise(dataset(spark, QUERIES), dataset(spark, SET)), expected);
  }

  @Test
  void readsFramesOfFloatsWithTimes() {
    float[][][] frames = {{{0.1f, 2}, {3, 4.7f}}, {{1, 1}, {2.3f, 0}, {5, 9}}, {{7, 0.3f}}};
    double[][] times = {{1, 40}, {2, 3, 90}, null};
    String schema = "ID int, Series array<array<float>>, times array<double>, other string";
    Dataset<Row> set =
        dataset(spark, schema, 3, i -> RowFactory.create(i, frames[i], times[i], ""));
    List<Series> local =
        List.of(
            Series.of(frames[0]).withTimes(times[0]),
            Series.of(frames[1]).withTimes(times[1]),
            Series.of(frames[2]));

    assertRows(SparkMeasure.of(TWED).pairwise(set), matrixOf(TWED, local));
  }

  @Test
  void nearestAmongTheOthersBreaksTiesById() {
    for (Measure measure :
        List.of(
            DTW,
            LCS,
            Erp.builder().gapValue(0.5).build(),
            Frechet.standard(),
            Msm.standard(),
            Nwtw.standard(),
            Dtw.builder().gaps(0.5, 1).build())) {
      Dataset<Row> found = inBlocks(measure).nearest(dataset(spark, SET), 3);

      assertThat(found.columns())
          .containsExactly("query_id", "rank", "neighbour_id", "cost", "backend");
      assertRows(found, rowsOf(witness(measure).nearest(series(SET), 3), SET.size(), BACKEND));
    }
  }

  @Test
  void nearestLeavesOutSeriesWithoutAPath() {
    var all = witness(SLOPED).nearest(series(QUERIES), series(SET), SET.size());
    List<Row> expected = rowsOf(all, QUERIES.size(), BACKEND);

    assertThat(expected).hasSizeBetween(1, QUERIES.size() * SET.size() - 1);
    assertRows(
        inBlocks(SLOPED).nearest(dataset(spark, QUERIES), dataset(spark, SET), Integer.MAX_VALUE),
        expected);
  }

  @Test
  void stringIdsTieInTheirOwnOrderEvenInBlocksOfOne() {
    Dataset<Row> set = table("('b', array(1f)), ('10', array(1f)), ('9', array(1f))");

    assertRows(
        SparkMeasure.of(DTW).withBlockSize(1).nearest(set, 1),
        List.of(
            RowFactory.create("b", 0, "10", 0.0, BACKEND),
            RowFactory.create("10", 0, "9", 0.0, BACKEND),
            RowFactory.create("9", 0, "10", 0.0, BACKEND)));
  }

  @Test
  void alignsEachPair() {
    Dataset<Row> pairs = Samples.pairs(spark, QUERIES, SET);
    List<double[]> even = Samples.random(3, QUERIES.size(), 8, 9);
    Measure flex = Dtw.builder().boundary(Boundary.FLEX).build();

    assertRows(inBlocks(TWED).align(pairs), alignmentsOf(TWED, QUERIES, SET));
    assertRows(
        SparkMeasure.of(flex).align(Samples.pairs(spark, even, even)),
        alignmentsOf(flex, even, even));
  }

  @Test
  void aPairWithoutAPathDoesNotFailTheOthers() {
    List<double[]> x = List.of(new double[] {1, 2, 3}, new double[] {1, 2});
    List<double[]> y = List.of(new double[] {1, 1, 2, 2, 3, 3}, new double[] {1, 4});

    assertRows(
        inBlocks(SLOPED).align(Samples.pairs(spark, x, y)),
        List.of(
            RowFactory.create(0, Double.POSITIVE_INFINITY, null, null, null, null),
            RowFactory.create(1, 2.0, null, List.of(0, 1), List.of(0, 1), BACKEND)));
  }

  @Test
  void retriedTasksGiveTheSameRows() {
    JavaRDD<Row> retried =
        inBlocks(DTW)
            .pairwise(dataset(spark, SET))
            .javaRDD()
            .map(
                row -> {
                  if (TaskContext.get().attemptNumber() == 0) {
                    throw new IllegalStateException("every first attempt fails");
                  }
                  return row;
                });

    assertThat(text(retried.collect())).isEqualTo(text(matrixOf(DTW, series(SET))));
  }

  @Test
  void emptyInputsGiveNoRows() {
    Dataset<Row> none = dataset(spark, List.of());

    assertRows(SparkMeasure.of(DTW).pairwise(none), List.of());
    assertRows(SparkMeasure.of(DTW).nearest(dataset(spark, SET), none, 1), List.of());
  }

  @Test
  void aTaskSeesTheCoresThatSparkGaveIt() {
    List<String> seen =
        spark
            .range(1)
            .javaRDD()
            .map(row -> Assignment.current().cores() + " " + Assignment.current().gpus())
            .collect();

    assertThat(seen).containsExactly("2 []");
  }

  @Test
  void cudaIsRefusedWithoutAnAssignedGpu() {
    Dataset<Row> costs =
        inBlocks(DTW.toBuilder().backend(Backend.CUDA).build()).pairwise(dataset(spark, QUERIES));

    assertThatThrownBy(costs::collectAsList).hasMessageContaining("Spark assigned none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          (1, array(1d)), (7, null)                      | id 7 in set: it is null
          (1, array(1d)), (7, array())                   | id 7 in set: it is empty
          (1, array(1d)), (7, array(1d, double('NaN')))  | id 7 in set: frame 1 is NaN
          (1, array(1d)), (7, array(1d, null))           | id 7 in set: frame 1 is null
          (7, array(1d)), (1, array(1d)), (7, array(2d)) | id 7 in set occurs more than once
          (1, array(1d)), (null, array(1d))              | a row of set has a null id
          ('a', array(array(1d), null))                  | id 'a' in set: frame 1 is null
          ('a', array(array(1d), array(1d, 2d)))         | id 'a' in set: frame 1 has 2 values
          ('a', array(array(1d))), ('b', array(array(1d, 2d))) | id 'b' in set has 2
          """)
  void aBadRowIsNamed(String rows, String message) {
    Dataset<Row> costs = inBlocks(DTW).pairwise(table(rows));

    assertThatThrownBy(costs::collectAsList).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (7, array(1d, 2d), array(1d), array(5, 4))                         | x of id 7 in pairs
          (7, array(1d), array(1d, null), array(1))                          | y of id 7 in pairs
          (7, array(1d), array(1d), array(1)), (7, array(1d), array(1d), null) | id 7 in pairs occurs
          """)
  void aBadPairIsNamed(String rows, String message) {
    Dataset<Row> pairs = spark.sql("select * from values " + rows + " as t(id, x, y, x_times)");
    Dataset<Row> alignments = inBlocks(TWED).align(pairs);

    assertThatThrownBy(alignments::collectAsList).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id int, data array<double>                      | no column series in set, only [id, data]
          id double, series array<double>                 | column id of set must be an integer
          id string collate utf8_lcase, series array<float> | column id of set must be an integer
          id int, series array<int>                       | not array<int>
          id int, series double                           | column series of set must be an array
          id int, series array<float>, times array<date>  | column times of set must be an array
          """)
  void aBadSchemaIsRefusedAtOnce(String schema, String message) {
    Dataset<Row> set = dataset(spark, schema, 0, id -> null);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkMeasure.of(DTW).pairwise(set))
        .withMessageContaining(message);
  }

  @Test
  void countsMustBePositive() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkMeasure.of(DTW).nearest(dataset(spark, SET), 0))
        .withMessage("k must be 1 or more, not 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkMeasure.of(DTW).withBlockSize(0))
        .withMessage("the block size must be 1 or more, not 0");
  }

  private static SparkMeasure inBlocks(Measure measure) {
    return SparkMeasure.of(measure).withBlockSize(5);
  }

  private static Dataset<Row> table(String rows) {
    return spark.sql("select * from values " + rows + " as t(id, series)");
  }

  private static List<Row> matrixOf(Measure measure, List<Series> set) {
    return rowsOf(witness(measure).pairwise(set, set), set.size(), set.size(), BACKEND);
  }

  private static List<Row> alignmentsOf(Measure measure, List<double[]> x, List<double[]> y) {
    List<Row> rows = new ArrayList<>();
    for (int id = 0; id < x.size(); id++) {
      var alignment = witness(measure).align(Series.of(x.get(id)), Series.of(y.get(id)));
      rows.add(rowOf(id, alignment, BACKEND));
    }
    return rows;
  }
}
