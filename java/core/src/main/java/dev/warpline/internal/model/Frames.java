package dev.warpline.internal.model;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of a series: a buffer of doubles or floats that is only ever read by index. */
public final class Frames {
  private final Buffer values;
  private final int dimensions;
  private final int count;
  private final @Nullable Frames times;

  // The array behind the buffer, if it shows one: reading it directly is faster.
  private final double @Nullable [] doubles;
  private final float @Nullable [] floats;
  private final int offset;

  /** Takes over a DoubleBuffer or FloatBuffer that is at position 0. */
  public Frames(Buffer values, int dimensions) {
    this(values, dimensions, null);
  }

  private Frames(Buffer values, int dimensions, @Nullable Frames times) {
    if (dimensions < 1) {
      throw new IllegalArgumentException("a frame needs at least 1 dimension, not " + dimensions);
    }
    if (values.limit() % dimensions != 0) {
      throw new IllegalArgumentException(
          values.limit() + " values do not make whole frames of " + dimensions + " dimensions");
    }
    this.values = values;
    this.times = times;
    this.dimensions = dimensions;
    this.count = values.limit() / dimensions;
    Object array = values.hasArray() ? values.array() : null;
    this.doubles = array instanceof double[] backing ? backing : null;
    this.floats = array instanceof float[] backing ? backing : null;
    this.offset = array == null ? 0 : values.arrayOffset();
  }

  public Buffer values() {
    return values;
  }

  public int count() {
    return count;
  }

  public int dimensions() {
    return dimensions;
  }

  public boolean holdsFloats() {
    return values instanceof FloatBuffer;
  }

  public double get(int frame, int dimension) {
    return valueAt(frame * dimensions + dimension);
  }

  /** The index counts the values of one frame after another. */
  double valueAt(int index) {
    if (doubles != null) {
      return doubles[offset + index];
    }
    if (floats != null) {
      return floats[offset + index];
    }
    return values instanceof FloatBuffer buffer
        ? buffer.get(index)
        : ((DoubleBuffer) values).get(index);
  }

  /** A copy of the values, one frame after another. */
  public double[] toDoubles() {
    double[] copy = new double[values.limit()];
    if (values instanceof FloatBuffer buffer) {
      Arrays.setAll(copy, buffer::get);
    } else {
      ((DoubleBuffer) values).get(0, copy);
    }
    return copy;
  }

  /** A copy on the heap, of the same type and with the same times. */
  public Frames copy() {
    Buffer copy =
        values instanceof FloatBuffer buffer
            ? FloatBuffer.allocate(buffer.limit()).put(0, buffer, 0, buffer.limit())
            : DoubleBuffer.wrap(toDoubles());
    return new Frames(copy, dimensions, times == null ? null : times.copy());
  }

  /** A copy of one dimension, as doubles. */
  public Frames dimension(int index) {
    double[] copy = new double[count];
    Arrays.setAll(copy, frame -> get(frame, index));
    return new Frames(DoubleBuffer.wrap(copy), 1);
  }

  public Frames withTimes(double[] given) {
    return new Frames(values, dimensions, new Frames(DoubleBuffer.wrap(given), 1));
  }

  /** A double for each frame, if any were given. */
  public @Nullable Frames times() {
    return times;
  }

  public double time(int frame) {
    return times == null ? frame + 1.0 : times.get(frame, 0);
  }

  public void requireNoTimes(String name) {
    if (times != null) {
      throw new IllegalArgumentException(name + " has times, which only TWED uses");
    }
  }

  /** Whether the magnitude of any value is above the limit. */
  boolean exceeds(double limit) {
    return largestMagnitude() > limit;
  }

  public double largestMagnitude() {
    double largest = 0;
    for (int frame = 0; frame < count; frame++) {
      for (int dimension = 0; dimension < dimensions; dimension++) {
        largest = Math.max(largest, Math.abs(get(frame, dimension)));
      }
    }
    return largest;
  }

  public Frames slice(int from, int toExclusive) {
    return new Frames(
        values.slice(from * dimensions, (toExclusive - from) * dimensions),
        dimensions,
        times == null ? null : times.slice(from, toExclusive));
  }
}
