package dev.warpline.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.ByteType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.ShortType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Checks the columns of an input, before any job runs. */
record Schema(StructType struct, String role) {
  static final String ID = "id";
  static final String LABEL = "label";
  static final String POSITION = "position";
  static final String VALUE = "value";

  /** Types on whose equality Spark and Java agree. Strings with a collation are not among them. */
  private static final List<DataType> ID_TYPES =
      List.of(ByteType, ShortType, IntegerType, LongType, StringType);

  DataType idType() {
    DataType type = require(ID);
    if (!ID_TYPES.contains(type)) {
      throw wrongType(ID, type, "an integer or a plain string");
    }
    return type;
  }

  DataType labelType() {
    DataType type = require(LABEL);
    if (!ID_TYPES.contains(type) && !(type instanceof NumericType) && !type.equals(BooleanType)) {
      throw wrongType(LABEL, type, "a number, a boolean or a plain string");
    }
    return type;
  }

  boolean has(String name) {
    return find(name).isPresent();
  }

  /** Strings are refused, since "10" would come before "9". */
  DataType positionType() {
    DataType type = require(POSITION);
    if (!(type instanceof NumericType)
        && !List.of(DateType, TimestampType, TimestampNTZType).contains(type)) {
      throw wrongType(POSITION, type, "a number, a date or a timestamp");
    }
    return type;
  }

  /**
   * Returns the type that a row's number or frame is read as: floats as such, others as doubles.
   */
  DataType valueType() {
    DataType type = require(VALUE);
    DataType number = type instanceof ArrayType frame ? frame.elementType() : type;
    if (!(number instanceof NumericType)) {
      throw wrongType(VALUE, type, "a number or an array of numbers");
    }
    DataType read = number.equals(FloatType) ? FloatType : DoubleType;
    return type instanceof ArrayType ? createArrayType(read) : read;
  }

  SeriesColumn series(String name, String timesName) {
    DataType type = require(name);
    DataType value = type;
    int depth = 0;
    while (value instanceof ArrayType array) {
      value = array.elementType();
      depth++;
    }
    boolean floats = value.equals(FloatType);
    if (depth < 1 || depth > 2 || !(floats || value.equals(DoubleType))) {
      throw wrongType(name, type, "an array of doubles or floats, or an array of such arrays");
    }
    return new SeriesColumn(name, floats, depth == 2, hasTimes(timesName) ? timesName : null);
  }

  private boolean hasTimes(String name) {
    DataType type = find(name).orElse(null);
    if (type == null) {
      return false;
    }
    if (type instanceof ArrayType array && array.elementType() instanceof NumericType) {
      return true;
    }
    throw wrongType(name, type, "an array of numbers");
  }

  private DataType require(String name) {
    String present = Arrays.toString(struct.fieldNames());
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no column " + name + " in " + role + ", only " + present));
  }

  private Optional<DataType> find(String name) {
    return Arrays.stream(struct.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .map(StructField::dataType)
        .findFirst();
  }

  private IllegalArgumentException wrongType(String name, DataType type, String wanted) {
    return new IllegalArgumentException(
        "column " + name + " of " + role + " must be " + wanted + ", not " + type.simpleString());
  }
}
