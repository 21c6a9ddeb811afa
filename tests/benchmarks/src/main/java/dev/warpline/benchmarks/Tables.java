package dev.warpline.benchmarks;

import static dev.warpline.benchmarks.Column.BASELINE;
import static dev.warpline.benchmarks.Column.CELLS;
import static dev.warpline.benchmarks.Column.CHEAP_CELLS;
import static dev.warpline.benchmarks.Column.COST;
import static dev.warpline.benchmarks.Column.EXACT_CELLS;
import static dev.warpline.benchmarks.Column.IN_BASELINE_CELLS;
import static dev.warpline.benchmarks.Column.MEMORY;
import static dev.warpline.benchmarks.Column.PER_SAMPLE;
import static dev.warpline.benchmarks.Column.RATE;
import static dev.warpline.benchmarks.Column.RELATIVE_TIME;
import static dev.warpline.benchmarks.Column.SPEED_UP;
import static dev.warpline.benchmarks.Column.TIME;
import static dev.warpline.benchmarks.Pair.doubles;
import static dev.warpline.benchmarks.Pair.floats;
import static dev.warpline.benchmarks.Pair.twins;
import static dev.warpline.benchmarks.Pair.walks;
import static dev.warpline.benchmarks.Workload.row;

import dev.warpline.Backend;
import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Erp;
import dev.warpline.Frechet;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Memory;
import dev.warpline.Method;
import dev.warpline.Metric;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Precision;
import dev.warpline.Steps;
import dev.warpline.Twed;
import dev.warpline.Unpruned;
import dev.warpline.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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
        speed(),
        libraries(),
        sizes(),
        pruning(),
        ballade(),
        variants(),
        measures(),
        corridors(),
        pairwise(),
        nearest(),
        leaves(),
        sliding(),
        kMeans());
  }

  private static TimedTable speed() {
    Measure twed = onCpu(Twed.builder());
    return new TimedTable(
        "speed",
        7,
        List.of(TIME, MEMORY, EXACT_CELLS, CHEAP_CELLS, RATE, BASELINE, SPEED_UP),
        List.of(
            row("Path, `float64`", doubles(160_000), path(cpu())),
            row("Path, `float32`", floats(160_000, 1), path(cpu().precision(Precision.FLOAT32))),
            row("Path, `mixed`", floats(40_000, 12), path(cpu())),
            row("Path, `mixed`", floats(40_000, 100), path(cpu())),
            row("TWED, cost", doubles(60_000), Call.distance(twed)),
            row("TWED, cost, with timestamps", doubles(60_000), Call.timedDistance(twed)),
            row("Cost", doubles(100), cost(cpu())),
            row("Path, Java backend", doubles(10_000), path(java()))));
  }

  private static TimedTable libraries() {
    Pair pair = walks(10_000);
    return new TimedTable(
        "libraries",
        3,
        List.of(COST, TIME, RATE, BASELINE, SPEED_UP),
        List.of(
            row("Cost: Warpline", pair, cost(cpu())),
            row("Cost: Warpline, one thread", pair, cost(cpu().threads(1))),
            row("Cost: Warpline, Java backend", pair, cost(java())),
            row("Cost: Smile", pair, OtherLibraries.smileCost()),
            row("Path: Warpline", pair, path(cpu())),
            row("Path: Warpline, Java backend", pair, path(java())),
            row("Path: fastdtw's `DTW`", pair, OtherLibraries.fastdtwExactPath()),
            row("FastDTW: Warpline", pair, path(cpu().method(Method.fastDtw(RADIUS)))),
            row("FastDTW: fastdtw", pair, OtherLibraries.fastdtwApproximatePath(RADIUS))));
  }

  private static TimedTable sizes() {
    List<Integer> lengths = List.of(10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000);
    List<Workload> rows = new ArrayList<>();
    lengths.forEach(frames -> rows.add(row("Cost", doubles(frames), cost(cpu()))));
    lengths.forEach(frames -> rows.add(row("Path", doubles(frames), path(cpu()))));
    return new TimedTable("sizes", 3, List.of(TIME, RATE, SPEED_UP), rows);
  }

  private static TimedTable pruning() {
    List<Workload> rows = new ArrayList<>();
    for (Pair pair :
        List.of(
            twins(60_000),
            walks(60_000),
            doubles(60_000),
            floats(20_000, 100),
            floats(Pair.Values.LOUD, 20_000, 100),
            floats(Pair.Values.NEAR_COPIES, 20_000, 100),
            floats(Pair.Values.CONSTANT, 20_000, 100))) {
      rows.addAll(offAndOn("", pair, Memory.standard()));
    }
    rows.addAll(offAndOn(", `minimal`", doubles(60_000), Memory.minimal()));
    return new TimedTable(
        "pruning", 3, List.of(TIME, RATE, EXACT_CELLS, CHEAP_CELLS, MEMORY, RELATIVE_TIME), rows);
  }

  private static List<Workload> offAndOn(String suffix, Pair pair, Memory memory) {
    Workload off = row("Off" + suffix, pair, path(Unpruned.of(cpu().memory(memory))));
    return List.of(off, row("On" + suffix, pair, path(cpu().memory(memory)), off));
  }

  private static TimedTable ballade() {
    Ballade pair = new Ballade();
    return new TimedTable(
        "ballade",
        3,
        List.of(COST, TIME, EXACT_CELLS, CHEAP_CELLS),
        List.of(
            row("Exact, unpruned", pair, path(Unpruned.of(cpu()))),
            row("Exact", pair, path(cpu())),
            row("FastDTW, radius 30", pair, path(cpu().method(Method.fastDtw(RADIUS)))),
            row("MrMsDTW, 10⁷ cells", pair, path(cpu().method(Method.mrMsDtw(10_000_000))))));
  }

  private static TimedTable variants() {
    Pair pair = floats(20_000, 12);
    Call<TwoSeries> flex = path(cpu().boundary(Boundary.FLEX));
    Workload plain = row("Plain", pair, path(cpu()));
    return new TimedTable(
        "variants",
        7,
        List.of(TIME, MEMORY, RELATIVE_TIME),
        List.of(
            row("Subsequence", pair, path(cpu().boundary(Boundary.SUBSEQUENCE)), plain),
            row("Weights 2,1,1", pair, path(cpu().weights(2, 1, 1)), plain),
            plain,
            row("`slope2`", pair, path(cpu().steps(Steps.SLOPE2)), plain),
            row("FlexDTW", pair, flex, plain),
            row("FlexDTW", floats(50_000, 12), flex)));
  }

  private static TimedTable measures() {
    // No row is pruned, so that the table compares the time of a cell.
    Pair pair = doubles(60_000);
    Workload plain = row("DTW", pair, cost(Unpruned.of(cpu())));
    BiFunction<String, MeasureBuilder<?>, Workload> beside =
        (name, measure) -> row(name, pair, Call.distance(onCpu(Unpruned.of(measure))), plain);
    return new TimedTable(
        "measures",
        5,
        List.of(TIME, RATE, RELATIVE_TIME),
        List.of(
            beside.apply("`slope2`", Dtw.builder().steps(Steps.SLOPE2)),
            beside.apply("`slope3`", Dtw.builder().steps(Steps.SLOPE3)),
            beside.apply("`symmetric-p1`", Dtw.builder().steps(Steps.SYMMETRIC_P1)),
            beside.apply("`asymmetric`", Dtw.builder().steps(Steps.ASYMMETRIC)),
            beside.apply("DTW with a penalty", Dtw.builder().penalty(0.1)),
            beside.apply("DTW with gaps", Dtw.builder().gaps(0.2, 2)),
            plain,
            beside.apply("MSM", Msm.builder()),
            beside.apply("NWTW", Nwtw.builder()),
            beside.apply("TWED, squared", Twed.builder().squared(true)),
            beside.apply("ERP", Erp.builder()),
            beside.apply("Fréchet", Frechet.builder())));
  }

  private static Measure onCpu(MeasureBuilder<?> builder) {
    return builder.backend(Backend.CPU).threads(THREADS).build();
  }

  private static TimedTable corridors() {
    Call<TwoSeries> band = path(cpu().window(Window.band(100)));
    Call<TwoSeries> fastDtw = path(cpu().method(Method.fastDtw(RADIUS)));
    Workload exact = row("Exact", walks(100_000), path(cpu()));
    return new TimedTable(
        "corridors",
        5,
        List.of(TIME, MEMORY, RELATIVE_TIME),
        List.of(
            row("Band of 100", walks(100_000), band, exact),
            row("Band of 100", walks(1_000_000), band, exact),
            exact,
            row("FastDTW, radius 30", walks(1_000_000), fastDtw, exact),
            row("FastDTW, radius 30", walks(100_000), fastDtw, exact)));
  }

  private static TimedTable pairwise() {
    return new TimedTable(
        "pairwise",
        7,
        List.of(TIME, RATE, BASELINE, SPEED_UP),
        List.of(
            row("`pairwise`", new Charts(1), Call.pairwise(cpu().build())),
            row("`pairwise`, ERP", new Charts(1), Call.pairwise(onCpu(Erp.builder()))),
            row("`pairwise`, MSM", new Charts(1), Call.pairwise(onCpu(Msm.builder())))));
  }

  private static TimedTable nearest() {
    Dtw banded = cpu().window(Window.band(25)).build();
    List<Workload> rows = new ArrayList<>();
    for (Walks walks : List.of(new Walks(false), new Walks(true))) {
      Workload brute = row("Brute force", walks, Call.bruteForce(banded));
      Workload batch = row("`nearest`", walks, Call.nearest(banded), brute);
      rows.addAll(
          List.of(brute, batch, row("Prepared, one by one", walks, Call.oneByOne(banded), batch)));
    }
    return new TimedTable("nearest", 3, List.of(TIME, MEMORY, RELATIVE_TIME), rows);
  }

  private static TimedTable leaves() {
    Dtw squared = cpu().metric(Metric.SQEUCLIDEAN).build();
    Workload batch = row("`nearest`", new Leaves(), Call.nearest(squared));
    return new TimedTable(
        "leaves",
        5,
        List.of(TIME, BASELINE, SPEED_UP, RELATIVE_TIME),
        List.of(batch, row("Prepared, one by one", new Leaves(), Call.oneByOne(squared), batch)));
  }

  private static TimedTable sliding() {
    List<Workload> rows = new ArrayList<>();
    for (int frames : new int[] {128, 512}) {
      int radius = frames == 128 ? 6 : 51;
      Call<LongWalk> call =
          Call.sliding(cpu().metric(Metric.SQEUCLIDEAN).window(Window.band(radius)).build());
      Workload tenth = row("A tenth", new LongWalk(frames, 500_000), call);
      rows.addAll(
          List.of(tenth, row("Band of " + radius, new LongWalk(frames, 5_000_000), call, tenth)));
    }
    return new TimedTable("sliding", 3, List.of(TIME, BASELINE, PER_SAMPLE, RELATIVE_TIME), rows);
  }

  private static TimedTable kMeans() {
    Call<Charts> call = Call.kMeans(cpu().metric(Metric.SQEUCLIDEAN).build());
    Workload charts = row("k-means", new Charts(1), call);
    return new TimedTable(
        "k-means",
        5,
        List.of(COST, CELLS, TIME, BASELINE, IN_BASELINE_CELLS, RELATIVE_TIME),
        List.of(charts, row("Ten times the series", new Charts(10), call, charts)));
  }

  static LargeTable large() {
    Pair rheingold = new Pair(true, Pair.Values.NOISE, 378_900, 377_200, 100);
    Call<TwoSeries> pivots = path(cpu().memory(Memory.minimal()));
    Call<TwoSeries> floatPivots = path(cpu().memory(Memory.minimal()).precision(Precision.FLOAT32));
    return new LargeTable(
        List.of(
            row("Checkpoints", rheingold, path(cpu())),
            row("Pivots", rheingold, pivots),
            row("Pivots, `float32`", rheingold, floatPivots),
            row("Checkpoints", doubles(1_000_000), path(cpu())),
            row("Pivots", doubles(1_000_000), pivots),
            row("Cost", doubles(1_000_000), cost(cpu()))));
  }

  private static Call<TwoSeries> path(Dtw.Builder builder) {
    return Call.align(builder.build());
  }

  private static Call<TwoSeries> cost(Dtw.Builder builder) {
    return Call.distance(builder.build());
  }

  private static Dtw.Builder cpu() {
    return Dtw.builder().backend(Backend.CPU).threads(THREADS);
  }

  private static Dtw.Builder java() {
    return Dtw.builder().backend(Backend.JAVA);
  }
}
