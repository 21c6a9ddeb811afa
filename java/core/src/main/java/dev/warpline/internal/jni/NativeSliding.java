package dev.warpline.internal.jni;

import dev.warpline.ProgressListener;
import dev.warpline.internal.measure.DtwSpec;
import dev.warpline.internal.measure.MeasureParameters;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import dev.warpline.internal.problem.SlidingProblem;
import java.lang.ref.Reference;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;

/** Makes one native call for each block of a sliding search. */
final class NativeSliding implements SlidingEngine {
  private static final int ALL_DEVICES = 0;

  /** A piece of this size is still in the cache when it is read. */
  private static final int COSTS_PER_COPY = 4096;

  private final SlidingProblem problem;

  NativeSliding(SlidingProblem problem) {
    this.problem = problem;
  }

  @Override
  public WorkTotals search(Frames block, Sink sink, ProgressListener listener) {
    Frames query = problem.query().frames();
    int stretches = block.count() - query.count() + 1;
    try (NativeCall call = NativeCall.open(new Progress(listener))) {
      NativeEngine.fill(call.x, query, call.memory);
      NativeEngine.fill(call.y, block, call.memory);
      DoublePointer costs = call.memory.doubles(stretches);
      int status = run(call, sink.cutoff(), costs, (double) stretches * query.values().limit());
      if (status == Abi.WARPLINE_OVERFLOW) {
        throw overflow(block);
      }
      if (status != Abi.WARPLINE_OK) {
        throw Codes.failure(status, call.error());
      }
      deliver(costs, stretches, sink);
      Abi.warpline_result result = call.result;
      return WorkTotals.ofCall(
          Codes.backend(result.backend()), result.cells(), result.working_bytes());
    } finally {
      Reference.reachabilityFence(block); // Native code reads a direct buffer in place.
    }
  }

  private int run(NativeCall call, double cutoff, DoublePointer costs, double work) {
    Execution execution = problem.execution();
    call.configure(execution, problem.constraints(), NativeCall.threadsWithinJvmLimit(execution));
    call.options.metric(problem.formula().nativeCode());
    call.options.precision(Codes.of(problem.precision()));
    call.options.devices(execution.device() == Execution.UNNAMED_DEVICE ? ALL_DEVICES : 1);
    int bytes = Loader.sizeof(Abi.warpline_sliding_options.class);
    Abi.warpline_sliding_options search =
        new Abi.warpline_sliding_options(call.memory.zeroed(bytes))
            .size(bytes)
            .z_normalize(problem.normalizes() ? 1 : 0)
            .top(problem.top())
            .separation(problem.separation());
    double limit = problem.constraints().sumsOnlyRise() ? cutoff : Problem.NO_CUTOFF;
    // Other calls take the derivative in Java. Here each stretch has its own.
    MeasureParameters parameters = problem.constraints().parameters();
    boolean slopes = parameters.spec() instanceof DtwSpec && parameters.isSet(DtwSpec.DERIVATIVE);
    call.options.derivative(slopes ? 1 : 0);
    try {
      return call.run(
          work,
          () ->
              Abi.warpline_sliding(
                  call.x, call.y, call.options, search, limit, costs, call.result));
    } finally {
      call.options.derivative(0);
    }
  }

  private static void deliver(DoublePointer costs, int count, Sink sink) {
    double[] piece = new double[Math.min(count, COSTS_PER_COPY)];
    for (int first = 0; first < count; first += piece.length) {
      int length = Math.min(piece.length, count - first);
      costs.position(first).get(piece, 0, length);
      for (int n = 0; n < length; n++) {
        if (piece[n] != Double.POSITIVE_INFINITY) {
          sink.accept(first + n, Math.abs(piece[n])); // As in EngineResult.
        }
      }
    }
  }

  private IllegalArgumentException overflow(Frames block) {
    return new Problem(
            problem.query().with(new NamedSeries(block, problem.seriesName()), problem.formula()),
            problem.constraints(),
            problem.precision(),
            Problem.Goal.COST)
        .overflow();
  }
}
