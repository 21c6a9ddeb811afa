package dev.warpline.spark;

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
import dev.warpline.Metric;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Precision;
import dev.warpline.Series;
import dev.warpline.Steps;
import dev.warpline.Twed;
import dev.warpline.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlFunctionsTest extends LocalSpark {
  private static final List<Measure> MEASURES =
      List.of(
          Dtw.exact(),
          Twed.standard(),
          Lcs.standard(),
          Erp.standard(),
          Frechet.standard(),
          Msm.standard(),
          Nwtw.standard());

  @BeforeAll
  static void register() {
    spark.sql("SET spark.sql.catalog.warpline = dev.warpline.spark.SqlFunctions");
    SparkMeasure.of(Dtw.builder().window(Window.band(0)).build()).register(spark, "rigid");
  }

  @Test
  void everyMeasureGivesTheSingleMachinesCostInTasks() {
    assertThat(MEASURES).hasSameSizeAs(Measure.class.getPermittedSubclasses());
    List<double[]> x = Samples.random(1, 9, 2, 6);
    List<double[]> y = Samples.random(2, 9, 2, 6);
    Dataset<Row> costs =
        Samples.pairs(spark, x, y)
            .repartition(2)
            .selectExpr(
                MEASURES.stream()
                    .map(measure -> "warpline." + measure.getClass().getSimpleName() + "(x, y)")
                    .toArray(String[]::new));

    assertRows(
        costs,
        IntStream.range(0, x.size())
            .mapToObj(
                id ->
                    RowFactory.create(
                        MEASURES.stream()
                            .map(measure -> witness(measure).distance(x.get(id), y.get(id)).cost())
                            .toArray()))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({"warpline.dtw", "rigid"})
  void takesEveryKindOfNumberAndGivesNullForNull(String function) {
    Series floats = Series.of(new float[][] {{0.1f, 0.7f}});
    double mixed = Dtw.exact().distance(floats, Series.of(new float[][] {{3, 4}})).cost();
    assertThat(
            results(
                function + "(array(0, 1), array(1L, 3L))",
                function + "(array(0.5, 1.25), array(1d, 3d))",
                function + "(array(array(0, 0)), array(array(3.0, 4.0)))",
                function + "(array(array(0.1f, 0.7f)), array(array(3f, 4f)))",
                function + "(null, array(1))",
                function + "(array(1), cast(null as array<array<int>>))"))
        .containsExactly(3.0, 2.25, 5.0, mixed, null, null);
  }

  @Test
  void takesOptionsAndTimesAndIsInfiniteWithoutAPath() {
    Series timed = Series.of(new double[] {1, 2}).withTimes(new double[] {5, 9});
    double twed = Twed.builder().nu(2).build().distance(timed, Series.of(new double[] {3})).cost();
    assertThat(
            results(
                "warpline.dtw(array(0, 4, 1, 1), array(1, 2, 7, 3), 'metric=sqeuclidean')",
                "warpline.dtw(array(1), array(1, 2, 3), 'steps=slope2')",
                "warpline.dtw(array(1), array(1), null)",
                "warpline.twed(array(1, 2), array(3), array(5, 9), null, 'nu=2')"))
        .containsExactly(22.0, Double.POSITIVE_INFINITY, null, twed);
  }

  @Test
  void optionsMayDifferFromRowToRow() {
    assertRows(
        spark
            .range(0, 2, 1, 1)
            .selectExpr("warpline.dtw(array(1, 4, 2, 6), array(4, 2, 6, 6), 'window=band:' || id)"),
        List.of(RowFactory.create(9.0), RowFactory.create(3.0)));
  }

  @Test
  void aCallCanBeGroupedBy() {
    String call = "warpline.dtw(array(id), array(1))";
    assertRows(
        spark.sql("select " + call + ", count(*) from range(3) group by " + call),
        List.of(RowFactory.create(0.0, 1), RowFactory.create(1.0, 2)));
  }

  @Test
  void everyOptionReachesItsSetter() {
    assertThat(
            SqlMeasure.DTW.with(" Window = slanted:3,weights=2,1,1, steps=slope2 metric=cosine "))
        .isEqualTo(
            Dtw.builder()
                .window(Window.slanted(3))
                .weights(2, 1, 1)
                .steps(Steps.SLOPE2)
                .metric(Metric.COSINE)
                .build());
    assertThat(SqlMeasure.DTW.with("penalty=0.5 relax=2 derivative=true"))
        .isEqualTo(Dtw.builder().penalty(0.5).relax(2).derivative(true).build());
    assertThat(SqlMeasure.DTW.with("boundary=flex buffer=3"))
        .isEqualTo(Dtw.builder().boundary(Boundary.FLEX).buffer(3).build());
    assertThat(SqlMeasure.DTW.with("gaps=1,2 precision=float32 backend=java"))
        .isEqualTo(
            Dtw.builder().gaps(1, 2).precision(Precision.FLOAT32).backend(Backend.JAVA).build());
    assertThat(SqlMeasure.TWED.with("nu=1 lambda=2 squared=true"))
        .isEqualTo(Twed.builder().nu(1).lambda(2).squared(true).build());
    assertThat(SqlMeasure.TWED.with("degree=3")).isEqualTo(Twed.builder().degree(3).build());
    assertThat(SqlMeasure.LCS.with("epsilon=2 metric=manhattan"))
        .isEqualTo(Lcs.builder().epsilon(2).metric(Metric.MANHATTAN).build());
    assertThat(SqlMeasure.ERP.with("gap-value=-2 metric=manhattan"))
        .isEqualTo(Erp.builder().gapValue(-2).metric(Metric.MANHATTAN).build());
    assertThat(SqlMeasure.FRECHET.with("metric=haversine window=itakura:2"))
        .isEqualTo(Frechet.builder().metric(Metric.HAVERSINE).window(Window.itakura(2)).build());
    assertThat(SqlMeasure.MSM.with("penalty=3")).isEqualTo(Msm.builder().penalty(3).build());
    assertThat(SqlMeasure.NWTW.with("penalty=3 metric=cosine"))
        .isEqualTo(Nwtw.builder().penalty(3).metric(Metric.COSINE).build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          msm | metric=cosine       | it has no option metric, only penalty, window,
          dtw | band:5              | an option must be NAME=VALUE
          dtw | window=5            | window must be none, band:RADIUS,
          dtw | window=band:5 flex  | not 'band:5 flex'
          dtw | relax=1 relax=2     | relax is given twice
          dtw | weights=1,2         | weights must be 3 numbers
          dtw | derivative=yes      | derivative must be one of false, true, not 'yes'
          dtw | buffer=3            | a buffer applies only to the flex boundary
          """)
  void aBadOptionIsNamed(String measure, String options, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SqlMeasure.valueOf(measure.toUpperCase(Locale.ROOT)).with(options))
        .withMessageStartingWith(measure + " with '" + options + "': ")
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          warpline.dtw(array(1, null), array(1))             | x: frame 1 is null
          warpline.dtw(array(1), array(double('NaN')))       | y: frame 0 is NaN
          warpline.dtw(array(null, array(1)), array(1))      | x: frame 0 is null
          warpline.dtw(array(), array(1))                    | x: it is empty
          warpline.dtw(array(1), array(array(1, 2)))         | y has 2
          rigid(array(1), array(array(1, null)))             | y: frame 0, dimension 1 is null
          rigid(array('1'), array(1))                        | x: frame 0 is the string '1'
          rigid(1, array(1))                                 | x: it is not an array
          """)
  void aBadValueIsNamed(String call, String message) {
    assertThatThrownBy(() -> results(call)).hasStackTraceContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          warpline.dtw(array(1))                 | the call must be dtw(x, y[, options])
          warpline.dtw(array('1'), array(1))     | x must be an array of numbers or of frames
          warpline.dtw(array(1), array(1), 5)    | the options must be a string
          warpline.lcss(array(1), array(1))      | lcss
          """)
  void aBadCallIsRefusedBeforeItRuns(String call, String message) {
    assertThatThrownBy(() -> spark.sql("select " + call))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining(message);
  }

  /** Spark evaluates these calls on the driver, outside any task. */
  private static List<Object> results(String... calls) {
    Row row = spark.sql("select " + String.join(", ", calls) + " from values (1)").first();
    return Arrays.asList(IntStream.range(0, row.size()).mapToObj(row::get).toArray());
  }
}
