package example;

import static org.apache.spark.sql.functions.expr;

import dev.warpline.*;
import dev.warpline.spark.*;
import org.apache.spark.sql.*;

/** The Spark example, as the job that docs/spark.md submits. */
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
    spark.stop();
    if (right != 7 * 5) {
      throw new AssertionError("only " + right + " neighbours are right");
    }
  }
}
