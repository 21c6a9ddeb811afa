package dev.warpline.audio;

import static dev.warpline.audio.Takes.FRAME;
import static dev.warpline.audio.Takes.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.warpline.WarpingPath;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimeMapTest {
  @Test
  void aRunBecomesALineBetweenCellCorners() {
    TimeMap map = TimeMap.of(through(0, 0, 1, 1, 1, 4, 2, 5));
    assertPasses(map, 0, 0);
    assertPasses(map, 0.5, 0.5);
    assertPasses(map, 0.75, 1.5);
    assertPasses(map, 1.5, 4.5);
    assertPasses(map, 2, 5);
  }

  @Test
  void aPartialPathKeepsItsPlaceAndTimesOutsideGoToItsEnds() {
    TimeMap map = TimeMap.of(through(10, 100, 20, 110));
    assertPasses(map, 15, 105);
    assertThat(map.toB(0)).isCloseTo(100 * FRAME, within(1e-12));
    assertThat(map.toA(1e9)).isCloseTo(21 * FRAME, within(1e-12));
  }

  @Test
  void theTimeOfAPathsFirstFrameIsWithinTheMap() {
    for (int frame = 0; frame < 100; frame++) {
      TimeMap map = TimeMap.of(through(frame, 0, frame + 1, 1));
      assertThat(map.overhangInA(Features.secondsAt(frame))).isZero();
    }
  }

  @Test
  void anyPathGivesARisingMapThatStaysNearIt() {
    Random random = new Random(5);
    int[][] steps = {{1, 1}, {0, 1}, {1, 0}, {1, 2}, {2, 1}};
    for (int length = 1; length < 60; length++) {
      int[] rows = new int[length];
      int[] columns = new int[length];
      for (int k = 1; k < length; k++) {
        int[] step = steps[random.nextInt(steps.length)];
        rows[k] = rows[k - 1] + step[0];
        columns[k] = columns[k - 1] + step[1];
      }
      WarpingPath path = WarpingPath.of(rows, columns);
      TimeMap map = TimeMap.of(path);
      for (int quarter = 1; quarter <= 4 * rows[length - 1] + 3; quarter++) {
        double seconds = quarter * FRAME / 4;
        assertThat(map.toB(seconds)).as("%s", path).isGreaterThan(map.toB(seconds - FRAME / 4));
        assertThat(map.toA(map.toB(seconds))).as("%s", path).isCloseTo(seconds, within(1e-9));
      }
      for (int k = 0; k < length; k++) {
        assertThat(map.toB(rows[k] * FRAME) / FRAME).isCloseTo(columns[k], within(6.0));
      }
    }
  }

  @Test
  void nanIsRefused() {
    TimeMap map = TimeMap.of(through(0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> map.toB(Double.NaN));
  }

  private static void assertPasses(TimeMap map, double frameOfA, double frameOfB) {
    assertThat(map.toB(frameOfA * FRAME)).isCloseTo(frameOfB * FRAME, within(1e-12));
    assertThat(map.toA(frameOfB * FRAME)).isCloseTo(frameOfA * FRAME, within(1e-12));
  }
}
