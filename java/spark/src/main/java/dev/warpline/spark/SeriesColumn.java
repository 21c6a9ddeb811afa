package dev.warpline.spark;

import static org.apache.spark.sql.functions.array_size;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.flatten;

import dev.warpline.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.Seq;

/**
 * Reads a {@link Series} from each row.
 *
 * @param framed whether the column is an array of frames, not of values
 * @param times the column of timestamps, if there is one
 */
record SeriesColumn(String name, boolean floats, boolean framed, @Nullable String times)
    implements Serializable {

  /** Describes an array of numbers or of frames whose SQL type is not known. */
  static SeriesColumn describing(String name, Object array) {
    Object first = firstOf(array);
    boolean framed = first instanceof Seq || first instanceof List;
    return new SeriesColumn(name, (framed ? firstOf(first) : first) instanceof Float, framed, null);
  }

  /** The columns that {@link #read} needs. */
  List<Column> selection() {
    Column values = col(name).as(name);
    return times == null ? List.of(values) : List.of(values, col(times).as(times));
  }

  Column valueCount() {
    return array_size(framed ? flatten(col(name)) : col(name));
  }

  /** The row's series under this label, which the measure's own errors then use too. */
  Series read(Row row, String label) {
    return read(row.getAs(name), times == null ? null : row.getAs(times), label);
  }

  /** As {@link #read(Row, String)}, for arrays that are Scala sequences or Java lists. */
  Series read(@Nullable Object array, @Nullable Object stamps, String label) {
    try {
      Series series = seriesOf(listOf(array, "it")).named(label);
      return stamps == null
          ? series
          : series.withTimes(doublesOf(listOf(stamps, "times"), "the time of frame "));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(label + ": " + e.getMessage(), e);
    }
  }

  private Series seriesOf(List<?> frames) {
    if (frames.isEmpty()) {
      throw new IllegalArgumentException("it is empty");
    }
    if (!framed) {
      double[] values = doublesOf(frames, "frame ");
      return floats ? Series.of(narrow(values)) : Series.of(values);
    }
    double[][] wide = new double[floats ? 0 : frames.size()][];
    float[][] narrow = new float[floats ? frames.size() : 0][];
    int index = 0;
    for (Object frame : frames) {
      String place = "frame " + index;
      double[] values = doublesOf(listOf(frame, place), place + ", dimension ");
      if (floats) {
        narrow[index++] = narrow(values);
      } else {
        wide[index++] = values;
      }
    }
    return floats ? Series.of(narrow) : Series.of(wide);
  }

  static List<?> listOf(@Nullable Object array, String place) {
    if (array == null) {
      throw new IllegalArgumentException(place + " is null");
    }
    if (array instanceof List<?> list) {
      return list;
    }
    if (!(array instanceof Seq<?> sequence)) {
      throw new IllegalArgumentException(place + " is not an array, but " + array);
    }
    // Scala's own converters differ from one version to the next.
    List<Object> list = new ArrayList<>(sequence.length());
    for (Iterator<?> elements = sequence.iterator(); elements.hasNext(); ) {
      list.add(elements.next());
    }
    return list;
  }

  /** Returns an array's first element, or null if it has none or is no array. */
  private static @Nullable Object firstOf(@Nullable Object array) {
    if (array instanceof Seq<?> sequence) {
      return sequence.isEmpty() ? null : sequence.head();
    }
    return array instanceof List<?> list && !list.isEmpty() ? list.get(0) : null;
  }

  private static double[] doublesOf(List<?> numbers, String place) {
    double[] values = new double[numbers.size()];
    int index = 0;
    for (Object element : numbers) {
      if (!(element instanceof Number number) || !Double.isFinite(number.doubleValue())) {
        String shown = element instanceof String ? "the string '" + element + "'" : "" + element;
        throw new IllegalArgumentException(place + index + " is " + shown);
      }
      values[index++] = number.doubleValue();
    }
    return values;
  }

  /** Exact, since these values were floats. */
  static float[] narrow(double[] values) {
    float[] narrow = new float[values.length];
    for (int index = 0; index < values.length; index++) {
      narrow[index] = (float) values[index];
    }
    return narrow;
  }
}
