package dev.warpline.internal.jni;

import dev.warpline.Backend;
import dev.warpline.internal.model.CostSource;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.MatrixCosts;
import dev.warpline.internal.model.PathCells;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.BatchProblem;
import dev.warpline.internal.problem.Engine;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import dev.warpline.internal.problem.SlidingProblem;
import java.lang.ref.Reference;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;

/**
 * The engine that calls the native library, for the CPU and CUDA backends. Use it only after {@link
 * NativeLibrary} has reported that the library is loaded.
 */
public final class NativeEngine implements Engine {
  public static final Engine INSTANCE = new NativeEngine();

  /** In cells times dimensions. Native code starts a second thread only well above this. */
  private static final double TOO_SMALL_FOR_THREADS = 1e6;

  private NativeEngine() {}

  @Override
  public Optional<BatchEngine> openBatch(BatchProblem batch) {
    return Optional.of(new NativeBatch(batch));
  }

  @Override
  public Optional<SlidingEngine> openSliding(SlidingProblem search) {
    return Optional.of(new NativeSliding(search));
  }

  @Override
  public Backend nominalBackend(Execution execution) {
    return execution.backend() == Backend.CUDA ? Backend.CUDA : Backend.CPU;
  }

  @Override
  public EngineResult solve(Problem problem, Execution execution, Progress progress) {
    try (NativeCall call = NativeCall.open(progress)) {
      Abi.warpline_series y = fill(call, problem.source());
      // Asking the JVM for its processors may take a system call, which a short call would notice.
      int threads =
          workOf(problem) < TOO_SMALL_FOR_THREADS
              ? execution.threads()
              : NativeCall.threadsWithinJvmLimit(execution);
      call.configure(execution, problem.constraints(), threads);
      call.options.precision(Codes.of(problem.precision()));
      PathCells path = PathCells.NONE;
      if (problem.goal() == Problem.Goal.PATH) {
        path = align(call, y, problem);
      } else if (problem.hasCutoff()) {
        run(
            call,
            problem,
            () ->
                Abi.warpline_distance_within(
                    call.x, y, call.options, problem.cutoff(), call.result));
      } else {
        run(call, problem, () -> Abi.warpline_distance(call.x, y, call.options, call.result));
      }
      Abi.warpline_result result = call.result;
      return new EngineResult(
          result.cost(),
          problem.constraints().isFlex()
              ? OptionalDouble.of(result.normalized_cost())
              : OptionalDouble.empty(),
          Codes.backend(result.backend()),
          result.cells(),
          result.cheap_cells(),
          result.working_bytes(),
          path);
    } finally {
      Reference.reachabilityFence(problem); // Native code reads its direct buffers in place.
    }
  }

  private static PathCells align(NativeCall call, Abi.warpline_series y, Problem problem) {
    IntPointer rows = call.memory.ints(problem.longestPath());
    IntPointer columns = call.memory.ints(problem.longestPath());
    run(
        call,
        problem,
        () -> Abi.warpline_align(call.x, y, call.options, rows, columns, call.result));
    int length = (int) call.result.path_length();
    PathCells path = new PathCells(new int[length], new int[length]);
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

  static void fill(Abi.warpline_series series, Frames frames, NativeMemory memory) {
    series.values(memory.expose(frames));
    series.type(frames.holdsFloats() ? Abi.WARPLINE_VALUES_FLOAT : Abi.WARPLINE_VALUES_DOUBLE);
    Frames times = frames.times();
    series.times(times == null ? new DoublePointer() : new DoublePointer(memory.expose(times)));
    series.frames(frames.count());
    series.dimensions(frames.dimensions());
  }

  private static double workOf(Problem problem) {
    int dimensions = problem.source() instanceof SeriesCosts series ? series.x().dimensions() : 1;
    return (double) problem.rows() * problem.columns() * dimensions;
  }

  private static void run(NativeCall call, Problem problem, IntSupplier function) {
    int status = call.run(workOf(problem) * problem.window().typicalFraction(), function);
    if (status != Abi.WARPLINE_OK) {
      throw Codes.failure(status, call.error(), problem);
    }
  }
}
