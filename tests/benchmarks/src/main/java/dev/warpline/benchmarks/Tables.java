package dev.warpline.benchmarks;

import static dev.warpline.benchmarks.Column.BASELINE;
import static dev.warpline.benchmarks.Column.CELLS;
import static dev.warpline.benchmarks.Column.COST;
import static dev.warpline.benchmarks.Column.MEMORY;
import static dev.warpline.benchmarks.Column.RATE;
import static dev.warpline.benchmarks.Column.RELATIVE_TIME;
import static dev.warpline.benchmarks.Column.SPEED_UP;
import static dev.warpline.benchmarks.Column.TIME;
import static dev.warpline.benchmarks.Pair.doubles;
import static dev.warpline.benchmarks.Pair.floats;
import static dev.warpline.benchmarks.Pair.twins;
import static dev.warpline.benchmarks.Pair.walks;
import static dev.warpline.benchmarks.Workload.of;

import dev.warpline.Backend;
import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Memory;
import dev.warpline.Method;
import dev.warpline.Precision;
import dev.warpline.Steps;
import dev.warpline.Twed;
import dev.warpline.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What is measured. To add a benchmark, add a row here. */
final class Tables {
  static final int THREADS = 2;

  private static final int RADIUS = 30;

  private Tables() {}

  static List<Table> all() {
    return Stream.<Table>concat(timed(), Stream.of(new AudioTable(), large())).toList();
  }

  static TimedTable timed(String name) {
    return timed().filter(table -> table.name().equals(name)).findFirst().orElseThrow();
  }

  private static Stream<TimedTable> timed() {
    return Stream.of(
        speed(), libraries(), sizes(), pruning(), variants(), corridors(), pairwise(), nearest());
  }

  private static TimedTable speed() {
    Twed twed = Twed.builder().backend(Backend.CPU).threads(THREADS).build();
    return new TimedTable(
        "speed",
        7,
        List.of(TIME, MEMORY, RATE, BASELINE, SPEED_UP),
        List.of(
            of("Path, `float64`", doubles(160_000), path(cpu())),
            of("Path, `float32`", floats(160_000, 1), path(cpu().precision(Precision.FLOAT32))),
            of("Path, `mixed`", floats(40_000, 12), path(cpu())),
            of("Path, `mixed`", floats(40_000, 100), path(cpu())),
            of("TWED, cost", doubles(60_000), Call.distance(twed)),
            of("TWED, cost, with timestamps", doubles(60_000), Call.timedDistance(twed)),
            of("Cost", doubles(100), cost(cpu())),
            of("Path, Java backend", doubles(10_000), path(java()))));
  }

  private static TimedTable libraries() {
    Pair pair = walks(10_000);
    return new TimedTable(
        "libraries",
        3,
        List.of(COST, TIME, RATE, BASELINE, SPEED_UP),
        List.of(
            of("Cost: Warpline", pair, cost(cpu())),
            of("Cost: Warpline, one thread", pair, cost(cpu().threads(1))),
            of("Cost: Warpline, Java backend", pair, cost(java())),
            of("Cost: Smile", pair, OtherLibraries.smileCost()),
            of("Path: Warpline", pair, path(cpu())),
            of("Path: Warpline, Java backend", pair, path(java())),
            of("Path: fastdtw's `DTW`", pair, OtherLibraries.fastdtwExactPath()),
            of("FastDTW: Warpline", pair, path(cpu().method(Method.fastDtw(RADIUS)))),
            of("FastDTW: fastdtw", pair, OtherLibraries.fastdtwApproximatePath(RADIUS))));
  }

  private static TimedTable sizes() {
    List<Integer> lengths = List.of(10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000);
    List<Workload> rows = new ArrayList<>();
    lengths.forEach(frames -> rows.add(of("Cost", doubles(frames), cost(cpu()))));
    lengths.forEach(frames -> rows.add(of("Path", doubles(frames), path(cpu()))));
    return new TimedTable("sizes", 3, List.of(TIME, RATE, SPEED_UP), rows);
  }

