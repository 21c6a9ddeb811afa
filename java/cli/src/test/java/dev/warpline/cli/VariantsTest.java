package dev.warpline.cli;

import static dev.warpline.cli.Run.assertFails;
import static dev.warpline.cli.Run.file;
import static dev.warpline.cli.Run.onTables;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.io.SeriesFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheOutput() {
    out = folder.resolve("out.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 4 2 6 | 4 2 6 6 | --window band:0                      | 9
          1 4 2 6 | 4 2 6 6 | --window band:1                      | 3
          1 4 2 6 | 4 2 6 6 | --window band:2147483647             | 3
          1 4 2 6 | 4 2 6 6 | --window slanted:0                   | 9
          1 4 2 6 | 4 2 6 6 | --window itakura:1                   | 9
          1 4 2 6 | 4 2 6 6 | --window none                        | 3
          1 4 2 6 | 4 2 6 6 | --steps slope2                       | 3
          1 4 2 6 | 4 2 6 6 | --steps slope3                       | 5
          1 4 2 6 | 4 2 6 6 | --steps symmetric-p1                 | 7
          1 4 2 6 | 4 2 6 6 | --steps asymmetric                   | 3
          9 3 5 9 | 3 5     | --boundary subsequence               | 10
          3 5     | 9 3 5 9 | --boundary subsequence               | 0
          3 5     | 9 3 5 9 | --boundary open-end                  | 6
          1 2     | 0 0 0   | --weights 100,100,1                  | 202
          """)
  void optionsReachBothCommands(String a, String b, String options, double cost)
      throws IOException {
    for (String command : List.of("align", "distance")) {
      assertThat(onTables(folder, command, a, b, options, "--json").json())
          .containsEntry("cost", String.valueOf(cost))
          .containsEntry("exact", "true");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          librosa      | --metric euclidean   | 10
          dtw-python   | --weights 2,1,1      | 13
          aeon         | --metric sqeuclidean | 22
          tslearn      | --metric sqeuclidean | 22
          dtaidistance | --metric sqeuclidean | 22
          """)
  void givesTheNumbersOfOtherLibrariesAsDocumented(String library, String options, int cost)
      throws IOException {
    assertThat(onTables(folder, "distance", "0 4 1 1", "1 2 7 3", options, "--json").json())
        .containsEntry("cost", cost + ".0");
    assertThat(Files.readAllLines(Path.of("../../docs/other-libraries.md")))
        .anySatisfy(
            row -> assertThat(row).startsWith("| " + library).contains(options, cost + " |"));
  }

  @ParameterizedTest
  @CsvSource({
    "--method fastdtw",
    "--method multiscale",
    "--method fastdtw --radius 0",
    "'--method multiscale --factors 4,2 --radius 1'",
    "--method mrmsdtw --max-cells 1e3"
  })
  void approximationsSaySo(String options) throws IOException {
    assertThat(onTables(folder, "align", "1 2 3 4 5", "1 2 3 4 5", options, "--json").json())
        .containsEntry("cost", "0.0")
        .containsEntry("exact", "false");
    assertThat(onTables(folder, "distance", "1 2 3 4 5", "1 2 3 4 5", options).out())
        .contains("approximate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --radius 3                         | --radius needs --method fastdtw or multiscale
          --method mrmsdtw --radius 3        | --radius needs
          --method fastdtw --factors 2       | --factors needs --method multiscale
          --method fastdtw --max-cells 1000  | --max-cells needs --method mrmsdtw
          --method multiscale --factors 1    | factor
          --method fastdtw --radius -1       | radius
          --method mrmsdtw --max-cells 0.5   | --max-cells
          --buffer 2                         | --buffer needs --boundary flex
          --boundary flex --steps standard   | --steps
          --steps slope3 --weights 1,2,3     | weights
          --steps slope4                     | standard, slope2, slope3, symmetric-p1, asymmetric
          --weights 1,2                      | three numbers
          --weights 1,2,3,                   | is not a number
          --weights 1,-1,1                   | weight
          --window band                      | band:RADIUS
          --window band:-1                   | whole number from 0
          --window band:0.1                  | whole number from 0
          --window itakura:0.5               | --window
          --local-costs                      | --local-costs needs --out
          --strictly-increasing              | --strictly-increasing needs --out
          --costs c.csv                      | takes the place of A and B
          """)
  void refusesByName(String options, String message) throws IOException {
    assertFails(onTables(folder, "align", "1 2 3", "1 2 3", options), 2, message);
  }

  @Test
  void noPathHasItsOwnStatusAndWritesNothing() throws IOException {
    assertFails(
        onTables(folder, "align", "1 2 3", "1 1 2 2 3 3", "--steps slope2 --out", out),
        3,
        "slope2");
    assertThat(out).doesNotExist();
  }

  @Test
  void freeBoundariesShowTheMatchedStretch() throws IOException {
    assertThat(onTables(folder, "align", "3 5", "9 3 5 9", "--boundary subsequence").out())
        .contains("frames 0 to 1 of A with 1 to 2 of B");
    String flex = "--boundary flex --buffer 2 --json";
    assertThat(onTables(folder, "align", "50 60 1 2 3", "1.5 2 3 70 80", flex).json())
        .containsEntry("startA", "2")
        .containsEntry("endA", "4")
        .containsEntry("startB", "0")
        .containsEntry("endB", "2")
        .containsEntry("normalizedCost", "0.125");
    assertThat(onTables(folder, "distance", "50 60 1 2 3", "1.5 2 3 70 80", flex).json())
        .containsEntry("normalizedCost", "0.125");
  }

  @Test
  void aCostMatrixStandsForBothSeries() throws IOException {
    Path costs = file(folder, "c.csv", "1,2,9 9,9,4");
    assertThat(Run.of("distance", "--costs", costs, "--json").json()).containsEntry("cost", "7.0");
    assertThat(Run.of("align", "--costs", costs, "--out", out, "--local-costs").status()).isZero();
    assertThat(out).hasContent("i,j,localCost\n0,0,1.0\n0,1,2.0\n1,2,4.0\n");
    assertFails(Run.of("distance", "--costs", costs, "--metric=euclidean"), 2, "--metric");
    assertFails(Run.of("align", "--costs", costs, "--warped", out), 2, "--warped");
    assertFails(Run.of("align", "--costs", costs, "--out", costs), 2, "it is the input");
    assertFails(Run.of("align", "--costs", file(folder, "minus.csv", "1,-2")), 2, "minus.csv");
    assertFails(Run.of("align"), 2, "A and B");
    assertFails(Run.of("distance", costs), 2, "B, is missing");
  }

  @Test
  void writesAUsablePath() throws IOException {
    Path warped = folder.resolve("warped.npy");
    Run run =
        onTables(
            folder,
            "align",
            "1 5 9",
            "1 5 5 9",
            "--strictly-increasing --out",
            out,
            "--warped",
            warped);
    assertThat(run.out()).contains("4 cells, 3 of them written");
    assertThat(out).hasContent("i,j\n0,0\n1,1\n2,3\n");
    assertThat(SeriesFiles.read(warped).frames()).isEqualTo(4);
    onTables(folder, "align", "1 5 9", "1 5 5 9", "--warped", out);
    assertThat(out).hasContent("1.0\n5.0\n5.0\n9.0\n");
  }

  @Test
  void writesTheAccumulatedMatrix() throws IOException {
    onTables(folder, "align", "1 4", "4 2", "--window band:0 --accumulated", out);
    assertThat(out).hasContent("3.0,inf\ninf,5.0\n");
  }

  @Test
  void oneOutputNeverReplacesAnother() throws IOException {
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), folder).resolve("out.csv");
    assertFails(
        onTables(folder, "align", "1", "1", "--out", out, "--warped", alias), 2, "two outputs");
    assertThat(out).doesNotExist();
  }

  @Test
  void searchListsMatchesThatDoNotOverlap() throws IOException {
    assertThat(
            onTables(folder, "search", "3 5", "9 3 5 9 9 3 6 9", "--top 2 --json --out", out)
                .json())
        .containsEntry("cost", "0.0")
        .containsEntry("matches/0/start", "1")
        .containsEntry("matches/0/end", "2")
        .containsEntry("matches/1/start", "5")
        .containsEntry("matches/1/end", "6")
        .containsEntry("matches/1/cost", "1.0")
        .doesNotContainKey("matches/2/cost");
    assertThat(out).hasContent("i,j,rank\n0,1,1\n1,2,1\n0,5,2\n1,6,2\n");
  }

  @Test
  void searchSaysWhatItCannotDo() throws IOException {
    Run run = onTables(folder, "search", "3 5", "3 5", "--top 3");
    assertThat(run.out()).contains("0 to 1");
    assertThat(run.err()).contains("only 1 of 3");
    assertFails(onTables(folder, "search", "3 5", "3 5", "--top 0"), 2, "--top");
    assertFails(onTables(folder, "search", "3 5", "3 5", "--boundary full"), 2, "--boundary");
    assertFails(onTables(folder, "search", "1 2 3 4 5", "3 5", "--steps slope2"), 3, "slope2");
  }

  @Test
  void compareGivesSharesWithinEachLimit() throws IOException {
    String first = "i,j 0,0 0,1 0,2 1,3";
    String second = "i,j 0,0 1,1 1,2 1,3";
    assertThat(onTables(folder, "compare", first, second, "--within 0,1 --json").json())
        .containsEntry("max", "2")
        .containsEntry("mean", "0.625")
        .containsEntry("within/0/share", "0.5")
        .containsEntry("within/1/frames", "1")
        .containsEntry("within/1/share", "0.875")
        .containsEntry("within/1/rowShare", "0.75")
        .containsEntry("within/1/columnShare", "1.0")
        .doesNotContainKey("within/2/frames");
    assertThat(Run.of("compare", folder.resolve("a.csv"), folder.resolve("b.csv")).out())
        .contains("87.50%", "43 frames");
    assertFails(onTables(folder, "compare", first, second, "--within -1"), 2, "--within");
    assertFails(onTables(folder, "compare", first, "0.5 1.5", "--json"), 2, "b.csv, line 1");
  }
}
