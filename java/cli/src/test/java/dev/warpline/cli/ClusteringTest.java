package dev.warpline.cli;

import static dev.warpline.cli.Run.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands {@code average} and {@code cluster}. */
class ClusteringTest {
  private static final String ROWS = "1,2,4 9,7,7,6 1,3,4 9,8,6 0,2,2,5";
  private static final String LABELLED = "1,1,2,4 2,9,7,7,6 1,1,3,4 2,9,8,6 1,0,2,2,5";
  private static final String LONG = "id,u,v a,1,5 a,2,6 b,9,1 b,8,1 b,7,3 c,1,4 c,3,7 d,9,0";

  @TempDir Path folder;

  @Test
  void theAverageHasSquaredCostsByDefault() throws IOException {
    Path set = file("set.csv", "0,4,8 2,6,10");
    Path out = folder.resolve("mean.csv");

    Run run = run("average", set, "--json --out", out);

    assertThat(run.err()).isEmpty();
    assertThat(out).hasContent("1.0\n5.0\n9.0\n");
    assertThat(run.json())
        .containsEntry("cost", "6.0")
        .containsEntry("metric", "sqeuclidean")
        .containsEntry("converged", "true");
    assertThat(run("average", set, "--metric manhattan --out", out).err()).contains("squared");
  }

  @Test
  void clustersAreWrittenWithLabelsThatStayText() throws IOException {
    Path set = file("set.csv", "=a,0,0 \"b,c\",8,8 =a,2,2");
    Path start = file("start.csv", "0,0 8,8");
    Path out = folder.resolve("clusters.csv");
    Path report = folder.resolve("clusters.html");

    Run run =
        run(
            "cluster",
            set,
            "--labels --clusters 2 --json --init",
            start,
            "--out",
            out,
            "--report",
            report);

    assertThat(out)
        .hasContent("index,cluster,cost,label\n0,0,2.0,'=a\n1,1,0.0,\"b,c\"\n2,0,2.0,'=a\n");
    assertThat(run.json())
        .containsEntry("algorithm", "k-means")
        .containsEntry("cost", "4.0")
        .containsEntry("sizes/0", "2")
        .containsEntry("silhouetteSampled", "false")
        .doesNotContainKey("clusters/0");
    assertThat(Double.parseDouble(run.json().get("silhouette")))
        .isEqualTo((1 - 8.0 / 128 + (1 - 8.0 / 72)) / 3);
    assertThat(report).content().contains("Clusters of set.csv", "silhouette");
  }

  @Test
  void aMeasureWithoutAMeanGetsMedoids() throws IOException {
    Path set = file("set.csv", ROWS);

    Map<String, String> json = run("cluster", set, "--clusters 2 --measure twed --json").json();

    assertThat(json).containsEntry("algorithm", "k-medoids").containsKey("medoids/1");
    assertThat(json.get("clusters/0"))
        .isEqualTo(json.get("clusters/4"))
        .isNotEqualTo(json.get("clusters/1"));
    assertThat(run("cluster", set, "--clusters 2 --algorithm kmedoids").out())
        .contains("medoids", "index  cluster  cost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ROWS + "|--clusters 2|centres.csv",
        ROWS + "|--clusters 5|centres.npy",
        ROWS + "|--clusters 2 --algorithm k-medoids --reverse|centres.csv",
        LABELLED + "|--clusters 2 --labels --normalize z|centres.csv",
        "1704187800 1704187800 1 2 3|--clusters 4 --no-header --seed 3|centres.csv",
        LABELLED + "|--clusters 1 --labels|centres.csv",
        LONG + "|--clusters 3 --id-column id|centres.csv",
        LONG + "|--clusters 1 --id-column id --normalize z|centres.csv",
        LONG + "|--clusters 2 --id-column id --metric haversine|centres.csv",
        LONG + "|--clusters 1 --id-column id|centres.npy",
        LONG + "|--clusters 3 --id-column id|centres.npy"
      })
  void centresAreReadBackExactlyWhateverTheOptionsForTheSet(
      String rows, String options, String name) throws IOException {
    Path set = file("set.csv", rows);
    Path first = folder.resolve(name);
    Path second = folder.resolve("again-" + name);

    Run found = run("cluster", set, options, "--json --centres", first);
    Run again =
        run("cluster", set, options, "--json --iterations 0 --init", first, "--centres", second);

    assertThat(again.status()).as(again.err()).isZero();
    assertThat(second).hasSameBinaryContentAs(first);
    assertThat(again.json().get("cost")).isEqualTo(found.json().get("cost"));
  }

