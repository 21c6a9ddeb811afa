package dev.warpline.internal.batch;

import dev.warpline.Backend;
import dev.warpline.NoPathException;
import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.engine.Workers;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.PathCells;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.MatrixBlock;
import dev.warpline.internal.problem.PathSink;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.Rankings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch as one ordinary call per pair. It is the slow path, but it supports every backend
 * and option.
 */
final class PairByPair implements BatchEngine {
  private static final double NO_PATH = Double.POSITIVE_INFINITY;

  private final Batch batch;
  private final Backend backend;
  private final Workers workers;
  private final double cellsPerPair;
  private final Comparator<Candidate> nearestFirst;

  private record Candidate(int query, int index, double cost) {}

  private record Aligned(int pair, double cost, PathCells path) {}

  /** What a task found, and what that took. */
  private record Done<T>(List<T> found, WorkTotals work) {}

  /** The backend is what is reported if no pair has a path. */
  PairByPair(Batch batch, Backend backend) {
    this.batch = batch;
    this.backend = backend;
    // A direct buffer may belong to an arena that only the calling thread can read.
    this.workers =
        batch.hasDirectBuffers() ? Workers.none() : Workers.of(batch.config().execution(), backend);
    this.cellsPerPair = batch.typicalCells();
    double sign = batch.config().constraints().greaterIsNearer() ? -1 : 1;
    this.nearestFirst =
        Comparator.<Candidate>comparingDouble(candidate -> sign * candidate.cost())
            .thenComparingInt(Candidate::index);
  }

  @Override
  public WorkTotals pairwise(MatrixBlock block, double[] costs, ProgressListener listener) {
    boolean triangle = batch.isTriangle() && block.isOnDiagonal();
    int width = block.columns();
    int[] entries =
        IntStream.range(0, block.entries())
            .filter(n -> !triangle || n % width >= n / width)
            .toArray();
    Workers.Task<Done<Void>> task =
        (from, to, part) -> {
          Run run = new Run(to - from, part);
          for (int n = from; n < to; n++) {
            int i = entries[n] / width;
            int j = entries[n] % width;
            double cost =
                run.cost(block.firstRow() + i, block.firstColumn() + j, Problem.NO_CUTOFF);
            costs[i * width + j] = cost;
            if (triangle) {
              costs[j * width + i] = cost;
            }
          }
          return new Done<>(List.of(), run.work);
        };
    return spread(entries.length, 1, task, nothing -> {}, listener);
  }

  @Override
  public WorkTotals nearest(Rankings rankings, ProgressListener listener) {
    // With fewer queries than threads, each query's series are shared out too.
    int size = batch.columns().size();
    int parts = Math.min(size, Math.max(1, workers.threads() / rankings.queries()));
    Workers.Task<Done<List<Candidate>>> task =
        (from, to, part) -> {
          Run run = new Run((double) (to - from) * (size / parts + 1), part);
          List<List<Candidate>> found = new ArrayList<>();
          for (int item = from; item < to; item++) {
            int first = (int) ((long) size * (item % parts) / parts);
            int end = (int) ((long) size * (item % parts + 1) / parts);
            found.add(nearestAmong(item / parts, first, end, rankings.places(), run));
          }
          return new Done<>(found, run.work);
        };
    return spread(
        rankings.queries() * parts, size / parts, task, found -> merge(found, rankings), listener);
  }

  @Override
  public WorkTotals align(int[] rows, int[] columns, PathSink sink, ProgressListener listener) {
    Workers.Task<Done<Aligned>> task =
        (from, to, part) -> {
          Run run = new Run(to - from, part);
          List<Aligned> found = new ArrayList<>();
          for (int pair = from; pair < to; pair++) {
            EngineResult outcome =
                run.solve(rows[pair], columns[pair], Problem.Goal.PATH, Problem.NO_CUTOFF);
            found.add(
                new Aligned(
                    pair, costOf(outcome), outcome == null ? PathCells.NONE : outcome.path()));
          }
          return new Done<>(found, run.work);
        };
    Consumer<Aligned> deliver =
        one -> {
          PathCells path = one.path();
          sink.accept(one.pair(), one.cost(), path.rows(), path.columns(), 0, path.rows().length);
        };
    return spread(rows.length, 1, task, deliver, listener);
  }

