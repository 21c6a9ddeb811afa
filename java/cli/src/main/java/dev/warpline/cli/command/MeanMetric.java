package dev.warpline.cli.command;

import dev.warpline.Dtw;
import dev.warpline.MeasureBuilder;
import dev.warpline.Metric;
import dev.warpline.cli.option.MeasureOptions;
import dev.warpline.cli.output.Console;
import dev.warpline.cli.output.EnumNames;
import dev.warpline.cli.output.Result;

/** Chooses the metric for the commands that take means, since a mean minimises squared costs. */
record MeanMetric(Metric metric) {
  /** Gives DTW squared costs, unless {@code --metric} names others. */
  static MeanMetric applyTo(MeasureBuilder<?> settings, MeasureOptions options) {
    Metric metric = options.costs().metric().orElse(Metric.SQEUCLIDEAN);
    if (settings instanceof Dtw.Builder dtw) {
      dtw.metric(metric);
    }
    return new MeanMetric(metric);
  }

  void describe(Result result, Console console) {
    String name = EnumNames.of(metric);
    result.line("metric", name).field("metric", name);
    if (metric == Metric.EUCLIDEAN || metric == Metric.MANHATTAN) {
      console.note(
          ("a mean minimises squared costs, so it need not lower " + name + " ones;")
              + " without --metric, costs are squared");
    }
  }
}
