package dev.warpline.internal.batch;

import dev.warpline.Backend;
import dev.warpline.Precision;
import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.Engines;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.SizeLimits;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.BatchProblem;
import dev.warpline.internal.problem.ColumnCache;
import dev.warpline.internal.problem.Engine;
import dev.warpline.internal.problem.MatrixBlock;
import dev.warpline.internal.problem.PathSink;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.Rankings;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One call on whole collections. It checks every series, picks the engine, and cuts a distance
 * matrix into blocks so that memory stays bounded.
 */
public final class Batch {
  /** A million pairs dwarf the cost of a call, and their 8 MiB fit a small heap. */
  private static final int BLOCK_SIDE = 1024;

  private final MeasureConfig config;
  private final List<NamedSeries> rows;
  private final List<NamedSeries> columns;
  private final boolean oneSet;
  private final boolean triangle;
  private final @Nullable ColumnCache cache;
  private final SetSummary rowSummary;
  private final SetSummary columnSummary;
  private final Precision precision;
  private final Progress progress;

  /** Receives the costs of each block, and may keep the array. */
  public interface Sink {
    void accept(MatrixBlock block, double[] costs, WorkTotals work);
  }

  /**
   * Neither list may be empty. If {@code columns} is null, the rows are compared with each other.
   */
  public Batch(MeasureConfig config, List<NamedSeries> rows, @Nullable List<NamedSeries> columns) {
    this(config, rows, columns, null, config.execution().progress());
    requireUsableRows();
    for (NamedSeries column : columns == null ? List.<NamedSeries>of() : columns) {
      requireUsable(column, rows.get(0).with(column, config.formula()));
    }
  }

  private Batch(
      MeasureConfig config,
      List<NamedSeries> rows,
      @Nullable List<NamedSeries> columns,
      @Nullable PreparedColumns prepared,
      @Nullable ProgressListener listener) {
    this.config = config;
    this.rows = rows;
    this.columns = columns == null ? rows : columns;
    this.oneSet = columns == null;
    this.triangle = oneSet && config.isSymmetric();
    this.cache = prepared == null ? null : prepared.cache;
    this.rowSummary = SetSummary.of(rows);
    this.columnSummary = prepared == null ? SetSummary.of(this.columns) : prepared.summary;
    this.precision = config.precisionFor(rowSummary.allFloats() && columnSummary.allFloats());
    this.progress = new Progress(listener);
  }

  static Batch against(
      PreparedColumns set, List<NamedSeries> rows, @Nullable ProgressListener listener) {
    Batch batch = new Batch(set.config, rows, set.members, set, listener);
    batch.requireUsableRows();
    return batch;
  }

  /** Opening an engine fills the set's cache. */
  static void pack(PreparedColumns set) {
    new Batch(set.config, set.members.subList(0, 1), set.members, set, null).engine().close();
  }

  public WorkTotals pairwise(Sink sink) {
    double pairs =
        triangle ? rows.size() * (rows.size() + 1.0) / 2 : (double) rows.size() * columns.size();
    double done = 0;
    WorkTotals total = WorkTotals.none(Backend.JAVA);
    try (BatchEngine engine = engine()) {
      for (int top = 0; top < rows.size(); top += sideFrom(top, rows)) {
        for (int left = triangle ? top : 0;
            left < columns.size();
            left += sideFrom(left, columns)) {
          MatrixBlock block =
              new MatrixBlock(top, left, sideFrom(top, rows), sideFrom(left, columns));
          double[] costs = new double[block.entries()];
          ProgressListener listener = progress.part(done / pairs, pairsIn(block) / pairs);
          WorkTotals work = engine.pairwise(block, costs, listener);
          total = total.plus(work);
          done += pairsIn(block);
          sink.accept(block, costs, work);
          if (triangle && !block.isOnDiagonal()) {
            Progress.stopIfInterrupted();
            sink.accept(block.mirrored(), block.mirror(costs), WorkTotals.none(work.backend()));
          }
          listener.onProgress(1);
        }
      }
    }
    progress.finish();
    return total;
  }