  private <T> WorkTotals spread(
      int items,
      int pairsEach,
      Workers.Task<Done<T>> task,
      Consumer<T> receiver,
      ProgressListener listener) {
    WorkTotals[] total = {WorkTotals.none(backend)};
    Consumer<Done<T>> receive =
        done -> {
          done.found().forEach(receiver);
          total[0] = total[0].plus(done.work());
        };
    int threads = workers.run(items, pairsEach * cellsPerPair, task, receive, listener);
    return total[0].onThreads(threads);
  }

  /** The best k of a range of the set, in no order. */
  private List<Candidate> nearestAmong(int query, int first, int end, int k, Run run) {
    boolean abandons = batch.config().constraints().sumsOnlyRise();
    PriorityQueue<Candidate> kept = new PriorityQueue<>(nearestFirst.reversed());
    for (int index = first; index < end; index++) {
      if (batch.isOneSet() && index == query) {
        continue;
      }
      boolean full = kept.size() == k;
      double cost =
          run.cost(query, index, full && abandons ? kept.element().cost() : Problem.NO_CUTOFF);
      if (cost != NO_PATH) {
        kept.add(new Candidate(query, index, cost));
        if (full) {
          kept.remove();
        }
      }
    }
    return new ArrayList<>(kept);
  }

  /** Ranks some candidates of one query together with those that it has already. */
  private void merge(List<Candidate> found, Rankings rankings) {
    if (found.isEmpty()) {
      return;
    }
    int query = found.get(0).query();
    for (int rank = 0, count = rankings.count(query); rank < count; rank++) {
      found.add(new Candidate(query, rankings.index(query, rank), rankings.cost(query, rank)));
    }
    found.sort(nearestFirst);
    for (int rank = 0; rank < Math.min(found.size(), rankings.places()); rank++) {
      rankings.set(query, rank, found.get(rank).index(), found.get(rank).cost());
    }
  }

  private static double costOf(@Nullable EngineResult outcome) {
    return outcome == null ? NO_PATH : outcome.cost();
  }

  /** A known number of pairs, with their progress and totals. */
  private final class Run {
    private final MeasureConfig config;
    private final double pairs;
    private final ProgressListener listener;
    private long done;
    private boolean listening;
    WorkTotals work = WorkTotals.none(backend);

    Run(double pairs, ProgressListener listener) {
      this.pairs = pairs;
      this.listener = listener;
      this.config = batch.config().reportingTo(this::report);
    }

    double cost(int row, int column, double cutoff) {
      return costOf(solve(row, column, Problem.Goal.COST, cutoff));
    }

    /** Returns null if there is no path. */
    @Nullable EngineResult solve(int row, int column, Problem.Goal goal, double cutoff) {
      SeriesCosts series =
          batch.rows().get(row).with(batch.columns().get(column), config.formula());
      try {
        EngineResult outcome =
            cutoff == Problem.NO_CUTOFF
                ? config.solve(series, goal)
                : config.solveWithin(series, cutoff);
        work =
            work.plus(
                WorkTotals.ofCall(outcome.backend(), outcome.cells(), outcome.workingBytes()));
        return outcome;
      } catch (NoPathException e) {
        if (listening) {
          throw e; // It came from a call of the listener's own.
        }
        report(1);
        return null;
      } finally {
        done++;
      }
    }

    private void report(double fractionOfPair) {
      listening = true;
      listener.onProgress((done + fractionOfPair) / pairs);
      listening = false;
    }
  }
}
