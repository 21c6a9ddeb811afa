package dev.warpline.spark;

import static dev.warpline.spark.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.Backend;
import dev.warpline.Measure;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The session of the tests that compare Spark in local mode with the Java backend. */
abstract class LocalSpark {
  static final String BACKEND = Boolean.getBoolean("native.skip") ? "java" : "cpu";

  static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    spark =
        Samples.session("local[4,2]", warehouse)
            .config("spark.task.cpus", 2)
            .config("spark.default.parallelism", 2)
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  static Measure witness(Measure measure) {
    return measure.toBuilder().backend(Backend.JAVA).build();
  }

  static void assertRows(Dataset<Row> actual, List<Row> expected) {
    assertThat(text(actual.collectAsList())).isEqualTo(text(expected));
  }
}