  /** Allocates places for the k nearest neighbours, or for all candidates if there are fewer. */
  public Rankings rankings(int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    // An engine wants a place to fill even if a lone series has no other.
    return Rankings.vacant(rows.size(), Math.max(1, Math.min(k, candidates())));
  }

  public WorkTotals nearest(Rankings rankings) {
    try (BatchEngine engine = engine()) {
      WorkTotals work = engine.nearest(rankings, progress.part(0, 1));
      progress.finish();
      return work;
    }
  }

  /** Aligns row {@code rowIndices[n]} with column {@code columnIndices[n]}, for each n. */
  public WorkTotals align(int[] rowIndices, int[] columnIndices, PathSink sink) {
    try (BatchEngine engine = engine()) {
      WorkTotals work = engine.align(rowIndices, columnIndices, sink, progress.part(0, 1));
      progress.finish();
      return work;
    }
  }

  MeasureConfig config() {
    return config;
  }

  List<NamedSeries> rows() {
    return rows;
  }

  List<NamedSeries> columns() {
    return columns;
  }

  boolean isOneSet() {
    return oneSet;
  }

  boolean isTriangle() {
    return triangle;
  }

  boolean hasDirectBuffers() {
    return rowSummary.anyDirect() || columnSummary.anyDirect();
  }

  /** Estimates the cells of one pair, times their dimensions. */
  double typicalCells() {
    int down = (int) (rowSummary.frames() / rows.size());
    int across = (int) (columnSummary.frames() / columns.size());
    return config.cellsOf(down, across) * rows.get(0).frames().dimensions();
  }

  /** The number of series that each query is compared with. */
  private int candidates() {
    return columns.size() - (oneSet ? 1 : 0);
  }

  private double pairsIn(MatrixBlock block) {
    return triangle && block.isOnDiagonal()
        ? (block.entries() + block.rows()) / 2.0
        : block.entries();
  }

  /** Each row is put in a problem, whose constructor checks its shape. */
  private void requireUsableRows() {
    for (NamedSeries row : rows) {
      requireUsable(row, row.with(columns.get(0), config.formula()));
    }
  }

  private void requireUsable(NamedSeries member, SeriesCosts pair) {
    Problem problem = new Problem(pair, config.constraints(), precision, Problem.Goal.COST);
    SeriesCosts.requireUsable(
        member.frames(), member.name(), config.formula(), problem.precision());
  }

  private BatchEngine engine() {
    Execution execution = config.execution();
    Engine engine = Engines.choose(execution, rows.get(0).with(columns.get(0), config.formula()));
    BatchProblem problem =
        new BatchProblem(
            rows,
            columns,
            oneSet,
            config.formula(),
            config.constraints(),
            precision,
            execution,
            cache);
    Optional<BatchEngine> packed = canBePacked() ? engine.openBatch(problem) : Optional.empty();
    return packed.orElseGet(() -> new PairByPair(this, engine.nominalBackend(execution)));
  }

  /**
   * Whether the engine may take all series at once. Each entry must equal what its pair gives
   * alone, and a packed batch uses one precision for all pairs.
   */
  private boolean canBePacked() {
    boolean someFloatPair = rowSummary.anyFloats() && columnSummary.anyFloats();
    return config.isExact()
        && config.execution().memory() == Execution.STANDARD_MEMORY
        && !(config.constraints().window() instanceof WindowShape.Ranges)
        && config.precisionFor(someFloatPair) == precision
        && Math.max(rowSummary.frames(), columnSummary.frames()) <= SizeLimits.MAX_FRAMES;
  }

  private static int sideFrom(int first, List<NamedSeries> members) {
    return Math.min(BLOCK_SIDE, members.size() - first);
  }
}
