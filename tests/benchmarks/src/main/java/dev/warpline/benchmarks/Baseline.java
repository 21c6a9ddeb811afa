package dev.warpline.benchmarks;

import java.io.IOException;
import java.util.List;

/** Runs the scalar C++ loop. */
final class Baseline {
  /**
   * About half a second of work. The loop's rate depends on the length of a row and not on their
   * number, so it gets whole rows, but only this many cells times dimensions.
   */
  private static final long WORK = 250_000_000;

  private static final int LEAST_MILLISECONDS = Trial.atMost(1, 1000);

  private Baseline() {}

  static double cellsPerSecond(Inputs inputs) throws IOException, InterruptedException {
    long workPerRow = (long) inputs.frames() * inputs.dimensions();
    long rows = Math.min(inputs.frames(), 1 + WORK / workPerRow);
    return Double.parseDouble(
        Child.outputOf(
            List.of(
                System.getProperty("benchmarks.baseline", "baseline"),
                inputs.type(),
                Long.toString(rows),
                Integer.toString(inputs.frames()),
                Integer.toString(inputs.dimensions()),
                Integer.toString(LEAST_MILLISECONDS))));
  }
}
