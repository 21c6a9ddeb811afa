package dev.warpline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.internal.batch.PreparedColumns;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyPathsTest {
  /** The paths have five million cells, which takes two native calls on different series. */
  @Test
  void pathsBeyondOneCallReachTheirOwnPairs() {
    int frames = 500;
    Measure dtw = Dtw.builder().backend(Backend.CPU).build();
    List<Series> levels = IntStream.range(0, 10_000).mapToObj(ManyPathsTest::level).toList();
    List<Series> zeros = List.of(level(0), Series.of(new double[frames]));
    int[] columns = IntStream.range(1, levels.size()).toArray();
    int[] rows = IntStream.of(columns).map(n -> 1).toArray();
    double[] costs = new double[columns.length];

    try (PreparedColumns set = new PreparedColumns(dtw.config, dtw.members(levels, "y"))) {
      set.against(dtw.members(zeros, "x"), null)
          .align(
              rows,
              columns,
              (pair, cost, is, js, from, to) -> {
                assertThat(new int[] {to - from, is[from], is[to - 1]})
                    .containsExactly(frames, 0, frames - 1);
                costs[pair] = cost;
              });
    }

    assertThat(costs).isEqualTo(IntStream.of(columns).mapToDouble(n -> n * frames).toArray());
  }

  private static Series level(int value) {
    return Series.of(new double[] {value});
  }
}
