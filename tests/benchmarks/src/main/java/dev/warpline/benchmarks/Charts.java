package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Alcock and Manolopoulos's control charts if they are at hand, or else noise of their shape. */
record Charts() implements Inputs {
  private static final int COUNT = 600;
  private static final Path FILE =
      Path.of(System.getProperty("warpline.data", "data"), "synthetic-control.txt");

  @Override
  public String type() {
    return "double";
  }

  @Override
  public int frames() {
    return 60;
  }

  @Override
  public int dimensions() {
    return 1;
  }

  /** Only the triangle above the diagonal counts, since the other is not computed. */
  @Override
  public double cells() {
    return COUNT * (COUNT - 1) / 2.0 * frames() * frames();
  }

  List<Series> series() {
    if (!Files.exists(FILE)) {
      Random random = new Random(1);
      return Stream.generate(() -> Series.of(random.doubles(frames()).toArray()))
          .limit(COUNT)
          .toList();
    }
    try {
      return Files.readAllLines(FILE).stream()
          .map(line -> Arrays.stream(line.strip().split("\\s+", -1)))
          .map(fields -> Series.of(fields.mapToDouble(Double::parseDouble).toArray()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    String values = Files.exists(FILE) ? "control charts" : "noise";
    return COUNT + " series of " + frames() + ", double " + values;
  }
}
