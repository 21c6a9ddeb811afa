package dev.warpline.cli.verify;

import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import dev.warpline.Memory;
import dev.warpline.Metric;
import dev.warpline.Precision;
import dev.warpline.cli.output.EnumNames;
import java.util.function.Function;

/**
 * One call that {@code verify} makes on several backends.
 *
 * @param measure makes the measure, with its own settings, for a metric
 */
record Trial(
    Call call, Metric metric, Precision precision, Function<Metric, MeasureBuilder<?>> measure) {
  enum Call {
    DISTANCE,
    CHECKPOINTS,
    PIVOTS,
    PAIRWISE,
    NEAREST,
    AVERAGE
  }

  Answer run(Target target, Inputs inputs) {
    MeasureBuilder<?> settings = measure.apply(metric);
    settings.precision(precision);
    settings.memory(call == Call.PIVOTS ? Memory.minimal() : Memory.standard());
    Measure built = target.build(settings);
    return switch (call) {
      case DISTANCE -> new Answer(inputs.pair().distance(built));
      case CHECKPOINTS, PIVOTS -> new Answer(inputs.pair().align(built));
      case PAIRWISE -> Batches.pairwise(built, inputs);
      case NEAREST -> Batches.nearest(built, inputs);
      case AVERAGE -> Batches.average(built, inputs);
    };
  }

  @Override
  public String toString() {
    return EnumNames.of(call) + ", " + EnumNames.of(metric) + ", " + EnumNames.of(precision);
  }
}
