/**
 * Collections on Apache Spark. Start at {@link dev.warpline.spark.SparkMeasure} or, for SQL, at
 * {@link dev.warpline.spark.SqlFunctions}.
 *
 * @serial exclude
 */
@NullMarked
package dev.warpline.spark;

import org.jspecify.annotations.NullMarked;
