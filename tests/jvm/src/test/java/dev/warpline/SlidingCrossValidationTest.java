package dev.warpline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sliding search gives the bits of brute force, whatever the engine and the chunks. */
class SlidingCrossValidationTest {
  private static final int CASES = Integer.getInteger("sliding.cases", 160);

  /** The simulated GPU is slow, and so takes only the smallest cases. */
  private static final long MOST_SIMULATED_CELLS = 30_000;

  /** The Java backend is the brute force's own, and so needs no large cases either. */
  private static final long MOST_JAVA_CELLS = 300_000;

  private static final List<Trial> TRIALS =
      IntStream.range(0, CASES).mapToObj(seed -> new Trial(seed, new Random(31L * seed))).toList();

  static List<Engine> engines() {
    return Engine.forBatches();
  }

  @ParameterizedTest
  @MethodSource("engines")
  void equalsBruteForce(Engine engine) {
    engine.assumeAvailable();
    long mostCells =
        switch (engine.backend()) {
          case CUDA -> MOST_SIMULATED_CELLS;
          case JAVA -> MOST_JAVA_CELLS;
          default -> Long.MAX_VALUE;
        };
    List<Trial> trials = TRIALS.stream().filter(trial -> trial.cells() <= mostCells).toList();
    assertThat(trials).hasSizeGreaterThan(CASES / 10);
    trials.forEach(trial -> trial.check(engine));
  }

  /** A matcher's blocks hold 4,096 stretches or more, and one of 32 dimensions at most 8,192. */
  @ParameterizedTest
  @CsvSource({"1, 20", "32, 4"})
  void matchesCrossTheSeamsOfBlocks(int dimensions, int frames) {
    int length = 9000;
    Random random = new Random(frames);
    Series query = Series.of(walk(random, frames * dimensions), dimensions);
    Series series = Series.of(walk(random, length * dimensions), dimensions);
    Dtw dtw = Dtw.builder().backend(Backend.CPU).window(Window.band(1)).build();
    List<SlidingMatch> ranked = ranked(dtw, query, series, true);
    double cutoff = ranked.get(length / 8).cost();
    SlidingSearch search = SlidingSearch.of(dtw, query).withZNormalization();
    List<SlidingMatch> within = greedy(ranked, Integer.MAX_VALUE, cutoff, false);
    assertThat(search.withCutoff(cutoff).find(series).matches()).isEqualTo(within);
    assertThat(search.withTop(30).find(series).matches()).isEqualTo(within.subList(0, 30));
    assertThat(streamed(search.withCutoff(cutoff), series, random, 3)).isEqualTo(byStart(within));
    assertThat(streamed(search.withTop(30), series, random, length))
        .isEqualTo(within.subList(0, 30));
  }

  /** A query of over 1,024 frames has more stretches around one frame than a group holds. */
  @ParameterizedTest
  @ValueSource(ints = {257, 1100})
  void longQueriesKeepEveryStretchWithinTheCutoff(int frames) {
    Random random = new Random(frames);
    Series query = Series.of(walk(random, frames));
    Series series = Series.of(walk(random, frames + 1500));
    Dtw dtw =
        Dtw.builder()
            .backend(Backend.CPU)
            .metric(Metric.SQEUCLIDEAN)
            .window(Window.band(40))
            .build();
    List<SlidingMatch> best = ranked(dtw, query, series, true).subList(0, 300);
    SlidingSearch search = SlidingSearch.of(dtw, query).withZNormalization().withOverlaps();
    assertThat(search.withCutoff(best.get(299).cost()).find(series).matches()).isEqualTo(best);
  }

  /** One seeded search, with its answer. */
  private static final class Trial {
    private final int seed;
    private final Measure measure;
    private final boolean normalizes;
    private final boolean overlaps;
    private final Series query;
    private final Series series;
    private final int top;
    private final double cutoff;
    private final List<SlidingMatch> expected;

