package dev.warpline;

import static dev.warpline.Fixtures.digits;
import static dev.warpline.Fixtures.noise;
import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.Steps.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SearchTest {
  private record Match(double cost, WarpingPath path) {}

  @EachBackend
  void matchesDoNotOverlap(Backend backend) {
    List<Alignment> found =
        on(backend).build().search(series(3, 5), series(9, 3, 5, 9, 9, 3, 6, 9), 2);
    assertThat(found)
        .map(match -> match.path() + " at " + match.cost())
        .containsExactly("(0,1)(1,2) at 0.0", "(0,5)(1,6) at 1.0");
    assertThat(found).allMatch(match -> match.exact() && match.backend() == backend);
  }

  @Test
  void agreesWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int rows = 1 + random.nextInt(5);
      int columns = 5 + random.nextInt(trial % 2 == 0 ? 30 : 600);
      boolean ties = random.nextBoolean();
      Series query = series(ties ? digits(rows, trial) : noise(rows, trial));
      double[] values = ties ? digits(columns, -trial) : noise(columns, -trial);
      int top = columns < 40 ? Integer.MAX_VALUE : 2 + random.nextInt(25);
      for (Dtw.Builder builder : patterns()) {
        check(builder, query, series(values), top);
      }
    }
  }

  @EachBackend
  void findsAMatchFarWiderThanTheQuery(Backend backend) {
    double[] values = noise(1000, 1);
    Arrays.fill(values, 100, 900, 5);
    values[99] = 3;
    values[900] = 7;
    Series query = series(3, 5, 7);
    assertThat(on(backend).build().search(query, series(values), 3).get(0).path().length())
        .isEqualTo(802);
    Random random = new Random(2);
    for (int k = 100; k < 900; k++) {
      values[k] += random.nextDouble() / 1000;
    }
    check(on(backend), query, series(values), 3);
    check(on(backend).weights(1, 1, 0.01), series(3, 5.1, 7), series(values), 3);
  }

  @Test
  void manyMatchesTakeLittleMoreThanOneSweep() {
    Series query = series(noise(50, 1));
    Series series = series(noise(200_000, 2));
    long sweep = Dtw.exact().search(query, series, 1).get(0).cells();
    List<Double> shares = new ArrayList<>();
    List<Alignment> found = Dtw.builder().progress(shares::add).build().search(query, series, 20);
    assertThat(found).hasSize(20);
    assertThat(found.get(0).cells()).isBetween(sweep, 2 * sweep);
    assertThat(shares).isSorted().endsWith(1.0).containsOnlyOnce(1.0);
  }

  @EachBackend
  void aCutoffKeepsTheMatchesWithinIt(Backend backend) {
    Dtw dtw = on(backend).build();
    Series query = series(3, 5);
    Series series = series(9, 3, 6, 9, 9, 3, 5, 9);
    assertThat(dtw.searchWithin(query, series, 1)).map(Alignment::cost).containsExactly(0.0, 1.0);
    assertThat(dtw.searchWithin(query, series, Math.nextDown(1.0))).hasSize(1);
    assertThat(dtw.searchWithin(query, series, 1, 1)).map(Alignment::cost).containsExactly(0.0);
    assertThat(dtw.searchWithin(series(30, 50), series, 1)).isEmpty();
    assertThat(on(backend).steps(Steps.SLOPE2).build().searchWithin(series, query, 99)).isEmpty();
    for (double cutoff : new double[] {-1, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> dtw.searchWithin(query, series, cutoff))
          .withMessageContaining("cut-off");
    }
  }

  /** Each match is the first of what remains, and a match could stretch over any flat part. */
  @Test
  void equalMatchesTakeWorkInProportionToTheSeries() {
    Series query = series(0, 1, 3, 1, 0);
    double[] values = new double[20_000];
    Arrays.setAll(values, j -> j % 40 < 5 ? query.get(j % 40, 0) : 0);
    List<Alignment> found = Dtw.exact().searchWithin(query, series(values), 0);
    assertThat(found).map(match -> match.path().j(0)).hasSize(500).isSorted();
    assertThat(found.get(0).cells()).isLessThan(12L * query.frames() * values.length);
  }

  @Test
  void noMatchAtAllIsNoPath() {
    Dtw slope2 = Dtw.builder().steps(Steps.SLOPE2).build();
    assertThatThrownBy(() -> slope2.search(series(1, 2, 3, 4, 5), series(1, 2), 2))
        .isInstanceOf(NoPathException.class);
    Dtw everyOtherRow = Dtw.builder().steps(Steps.of(Step.of(2, 1, 1))).build();
    assertThatThrownBy(() -> everyOtherRow.search(series(1, 2), series(noise(1000, 1)), 2))
        .isInstanceOf(NoPathException.class)
        .hasMessageContaining("2 x 1000");
  }

  @Test
  void aBadValueIsNamedByItsOwnFrame() {
    double[] values = noise(1000, 1);
    values[871] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dtw.exact().search(series(1, 2), series(values), 5))
        .withMessageContaining("series has NaN at frame 871");
  }

  @Test
  void whatHasNoMeaningIsRefusedByName() {
    assertRefused(Dtw.builder(), 0, "top");
    assertRefused(Dtw.builder().window(Window.band(1)), 1, "window");
    assertRefused(Dtw.builder().boundary(Boundary.OPEN_END), 1, "boundary");
    assertRefused(Dtw.builder().method(Method.fastDtw(1)), 1, "fastdtw");
  }

  private static void assertRefused(Dtw.Builder builder, int top, String name) {
    Dtw dtw = builder.build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dtw.search(series(1), series(1, 2), top))
        .withMessageContaining(name);
  }

  private static List<Dtw.Builder> patterns() {
    return List.of(
        on(Backend.JAVA),
        Dtw.builder().precision(Precision.FLOAT32),
        Dtw.builder().weights(2, 1, 0.125),
        Dtw.builder().penalty(0.25).memory(Memory.minimal()),
        Dtw.builder().steps(Steps.SLOPE2),
        Dtw.builder().steps(Steps.SLOPE3),
        Dtw.builder().steps(Steps.SYMMETRIC_P1),
        Dtw.builder().steps(Steps.ASYMMETRIC),
        Dtw.builder().steps(Steps.of(Step.of(1, 3, 0.5), Step.of(1, 1, 1))),
        Dtw.builder().steps(Steps.of(Step.of(1, 1, 1), Step.of(0, 2, 0.1), Step.of(1, 0, 1))));
  }

  private static void check(Dtw.Builder builder, Series query, Series series, int top) {
    List<Alignment> found = builder.build().search(query, series, top);
    Dtw subsequence = builder.boundary(Boundary.SUBSEQUENCE).build();
    List<Match> expected = bruteForce(subsequence, query, series, top);
    assertThat(found).map(match -> new Match(match.cost(), match.path())).isEqualTo(expected);

    double cutoff = Math.nextDown(expected.get(expected.size() - 1).cost());
    if (cutoff >= 0) {
      assertThat(subsequence.searchWithin(query, series, cutoff))
          .map(match -> new Match(match.cost(), match.path()))
          .isEqualTo(expected.stream().filter(match -> match.cost() <= cutoff).toList());
    }
  }

  /** Aligns every free stretch again for every match. */
  private static List<Match> bruteForce(Dtw dtw, Series query, Series series, int top) {
    List<Match> matches = new ArrayList<>();
    boolean[] taken = new boolean[series.frames()];
    while (matches.size() < top) {
      Match best = null;
      for (int from = 0, to = 0; from < taken.length; from = ++to) {
        while (to < taken.length && !taken[to]) {
          to++;
        }
        Match match = from < to ? bestIn(dtw, query, series, from, to) : null;
        if (match != null && (best == null || match.cost() < best.cost())) {
          best = match;
        }
      }
      if (best == null) {
        break;
      }
      matches.add(best);
      Arrays.fill(taken, best.path().j(0), best.path().j(best.path().length() - 1) + 1, true);
    }
    return matches;
  }

  private static Match bestIn(Dtw dtw, Series query, Series series, int from, int to) {
    try {
      Alignment found = dtw.align(query, series.slice(from, to));
      int[] columns = Arrays.stream(found.path().columns()).map(j -> from + j).toArray();
      return new Match(found.cost(), WarpingPath.of(found.path().rows(), columns));
    } catch (NoPathException tooShort) {
      return null;
    }
  }
}
