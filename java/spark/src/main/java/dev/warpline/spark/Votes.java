package dev.warpline.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import dev.warpline.internal.classify.Vote;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataType;

/**
 * Turns the rows of {@link Nearest} into predictions.
 *
 * @param labels a row {@code (neighbour_id, vote)} for each training series
 */
record Votes(Dataset<Row> labels, DataType labelType) {
  /** Runs a job that checks that the training set has this many series, each with a label. */
  static Votes of(Dataset<?> training, String role, long needed) {
    DataType type = new Schema(training.schema(), role).labelType();
    Dataset<Row> labels =
        training.select(col(Schema.ID).as("neighbour_id"), col(Schema.LABEL).as("vote"));
    Row totals =
        labels.agg(count(lit(1)), min(when(col("vote").isNull(), col("neighbour_id")))).first();
    if (!totals.isNullAt(1)) {
      throw new IllegalArgumentException(
          new SortedIds(role).label(totals.get(1)) + " has a null label");
    }
    if (totals.getLong(0) < needed) {
      throw new IllegalArgumentException(
          "the vote needs " + needed + " series in " + role + ", which has " + totals.getLong(0));
    }
    return new Votes(labels, type);
  }

  /** A test without neighbours keeps its row. The backend is that of the nearest neighbour. */
  Dataset<Row> predict(Dataset<?> tests, Dataset<Row> neighbours) {
    UDF1<Object, Object> winner = votes -> Vote.winner(SeriesColumn.listOf(votes, "the votes"));
    Column ranked = sort_array(collect_list(struct("rank", "vote", "backend")));
    Dataset<Row> predictions =
        neighbours
            .join(labels, "neighbour_id")
            .groupBy(col("query_id").as(Schema.ID))
            .agg(ranked.as("ranked"))
            .select(
                col(Schema.ID),
                udf(winner, labelType).apply(col("ranked.vote")).as("prediction"),
                col("ranked.backend").getItem(0).as("backend"));
    Column id = col(Schema.ID).as(Schema.ID);
    Dataset<Row> known =
        new Schema(tests.schema(), "tests").has(Schema.LABEL)
            ? tests.select(id, col(Schema.LABEL).as(Schema.LABEL))
            : tests.select(id);
    return known.join(predictions, Schema.ID, "left");
  }
}
