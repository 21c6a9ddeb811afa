package dev.warpline;

import static dev.warpline.Fixtures.on;
import static dev.warpline.Fixtures.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.warpline.Steps.Step;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void combinationsWithNoMeaningAreRefusedByName() {
    assertRefused(Dtw.builder().steps(Steps.SLOPE3).weights(1, 1, 1)::build, "weights", "slope3");
    assertRefused(
        Dtw.builder().steps(Steps.SLOPE2).boundary(Boundary.FLEX)::build, "flex", "slope2");
    assertRefused(Dtw.builder().buffer(3)::build, "buffer", "flex");
  }

  @Test
  void badNumbersAreRefusedAtOnce() {
    assertRefused(() -> Dtw.builder().weights(1, 0, 1), "weight", "0.0");
    assertRefused(() -> Dtw.builder().weights(1, 1, Double.NaN), "weight", "NaN");
    assertRefused(() -> Dtw.builder().buffer(0), "buffer", "at least 1");
    assertRefused(() -> Window.band(-1), "radius", "-1");
    assertRefused(() -> Window.slanted(-1), "radius", "-1");
    assertRefused(() -> Window.itakura(0.5), "slope", "0.5");
    assertRefused(() -> Window.ranges(new int[1], new int[2]), "1 and 2");
    assertRefused(() -> Window.ranges(new int[] {0, 3}, new int[] {1, 2}), "row 1", "[3, 2)");
  }

  @Test
  void badStepsAreRefusedAtOnce() {
    assertRefused(() -> Step.of(0, 0, 1), "stand still");
    assertRefused(() -> Step.of(4, 1, 1), "(4,1)");
    assertRefused(() -> Step.of(2, 1, 1).charging(2, 1, 1), "one path");
    assertRefused(() -> Step.of(2, 1, 1).charging(0, 0, 1), "must differ");
    assertRefused(() -> Step.of(2, 1, 1).charging(1, -1, 1), "(1,-1)");
    assertRefused(() -> Step.of(2, 2, 1).charging(1, 0, 1).charging(0, 1, 1), "one path");
    assertRefused(Steps::of, "1 to 16 steps, not 0");
    Step[] many = new Step[17];
    Arrays.fill(many, Step.of(1, 1, 1));
    assertRefused(() -> Steps.of(many), "1 to 16 steps, not 17");
  }

  @EachBackend
  void theLargestPatternRunsEverywhere(Backend backend) {
    Step[] steps = new Step[16];
    Arrays.setAll(steps, n -> Step.of(3, 3, 1).charging(2, 2, n + 1));
    steps[14] = Step.of(2, 1, 1).charging(1, 1, 1);
    steps[15] = Step.of(1, 1, 9);
    Dtw dtw = on(backend).steps(Steps.of(steps)).build();
    assertThat(dtw.distance(series(1, 1, 1, 1), series(0, 0, 0, 0)).cost()).isEqualTo(3);
    steps[15] = Step.of(1, 2, 1).charging(1, 1, 1);
    assertRefused(() -> Steps.of(steps), "30 different cells", "29");
  }

  @EachBackend
  void rangesMustFitTheSeries(Backend backend) {
    Dtw dtw = on(backend).window(Window.ranges(new int[] {0, 1}, new int[] {2, 3})).build();
    assertRefused(() -> dtw.align(series(1), series(1, 2, 3)), "2 rows", "x has 1");
    assertRefused(() -> dtw.align(series(1, 2), series(1, 2)), "row 1", "y has 2");
  }

  @Test
  void stepsAndWindowsAreValues() {
    Step step = Step.of(3, 1, 1).charging(1, 0, 2).charging(2, 0, 3);
    Steps same = Steps.of(Step.of(3, 1, 1).charging(2, 0, 3).charging(1, 0, 2));
    assertThat(Steps.of(step))
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotEqualTo(Steps.of(Step.of(3, 1, 1)))
        .hasToString("[(3,1): 3.0*c(i-2,j) + 2.0*c(i-1,j) + 1.0*c(i,j)]");
    assertThat(Steps.SYMMETRIC_P1).hasToString("symmetric-p1");
    assertThat(Window.band(3))
        .isEqualTo(Window.band(3))
        .isNotEqualTo(Window.slanted(3))
        .hasToString("band:3");
    int[] to = {1, 2};
    Window ranges = Window.ranges(new int[2], to);
    to[0] = 2;
    Window original = Window.ranges(new int[2], new int[] {1, 2});
    assertThat(ranges)
        .isEqualTo(original)
        .hasSameHashCodeAs(original)
        .isNotEqualTo(Window.ranges(new int[2], to));
  }

  @Test
  void anyMeasureCanBeRebuiltWithOtherSettings() {
    for (Measure measure : List.of(Dtw.exact(), Twed.standard(), Lcs.standard())) {
      Measure onGpu = measure.toBuilder().backend(Backend.CUDA).device(3).build();
      assertThat(onGpu).hasSameClassAs(measure);
      assertThat(onGpu.backend()).isEqualTo(Backend.CUDA);
      assertThat(onGpu.device()).hasValue(3);
      assertThat(measure.device()).isEmpty();
      assertRefused(onGpu.toBuilder().backend(Backend.CPU)::build, "device", "cpu");
    }
  }

  private static void assertRefused(ThrowingCallable action, String... words) {
    assertThatIllegalArgumentException().isThrownBy(action).withMessageContainingAll(words);
  }
}
