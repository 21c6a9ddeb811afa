package dev.warpline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.warpline.Backend;
import dev.warpline.DistanceMatrix;
import dev.warpline.Dtw;
import dev.warpline.Series;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFilesTest {
  @TempDir Path folder;

  /** Two by two, with the value off the diagonal. */
  private static DistanceMatrix block(double value) {
    List<Series> set =
        DoubleStream.of(0, value).mapToObj(v -> Series.of(new double[] {v})).toList();
    return Dtw.builder().backend(Backend.JAVA).build().pairwise(set);
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.npy", "m.csv"})
  void placesBlocksThatArriveInAnyOrder(String name) throws IOException {
    Path file = folder.resolve(name);
    int columns = 10_000; // Rows cross the buffers.
    double[][] expected = new double[4][columns];
    String result =
        MatrixFiles.write(
            file,
            4,
            columns,
            sink -> {
              for (int column = columns - 2; column >= 0; column -= 2) {
                for (int row : new int[] {2, 0}) {
                  double value = column + row / 7.0;
                  sink.accept(row, column, block(value));
                  expected[row][column + 1] = value;
                  expected[row + 1][column] = value;
                }
              }
              return "done";
            });
    assertThat(result).isEqualTo("done");
    assertThat(Tables.of(SeriesFiles.read(file))).isDeepEqualTo(expected);
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void aComputationNeedNotReturnAnything() throws IOException {
    Path file = folder.resolve("m.npy");
    Object result =
        MatrixFiles.write(
            file,
            2,
            2,
            sink -> {
              sink.accept(0, 0, block(7));
              return null;
            });
    assertThat(result).isNull();
    assertThat(Tables.show(SeriesFiles.read(file))).isEqualTo("0 7/7 0");
  }

  @Test
  void reachesEntriesPast32Bits() throws IOException {
    String system = Files.getFileStore(folder).type();
    assumeTrue(
        Set.of("ext4", "xfs", "btrfs", "zfs", "tmpfs", "overlay", "apfs").contains(system),
        "needs sparse files, which " + system + " may lack");
    Path file = folder.resolve("m.npy");
    int side = 65_537;
    MatrixFiles.write(
        file,
        side,
        side,
        sink -> {
          sink.accept(side - 2, side - 2, block(7));
          sink.accept(40_000, 5, block(3));
          return "done";
        });
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      assertThat(in.length()).isEqualTo(128 + 8 * 4_295_098_369L);
      assertThat(entry(in, 4_295_098_367L)).isEqualTo(7);
      assertThat(entry(in, 2_621_480_006L)).isEqualTo(3);
    }
  }

  private static double entry(RandomAccessFile in, long index) throws IOException {
    in.seek(128 + 8 * index);
    return Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.npy", "m.csv"})
  void aFailureKeepsTheOlderFile(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "old");
    assertThatThrownBy(
            () ->
                MatrixFiles.write(
                    file,
                    4,
                    4,
                    sink -> {
                      sink.accept(0, 0, block(1));
                      throw new IllegalStateException("midway");
                    }))
        .hasMessage("midway");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void refusesWhatNoDiskHolds() throws IOException {
    MatrixFiles.checkSpace(folder.resolve("m.npy"), 100, 100);
    assertThatThrownBy(
            () -> MatrixFiles.checkSpace(folder.resolve("m.npy"), 2_000_000_000, 2_000_000_000))
        .hasMessageContainingAll("m.npy", "needs 32,000,000,000,000,000,128 bytes", "free");
    assertThat(folder).isEmptyDirectory();
  }
}
