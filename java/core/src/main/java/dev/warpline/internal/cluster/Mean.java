package dev.warpline.internal.cluster;

import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.measure.DtwSpec;
import java.util.Optional;

/** What the mean of some frames is under a metric, and which measures have a mean at all. */
public enum Mean {
  /** The mean of each dimension. */
  VALUES,

  /** For cosine, which ignores a frame's length: the mean of the frames scaled to length 1. */
  DIRECTIONS {
    @Override
    double[] summands(double[] values, int dimensions) {
      double[] units = new double[values.length];
      for (int start = 0; start < values.length; start += dimensions) {
        double length = 0;
        for (int at = start; at < start + dimensions; at++) {
          length = StrictMath.hypot(length, values[at]);
        }
        for (int at = start; length > 0 && at < start + dimensions; at++) {
          units[at] = values[at] / length;
        }
      }
      return units;
    }
  },

  /**
   * For haversine: the place above the mean of the points in space. The mean of the degrees would
   * be wrong across the date line and near the poles.
   */
  PLACES {
    @Override
    int width(int dimensions) {
      return 3;
    }

    @Override
    double[] summands(double[] values, int dimensions) {
      double[] points = new double[values.length / 2 * 3];
      for (int frame = 0; frame < values.length / 2; frame++) {
        double latitude = StrictMath.toRadians(values[2 * frame]);
        double longitude = StrictMath.toRadians(values[2 * frame + 1]);
        points[3 * frame] = StrictMath.cos(latitude) * StrictMath.cos(longitude);
        points[3 * frame + 1] = StrictMath.cos(latitude) * StrictMath.sin(longitude);
        points[3 * frame + 2] = StrictMath.sin(latitude);
      }
      return points;
    }

    @Override
    void store(double[] mean, double[] values, int at) {
      double fromAxis = StrictMath.hypot(mean[0], mean[1]);
      values[at] = StrictMath.toDegrees(StrictMath.atan2(mean[2], fromAxis));
      values[at + 1] = StrictMath.toDegrees(StrictMath.atan2(mean[1], mean[0]));
    }
  };

  /** Refuses a measure that has no mean. */
  public static void require(MeasureConfig config) {
    Optional<String> obstacle = whyNone(config);
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(
          obstacle.get()
              + "; k-medoids takes any measure, and with one cluster finds the most central series");
    }
  }

  /** The mean that suits a measure's metric. */
  static Mean of(MeasureConfig config) {
    if (config.formula().comparesPlaces()) {
      return PLACES;
    }
    return config.formula().usesUnitFrames() ? DIRECTIONS : VALUES;
  }

  /** Says why a measure has no mean, or nothing if it has one. */
  public static Optional<String> whyNone(MeasureConfig config) {
    Constraints constraints = config.constraints();
    if (!(constraints.spec() instanceof DtwSpec)) {
      return Optional.of(constraints.spec().title() + " has no mean: only DTW can average series");
    }
    if (constraints.parameters().isSet(DtwSpec.DERIVATIVE)) {
      return Optional.of(
          "derivative DTW has no mean: it pairs slopes, and their mean gives no series back");
    }
    if (constraints.isFlex()) {
      return Optional.of("the flex boundary has no mean: its paths do not minimise the cost");
    }
    return Optional.empty();
  }

  /** The number of values that are summed for a frame. */
  int width(int dimensions) {
    return dimensions;
  }

  /** The values that are summed for each frame of a series. They may be the same array. */
  double[] summands(double[] values, int dimensions) {
    return values;
  }

  /** Writes the frame that a mean of summands stands for. */
  void store(double[] mean, double[] values, int at) {
    System.arraycopy(mean, 0, values, at, mean.length);
  }
}
