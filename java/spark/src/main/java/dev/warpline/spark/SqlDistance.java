package dev.warpline.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.NullType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.connector.catalog.functions.BoundFunction;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.connector.catalog.functions.UnboundFunction;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One function of {@link SqlFunctions}, bound to the types of its arguments. */
final class SqlDistance implements ScalarFunction<@Nullable Double> {
  private static final long serialVersionUID = 1L;

  /** Checks the arguments while Spark analyses a query, and tells Spark what to cast them to. */
  record Unbound(SqlMeasure measure) implements UnboundFunction {
    private static final List<String> ARRAYS = List.of("x", "y", "x_times", "y_times");

    @Override
    public String name() {
      return measure.sqlName();
    }

    @Override
    public String description() {
      return name() + "(x, y" + (takesTimes() ? "[, x_times, y_times]" : "") + "[, options])";
    }

    @Override
    public BoundFunction bind(StructType arguments) {
      DataType[] types = new DataType[arguments.size()];
      if (types.length < 2 || types.length > (takesTimes() ? 5 : 3)) {
        throw new UnsupportedOperationException("the call must be " + description());
      }
      for (int k = 0; k < types.length; k++) {
        DataType given = arguments.fields()[k].dataType();
        boolean options = k % 2 == 0 && k == types.length - 1;
        DataType wanted = options ? stringType(given) : arrayType(given, k < 2 ? 2 : 1);
        if (wanted == null) {
          String rule =
              options
                  ? "the options must be a string, such as 'window=band:5'"
                  : ARRAYS.get(k) + " must be an array of numbers" + (k < 2 ? " or of frames" : "");
          throw new UnsupportedOperationException(rule + ", not " + given.simpleString());
        }
        types[k] = wanted;
      }
      return new SqlDistance(measure, types);
    }

    private boolean takesTimes() {
      return measure == SqlMeasure.TWED;
    }

    private static @Nullable DataType stringType(DataType given) {
      return given instanceof StringType ? given : given.equals(NullType) ? StringType : null;
    }

    /** Floats stay floats, for their precision, and other numbers become doubles. */
    private static @Nullable DataType arrayType(DataType given, int mostDepth) {
      if (!(given instanceof ArrayType array)) {
        return given.equals(NullType) ? createArrayType(DoubleType) : null;
      }
      DataType element = array.elementType();
      if (element instanceof NumericType || element.equals(NullType)) {
        return createArrayType(element.equals(FloatType) ? FloatType : DoubleType);
      }
      DataType frame = mostDepth > 1 ? arrayType(element, mostDepth - 1) : null;
      return frame == null ? null : createArrayType(frame);
    }
  }

  private record Parsed(String options, RowDistance distance) {}

  private final SqlMeasure measure;
  private final DataType[] types;

  /** The options are nearly always a constant, so the next row reuses their measure. */
  private transient volatile @Nullable Parsed latest;

  private SqlDistance(SqlMeasure measure, DataType[] types) {
    this.measure = measure;
    this.types = types;
  }

  @Override
  public String name() {
    return measure.sqlName();
  }

  @Override
  public String canonicalName() {
    return "dev.warpline." + name();
  }

  @Override
  public DataType[] inputTypes() {
    return types.clone();
  }

  @Override
  public DataType resultType() {
    return DoubleType;
  }

  @Override
  public @Nullable Double produceResult(InternalRow row) {
    int last = types.length - 1;
    boolean hasOptions = last % 2 == 0;
    if (hasOptions && row.isNullAt(last)) {
      return null;
    }
    String options = hasOptions ? row.getUTF8String(last).toString() : "";
    Parsed parsed = latest;
    if (parsed == null || !parsed.options().equals(options)) {
      parsed = new Parsed(options, new RowDistance(measure.with(options)));
      latest = parsed;
    }
    boolean timed = types.length > 3;
    return parsed
        .distance()
        .of(
            array(row, 0),
            array(row, 1),
            timed ? array(row, 2) : null,
            timed ? array(row, 3) : null);
  }

  /** Spark binds each call anew, and must see that one in GROUP BY is the one in SELECT. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SqlDistance function
        && measure == function.measure
        && Arrays.equals(types, function.types);
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  private @Nullable Object array(InternalRow row, int argument) {
    return row.isNullAt(argument) ? null : toJava(row.getArray(argument), types[argument]);
  }

  /** Turns Spark's arrays into lists, at any depth. */
  private static Object toJava(Object value, DataType type) {
    if (!(value instanceof ArrayData array)) {
      return value;
    }
    DataType element = ((ArrayType) type).elementType();
    List<@Nullable Object> list = new ArrayList<>(array.numElements());
    for (int k = 0; k < array.numElements(); k++) {
      list.add(array.isNullAt(k) ? null : toJava(array.get(k, element), element));
    }
    return list;
  }
}
