package dev.warpline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sets beyond one block and beyond 16 bits. Series n is [n], so every cost is known. */
class LargeSetsTest {
  /** Its square is past 2³², and wraps to a size that could be allocated. */
  private static final List<Series> MANY =
      IntStream.range(0, 65_537).mapToObj(n -> Series.of(new double[] {n})).toList();

  private final Dtw cpu = Dtw.builder().backend(Backend.CPU).build();

  @Test
  void aMatrixThatFitsNoArrayIsRefusedWithItsSize() {
    assertThatThrownBy(() -> cpu.pairwise(MANY))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageMatching(".*65,?537.*");
  }

  /** All of it would take minutes, so the sink stops the call. */
  @Test
  void theSameMatrixStartsInBlocks() {
    RuntimeException enough = new RuntimeException("enough");
    BlockSink sink =
        (row, column, block) -> {
          assertEquals(Math.abs(row - column - 7), block.get(0, 7));
          throw enough;
        };
    assertThatThrownBy(() -> cpu.pairwise(MANY, sink)).isSameAs(enough);
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVA", "CPU"})
  void blocksReachTheLastRowAndColumn(Backend backend) {
    Dtw dtw = Dtw.builder().backend(backend).build();
    checkBlocks(dtw, MANY, MANY.subList(0, 2), (i, j) -> Math.abs(i - j));
    checkBlocks(dtw, MANY.subList(0, 2), MANY, (i, j) -> Math.abs(i - j));
  }

  /** Every other series has two frames, so an entry shows the weight of its one step. */
  @Test
  void blocksAreMirroredOnlyIfTheMeasureIsSymmetric() {
    List<Series> set =
        IntStream.range(0, 1030)
            .mapToObj(n -> Series.of(n % 2 == 0 ? new double[] {n} : new double[] {n, n}))
            .toList();
    checkBlocks(cpu, set, null, (i, j) -> Math.abs(i - j) * (1 + Math.max(i % 2, j % 2)));
    int[][] weightsByParity = {{1, 1 + 3}, {1 + 2, 1 + 1}};
    Dtw lopsided = Dtw.builder().backend(Backend.CPU).weights(1, 2, 3).build();
    checkBlocks(lopsided, set, null, (i, j) -> Math.abs(i - j) * weightsByParity[i % 2][j % 2]);
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVA", "CPU"})
  void theLastSeriesCanBeTheNearest(Backend backend) {
    List<Series> query = List.of(Series.of(new double[] {70_000}));
    Neighbours found = Dtw.builder().backend(backend).build().nearest(query, MANY, 2);
    assertThat(List.of(found.index(0, 0), found.index(0, 1))).containsExactly(65_536, 65_535);
  }

  private static void checkBlocks(
      Measure measure, List<Series> rows, List<Series> columns, IntBinaryOperator cost) {
    int width = (columns == null ? rows : columns).size();
    BitSet seen = new BitSet();
    BlockSink sink =
        (firstRow, firstColumn, block) -> {
          for (int i = firstRow; i < firstRow + block.rows(); i++) {
            for (int j = firstColumn; j < firstColumn + block.columns(); j++) {
              assertEquals(cost.applyAsInt(i, j), block.get(i - firstRow, j - firstColumn));
              assertFalse(seen.get(i * width + j), "an entry came twice");
              seen.set(i * width + j);
            }
          }
        };
    if (columns == null) {
      measure.pairwise(rows, sink);
    } else {
      measure.pairwise(rows, columns, sink);
    }
    assertEquals(rows.size() * width, seen.cardinality(), "entries");
  }
}
