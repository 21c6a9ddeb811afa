package dev.warpline.internal.cluster;

import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * A series of doubles that a set is compared with, as x. Immutable, and serialisable so that Spark
 * can send it to its tasks.
 */
public final class Centre implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] values;
  final int dimensions;
  final String name;

  Centre(double[] values, int dimensions, String name) {
    this.values = values;
    this.dimensions = dimensions;
    this.name = name;
  }

  /** A copy of the series. Floats are widened, since their mean is no float. */
  public static Centre of(NamedSeries series) {
    Frames frames = series.frames();
    frames.requireNoTimes(series.name());
    return new Centre(frames.toDoubles(), frames.dimensions(), series.name());
  }

  public NamedSeries series() {
    return new NamedSeries(new Frames(DoubleBuffer.wrap(values), dimensions), name);
  }

  int frames() {
    return values.length / dimensions;
  }

  boolean hasValuesOf(Centre other) {
    return Arrays.equals(values, other.values);
  }
}
