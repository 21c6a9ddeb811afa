package dev.warpline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.warpline.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterReportTest {
  private static final Series RISE = series(0, 1, 2);

  @TempDir Path folder;

  private static Series series(double... values) {
    return Series.of(values);
  }

  private static ClusterReport eachAlone(Series... series) {
    return ClusterReport.of(
        List.of(series), IntStream.range(0, series.length).toArray(), List.of(series));
  }

  private String written(ClusterReport report, String name) throws IOException {
    report.write(folder.resolve(name));
    return Files.readString(folder.resolve(name));
  }

  @Test
  void drawsEachClustersMembersAndItsCentre() throws IOException {
    ClusterReport report =
        ClusterReport.of(
                List.of(RISE, series(2, 0), series(0, 2, 2)),
                new int[] {0, 1, 0},
                List.of(RISE, series(2, 1, 1, 0), RISE))
            .withNames(List.of("<up>", "down", "a, b"))
            .withTitle("Q&A")
            .withDetail("silhouette", "0.75");
    String page = written(report, "r.html");
    assertThat(page).contains("<h1>Q&#38;A</h1>", "3 series in 3 clusters", "<dd>0.75</dd>");
    assertThat(page).doesNotContain("<script", "<up>", "Only", "scales differ");
    assertThat(written(report, "r.svg")).contains("Q&#38;A", ">silhouette 0.75<", "2 members");
    String[] panels = page.split("<h2>Cluster ", -1);
    assertThat(panels[1]).contains("2 members; 3 frames", "&#60;up&#62; · a, b<", ">frame<");
    assertThat(panels[1].split(Plot.A_COLOUR, -1)).hasSize(3);
    assertThat(panels[2]).contains("1 member; 2 to 4 frames", "fraction of each length");
    // The member's two frames are spread over the centre's four, and fall from top to bottom.
    assertThat(panels[2]).contains("d='m250 111l0 0l500 593l500 592l500 593'");
    assertThat(panels[3]).contains("0 members", Plot.PATH_COLOUR).doesNotContain(Plot.A_COLOUR);
  }

  /** Noise packs worst, and these sizes exceed every limit. */
  @Test
  void staysSmallAndSaysWhatItLeavesOut() throws IOException {
    List<Series> noise =
        Collections.nCopies(509, Series.of(new Random(1).doubles(2400).toArray(), 4));
    int[] clusters = IntStream.range(0, 509).map(k -> 49 - k % 50).toArray();
    ClusterReport report = ClusterReport.of(noise, clusters, noise.subList(0, 50));
    assertThat(written(report, "r.html"))
        .hasSizeBetween(1_000_000, 5_000_000)
        .contains("Only the 48 largest clusters are drawn, which leaves out 2 clusters of 10")
        .contains("Of 4 dimensions, only the first 3 are drawn", "<h2>Cluster 49</h2>")
        .containsPattern("11 members, [1-9] drawn");
    assertThat(written(report, "r.SVG")).hasSizeLessThan(100_000).contains("Only the 12 largest");
  }

  @Test
  void theBandHoldsASpikeOfAMemberThatIsNotDrawn() throws IOException {
    List<Series> members =
        IntStream.range(0, 100_000).mapToObj(k -> k == 77 ? series(0, 800, 2) : RISE).toList();
    assertThat(written(ClusterReport.of(members, new int[100_000], List.of(RISE)), "r.html"))
        .hasSizeLessThan(30_000)
        .contains("100,000 members, 30 drawn", ">800</text>", " and 99,900 more");
  }

  @Test
  void drawsConstantsAndExtremeValues() throws IOException {
    assertThat(written(eachAlone(series(4), series(4, 4)), "r.html")).contains(">4</text>");
    assertThat(written(eachAlone(RISE, series(1e9, 1e9 + 2)), "r.html"))
        .contains("their scales differ", "value − 1e9", ">2</text>");
    assertThat(written(eachAlone(series(-Double.MAX_VALUE, Double.MAX_VALUE)), "r.svg"))
        .contains(">1e308</text>")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void refusesWhatIsNoClustering() {
    List<Series> one = List.of(RISE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterReport.of(one, new int[2], one))
        .withMessage("there are 1 series, but 2 cluster numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterReport.of(one, new int[] {1}, one))
        .withMessageStartingWith("series 0 is in cluster 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> eachAlone(RISE, Series.of(new double[4], 2)))
        .withMessage("centre 1 has 2 dimensions, but centre 0 has 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterReport.of(List.of(series(1, Double.NaN)), new int[1], one))
        .withMessage("series 0: frame 1 is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> eachAlone(RISE).withNames(List.of()))
        .withMessage("there are 1 series, but 0 names");
  }
}
