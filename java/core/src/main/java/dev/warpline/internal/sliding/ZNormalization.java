package dev.warpline.internal.sliding;

import dev.warpline.internal.model.Frames;
import java.nio.DoubleBuffer;

/**
 * Gives each dimension mean 0 and population standard deviation 1. The order of the operations is
 * that of the file readers and of the native library, so that all give the same bits.
 */
final class ZNormalization {
  private ZNormalization() {}

  /** The result holds doubles, and has no times. */
  static Frames of(Frames frames) {
    double[] values = frames.toDoubles();
    for (int dimension = 0; dimension < frames.dimensions(); dimension++) {
      normalize(values, dimension, frames.dimensions(), frames.count());
    }
    return new Frames(DoubleBuffer.wrap(values), frames.dimensions());
  }

  private static void normalize(double[] values, int first, int step, int count) {
    double largest = 0;
    for (int n = 0; n < count; n++) {
      largest = Math.max(largest, Math.abs(values[first + n * step]));
    }
    // A power of two scales exactly, and keeps the squares from overflowing or vanishing.
    double scale = Math.scalb(1.0, -Math.getExponent(largest));
    // Measured from the first value, a constant is exactly 0 and a large offset costs no digits.
    double origin = values[first] * scale;
    double sum = 0;
    for (int n = 0; n < count; n++) {
      values[first + n * step] = values[first + n * step] * scale - origin;
      sum += values[first + n * step];
    }
    double mean = sum / count;
    double squares = 0;
    for (int n = 0; n < count; n++) {
      values[first + n * step] -= mean;
      squares += values[first + n * step] * values[first + n * step];
    }
    double deviation = Math.sqrt(squares / count);
    for (int n = 0; n < count; n++) {
      values[first + n * step] = deviation == 0 ? 0 : values[first + n * step] / deviation;
    }
  }
}