  @Test
  void aStartMayBeCutFromTheSetOrBeAnEarlierAverage() throws IOException {
    Path set = file("set.csv", "1,0,2 2,9,5 1,1,5");
    Path out = folder.resolve("out.csv");
    String still = "--labels --normalize z --iterations 0 --init";

    run("cluster", set, still, file("cut.csv", "2,9,5 1,0,2"), "--clusters 2 --centres", out);
    assertThat(out).hasContent("1.0,-1.0\n-1.0,1.0\n");
    run("average", set, still, file("row.csv", "2,9,5"), "--out", out);
    assertThat(out).hasContent("1.0\n-1.0\n");
    run("average", set, still, file("mean.csv", "0.25 0.5"), "--out", out);
    assertThat(out).hasContent("0.25\n0.5\n");
  }

  @Test
  void rawStartsAreNormalisedWithTheSet() throws IOException {
    String rows = "100,101,105,101,100 200,202,210,202,201 100,101,102,103,104 50,52,54,56,59";
    Path labelled = file("labelled.csv", "a," + rows.replace(" ", " a,"));
    String options = "--clusters 2 --normalize z --iterations 0 --json --init";
    for (Run run :
        List.of(
            run(
                "cluster",
                file("set.csv", rows),
                options,
                file("a.csv", "10,11,15,11 10,11,12,15")),
            run(
                "cluster",
                labelled,
                "--labels",
                options,
                file("b.csv", "7.5,8,15,8,7 1.5,3,4,5,7")))) {
      assertThat(run.json()).containsEntry("clusters/1", "0").containsEntry("clusters/3", "1");
      assertThat(Double.parseDouble(run.json().get("costs/0"))).isPositive();
    }
  }

  @Test
  void theLabelOfAStartIsNoFrameWhereLengthsDiffer() throws IOException {
    Path out = folder.resolve("out.csv");
    Path set = file("set.csv", "1,0,0,5,0 2,0,1,2,3,4");
    Run run =
        run(
            "average",
            set,
            "--labels --iterations 0 --out",
            out,
            "--init",
            file("i.csv", "7,0,5,0,0"));
    assertThat(out).hasContent("0.0\n5.0\n0.0\n0.0\n");
    assertThat(run.err()).contains("with a label");
  }

  @Test
  void theColumnsOfAStartAreMatchedByName() throws IOException {
    Path out = folder.resolve("out.csv");
    Path start = file("start.csv", "v,u 50,1 60,2");
    run(
        "average",
        file("set.csv", LONG),
        "--id-column id --iterations 0 --out",
        out,
        "--init",
        start);
    assertThat(out).hasContent("1.0,50.0\n2.0,60.0\n");
  }

  @Test
  void badRequestsAreRefusedAndLeaveNoFile() throws IOException {
    Path set = file("set.csv", ROWS);
    Path start = file("start.csv", "1,2 3,4 5,6");
    Path out = folder.resolve("out.csv");

    assertFails(run("cluster", set, "--clusters 6 --out", out), 2, "6 clusters of 5 series");
    assertFails(run("cluster", set, "--clusters 0"), 2, "at least 1");
    assertFails(run("cluster", set, "--clusters 2 --init", start), 2, "needs 2 series", "holds 3");
    assertFails(run("cluster", set, "--clusters 2 --init", out), 2, "no such file");
    assertFails(
        run("cluster", set, "--clusters 2 --measure msm --algorithm k-means"), 2, "no mean");
    assertFails(run("cluster", set, "--clusters 2 --out", out, "--centres", out), 2, "two outputs");
    assertFails(run("cluster", set, "--clusters 3 --init", start, "--centres", start), 2, "input");
    assertFails(run("average", set, "--derivative --out", out), 2, "no mean", "k-medoids");
    assertFails(run("average", set, "--iterations -1 --out", out), 2, "0 or more");
    assertFails(
        run("average", set, "--steps slope2 --init", file("one.csv", "1.5"), "--out", out),
        3,
        "cannot be aligned");
    assertThat(Files.exists(out)).isFalse();
  }

  private Path file(String name, String rows) throws IOException {
    return Run.file(folder, name, rows);
  }

  /** Strings are split at spaces, and paths are not. */
  private static Run run(Object... parts) {
    List<Object> args = new ArrayList<>();
    for (Object part : parts) {
      args.addAll(part instanceof String words ? List.of(words.split(" ")) : List.of(part));
    }
    return Run.of(args.toArray());
  }
}