    Trial(int seed, Random random) {
      this.seed = seed;
      random.nextInt(); // Neighbouring seeds begin alike.
      int frames = 1 + random.nextInt(seed % 3 == 0 ? 70 : 20);
      int length = frames + random.nextInt(seed % 4 == 0 ? 40 : 700);
      int dimensions = random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 1;
      normalizes = random.nextInt(4) > 0;
      overlaps = random.nextInt(4) == 0;
      measure = measure(random, frames);
      boolean floats = random.nextInt(5) == 0;
      boolean extreme = normalizes && !floats;
      double[] values = new double[length * dimensions];
      double[] shape = new double[frames * dimensions];
      int source = random.nextInt(length - frames + 1);
      double noise = new double[] {0, 1e-7, 0.1, 3}[random.nextInt(4)];
      for (int k = 0; k < dimensions; k++) {
        double[] line = line(random, length, extreme);
        double[] other = walk(random, frames);
        for (int n = 0; n < length; n++) {
          values[n * dimensions + k] = line[n];
        }
        for (int n = 0; n < frames; n++) {
          shape[n * dimensions + k] = noise == 3 ? other[n] : line[source + n] + noise * other[n];
        }
      }
      query = timed(random, series(shape, dimensions, floats && random.nextInt(4) > 0));
      series = timed(random, series(values, dimensions, floats));
      List<SlidingMatch> ranked = ranked(measure, query, series, normalizes);
      boolean cuts = !measure.greaterIsNearer() && random.nextBoolean();
      // A cut-off that equals a cost leaves the bounds no room for error.
      cutoff = cuts ? ranked.get(random.nextInt(1 + ranked.size() / 3)).cost() : Double.NaN;
      top = cuts && random.nextBoolean() ? 0 : new int[] {1, 1, 2, 5, 40}[random.nextInt(5)];
      expected = greedy(ranked, top == 0 ? Integer.MAX_VALUE : top, cutoff, overlaps);
    }

    long cells() {
      return (long) series.frames() * query.frames() * query.frames() * query.dimensions();
    }

    void check(Engine engine) {
      String tuning = String.join(",", engine.tuning()) + (engine.tuning().isEmpty() ? "" : ",");
      Measure own =
          measure.toBuilder()
              .backend(engine.backend())
              .threads(engine.threads())
              .tuning(tuning + "processors=" + engine.threads())
              .build();
      SlidingSearch search = SlidingSearch.of(own, query);
      search = normalizes ? search.withZNormalization() : search;
      search = overlaps ? search.withOverlaps() : search;
      search = top > 0 ? search.withTop(top) : search;
      search = Double.isNaN(cutoff) ? search : search.withCutoff(cutoff);
      SlidingMatches found = search.find(series);
      assertThat(found.matches()).as("case %d, %s", seed, own).isEqualTo(expected);
      assertThat(found.statistics().backend()).isEqualTo(engine.backend());
      if (engine.backend() != Backend.CUDA || seed % 4 == 0) {
        assertThat(streamed(search, series, new Random(seed), 1 + series.frames() / 2))
            .as("case %d in chunks, %s", seed, own)
            .isEqualTo(top == 0 ? byStart(expected) : expected);
      }
    }

    private Series timed(Random random, Series plain) {
      if (!(measure instanceof Twed) || random.nextBoolean()) {
        return plain;
      }
      double[] times = random.doubles(plain.frames(), 100, 1000).sorted().toArray();
      return plain.withTimes(times);
    }
  }

  private static Measure measure(Random random, int frames) {
    Metric metric =
        new Metric[] {Metric.SQEUCLIDEAN, Metric.SQEUCLIDEAN, Metric.EUCLIDEAN, Metric.MANHATTAN}
            [random.nextInt(4)];
    Dtw.Builder dtw = Dtw.builder().metric(metric);
    MeasureBuilder<?> builder =
        switch (random.nextInt(32)) {
          case 0, 1 -> Twed.builder();
          case 2 -> Lcs.builder().epsilon(0.3);
          case 3 -> Erp.builder();
          case 4, 5 -> Msm.builder();
          case 6 -> Frechet.builder();
          case 7 -> Nwtw.builder().penalty(0.5);
          case 8 -> dtw.metric(Metric.COSINE);
          case 9 -> dtw.derivative(frames >= 3);
          case 10 -> dtw.steps(Steps.SLOPE2);
          case 11 -> dtw.relax(2);
          case 12 -> dtw.gaps(0.5, 1);
          case 13, 14 -> dtw.penalty(0.05);
          case 15, 16 -> dtw.weights(2, 0.25, 1);
          default -> dtw;
        };
    builder.window(
        switch (random.nextInt(12)) {
          case 0, 1 -> Window.none();
          case 2 -> Window.itakura(2);
          case 3 -> Window.slanted(3);
          case 4 -> Window.ranges(new int[frames], IntStream.rangeClosed(1, frames).toArray());
          default -> Window.band(random.nextInt(1 + frames / 3));
        });
    if (random.nextInt(4) == 0) {
      builder.precision(List.of(Precision.values()).get(random.nextInt(3)));
    }
    return builder.backend(Backend.JAVA).build();
  }

