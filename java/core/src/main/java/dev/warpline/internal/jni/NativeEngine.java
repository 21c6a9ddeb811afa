package dev.warpline.internal.jni;

import dev.warpline.internal.Cells;
import dev.warpline.internal.CostSource;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Frames;
import dev.warpline.internal.MatrixCosts;
import dev.warpline.internal.Outcome;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Progress;
import dev.warpline.internal.SeriesCosts;
import java.lang.ref.Reference;
import java.util.OptionalDouble;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;

/** Solves one pair natively. Ask {@link NativeLibrary} first whether that is possible. */
public final class NativeEngine {
  private NativeEngine() {}

  public static Outcome solve(Problem problem, Execution execution, Progress progress) {
    try (NativeCall call = NativeCall.open(progress)) {
      Abi.warpline_series y = fill(call, problem.source());
      call.configure(execution, problem.constraints());
      call.options.precision(Codes.of(problem.precision()));
      Cells path = Cells.NONE;
      if (problem.goal() == Problem.Goal.PATH) {
        path = align(call, y, problem);
      } else if (problem.hasCutoff()) {
        check(
            Abi.warpline_distance_within(call.x, y, call.options, problem.cutoff(), call.result),
            call,
            problem);
      } else {
        check(Abi.warpline_distance(call.x, y, call.options, call.result), call, problem);
      }
      Abi.warpline_result result = call.result;
      return new Outcome(
          result.cost(),
          problem.constraints().isFlex()
              ? OptionalDouble.of(result.normalized_cost())
              : OptionalDouble.empty(),
          Codes.backend(result.backend()),
          result.cells(),
          result.working_bytes(),
          path);
    } finally {
      Reference.reachabilityFence(problem); // Native code reads its direct buffers in place.
    }
  }

  private static Cells align(NativeCall call, Abi.warpline_series y, Problem problem) {
    IntPointer rows = call.memory.ints(problem.longestPath());
    IntPointer columns = call.memory.ints(problem.longestPath());
    check(Abi.warpline_align(call.x, y, call.options, rows, columns, call.result), call, problem);
    int length = (int) call.result.path_length();
    Cells path = new Cells(new int[length], new int[length]);
    rows.get(path.rows());
    columns.get(path.columns());
    return path;
  }

  /** Returns what to pass as y: a null pointer beside a matrix. */
  private static Abi.warpline_series fill(NativeCall call, CostSource source) {
    if (source instanceof SeriesCosts series) {
      fill(call.x, series.x(), call.memory);
      fill(call.y, series.y(), call.memory);
      call.options.metric(series.formula().nativeCode());
      return call.y;
    }
    fill(call.x, ((MatrixCosts) source).matrix(), call.memory);
    call.options.metric(Abi.WARPLINE_METRIC_PRECOMPUTED);
    return new Abi.warpline_series(new Pointer());
  }

  private static void fill(Abi.warpline_series series, Frames frames, NativeMemory memory) {
    series.values(memory.expose(frames));
    series.type(frames.holdsFloats() ? Abi.WARPLINE_VALUES_FLOAT : Abi.WARPLINE_VALUES_DOUBLE);
    Frames times = frames.times();
    series.times(times == null ? new DoublePointer() : new DoublePointer(memory.expose(times)));
    series.frames(frames.count());
    series.dimensions(frames.dimensions());
  }

  private static void check(int status, NativeCall call, Problem problem) {
    call.rethrowWhatStoppedIt();
    if (status != Abi.WARPLINE_OK) {
      throw Codes.failure(status, NativeCall.lastError(), problem);
    }
  }
}
