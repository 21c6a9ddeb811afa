package dev.warpline.cli.verify;

import dev.warpline.Boundary;
import dev.warpline.Dtw;
import dev.warpline.Erp;
import dev.warpline.Frechet;
import dev.warpline.Lcs;
import dev.warpline.MeasureBuilder;
import dev.warpline.Method;
import dev.warpline.Metric;
import dev.warpline.Msm;
import dev.warpline.Nwtw;
import dev.warpline.Precision;
import dev.warpline.Steps;
import dev.warpline.Twed;
import dev.warpline.Window;
import dev.warpline.cli.verify.Trial.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One line of {@code verify}: a measure and its inputs. Backends are compared on every combination
 * of the listed calls, metrics and precisions.
 */
record Check(
    String name,
    Inputs inputs,
    Function<Metric, MeasureBuilder<?>> measure,
    List<Call> calls,
    List<Metric> metrics,
    List<Precision> precisions) {

  /**
   * Lists the checks. Each new measure or variant needs a line here, and a test fails if a measure
   * has none. One series must exceed 512 frames, or the path is not sought on a GPU. GPU tiles have
   * sides of 256 frames in one dimension and 64 in more. The schedule and the windows are the same
   * code in every precision, so one precision is enough for each.
   */
  static List<Check> all() {
    return List.of(
        of("1 dimension", Inputs.noise(530, 270, 1)),
        of("3 dimensions", Inputs.noise(70, 530, 3)),
        of("37 dimensions", Inputs.noise(515, 20, 37)).only(Metric.EUCLIDEAN),
        of("ties", Inputs.ties(270, 530)).only(Metric.MANHATTAN),
        of("many waves", Inputs.noise(1300, 1100, 1))
            .only(Metric.EUCLIDEAN)
            .only(Precision.FLOAT64),
        of("pruned", Inputs.twins(1300, 1), ForcedPruning::exact),
        of("pruned, 3 dimensions", Inputs.twins(530, 3), ForcedPruning::exact),
        of("pruned with 8 bits", Inputs.twins(530, 10), ForcedPruning::withEightBits)
            .only(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN, Metric.MANHATTAN, Metric.COSINE)
            .only(Precision.MIXED),
        variant("weights", dtw -> dtw.weights(2, 1.5, 1)),
        variant("slope2", dtw -> dtw.steps(Steps.SLOPE2)),
        variant("slope3", dtw -> dtw.steps(Steps.SLOPE3)),
        variant("symmetric-p1", dtw -> dtw.steps(Steps.SYMMETRIC_P1)),
        variant("asymmetric", dtw -> dtw.steps(Steps.ASYMMETRIC)),
        variant("custom steps", dtw -> dtw.steps(customSteps())),
        variant("penalty", dtw -> dtw.penalty(0.1)),
        variant("gaps", dtw -> dtw.weights(2, 1, 1).gaps(0.2, 0.5)),
        variant("relax", dtw -> dtw.relax(70, 9, 0, 100)).only(Precision.FLOAT64),
        variant("derivative", dtw -> dtw.derivative(true)).only(Precision.MIXED),
        of("haversine", Inputs.noise(20, 515, 2)).only(Metric.HAVERSINE),
        variant("band", dtw -> dtw.window(Window.band(10))).only(Precision.FLOAT64),
        variant("slanted", dtw -> dtw.window(Window.slanted(20))).only(Precision.MIXED),
        variant("itakura", dtw -> dtw.window(Window.itakura(2.5))).only(Precision.FLOAT32),
        variant("subsequence", dtw -> dtw.boundary(Boundary.SUBSEQUENCE)),
        variant("open-end", dtw -> dtw.boundary(Boundary.OPEN_END)).only(Precision.MIXED),
        variant("flex", dtw -> dtw.boundary(Boundary.FLEX)),
        variant("fastdtw", dtw -> dtw.method(Method.fastDtw(5))).only(Precision.FLOAT64),
        of("cost matrix", Inputs.costs(70, 530), unused -> Dtw.builder()),
        of("twed", Inputs.timedNoise(40, 520, 1), unused -> twed()),
        of("twed, 3 dimensions", Inputs.timedNoise(515, 20, 3), unused -> twed()),
        of("twed, squared", Inputs.noise(20, 515, 1), unused -> Twed.builder().squared(true))
            .only(Precision.FLOAT64),
        of("msm", Inputs.noise(40, 520, 1), unused -> Msm.builder().penalty(0.1)),
        of("nwtw", Inputs.noise(515, 20, 2), unused -> Nwtw.builder().penalty(0.3)),
        of("lcs", Inputs.noise(40, 520, 1), unused -> lcs()),
        of("erp", Inputs.noise(40, 520, 1), unused -> Erp.builder().gapValue(0.25)),
        of("frechet", Inputs.noise(515, 20, 2), unused -> Frechet.builder()),
        batch("dtw batch", Inputs.noise(100, 40, 1), unused -> Dtw.builder()),
        batch("twed batch", Inputs.timedNoise(100, 40, 2), unused -> twed())
            .only(Precision.FLOAT64),
        batch("msm batch", Inputs.noise(100, 40, 2), unused -> Msm.builder()).only(Precision.MIXED),
        batch("lcs batch", Inputs.noise(100, 40, 1), unused -> lcs()).only(Precision.FLOAT32),
        batch("batch, 12 dimensions", Inputs.noise(130, 40, 12), unused -> Dtw.builder()),
        batch(
            "batch, custom steps",
            Inputs.noise(90, 90, 1).inPiecesOf(30),
            unused -> Dtw.builder().steps(customSteps())),
        batch(
            "batch, bounds",
            Inputs.twins(1000, 1).inPiecesOf(40),
            unused -> Dtw.builder().window(Window.band(5))),
        batch("batch, long series", Inputs.noise(3100, 300, 1), unused -> Dtw.builder())
            .only(Precision.FLOAT32),
        average("average", Inputs.noise(70, 150, 1), dtw -> dtw),
        average("average, ties", Inputs.ties(40, 100), dtw -> dtw.window(Window.band(5))),
        average("average, 3 dimensions", Inputs.noise(30, 70, 3), dtw -> dtw),
        average(
            "average, custom steps",
            Inputs.noise(25, 90, 1).inPiecesOf(30),
            dtw -> dtw.steps(customSteps())));
  }

  /** Steps that are given as data run in kernels of their own. */
  private static Steps customSteps() {
    return Steps.of(
        Steps.Step.of(1, 1, 2), Steps.Step.of(2, 1, 3), Steps.Step.of(1, 2, 1).charging(0, 1, 2));
  }

  private static MeasureBuilder<?> twed() {
    return Twed.builder().nu(0.1).lambda(0.5);
  }

  private static MeasureBuilder<?> lcs() {
    return Lcs.builder().epsilon(0.05);
  }

  private static Check of(String name, Inputs inputs) {
    return of(name, inputs, metric -> Dtw.builder().metric(metric))
        .only(Metric.EUCLIDEAN, Metric.SQEUCLIDEAN, Metric.MANHATTAN, Metric.COSINE);
  }

  private static Check of(String name, Inputs inputs, Function<Metric, MeasureBuilder<?>> measure) {
    List<Call> calls = List.of(Call.DISTANCE, Call.CHECKPOINTS, Call.PIVOTS);
    return new Check(
        name, inputs, measure, calls, List.of(Metric.EUCLIDEAN), List.of(Precision.values()));
  }

  private static Check batch(
      String name, Inputs inputs, Function<Metric, MeasureBuilder<?>> measure) {
    List<Call> calls = List.of(Call.PAIRWISE, Call.NEAREST);
    return new Check(
        name, inputs, measure, calls, List.of(Metric.EUCLIDEAN), List.of(Precision.values()));
  }

  /** Averaging is the public call that aligns the pairs of a batch. */
  private static Check average(String name, Inputs inputs, UnaryOperator<Dtw.Builder> variant) {
    return new Check(
        name,
        inputs,
        metric -> variant.apply(Dtw.builder().metric(metric)),
        List.of(Call.AVERAGE),
        List.of(Metric.SQEUCLIDEAN),
        List.of(Precision.values()));
  }

  /** The lengths are within a factor of two, which every step pattern can span. */
  private static Check variant(String name, UnaryOperator<Dtw.Builder> variant) {
    return of(name, Inputs.noise(280, 520, 1), unused -> variant.apply(Dtw.builder()));
  }

  private Check only(Metric... chosen) {
    return new Check(name, inputs, measure, calls, List.of(chosen), precisions);
  }

  private Check only(Precision precision) {
    return new Check(name, inputs, measure, calls, metrics, List.of(precision));
  }

  List<Trial> trials() {
    List<Trial> trials = new ArrayList<>();
    for (Metric metric : metrics) {
      for (Precision precision : precisions) {
        for (Call call : calls) {
          trials.add(new Trial(call, metric, precision, measure));
        }
      }
    }
    return trials;
  }
}
