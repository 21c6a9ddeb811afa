package dev.warpline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpline.WarpingPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathFilesTest {
  private static final WarpingPath PATH = WarpingPath.of(new int[] {0, 1}, new int[] {3, 5});

  @TempDir Path folder;

  @Test
  void readsWhatItWrites() throws IOException {
    Path file = folder.resolve("p.csv");
    PathFiles.write(PATH, file, List.of(PathFiles.Column.of("half", k -> k / 2.0)));
    assertThat(file).hasContent("i,j,half\n0,3,0.0\n1,5,0.5\n");
    assertThat(PathFiles.read(file)).isEqualTo(PATH);
  }

  @Test
  void numbersSeveralPathsFromOne() throws IOException {
    Path file = folder.resolve("p.csv");
    PathFiles.writeRanked(List.of(PATH, WarpingPath.of(new int[] {0}, new int[] {9})), file);
    assertThat(file).hasContent("i,j,rank\n0,3,1\n1,5,1\n0,9,2\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,3\n1,5",
        "\uFEFFi, j\r\n0, 3\r\n\r\n1, 5\r\n",
        "0.0e+00,3.0\r1,5,x\r",
        "j;i\n3;0\n5;1",
        ",i,j\n0,0,3\n1,1,5",
        "# path\n0 3\n1 5"
      })
  void readsWhatOthersWrite(String text) throws IOException {
    Path file = folder.resolve("p.csv");
    assertThat(PathFiles.read(Files.writeString(file, text))).isEqualTo(PATH);
    assertThat(
            PathFiles.read(
                Files.writeString(file, text.replace("\uFEFF", ""), StandardCharsets.UTF_16)))
        .isEqualTo(PATH);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          i,j         | holds no cells
          i,j/0,x     | line 2, column 2: 'x' is not a number
          i,j/0       | line 2: a path file has the columns
          i,j/0,1.5   | line 2: '1.5' is not the index
          i,j/-1,0    | line 2: '-1' is not the index
          0,3e10      | line 1: '3e10' is not the index
          i,j/2,2/1,1 | line 3: (1,1) does not advance from (2,2)
          0,0/0,0     | line 2: (0,0) does not advance
          """)
  void namesThePlaceAndTheCause(String lines, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("p.csv"), lines.replace("/", "\r\n"));
    assertThatThrownBy(() -> PathFiles.read(file))
        .isInstanceOf(FileFormatException.class)
        .hasMessageContainingAll("p.csv", message);
  }
}
