package dev.warpline.internal.jni;

import dev.warpline.Backend;
import dev.warpline.ProgressListener;
import dev.warpline.internal.model.ClippedWindow;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.BatchProblem;
import dev.warpline.internal.problem.ColumnCache;
import dev.warpline.internal.problem.MatrixBlock;
import dev.warpline.internal.problem.PathSink;
import dev.warpline.internal.problem.Rankings;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Packs a batch's series once, and makes one native call for each part of it. */
final class NativeBatch implements BatchEngine {
  private static final int ALL_DEVICES = 0;

  /** The most path cells of one call: enough pairs to fill a GPU, in 32 MB. */
  private static final int PATH_CELLS_PER_CALL = 1 << 22;

  private static final int PATH_CELLS_PER_COPY = 2048;

  private final BatchProblem batch;
  private final NativeMemory memory = new NativeMemory();
  private final PackedSet rows;
  private final PackedSet columns;
  private final @Nullable PreparedNativeSet prepared;

  NativeBatch(BatchProblem batch) {
    this.batch = batch;
    try {
      rows = new PackedSet(batch.rows(), memory);
      prepared = preparedColumns();
      if (prepared != null) {
        columns = prepared.packed;
      } else {
        columns = batch.isOneSet() ? rows : new PackedSet(batch.columns(), memory);
      }
    } catch (RuntimeException | Error e) {
      memory.freeAll();
      throw e;
    }
  }

  @Override
  public WorkTotals pairwise(MatrixBlock block, double[] costs, ProgressListener listener) {
    try (NativeCall call = NativeCall.open(new Progress(listener))) {
      configure(call);
      Abi.warpline_set x = rows.slice(block.firstRow(), block.rows(), call.memory);
      DoublePointer output = call.memory.doubles(costs.length);
      Abi.warpline_set y = columnsOf(block, call);
      run(
          call,
          workOf(block),
          () -> Abi.warpline_pairwise(x, y, call.options, output, call.result));
      output.get(costs);
      return totalsOf(call);
    }
  }

  @Override
  public WorkTotals nearest(Rankings rankings, ProgressListener listener) {
    try (NativeCall call = NativeCall.open(new Progress(listener))) {
      configure(call);
      MatrixBlock whole = new MatrixBlock(0, 0, batch.rows().size(), batch.columns().size());
      Abi.warpline_set queries = rows.whole(call.memory);
      IntPointer indices = call.memory.ints(rankings.indices().length);
      DoublePointer costs = call.memory.doubles(rankings.costs().length);
      Abi.warpline_set set = columnsOf(whole, call);
      int k = rankings.places();
      run(
          call,
          workOf(whole),
          () ->
              prepared == null
                  ? Abi.warpline_nearest(queries, set, call.options, k, indices, costs, call.result)
                  : Abi.warpline_nearest_prepared(
                      queries, prepared.handle, call.options, k, indices, costs, call.result));
      indices.get(rankings.indices());
      costs.get(rankings.costs());
      return totalsOf(call);
    }
  }

  @Override
  public WorkTotals align(int[] xs, int[] ys, PathSink sink, ProgressListener listener) {
    Progress progress = new Progress(listener);
    WorkTotals total = WorkTotals.none(Backend.CPU);
    for (int from = 0, to = 0; from < xs.length; from = to) {
      int room = roomFor(xs[to], ys[to++]);
      while (to < xs.length && roomFor(xs[to], ys[to]) <= PATH_CELLS_PER_CALL - room) {
        room += roomFor(xs[to], ys[to++]);
      }
      ProgressListener part =
          progress.part((double) from / xs.length, (double) (to - from) / xs.length);
      total = total.plus(alignSome(xs, ys, from, to, room, sink, part));
      part.onProgress(1);
    }
    return total;
  }

  private WorkTotals alignSome(
      int[] xs, int[] ys, int from, int to, int room, PathSink sink, ProgressListener listener) {
    int count = to - from;
    try (NativeCall call = NativeCall.open(new Progress(listener))) {
      configure(call);
      NativeMemory arrays = call.memory;
      IntPointer inX = arrays.ints(count);
      IntPointer inY = arrays.ints(count);
      Abi.warpline_set x = rows.spanning(Arrays.copyOfRange(xs, from, to), inX, arrays);
      Abi.warpline_set y = columns.spanning(Arrays.copyOfRange(ys, from, to), inY, arrays);
      Abi.warpline_pairs pairs =
          new Abi.warpline_pairs(arrays.zeroed(Loader.sizeof(Abi.warpline_pairs.class)))
              .count(count)
              .x_indices(inX)
              .y_indices(inY)
              .costs(arrays.doubles(count))
              .path_lengths(arrays.ints(count))
              .rows(arrays.ints(room))
              .columns(arrays.ints(room));
      double pairWork =
          workOf(new MatrixBlock(0, 0, rows.count(), columns.count()))
              / rows.count()
              / columns.count();
      run(
          call,
          count * pairWork,
          () -> Abi.warpline_align_pairs(x, y, call.options, pairs, call.result));
      deliver(pairs, xs, ys, from, to, sink);
      return totalsOf(call);
    }
  }

