package dev.warpline.internal.batch;

import dev.warpline.Backend;
import dev.warpline.NoPathException;
import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.PathCells;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.MatrixBlock;
import dev.warpline.internal.problem.PathSink;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.Rankings;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch as one ordinary call per pair. It is the slow path, but it supports every backend
 * and option.
 */
final class PairByPair implements BatchEngine {
  private static final double NO_PATH = Double.POSITIVE_INFINITY;

  private final Batch batch;
  private final Backend backend;

  private record Candidate(int index, double cost) {}

  /** The backend is what is reported if no pair has a path. */
  PairByPair(Batch batch, Backend backend) {
    this.batch = batch;
    this.backend = backend;
  }

  @Override
  public WorkTotals pairwise(MatrixBlock block, double[] costs, ProgressListener listener) {
    boolean triangle = batch.isTriangle() && block.isOnDiagonal();
    Run run = new Run(batch.pairsIn(block), listener);
    for (int i = 0; i < block.rows(); i++) {
      for (int j = triangle ? i : 0; j < block.columns(); j++) {
        double cost = run.cost(block.firstRow() + i, block.firstColumn() + j, Problem.NO_CUTOFF);
        costs[i * block.columns() + j] = cost;
        if (triangle) {
          costs[j * block.columns() + i] = cost;
        }
      }
    }
    return run.work;
  }

  @Override
  public WorkTotals nearest(Rankings rankings, ProgressListener listener) {
    boolean abandons = batch.config().constraints().sumsOnlyRise();
    double sign = batch.config().constraints().greaterIsNearer() ? -1 : 1;
    Comparator<Candidate> nearestFirst =
        Comparator.<Candidate>comparingDouble(candidate -> sign * candidate.cost())
            .thenComparingInt(Candidate::index);
    PriorityQueue<Candidate> kept = new PriorityQueue<>(nearestFirst.reversed());
    Run run = new Run((double) rankings.queries() * batch.candidates(), listener);
    for (int query = 0; query < rankings.queries(); query++) {
      for (int index = 0; index < batch.columns().size(); index++) {
        if (batch.isOneSet() && index == query) {
          continue;
        }
        boolean full = kept.size() == rankings.places();
        double cost =
            run.cost(query, index, full && abandons ? kept.element().cost() : Problem.NO_CUTOFF);
        if (cost != NO_PATH) {
          kept.add(new Candidate(index, cost));
          if (full) {
            kept.remove();
          }
        }
      }
      while (!kept.isEmpty()) {
        Candidate furthest = kept.remove();
        rankings.set(query, kept.size(), furthest.index(), furthest.cost());
      }
    }
    return run.work;
  }

  @Override
  public WorkTotals align(int[] rows, int[] columns, PathSink sink, ProgressListener listener) {
    Run run = new Run(rows.length, listener);
    for (int pair = 0; pair < rows.length; pair++) {
      EngineResult outcome =
          run.solve(rows[pair], columns[pair], Problem.Goal.PATH, Problem.NO_CUTOFF);
      PathCells path = outcome == null ? PathCells.NONE : outcome.path();
      sink.accept(pair, costOf(outcome), path.rows(), path.columns(), 0, path.rows().length);
    }
    return run.work;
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
