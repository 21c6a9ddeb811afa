package dev.warpline.spark;

import static dev.warpline.spark.Samples.dataset;
import static dev.warpline.spark.Samples.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.warpline.Classifier;
import dev.warpline.Dtw;
import dev.warpline.Lcs;
import dev.warpline.Measure;
import dev.warpline.Predictions;
import dev.warpline.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

/** The series have many equal costs, and four votes for three labels often tie. */
class ClassificationTest extends LocalSpark {
  private static final int K = 4;
  private static final List<double[]> TRAINING = Samples.random(1, 20, 2, 4);
  private static final List<String> LABELS =
      new Random(3).ints(20, 0, 3).mapToObj(label -> "class, " + label).toList();

  private static Dataset<Row> training() {
    return dataset(
        spark,
        "id int, series array<double>, Label string",
        TRAINING.size(),
        id -> RowFactory.create(id, TRAINING.get(id), LABELS.get(id)));
  }

  private static Classifier<String> local(Measure measure) {
    return Classifier.of(witness(measure), series(TRAINING), LABELS, K);
  }

  @Test
  void predictsAsOneMachineDoesAndNullWithoutAPath() {
    Measure sloped = Dtw.builder().steps(Steps.SLOPE2).build();
    List<double[]> tests = Samples.random(2, 30, 2, 9);
    Predictions<String> predictions = local(sloped).classify(series(tests));
    List<Row> expected = new ArrayList<>();
    for (int id = 0; id < tests.size(); id++) {
      String label = predictions.label(id).orElse(null);
      expected.add(RowFactory.create(id, label, label == null ? null : BACKEND));
    }
    Dataset<Row> actual =
        SparkMeasure.of(sloped).withBlockSize(10).classify(dataset(spark, tests), training(), K);

    assertThat(expected).anyMatch(row -> row.isNullAt(1));
    assertThat(actual.columns()).containsExactly("id", "prediction", "backend");
    assertRows(actual, expected);
  }

  @Test
  void oneSetLeavesOneOutAndKeepsItsLabels() {
    Predictions<String> predictions = local(Lcs.standard()).leaveOneOut();
    List<Row> expected = new ArrayList<>();
    for (int id = 0; id < TRAINING.size(); id++) {
      expected.add(
          RowFactory.create(id, LABELS.get(id), predictions.label(id).orElseThrow(), BACKEND));
    }
    Dataset<Row> actual = SparkMeasure.of(Lcs.standard()).withBlockSize(7).classify(training(), K);

    assertThat(actual.columns()).containsExactly("id", "label", "prediction", "backend");
    assertRows(actual, expected);
  }

  @Test
  void refusesMissingLabelsAndTooFewVoters() {
    SparkMeasure dtw = SparkMeasure.of(Dtw.exact());
    Dataset<Row> unlabelled =
        spark.sql(
            "select * from values (1, array(1d), 0d), (7, array(1d), null) t(id, series, label)");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> dtw.classify(training(), unlabelled, 1))
        .withMessage("id 7 in training has a null label");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dtw.classify(training(), 20))
        .withMessage("the vote needs 21 series in set, which has 20");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dtw.classify(training().drop("label"), 1))
        .withMessageContaining("there is no column label in set");
  }
}