  /** Copies a few paths at a time. Arrays for all of them would cost more than aligning does. */
  private void deliver(
      Abi.warpline_pairs pairs, int[] xs, int[] ys, int from, int to, PathSink sink) {
    double[] costs = new double[to - from];
    int[] lengths = new int[to - from];
    pairs.costs().get(costs);
    pairs.path_lengths().get(lengths);
    IntPointer allRows = pairs.rows();
    IntPointer allColumns = pairs.columns();
    int[] pathRows = {};
    int[] pathColumns = {};
    long copied = 0;
    for (int pair = from; pair < to; ) {
      int cells = roomFor(xs[pair], ys[pair]);
      int end = pair + 1;
      while (end < to && roomFor(xs[end], ys[end]) <= PATH_CELLS_PER_COPY - cells) {
        cells += roomFor(xs[end], ys[end++]);
      }
      if (pathRows.length < cells) {
        pathRows = new int[Math.max(cells, PATH_CELLS_PER_COPY)];
        pathColumns = new int[pathRows.length];
      }
      allRows.position(copied).get(pathRows, 0, cells);
      allColumns.position(copied).get(pathColumns, 0, cells);
      copied += cells;
      for (int start = 0; pair < end; start += roomFor(xs[pair], ys[pair++])) {
        int n = pair - from;
        sink.accept(pair, costs[n], pathRows, pathColumns, start, start + lengths[n]);
      }
    }
  }

  /** The most cells that the path of this pair can have. */
  private int roomFor(int x, int y) {
    return (int) (rows.frames(x, 1) + columns.frames(y, 1) - 1);
  }

  @Override
  public void close() {
    try {
      memory.freeAll();
    } finally {
      Reference.reachabilityFence(batch); // Its cache owns the prepared columns.
    }
  }

  private @Nullable PreparedNativeSet preparedColumns() {
    ColumnCache cache = batch.cache();
    return cache == null
        ? null
        : (PreparedNativeSet)
            cache.get(
                batch.precision(), () -> new PreparedNativeSet(batch.columns(), this::prepare));
  }

  private Abi.warpline_prepared prepare(PackedSet set) {
    try (NativeCall call = NativeCall.open(new Progress(null))) {
      configure(call);
      Abi.warpline_set whole = set.whole(call.memory);
      Abi.warpline_prepared handle = new Abi.warpline_prepared();
      run(call, 0, () -> Abi.warpline_prepare(whole, call.options, handle));
      return handle;
    }
  }

  /** The set to pass as y. It is a null pointer where the rows are compared with each other. */
  private Abi.warpline_set columnsOf(MatrixBlock block, NativeCall call) {
    return batch.isOneSet() && block.isOnDiagonal()
        ? new Abi.warpline_set(new Pointer())
        : columns.slice(block.firstColumn(), block.columns(), call.memory);
  }

  private void configure(NativeCall call) {
    Progress.stopIfInterrupted();

    call.configure(
        batch.execution(),
        batch.constraints(),
        NativeCall.threadsWithinJvmLimit(batch.execution()));
    call.options.metric(batch.formula().nativeCode());
    call.options.precision(Codes.of(batch.precision()));
    call.options.devices(batch.execution().device() == Execution.UNNAMED_DEVICE ? ALL_DEVICES : 1);
  }

  /** Estimates the cells of a block, times their dimensions. */
  private double workOf(MatrixBlock block) {
    long down = rows.frames(block.firstRow(), block.rows());
    long across = columns.frames(block.firstColumn(), block.columns());
    ClippedWindow typical =
        new ClippedWindow(
            batch.constraints().window(),
            (int) (down / block.rows()),
            (int) (across / block.columns()));
    return typical.typicalFraction() * down * across * rows.dimensions();
  }

  private void run(NativeCall call, double work, IntSupplier function) {
    int status = call.run(work, function);
    if (status == Abi.WARPLINE_OVERFLOW) {
      throw batch.overflow();
    }
    if (status != Abi.WARPLINE_OK) {
      throw Codes.failure(status, call.error());
    }
  }

  private static WorkTotals totalsOf(NativeCall call) {
    Abi.warpline_result result = call.result;
    return WorkTotals.ofCall(
        Codes.backend(result.backend()), result.cells(), result.working_bytes());
  }
}
