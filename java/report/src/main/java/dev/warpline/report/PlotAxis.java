package dev.warpline.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * A title, and labels along an axis.
 *
 * @param irregular whether the labels come from the data, so that they may be long or unevenly
 *     spaced; otherwise they are round values
 */
record PlotAxis(String title, List<Tick> ticks, boolean irregular) {
  static final PlotAxis NONE = new PlotAxis("", List.of());

  /** The characters that fit in the margin beside a vertical axis. */
  static final int SHORT_LABEL = 7;

  private static final int MOST_STEPS = 8;

  private static final int[] CLOCK_STEPS = {10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600};

  /** A label at a fraction of the axis from 0 to 1. */
  record Tick(double fraction, String label) {}

  PlotAxis(String title, List<Tick> ticks) {
    this(title, ticks, false);
  }

  int longestLabel() {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }

  /**
   * Whether the labels keep clear of each other along an axis of this many characters. Long labels
   * must also stay within its ends.
   */
  boolean fits(int characters) {
    double room = (longestLabel() + 2.0) / characters;
    double margin = longestLabel() > SHORT_LABEL ? room / 2 : 0;
    double free = margin;
    for (Tick tick : ticks) {
      if (tick.fraction() < free || tick.fraction() > 1 - margin) {
        return false;
      }
      free = tick.fraction() + room;
    }
    return true;
  }

  static PlotAxis ofFrames(String series, Span span) {
    return ofFrames(series + " (frame)", span, MOST_STEPS);
  }

  static PlotAxis ofFrames(String title, Span span, int mostSteps) {
    ValueRange range = new ValueRange(span.from() - 0.5, span.to() - 0.5);
    BigDecimal step = roundStep((double) span.length() / mostSteps).max(BigDecimal.ONE);
    boolean millions = span.to() > 1_000_000 && step.intValue() >= 100_000;
    return stepping(title, range, step, millions ? PlotAxis::millions : PlotAxis::frame);
  }

  static PlotAxis ofTime(String series, Span span, double secondsPerFrame) {
    ValueRange range =
        new ValueRange((span.from() - 0.5) * secondsPerFrame, (span.to() - 0.5) * secondsPerFrame);
    BigDecimal step = clockStep(span.length() * secondsPerFrame / MOST_STEPS);
    return stepping(series + " (m:ss)", range, step, PlotAxis::clock);
  }

  static PlotAxis ofValues(String title, ValueRange range, int mostSteps) {
    return stepping(title, range, roundStep(range.halfWidth() / mostSteps * 2), PlotAxis::number);
  }

  /** For a range of base-2 logarithms that includes 0. */
  static PlotAxis ofRatios(String title, ValueRange logarithms) {
    double width = 2 * logarithms.halfWidth();
    double[] near = width < 1.1 ? new double[] {0.8, 0.9, 1.1, 1.25} : new double[] {0.7, 1.5};
    List<Double> ratios = new ArrayList<>();
    for (int k = 0; width < 2.5 && k < near.length; k++) {
      ratios.add(near[k]);
    }
    int step = (int) Math.ceil(width / 5);
    for (int power = -32 * step; power <= 32 * step; power += step) {
      ratios.add(Math.scalb(1.0, power));
    }
    List<Tick> ticks = new ArrayList<>();
    for (double ratio : ratios) {
      double logarithm = Math.log(ratio) / Math.log(2);
      if (logarithm >= logarithms.low() && logarithm <= logarithms.high()) {
        String label =
            ratio <= 0.5 ? "×1/" + Math.round(1 / ratio) : "×" + number(BigDecimal.valueOf(ratio));
        ticks.add(new Tick(logarithms.fraction(logarithm), label));
      }
    }
    return new PlotAxis(title, ticks);
  }

  private static PlotAxis stepping(
      String title, ValueRange range, BigDecimal step, Function<BigDecimal, String> label) {
    List<Tick> ticks = new ArrayList<>();
    BigDecimal first = BigDecimal.valueOf(range.low()).divide(step, 0, RoundingMode.CEILING);
    for (BigDecimal value = first.multiply(step);
        value.doubleValue() <= range.high();
        value = value.add(step)) {
      ticks.add(new Tick(range.fraction(value.doubleValue()), label.apply(value)));
    }
    return new PlotAxis(title, ticks);
  }

  /** The next 1, 2 or 5 times a power of ten. */
  static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).stripTrailingZeros();
  }

  private static BigDecimal clockStep(double least) {
    if (least <= 5) {
      return roundStep(least);
    }
    for (int step : CLOCK_STEPS) {
      if (step >= least) {
        return BigDecimal.valueOf(step);
      }
    }
    return roundStep(least / 3600).multiply(BigDecimal.valueOf(3600));
  }

  private static String frame(BigDecimal index) {
    return String.format(Locale.ROOT, "%,d", index.longValue());
  }

  private static String millions(BigDecimal index) {
    return index.signum() == 0 ? "0" : number(index.movePointLeft(6)) + "M";
  }

  private static String clock(BigDecimal time) {
    BigDecimal seconds = time.remainder(BigDecimal.valueOf(60));
    return (time.longValue() / 60 + (seconds.intValue() < 10 ? ":0" : ":"))
        + seconds.setScale(Math.max(0, time.scale()), RoundingMode.HALF_UP).toPlainString();
  }

  /** In plain or scientific notation, whichever is shorter. */
  static String number(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    String plain = shortest.toPlainString();
    int exponent = shortest.precision() - shortest.scale() - 1;
    String scientific = shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return (plain.length() <= Math.max(6, scientific.length()) ? plain : scientific)
        .replace('-', '−');
  }
}
