package dev.warpline;

import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.SizeLimits;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a sequence of frames, each with the same number of dimensions.
 *
 * <p>Flat arrays and buffers are not copied, so do not change them during a call: it would throw
 * {@link IllegalArgumentException}, or give a result that means nothing. Each call refuses a series
 * that is empty or holds a value that is not finite. Serialising writes the frames in view, their
 * times and the name.
 */
public final class Series implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient Frames values;
  private final transient @Nullable String name;

  Series(Frames values, @Nullable String name) {
    this.values = values;
    this.name = name;
  }

  /**
   * Views an array as a series, without copying it.
   *
   * @param values one for each frame
   * @return a series of one dimension
   */
  public static Series of(double[] values) {
    return of(values, 1);
  }

  /**
   * As {@link #of(double[])}, for floats.
   *
   * @param values one for each frame
   * @return a series of one dimension
   */
  public static Series of(float[] values) {
    return of(values, 1);
  }

  /**
   * Copies a table.
   *
   * @param frames a row for each frame, all of the same length
   * @return a series with a dimension for each column
   */
  public static Series of(double[][] frames) {
    int dimensions = frames.length == 0 ? 1 : frames[0].length;
    double[] values = new double[SizeLimits.seriesValues(frames.length, dimensions)];
    for (int frame = 0; frame < frames.length; frame++) {
      requireWidth(frame, frames[frame].length, dimensions);
      System.arraycopy(frames[frame], 0, values, frame * dimensions, dimensions);
    }
    return of(values, dimensions);
  }

  /**
   * As {@link #of(double[][])}, for floats.
   *
   * @param frames a row for each frame, all of the same length
   * @return a series with a dimension for each column
   */
  public static Series of(float[][] frames) {
    int dimensions = frames.length == 0 ? 1 : frames[0].length;
    float[] values = new float[SizeLimits.seriesValues(frames.length, dimensions)];
    for (int frame = 0; frame < frames.length; frame++) {
      requireWidth(frame, frames[frame].length, dimensions);
      System.arraycopy(frames[frame], 0, values, frame * dimensions, dimensions);
    }
    return of(values, dimensions);
  }

  /**
   * Views a flat array as a series, without copying it.
   *
   * @param values whole frames, one after another
   * @param dimensions the values in a frame, at least 1
   * @return a series of {@code values.length / dimensions} frames
   */
  public static Series of(double[] values, int dimensions) {
    return of(DoubleBuffer.wrap(values), dimensions);
  }

  /**
   * As {@link #of(double[], int)}, for floats.
   *
   * @param values whole frames, one after another
   * @param dimensions the values in a frame, at least 1
   * @return a series of {@code values.length / dimensions} frames
   */
  public static Series of(float[] values, int dimensions) {
    return of(FloatBuffer.wrap(values), dimensions);
  }

  /**
   * Views a buffer as a series. A direct buffer in native byte order reaches native code without a
   * copy.
   *
   * <p>A call throws {@link IllegalStateException} if the buffer's arena is closed. To close the
   * arena during a call, or to truncate a mapped file before or during one, can crash the JVM.
   *
   * @param values whole frames between its present position and limit, which are left alone
   * @param dimensions the values in a frame, at least 1
   * @return a series of {@code values.remaining() / dimensions} frames
   */
  public static Series of(DoubleBuffer values, int dimensions) {
    return new Series(new Frames(values.slice(), dimensions), null);
  }

  /**
   * As {@link #of(DoubleBuffer, int)}, for floats.
   *
   * @param values whole frames between its present position and limit, which are left alone
   * @param dimensions the values in a frame, at least 1
   * @return a series of {@code values.remaining() / dimensions} frames
   */
  public static Series of(FloatBuffer values, int dimensions) {
    return new Series(new Frames(values.slice(), dimensions), null);
  }

  /** {@return the number of frames} */
  public int frames() {
    return values.count();
  }

  /** {@return the number of values in a frame} */
  public int dimensions() {
    return values.dimensions();
  }

  /**
   * Reads one value.
   *
   * @param frame counted from 0
   * @param dimension counted from 0
   * @return the value, widened if it is a float
   */
  public double get(int frame, int dimension) {
    return values.get(
        Objects.checkIndex(frame, frames()), Objects.checkIndex(dimension, dimensions()));
  }

  /**
   * {@return a copy of the values, one frame after another, as {@link #of(double[], int)} takes
   * them} Floats are widened.
   */
  public double[] toArray() {
    return values.toDoubles();
  }

  /**
   * Names the series.
   *
   * @param name what errors call it instead of "x" or "y"
   * @return a view of the same frames and times
   */
  public Series named(String name) {
    return new Series(values, Objects.requireNonNull(name, "name"));
  }

  /**
   * Gives each frame a time, which only {@link Twed} accepts. Each call refuses times that run
   * backward or are not finite.
   *
   * @param times one for each frame, in any unit. The array is not copied
   * @return a view of the same frames, under the same name
   */
  public Series withTimes(double[] times) {
    if (times.length != frames()) {
      throw new IllegalArgumentException(
          nameOr("the series") + " has " + frames() + " frames, but " + times.length + " times");
    }
    return new Series(values.withTimes(times), name);
  }

  /** {@return the same frames without their times, as every measure but {@link Twed} needs them} */
  public Series withoutTimes() {
    return hasTimes() ? new Series(new Frames(values.values(), dimensions()), name) : this;
  }

  /** {@return whether times were given} */
  public boolean hasTimes() {
    return values.times() != null;
  }

  /**
   * Reads the time of a frame.
   *
   * @param frame counted from 0
   * @return the time that was given, or else {@code frame + 1}
   */
  public double time(int frame) {
    return values.time(Objects.checkIndex(frame, frames()));
  }

  /**
   * Views some of the frames, without copying them.
   *
   * @param from the first frame, counted from 0
   * @param toExclusive the frame after the last one
   * @return those frames, numbered from 0, with their times and under the same name
   */
  public Series slice(int from, int toExclusive) {
    Objects.checkFromToIndex(from, toExclusive, frames());
    return new Series(values.slice(from, toExclusive), name);
  }

  Frames values() {
    return values;
  }

  @Nullable String name() {
    return name;
  }

  String nameOr(String fallback) {
    return name == null ? fallback : name;
  }

  @Override
  public String toString() {
    return nameOr("Series") + "[frames=" + frames() + ", dimensions=" + dimensions() + "]";
  }

  private Object writeReplace() {
    return new SeriesForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a series is read only through its serial form");
  }

  private static void requireWidth(int frame, int width, int dimensions) {
    if (width != dimensions) {
      throw new IllegalArgumentException(
          "frame " + frame + " has " + width + " values, but frame 0 has " + dimensions);
    }
  }
}
