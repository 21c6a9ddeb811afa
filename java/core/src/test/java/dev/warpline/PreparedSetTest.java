package dev.warpline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreparedSetTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "JAVA"})
  void laterChangesToTheListAndItsValuesHaveNoEffect(Backend backend) {
    double[] values = {1, 2, 3};
    double[] times = {1, 2, 4};
    List<Series> list = new ArrayList<>(List.of(Series.of(values).withTimes(times)));
    Measure twed = Twed.builder().backend(backend).nu(1).build();
    Series query = Series.of(new double[] {1, 3});
    double cost = twed.distance(query, list.get(0)).cost();

    PreparedSet set = twed.prepare(list);
    Arrays.fill(values, Double.NaN);
    Arrays.fill(times, 0);
    list.clear();

    assertThat(set.size()).isEqualTo(1);
    assertThat(set.nearest(query, 3).cost(0, 0)).isEqualTo(cost);
  }

  @Test
  void threadsShareOneSetWhileOthersAreCollected() {
    Measure dtw = Dtw.builder().window(Window.band(3)).build();
    List<Series> series = noise(200);
    List<Series> queries = noise(60);
    Neighbours expected = dtw.nearest(queries, series, 2);
    PreparedSet set = dtw.prepare(series);
    dtw.prepare(series);
    System.gc();

    assertThat(
            IntStream.range(0, queries.size())
                .parallel()
                .mapToObj(n -> listed(set.nearest(queries.get(n), 2), 0)))
        .isEqualTo(IntStream.range(0, queries.size()).mapToObj(n -> listed(expected, n)).toList());
  }

  @Test
  void eachQueryGetsThePrecisionOfItsOwnPairs() {
    List<Series> floats =
        noise(20).stream().map(one -> Series.of(narrowed(one.toArray()), 2)).toList();
    Series wide = Series.of(noise(1).get(0).toArray(), 2);
    Series narrow = Series.of(narrowed(wide.toArray()), 2);
    PreparedSet set = Dtw.exact().prepare(floats);
    for (Series query : List.of(wide, narrow, wide)) {
      assertThat(listed(set.nearest(query, 3), 0))
          .isEqualTo(listed(Dtw.exact().nearest(List.of(query), floats, 3), 0));
    }
  }

  @Test
  void approximationsAndBudgetsGoPairByPair() {
    List<Series> series = noise(5);
    for (Measure measure :
        List.of(
            Dtw.builder().method(Method.fastDtw(1)).build(),
            Dtw.builder().memory(Memory.minimal()).build())) {
      assertThat(listed(measure.prepare(series).nearest(series.get(2), 5), 0))
          .isEqualTo(listed(measure.nearest(series, series, 5), 2));
    }
  }

  @Test
  void badSeriesAreNamedWhenTheSetIsPrepared() {
    Series good = Series.of(new double[] {1, 2});
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Dtw.exact().prepare(List.of(good, Series.of(new double[] {1, Double.NaN}))))
        .withMessageContaining("series 1 of the set has NaN at frame 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dtw.exact().prepare(List.of(good, Series.of(new double[2], 2))))
        .withMessageContaining("the dimensions differ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dtw.exact().prepare(List.of(good, good.withTimes(new double[2]))))
        .withMessageContaining("series 1 of the set has times");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Dtw.exact().prepare(List.of(good)).nearest(Series.of(new double[2], 2), 1))
        .withMessageContaining("the dimensions differ");
  }

  @Test
  void aCancelledQueryLeavesTheSetUsable() {
    List<Series> series = noise(9);
    PreparedSet set = Dtw.exact().prepare(series);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> set.nearest(series, 1)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(set.nearest(series.get(4), 1).index(0, 0)).isEqualTo(4);
  }

  private List<Series> noise(int count) {
    return Stream.generate(() -> Series.of(random.doubles(30).toArray())).limit(count).toList();
  }

  private static float[] narrowed(double[] values) {
    float[] floats = new float[values.length];
    for (int n = 0; n < values.length; n++) {
      floats[n] = (float) values[n];
    }
    return floats;
  }

  private static List<String> listed(Neighbours found, int query) {
    return IntStream.range(0, found.count(query))
        .mapToObj(rank -> found.index(query, rank) + " at " + found.cost(query, rank))
        .toList();
  }
}
