package dev.warpline.audio.internal.decode;

/**
 * The low-pass filter for resampling: a sinc under a Kaiser window, tabulated at the fractions of a
 * sample at which outputs fall, which are its phases.
 *
 * <p>Saved features depend on these constants. They give the response of FFmpeg's libswresample
 * with {@code filter_size=64} and {@code cutoff=0.92}, which version 0.1.0 used.
 */
final class SincFilter {
  /** So many zero crossings make the stop band start at the lower Nyquist frequency. */
  private static final int ZERO_CROSSINGS = 64;

  private static final double CUTOFF = 0.92;
  private static final double KAISER_BETA = 9;

  /** Where the rates need more phases than this, the weights are interpolated. */
  private static final int MAX_PHASES = 1024;

  private static final int MAX_TABLE_SIZE = 1 << 24;

  private final int taps;
  private final float[][] table;

  /** Designs the filter that makes so many outputs of so many inputs, in lowest terms. */
  SincFilter(int inputs, int outputs) {
    double bandwidth = bandwidth(inputs, outputs);
    taps = (int) taps(bandwidth);
    int phases = Math.min(outputs, MAX_PHASES);
    double gain = 0;
    for (int tap = 0; tap < taps; tap++) {
      gain += response(tap - centre(), bandwidth);
    }
    table = new float[phases + 1][(taps + 3) / 4 * 4];
    for (int phase = 0; phase <= phases; phase++) {
      for (int tap = 0; tap < taps; tap++) {
        double distance = tap - centre() - (double) phase / phases;
        table[phase][tap] = (float) (response(distance, bandwidth) / gain);
      }
    }
  }

  static boolean fits(int inputs, int outputs) {
    return taps(bandwidth(inputs, outputs)) * Math.min(outputs, MAX_PHASES) <= MAX_TABLE_SIZE;
  }

  /** How many weights an output has. Zeros at the end make it a multiple of four. */
  int length() {
    return table[0].length;
  }

  /** The tap of the last input that is not after the output. */
  int centre() {
    return taps / 2 - 1;
  }

  /** The weights for an output that is this fraction of a sample after the centre tap. */
  float[] weights(long numerator, int denominator) {
    long scaled = numerator * (table.length - 1);
    int phase = (int) (scaled / denominator);
    if (scaled % denominator == 0) {
      return table[phase];
    }
    float between = (float) (scaled % denominator) / denominator;
    float[] before = table[phase];
    float[] after = table[phase + 1];
    float[] weights = new float[before.length];
    for (int tap = 0; tap < weights.length; tap++) {
      weights[tap] = before[tap] + between * (after[tap] - before[tap]);
    }
    return weights;
  }

  /** The cut-off as a fraction of the input's Nyquist frequency. */
  private static double bandwidth(int inputs, int outputs) {
    return Math.min(1, CUTOFF * outputs / inputs);
  }

  private static long taps(double bandwidth) {
    return 2 * (long) Math.ceil(ZERO_CROSSINGS / bandwidth / 2);
  }

  private double response(double distance, double bandwidth) {
    double angle = Math.PI * distance * bandwidth;
    double fromCentre = 2 * distance / taps;
    double window = besselI0(KAISER_BETA * Math.sqrt(1 - fromCentre * fromCentre));
    return angle == 0 ? window : window * StrictMath.sin(angle) / angle;
  }

  /** The modified Bessel function of order 0, by its power series. */
  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
