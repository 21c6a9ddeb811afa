package dev.warpline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.Backend;
import dev.warpline.BackendUnavailableException;
import dev.warpline.Dtw;
import dev.warpline.Measure;
import dev.warpline.Series;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
  private static final Series SERIES = Series.of(new double[] {1, 2});

  @ParameterizedTest
  @CsvSource({"2, , 2", "2, '2,3', 0", "0, '3, 0', 1", "1, '1,0', 0", "GPU-b, 'GPU-a,GPU-b', 1"})
  void anAddressIsFoundAmongTheVisibleDevices(String address, String visible, int device) {
    assertThat(new Assignment(1, List.of(address), visible).device()).isEqualTo(device);
  }

  @ParameterizedTest
  @CsvSource({"0, '2,3'", "0, ''", "0, GPU-a", "GPU-a, ", "-1, "})
  void anAddressThatCudaCannotSeeIsRefused(String address, String visible) {
    assertThatThrownBy(new Assignment(1, List.of(address), visible)::device)
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("Spark assigned GPU '" + address + "'");
  }

  @Test
  void aMeasureMayNotNameItsOwnDevice() {
    assertThatThrownBy(() -> SparkMeasure.of(Dtw.builder().device(0).build()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("must not name a device");
  }

  @Test
  void withoutAGpuAutoCannotReachOne() {
    Measure confined = new Assignment(1, List.of(), "0").confine(Dtw.exact());

    assertThat(confined.backend()).isIn(Backend.CPU, Backend.JAVA);
    assertThat(confined.distance(SERIES, SERIES).backend()).isEqualTo(confined.backend());
  }

  @Test
  void theAssignedGpuIsTheOneAskedFor() {
    Measure confined = new Assignment(1, List.of("977"), null).confine(Dtw.exact());

    assertThatThrownBy(() -> confined.distance(SERIES, SERIES))
        .isInstanceOf(BackendUnavailableException.class);
  }

  @Test
  void aNamedBackendIsKeptBesideAGpu() {
    Measure java = Dtw.builder().backend(Backend.JAVA).build();
    Measure confined = new Assignment(1, List.of("0"), null).confine(java);

    assertThat(confined.distance(SERIES, SERIES).backend()).isEqualTo(Backend.JAVA);
  }
}
