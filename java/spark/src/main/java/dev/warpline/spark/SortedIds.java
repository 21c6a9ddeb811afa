package dev.warpline.spark;

import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Reads the ids of one block's rows in turn, and refuses those that are null or repeated. */
final class SortedIds {
  private final String column;
  private final String role;
  private @Nullable Object previous;

  SortedIds(String role) {
    this(Schema.ID, role);
  }

  /** For rows that another column identifies. */
  SortedIds(String column, String role) {
    this.column = column;
    this.role = role;
  }

  Object next(Row row) {
    if (row.isNullAt(0)) {
      throw new IllegalArgumentException("a row of " + role + " has a null " + column);
    }
    Object id = row.get(0);
    if (id.equals(previous)) {
      throw new IllegalArgumentException(label(id) + " occurs more than once");
    }
    previous = id;
    return id;
  }

  /** What errors call the row with this id. */
  String label(Object id) {
    return column + " " + (id instanceof String ? "'" + id + "'" : id) + " in " + role;
  }
}
