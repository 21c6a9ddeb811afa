package example;

import static org.apache.spark.sql.functions.expr;

import dev.warpline.*;
import dev.warpline.spark.*;
import org.apache.spark.sql.*;

/** The Spark examples, as the job that docs/spark.md submits. */
public class Job {
  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    // Series m and n are 2·|m − n| apart.
    spark.range(7).withColumn("series", expr("array(1d * id, 1d * id)")).write().parquet("series.parquet");

    // insert spark

    long right =
        spark.read().parquet("neighbours.parquet")
            .where("cost = 2 * abs(query_id - neighbour_id) and backend = 'cpu'")
            .collectAsList().size();
    require(right, 7L * 5, "right neighbours");

    set.createOrReplaceTempView("walks");
    classify(set, dtw);
    sliding(spark, dtw);
    sql(spark, dtw);
    spark.stop();
  }

  private static void classify(Dataset<Row> set, SparkMeasure dtw) {
    Dataset<Row> training = set.withColumn("label", expr("id < 3"));
    Dataset<Row> tests = training.where("id in (0, 6)");
    // insert spark-classify
    require(correct, 2L, "correct predictions");
  }

  private static void sliding(SparkSession spark, SparkMeasure dtw) {
    Series query = Series.of(new double[] {0, 1, 0});
    Dataset<Row> readings =
        spark.range(20).selectExpr("timestamp_seconds(id) as time", "if(id = 11, 900, 100) as pressure");
    // insert spark-sliding
    require(matches.first().getAs("start"), 10L, "the best start");
  }

  private static void sql(SparkSession spark, SparkMeasure dtw) {
    // insert spark-sql
    String[] statements = shown.split(";");
    spark.sql(statements[0]);
    require(spark.sql(statements[1]).first().get(0), 10.0, "the cost of two constants");
    require(spark.sql(statements[2]).collectAsList().size(), 49, "pairs");
    // insert spark-register
    require(costs.where("cost = 2 * id").collectAsList().size(), 7, "right costs");
  }

  private static void require(Object actual, Object expected, String what) {
    if (!actual.equals(expected)) {
      SparkSession.active().stop();
      throw new AssertionError(what + ": " + actual + " instead of " + expected);
    }
  }
}
