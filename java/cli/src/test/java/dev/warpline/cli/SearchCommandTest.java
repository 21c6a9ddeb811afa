package dev.warpline.cli;

import static dev.warpline.cli.Run.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.cli.demo.Instrument;
import dev.warpline.cli.demo.Performance;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchCommandTest {
  private static final String SERIES = "9 3 6 9 9 3 5 9";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--json --sliding"})
  void aCutoffGivesAllMatchesWithinIt(String mode) throws IOException {
    assertThat(search("3 5", SERIES, mode + " --cutoff 1").json())
        .containsEntry("cost", "0.0")
        .containsEntry("matches/0/start", "5")
        .containsEntry("matches/1/end", "2")
        .doesNotContainKey("matches/2/start");
    assertThat(search("3 5", SERIES, mode + " --cutoff 1 --top 1").json())
        .containsEntry("matches/0/start", "5")
        .doesNotContainKey("matches/1/start");

    Path out = folder.resolve("paths.csv");
    Run none = search("30 50", SERIES, mode + " --cutoff 1 --out", out);
    assertThat(none.status()).isZero();
    assertThat(none.out()).contains("\"matches\":[]").doesNotContain("\"cost\"");
    assertThat(out).hasContent("i,j,rank");
  }

  /** Normalising the whole series first would round the small copy's values together. */
  @Test
  void slidingNormalizesEachStretch() throws IOException {
    Path out = folder.resolve("paths.csv");
    String series = "1e20 -1e20 7 7 1 3 2 5";
    Run run =
        search("10 30 20", series, "--sliding --normalize z --window band:1 --json --out", out);
    assertThat(run.json())
        .containsEntry("matches/0/start", "4")
        .containsEntry("matches/0/end", "6");
    assertThat(Double.parseDouble(run.json().get("cost"))).isLessThan(1e-12);
    assertThat(run.err()).isEmpty();
    assertThat(out).hasContent("i,j,rank\n0,4,1\n1,5,1\n2,6,1");
    assertThat(search("10 30 20", series, "--normalize z").err()).contains("note", "--sliding");
  }

  @Test
  void slidingTakesOtherMeasuresAndGivesTimes() throws IOException {
    String options = "--sliding --measure twed --time-column 1 --json";
    assertThat(search("0,3 10,5", "100,9 110,3 120,5 130,9", options).json())
        .containsEntry("cost", "0.0")
        .containsEntry("matches/0/startTime", "110.0")
        .containsEntry("matches/0/endTime", "120.0");
  }

  @Test
  void slidingTakesRecordings() throws IOException {
    Path theme = folder.resolve("theme.wav");
    Path piece = folder.resolve("piece.wav");
    new Performance(Instrument.PIANO, 1, 240, 1).write(theme, 1, 2);
    new Performance(Instrument.PIANO, 1, 240, 1).write(piece, 0, 3);
    Run run = Run.of("search", theme, piece, "--sliding", "--normalize", "z", "--json");
    assertThat(Double.parseDouble(run.json().get("matches/0/startSeconds"))).isBetween(0.9, 1.1);
    assertFails(Run.of("search", theme, piece, "--normalize", "z"), 2, "--normalize");
  }

  @ParameterizedTest
  @CsvSource({
    "--window band:1, --window needs --sliding",
    "--measure msm, --measure msm needs --sliding",
    "--relax 1, --relax needs --sliding",
    "--method fastdtw, --method needs --sliding",
    "--nu 1, --nu needs --measure twed",
    "--cutoff -1, --cutoff",
    "--boundary open-end, --boundary",
    "--sliding --boundary subsequence, --boundary",
    "--sliding --window auto, classify",
    "--sliding --gaps auto, recordings",
    "--sliding --measure lcs --cutoff 1, --cutoff",
    "--sliding --measure msm --steps slope2, --steps"
  })
  void whatDoesNotApplyIsRefused(String options, String words) throws IOException {
    assertFails(search("3 5", SERIES, options), 2, words);
  }

  @Test
  void matchesThatALooseCutoffLetsCollapseGetANote() throws IOException {
    String query = "1 2 3 4 5 6 7 8";
    assertThat(search(query, "5 5 5 5 5", "--cutoff 1000").err()).contains("--steps slope2");
    assertThat(search(query, query, "--cutoff 1000").err()).isEmpty();
  }

  private Run search(String query, String series, String options, Object... more)
      throws IOException {
    return Run.onTables(folder, "search", query, series, options, more);
  }
}
