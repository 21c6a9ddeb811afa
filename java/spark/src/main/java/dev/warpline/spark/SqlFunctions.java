package dev.warpline.spark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.sql.catalyst.analysis.NoSuchFunctionException;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.connector.catalog.FunctionCatalog;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The distances as a catalog of SQL functions. Spark creates it from a setting:
 *
 * <pre>{@code
 * SET spark.sql.catalog.warpline = dev.warpline.spark.SqlFunctions;
 * SELECT warpline.dtw(array(0, 4, 1, 1), array(1, 2, 7, 3), 'window=band:2');
 * }</pre>
 *
 * <p>The functions are {@code dtw}, {@code twed}, {@code lcs}, {@code erp}, {@code frechet}, {@code
 * msm} and {@code nwtw}. Each takes two arrays of numbers or of frames, and optionally a string of
 * options. The result is the cost: null if a series or the string is null, and infinite if there is
 * no path. {@link SparkMeasure#register} makes a function of any other measure.
 */
public final class SqlFunctions implements FunctionCatalog {
  private String name = "warpline";

  /** Called by Spark. */
  public SqlFunctions() {}

  @Override
  public void initialize(String name, CaseInsensitiveStringMap options) {
    if (!options.isEmpty()) {
      throw new IllegalArgumentException(
          ("the catalog " + name + " has no settings, but was given " + options.keySet())
              + "; give options to each function, as its last argument");
    }
    this.name = Objects.requireNonNull(name, "name");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listFunctions(String[] namespace) throws NoSuchNamespaceException {
    if (namespace.length > 0) {
      throw new NoSuchNamespaceException(namespace);
    }
    return Arrays.stream(SqlMeasure.values())
        .map(measure -> Identifier.of(namespace, measure.sqlName()))
        .toArray(Identifier[]::new);
  }

  @Override
  public UnboundFunction loadFunction(Identifier identifier) throws NoSuchFunctionException {
    String wanted = identifier.name().toLowerCase(Locale.ROOT);
    for (SqlMeasure measure : SqlMeasure.values()) {
      if (identifier.namespace().length == 0 && measure.sqlName().equals(wanted)) {
        return new SqlDistance.Unbound(measure);
      }
    }
    throw new NoSuchFunctionException(identifier);
  }
}
