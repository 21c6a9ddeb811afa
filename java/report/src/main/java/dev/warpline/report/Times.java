package dev.warpline.report;

import java.util.Arrays;

/**
 * The time of each frame of a series, for the labels of a {@link Report}. Times may have any
 * spacing, repeat, and come in any order. Immutable.
 */
public final class Times {
  private final double[] values;
  private final boolean dates;
  private final boolean clock;

  private Times(double[] values, boolean dates, boolean clock) {
    this.values = values.clone();
    this.dates = dates;
    this.clock = clock;
    if (!Arrays.stream(this.values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("times must be finite");
    }
  }

  /**
   * Times that are shown as plain numbers.
   *
   * @param values one for each frame, in any unit
   * @return times that hold a copy of the array
   * @throws IllegalArgumentException if one is not finite
   */
  public static Times ofNumbers(double[] values) {
    return new Times(values, false, false);
  }

  /**
   * As {@link #ofNumbers}, for times that are shown as dates in UTC.
   *
   * @param epochSeconds for each frame, the seconds since 1970
   * @return times that hold a copy of the array
   */
  public static Times ofDates(double[] epochSeconds) {
    return new Times(epochSeconds, true, false);
  }

  /**
   * As {@link #ofNumbers}, for times that are shown as on a clock.
   *
   * @param secondsOfDay for each frame, the seconds since midnight
   * @return times that hold a copy of the array
   */
  public static Times ofClock(double[] secondsOfDay) {
    return new Times(secondsOfDay, false, true);
  }

  double[] values() {
    return values;
  }

  boolean dates() {
    return dates;
  }

  boolean clock() {
    return clock;
  }
}
