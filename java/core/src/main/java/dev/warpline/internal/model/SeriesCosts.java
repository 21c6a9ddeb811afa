package dev.warpline.internal.model;

import dev.warpline.Precision;

/** The local costs of two series under a metric. */
public record SeriesCosts(Frames x, String xName, Frames y, String yName, CostFormula formula)
    implements CostSource {
  public SeriesCosts {
    requireLength(x, xName);
    requireLength(y, yName);
    if (x.dimensions() != y.dimensions()) {
      throw new IllegalArgumentException(
          ("the dimensions differ: " + xName + " has " + x.dimensions())
              + (" and " + yName + " has " + y.dimensions()));
    }
  }

  @Override
  public int rows() {
    return x.count();
  }

  @Override
  public int columns() {
    return y.count();
  }

  @Override
  public boolean holdsFloats() {
    return x.holdsFloats() && y.holdsFloats();
  }

  @Override
  public void requireUsableValues(Precision precision) {
    requireUsable(x, xName, formula, precision);
    requireUsable(y, yName, formula, precision);
  }

  /** Refuses the first value or time of a series that cannot serve in this precision. */
  public static void requireUsable(
      Frames frames, String name, CostFormula formula, Precision precision) {
    // A unit frame is scaled before it is narrowed, so it always fits.
    requireFinite(frames, name, precision != Precision.FLOAT64 && !formula.usesUnitFrames());
    if (formula.comparesPlaces()) {
      Haversine.requirePlaces(frames, name);
    }
    if (frames.times() != null) {
      requireRisingTimes(frames, name, precision);
    }
  }

  /** The greatest magnitude of a time. */
  public double furthestTime() {
    return Math.max(
        Math.max(-x.time(0), x.time(rows() - 1)), Math.max(-y.time(0), y.time(columns() - 1)));
  }

  @Override
  public boolean mayExceed(double limit) {
    double largestValue = Math.pow(limit / x.dimensions(), 1 / formula.highestPower()) / 2;
    return largestValue < 1
        || (!formula.usesUnitFrames() && (x.exceeds(largestValue) || y.exceeds(largestValue)));
  }

  @Override
  public double leastOverflow(double largestFinite) {
    return formula.leastOverflow(largestFinite, x.dimensions());
  }

  @Override
  public String subject() {
    return xName + " with " + yName;
  }

  static void requireFinite(Frames frames, String name, boolean narrowed) {
    requireFinite(frames, name, narrowed, 0);
  }

  /** Refuses a value that is not finite. The message gives frame 0 the number {@code first}. */
  public static void requireFinite(Frames frames, String name, boolean narrowed, long first) {
    int count = frames.values().limit();
    int from = 0;
    while (from < count) {
      Progress.stopIfInterrupted();
      int to = from + Math.min(Progress.VALUES_PER_CHECK, count - from);
      int index = firstNotFinite(frames, from, to, narrowed);
      if (index < to) {
        double value = frames.valueAt(index);
        int dimensions = frames.dimensions();
        throw new IllegalArgumentException(
            (name + " has " + value + " at frame " + (first + index / dimensions))
                + (dimensions > 1 ? ", dimension " + index % dimensions : "")
                + (Double.isFinite(value)
                    ? ", which overflows a float; use float64 precision"
                    : "; every value must be finite"));
      }
      from = to;
    }
  }

  /** Returns {@code to} if all values before it are finite. */
  private static int firstNotFinite(Frames frames, int from, int to, boolean narrowed) {
    for (int index = from; index < to; index++) {
      double value = frames.valueAt(index);
      if (!Double.isFinite(narrowed ? (float) value : value)) {
        return index;
      }
    }
    return to;
  }

  private static void requireRisingTimes(Frames frames, String name, Precision precision) {
    // Half the range, so that the difference of two times is finite.
    double limit = SizeLimits.largestSum(precision) / 2;
    for (int frame = 0; frame < frames.count(); frame++) {
      double time = frames.time(frame);
      if (!(Math.abs(time) <= limit)) {
        throw new IllegalArgumentException(
            (name + " has the time " + time + " at frame " + frame)
                + (Double.isFinite(time)
                    ? ", which overflows; scale the times down"
                    : "; every time must be finite"));
      }
      if (frame > 0 && time < frames.time(frame - 1)) {
        throw new IllegalArgumentException(
            ("the times of " + name + " run backward at frame " + frame)
                + (", from " + frames.time(frame - 1) + " to " + time));
      }
    }
  }

  private static void requireLength(Frames frames, String name) {
    if (frames.count() == 0) {
      throw new IllegalArgumentException(name + " is empty; a series needs at least one frame");
    }
    SizeLimits.requireLength(frames.count(), name);
  }
}
