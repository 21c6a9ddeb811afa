package dev.warpline.cli;

import static dev.warpline.cli.Run.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpline.Series;
import dev.warpline.io.SeriesFiles;
import dev.warpline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchesTest {
  @TempDir Path folder;
  private Path set;
  private Path out;

  @BeforeEach
  void writeASet() throws IOException {
    set = Files.writeString(folder.resolve("set.txt"), "1 2\n1 1 2 2 2\n4 4\n");
    out = folder.resolve("out.csv");
  }

  @Test
  void pairwiseWritesOneSetOrTwo() throws IOException {
    assertThat(Run.of("pairwise", set, "--out", out).out())
        .contains("3 series of 2 to 5 frames", "3 x 3");
    assertThat(out).hasContent("0.0,0.0,5.0\n0.0,0.0,12.0\n5.0,12.0,0.0");

    Path other = Files.writeString(folder.resolve("other.csv"), "2,2");
    assertThat(Run.of("pairwise", set, other, "--out", out, "--json").json())
        .containsEntry("rows", "3")
        .containsEntry("columns", "1")
        .containsEntry("exact", "true")
        .containsKeys("backend", "cells", "workingBytes", "seconds");
    assertThat(out).hasContent("1.0\n2.0\n4.0");
  }

  @Test
  void pairsWithoutAPathAreCounted() throws IOException {
    Run run = Run.of("pairwise", set, "--steps=slope2", "--out", out, "--json");
    assertThat(run.json()).containsEntry("pairsWithoutPath", "4");
    assertThat(run.err()).contains("4 pairs without a path");
    assertThat(out).hasContent("0.0,inf,5.0\ninf,0.0,inf\n5.0,inf,0.0");
  }

  @Test
  void nearestLeavesOutTheQueryItself() throws IOException {
    Run run = Run.of("nearest", set, "--top=2147483647", "--out", out);
    assertThat(run.err()).contains("for 3 of the queries");
    assertThat(out)
        .hasContent(
            "query,rank,index,cost\n0,1,1,0.0\n0,2,2,5.0\n1,1,0,0.0\n1,2,2,12.0\n2,1,0,5.0\n2,2,1,12.0");
    assertThat(Run.of("nearest", set).out()).contains("2      1     0      5");
    assertThat(Run.of("nearest", set, set, "--json").json())
        .containsEntry("neighbours/1/0/index", "0")
        .containsEntry("neighbours/2/0/index", "2")
        .containsEntry("neighbours/2/0/cost", "0.0");
  }

  @Test
  void aFolderMayHaveTimesAndTakesNoOutput() throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    Files.writeString(files.resolve("a.csv"), "2,1\n12,3");
    Files.writeString(files.resolve("b.csv"), "2,1");
    Run.of("pairwise", files, "--measure=twed", "--nu=1", "--time-column=1", "--out", out);
    assertThat(out).hasContent("0.0,13.0\n13.0,0.0");

    assertFails(Run.of("pairwise", files, "--out", files.resolve("m.npy")), 2, "part of the set");
    assertFails(Run.of("nearest", set, "--out", set), 2, "is the input");
    assertFails(Run.of("nearest", set, "--measure=twed", "--time-column=1"), 2, "--time-column");
    assertFails(Run.of("nearest", set, files), 2, "dimension");
  }

  @Test
  void theControlChartsGiveTheKnownResults() throws IOException {
    Path charts = RealData.find("synthetic-control.txt");
    assertThat(sumAboveDiagonal(charts, "--measure=dtw")).isCloseTo(93801369.8648, within(1e-3));
    assertThat(sumAboveDiagonal(charts, "--measure=twed", "--nu=1", "--lambda=1"))
        .isCloseTo(103551765.2656, within(1e-3));
    Map<String, String> nearest = Run.of("nearest", charts, "--json").json();
    assertThat(
            IntStream.range(0, 600)
                .filter(
                    q ->
                        Integer.parseInt(nearest.get("neighbours/" + q + "/0/index")) / 100
                            == q / 100)
                .count())
        .isEqualTo(598);
  }

  private double sumAboveDiagonal(Path charts, String... options) throws IOException {
    Path file = folder.resolve("m.npy");
    List<Object> args = new ArrayList<>(List.of("pairwise", charts, "--out", file));
    args.addAll(List.of(options));
    assertThat(Run.of(args.toArray()).status()).isZero();
    Series matrix = SeriesFiles.read(file);
    return IntStream.range(0, 600)
        .mapToDouble(i -> IntStream.range(i + 1, 600).mapToDouble(j -> matrix.get(i, j)).sum())
        .sum();
  }
}