  private static TimedTable pruning() {
    // Any explicit budget turns pruning off. This one is what the default takes at this length.
    Call<Pair> unpruned = path(cpu().memory(Memory.bytes(24_000_000)));
    List<Workload> rows = new ArrayList<>();
    for (Pair pair : List.of(twins(60_000), walks(60_000), doubles(60_000))) {
      Workload off = of("Off", pair, unpruned);
      rows.addAll(List.of(off, of("On", pair, path(cpu()), off)));
    }
    return new TimedTable("pruning", 9, List.of(TIME, RATE, CELLS, RELATIVE_TIME), rows);
  }

  private static TimedTable variants() {
    Pair pair = floats(20_000, 12);
    Call<Pair> flex = path(cpu().boundary(Boundary.FLEX));
    Workload plain = of("Plain", pair, path(cpu()));
    return new TimedTable(
        "variants",
        7,
        List.of(TIME, MEMORY, RELATIVE_TIME),
        List.of(
            of("Subsequence", pair, path(cpu().boundary(Boundary.SUBSEQUENCE)), plain),
            of("Weights 2,1,1", pair, path(cpu().weights(2, 1, 1)), plain),
            plain,
            of("`slope2`", pair, path(cpu().steps(Steps.SLOPE2)), plain),
            of("FlexDTW", pair, flex, plain),
            of("FlexDTW", floats(50_000, 12), flex)));
  }

  private static TimedTable corridors() {
    Call<Pair> band = path(cpu().window(Window.band(100)));
    Call<Pair> fastDtw = path(cpu().method(Method.fastDtw(RADIUS)));
    Workload exact = of("Exact", walks(100_000), path(cpu()));
    return new TimedTable(
        "corridors",
        5,
        List.of(TIME, MEMORY, RELATIVE_TIME),
        List.of(
            of("Band of 100", walks(100_000), band, exact),
            of("Band of 100", walks(1_000_000), band, exact),
            exact,
            of("FastDTW, radius 30", walks(1_000_000), fastDtw, exact),
            of("FastDTW, radius 30", walks(100_000), fastDtw, exact)));
  }

  private static TimedTable pairwise() {
    return new TimedTable(
        "pairwise",
        7,
        List.of(TIME, RATE, BASELINE, SPEED_UP),
        List.of(of("`pairwise`", new Charts(), Call.pairwise(cpu().build()))));
  }

  private static TimedTable nearest() {
    Dtw banded = cpu().window(Window.band(25)).build();
    List<Workload> rows = new ArrayList<>();
    for (Walks walks : List.of(new Walks(false), new Walks(true))) {
      Workload brute = of("Brute force", walks, Call.bruteForce(banded));
      rows.addAll(List.of(brute, of("`nearest`", walks, Call.nearest(banded), brute)));
    }
    return new TimedTable("nearest", 3, List.of(TIME, MEMORY, RELATIVE_TIME), rows);
  }

  static LargeTable large() {
    Pair rheingold = new Pair(true, Pair.Values.NOISE, 378_900, 377_200, 100);
    Call<Pair> pivots = path(cpu().memory(Memory.minimal()));
    Call<Pair> floatPivots = path(cpu().memory(Memory.minimal()).precision(Precision.FLOAT32));
    return new LargeTable(
        List.of(
            of("Checkpoints", rheingold, path(cpu())),
            of("Pivots", rheingold, pivots),
            of("Pivots, `float32`", rheingold, floatPivots),
            of("Checkpoints", doubles(1_000_000), path(cpu())),
            of("Pivots", doubles(1_000_000), pivots),
            of("Cost", doubles(1_000_000), cost(cpu()))));
  }

  private static Call<Pair> path(Dtw.Builder builder) {
    return Call.align(builder.build());
  }

  private static Call<Pair> cost(Dtw.Builder builder) {
    return Call.distance(builder.build());
  }

  private static Dtw.Builder cpu() {
    return Dtw.builder().backend(Backend.CPU).threads(THREADS);
  }

  private static Dtw.Builder java() {
    return Dtw.builder().backend(Backend.JAVA);
  }
}