  /** Data that break running sums, or are full of ties. Only doubles hold the extreme ones. */
  private static double[] line(Random random, int length, boolean extreme) {
    double[] walk = walk(random, length);
    int at = random.nextInt(length);
    int period = 1 + random.nextInt(9);
    int kind = random.nextInt(extreme ? 14 : 9);
    double[] line = new double[length];
    Arrays.setAll(
        line,
        n ->
            switch (kind) {
              case 0 -> 1e9 + walk[n];
              case 1 -> walk[n] + (n < at ? 0 : 1e8);
              case 2 -> n == at ? 5 : walk[n % period];
              case 3 -> n / 50 % 2 == 0 ? 0 : Math.rint(walk[n]);
              case 4 -> 0.1 * n;
              case 5 -> 1e-22 * walk[n];
              case 9 -> n % 97 == at % 97 ? 1e300 * (n % 2 - 0.5) : walk[n];
              case 10 -> 1e15 + 0.125 * random.nextInt(2);
              case 11 -> Double.MIN_VALUE * Math.rint(walk[n]);
              case 12 -> Math.scalb(walk[n], n / 30 * 200 % 2000 - 1000);
              case 13 -> Double.MAX_VALUE * Math.sin(walk[n]);
              default -> walk[n];
            });
    return line;
  }

  private static double[] walk(Random random, int length) {
    double[] walk = new double[length];
    Arrays.setAll(walk, n -> (n == 0 ? 0 : walk[n - 1]) + random.nextGaussian());
    return walk;
  }

  private static Series series(double[] values, int dimensions, boolean floats) {
    float[] narrowed = new float[values.length];
    for (int n = 0; n < values.length; n++) {
      narrowed[n] = (float) values[n];
    }
    return floats ? Series.of(narrowed, dimensions) : Series.of(values, dimensions);
  }

  /** Every stretch by its own call of {@code distance}, best first. */
  private static List<SlidingMatch> ranked(
      Measure measure, Series query, Series series, boolean normalizes) {
    boolean timed = query.hasTimes() || series.hasTimes();
    Series x = compared(query, normalizes, timed);
    List<SlidingMatch> all = new ArrayList<>();
    for (int start = 0, end = query.frames(); end <= series.frames(); start++, end++) {
      Series y = compared(series.slice(start, end), normalizes, timed);
      all.add(new SlidingMatch(start, end - 1, measure.distance(x, y).cost()));
    }
    int sign = measure.greaterIsNearer() ? -1 : 1;
    all.sort(Comparator.comparingDouble(match -> sign * match.cost()));
    return all;
  }

  private static Series compared(Series stretch, boolean normalizes, boolean timed) {
    Series values = normalizes ? normalized(stretch) : stretch;
    double[] times = new double[stretch.frames()];
    Arrays.setAll(times, n -> stretch.time(n) - stretch.time(0));
    return timed ? values.withTimes(times) : values;
  }

  /** As docs/search.md defines it. */
  private static Series normalized(Series stretch) {
    int count = stretch.frames();
    double[][] frames = new double[count][stretch.dimensions()];
    for (int k = 0; k < stretch.dimensions(); k++) {
      double largest = 0;
      for (int n = 0; n < count; n++) {
        largest = Math.max(largest, Math.abs(stretch.get(n, k)));
      }
      double scale = Math.scalb(1.0, -Math.getExponent(largest));
      double sum = 0;
      for (int n = 0; n < count; n++) {
        frames[n][k] = stretch.get(n, k) * scale - stretch.get(0, k) * scale;
        sum += frames[n][k];
      }
      double squares = 0;
      for (double[] frame : frames) {
        frame[k] -= sum / count;
        squares += frame[k] * frame[k];
      }
      for (double[] frame : frames) {
        frame[k] = squares == 0 ? 0 : frame[k] / Math.sqrt(squares / count);
      }
    }
    return Series.of(frames);
  }

  /** A cut-off of NaN stands for none. */
  private static List<SlidingMatch> greedy(
      List<SlidingMatch> ranked, int top, double cutoff, boolean overlaps) {
    List<SlidingMatch> matches = new ArrayList<>();
    boolean[] used = new boolean[2 * ranked.size() + 100];
    for (SlidingMatch match : ranked) {
      if (matches.size() == top || match.cost() > cutoff) {
        break;
      }
      if (overlaps || !(used[(int) match.start()] || used[(int) match.end()])) {
        Arrays.fill(used, (int) match.start(), (int) match.end() + 1, true);
        matches.add(match);
      }
    }
    return matches;
  }

  private static List<SlidingMatch> byStart(List<SlidingMatch> matches) {
    return matches.stream().sorted(Comparator.comparingLong(SlidingMatch::start)).toList();
  }

  /** Feeds chunks of up to {@code most} frames, and now and then has them searched at once. */
  private static List<SlidingMatch> streamed(
      SlidingSearch search, Series series, Random random, int most) {
    List<SlidingMatch> found = new ArrayList<>();
    SlidingMatcher matcher = search.matcher(found::add);
    for (int from = 0, to; from < series.frames(); from = to) {
      to = Math.min(series.frames(), from + random.nextInt(1 + (most >> random.nextInt(4))));
      matcher.add(series.slice(from, to));
      if (series.frames() < 1000 && random.nextBoolean()) {
        matcher.flush();
      }
    }
    matcher.finish();
    return found;
  }
}
