package dev.warpline.spark;

import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import java.lang.reflect.Field;
import java.nio.DoubleBuffer;

/**
 * Gives the internal forms of a measure and a series, on which k-means is written. Core keeps them
 * out of its public API, so the measure's is read by reflection, which Spark's class path allows.
 */
final class CoreAccess {
  private CoreAccess() {}

  static MeasureConfig configOf(Measure measure) {
    try {
      Field config = Measure.class.getDeclaredField("config");
      config.setAccessible(true);
      return (MeasureConfig) config.get(measure);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("warpline-spark needs warpline-core of the same version", e);
    }
  }

  static NamedSeries named(Series series, String name) {
    if (series.hasTimes()) {
      throw new IllegalArgumentException(name + " has times, which only TWED uses");
    }
    return new NamedSeries(
        new Frames(DoubleBuffer.wrap(series.toArray()), series.dimensions()), name);
  }
}
