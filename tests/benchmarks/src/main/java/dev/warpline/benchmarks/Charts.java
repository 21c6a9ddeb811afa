package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Alcock and Manolopoulos's control charts if they are at hand, or else noise of their shape.
 *
 * @param copies how often the set is repeated. Each repeat gets a little noise of its own
 */
record Charts(int copies) implements Inputs {
  private static final int CLASSES = 6;
  private static final int PER_CLASS = Trial.atMost(5, 100);
  private static final int COUNT = CLASSES * PER_CLASS;
  private static final Data FILE = new Data("synthetic-control.txt");

  @Override
  public int frames() {
    return 60;
  }

  /** Only the triangle above the diagonal counts, since the other is not computed. */
  @Override
  public double cells() {
    double count = (double) COUNT * copies;
    return count * (count - 1) / 2 * frames() * frames();
  }

  List<Series> series() {
    Random random = new Random(1);
    List<Series> charts =
        FILE.exists()
            ? FILE.read()
            : Stream.generate(() -> Series.of(random.doubles(frames()).toArray()))
                .limit(COUNT)
                .toList();
    return IntStream.range(0, COUNT * copies)
        .mapToObj(n -> n < COUNT ? charts.get(n) : noisy(charts.get(n % COUNT), random))
        .toList();
  }

  List<Series> firstOfEachClass() {
    List<Series> all = series();
    return IntStream.range(0, CLASSES).mapToObj(n -> all.get(n * PER_CLASS)).toList();
  }

  private static Series noisy(Series series, Random random) {
    double[] values = series.toArray();
    for (int n = 0; n < values.length; n++) {
      values[n] += 0.1 * random.nextGaussian();
    }
    return Series.of(values);
  }

  @Override
  public String toString() {
    String values = FILE.exists() ? "control charts" : "noise";
    return String.format(
        Locale.ROOT, "%,d series of %d, double %s", COUNT * copies, frames(), values);
  }
}
