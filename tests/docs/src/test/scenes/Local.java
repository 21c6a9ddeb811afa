package dev.warpline;

import static org.assertj.core.api.Assertions.*;

import dev.warpline.audio.*;
import dev.warpline.io.*;
import dev.warpline.report.*;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Each public method is a scene: what an example takes for granted, the example, its results. */
public class Local {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final List<Double> written = new ArrayList<>();

  public static void main(String[] arguments) throws Exception {
    for (var scene : Local.class.getMethods()) {
      if (scene.getDeclaringClass() == Local.class && scene.getParameterCount() == 0) {
        Local local = new Local();
        System.setOut(new PrintStream(local.printed));
        scene.invoke(local);
      }
    }
  }

  public void readme() {
    double[] x = {0, 4, 1, 1};
    double[] y = {1, 2, 7, 3};
    // insert readme
    assertThat(cost).isEqualTo(10);
    assertThat(path.j(path.length() - 1)).isEqualTo(3);
  }

  public void alignAndDistance() {
    double[] x = {4, 8};
    double[] y = {4, 4, 8};
    float[] chromaA = {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    float[] chromaB = {0, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0, 0};
    // insert align-and-distance
    assertThat(printed.toString()).isEqualTo("0 goes with 0\n0 goes with 1\n1 goes with 2\n");
    assertThat(cost).isEqualTo(1);
  }

  public void constraints() {
    Series x = wave(300, 10);
    Series y = wave(400, 13);
    // insert constraints
    assertThat(dtw.distance(x, y).cost()).isPositive();
    assertThat(perFrame).isPositive().isLessThan(part.cost());
  }

  public void stepsAsData() {
    // insert steps-as-data
    Alignment own = Dtw.builder().steps(steps).build().align(wave(30, 3), wave(40, 5));
    Alignment named = Dtw.builder().steps(Steps.SYMMETRIC_P1).build().align(wave(30, 3), wave(40, 5));
    assertThat(own.cost()).isEqualTo(named.cost());
    assertThat(own.path()).isEqualTo(named.path());
  }

  public void noPath() {
    // insert no-path
    Dtw steep = Dtw.builder().steps(Steps.SLOPE2).build();
    Dtw narrow = Dtw.builder().window(Window.slanted(1)).build();
    assertThat(shown.lines())
        .containsExactly(
            catchThrowable(() -> steep.align(wave(3, 1), wave(6, 1))).getMessage(),
            catchThrowable(() -> narrow.align(wave(3, 1), wave(11, 1))).getMessage());
  }

  public void twedAndLcs() {
    double[] x = {1, 2, 3};
    double[] y = {1, 3.05};
    double[] s = {0, 1, 2};
    double[] t = {0, 2};
    // insert twed-and-lcs
    assertThat(edits.cost()).isGreaterThan(0.5);
    assertThat(matches).isEqualTo(WarpingPath.of(new int[] {0, 2}, new int[] {0, 1}));
  }

  public void collections() {
    Measure measure = Dtw.exact();
    List<Series> set = IntStream.range(0, 6).mapToObj(n -> Series.of(new double[] {n})).toList();
    List<Series> queries = set.subList(4, 5);
    List<Series> rows = set.subList(0, 1);
    List<Series> columns = set;
    // insert collections
    assertThat(all.get(1, 4)).isEqualTo(3);
    assertThat(near.count(0)).isEqualTo(5);
    assertThat(near.index(0, 0)).isEqualTo(4);
    assertThat(written).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
  }

  public void backends() {
    // insert backends
    assertThat(inUse).contains(Backend.CPU.status().detail());
    assertThat(hasGpu).isEqualTo(!gpus.isEmpty() && gpus.get(0).available());
  }

  public void searching() {
    Series query = Series.of(new double[] {3, 5});
    Series series = Series.of(new double[] {9, 3, 5, 9, 9, 3, 6, 9});
    // insert searching
    assertThat(printed.toString()).startsWith("1..2 at 0.0\n5..6 at 1.0\n");
  }

  public void slidingSearch() {
    double[] values = new java.util.Random(1).doubles(3000).toArray();
    double[] shape = IntStream.range(0, 64).mapToDouble(n -> 100 + 7 * values[2000 + n]).toArray();
    Series query = Series.of(shape);
    Series series = Series.of(values);
    List<Series> chunks = List.of(series.slice(0, 2010), series.slice(2010, 3000));
    List<SlidingMatch> alarms = new ArrayList<>();
    // insert sliding-search
    assertThat(best).hasSize(3);
    assertThat(best.get(0).start()).isEqualTo(2000);
    assertThat(alarms).containsExactly(best.get(0));
  }

  public void approximation() {
    Series x = wave(300, 10);
    Series y = wave(400, 13);
    // insert approximation
    assertThat(alignment.exact()).isFalse();
    assertThat(alignment.cost()).isGreaterThanOrEqualTo(Dtw.exact().distance(x, y).cost());
  }

  public void setFiles() throws Exception {
    // insert set-files
    assertThat(Files.readAllLines(Path.of("neighbours.csv"))).hasSize(1 + 6 * 3);
    assertThat(SetFiles.read(Path.of("m.npy"))).hasSize(6);
  }

  public void clustering() throws Exception {
    List<Series> set = IntStream.of(0, 2, 50, 90, 94).mapToObj(n -> Series.of(new double[] {n})).toList();
    // insert clustering
    assertThat(typical.toArray()).containsExactly(47.2);
    assertThat(means.cost()).isEqualTo(10);
    assertThat(medoids.sizes()).containsExactlyInAnyOrder(2, 1, 2);
    assertThat(SetFiles.read(Path.of("centres.csv"))).hasSize(3);
  }

  /** Here and below, b.mp3 is a.flac played 1.2 times as slowly. */
  public void audioFeatures() throws Exception {
    // insert audio-features
    assertThat(secondsInB).isCloseTo(1.2 * 200 * 512 / 22_050, within(0.1));
  }

  public void recording() throws Exception {
    // insert recording
    assertThat(features.frames()).isEqualTo(Features.MFCC_MOD.extract(concert.file()).frames());
    assertThat(concert.trackCount()).isEqualTo(1);
  }

  public void sync() throws Exception {
    Path a = Path.of("a.flac");
    Path b = Path.of("b.mp3");
    // insert sync
    assertThat(secondsInB).isCloseTo(1.2 * 2.5, within(0.1));
    assertThat(Path.of("synced.wav")).isNotEmptyFile();
    assertThat(Path.of("map.txt")).isNotEmptyFile();
    assertThat(Files.readAllLines(Path.of("beats-in-b.csv"))).hasSize(3);
  }

  public void report() throws Exception {
    Series a = wave(300, 10);
    Series b = wave(400, 13);
    // insert report
    assertThat(Path.of("walks.html")).content().contains("Two walks", "left ankle", "A (frame)");
    assertThat(Path.of("walks.svg")).content().contains("A (m:ss)");
  }

  public void audioReport() throws Exception {
    Path a = Path.of("a.flac");
    Path b = Path.of("b.mp3");
    // insert audio-report
    assertThat(Path.of("listen.html")).content().contains("./a.flac", "./b.mp3", "Confidence");
  }

  /** The example is itself a check. */
  public void repeatedFailure() {
    // insert repeated-failure
  }

  private void write(int firstRow, int firstColumn, DistanceMatrix block) {
    for (double cost : block.toArray()[0]) {
      written.add(cost);
    }
  }

  private static Series wave(int frames, double framesPerRadian) {
    return Series.of(IntStream.range(0, frames).mapToDouble(t -> Math.sin(t / framesPerRadian)).toArray());
  }
}
