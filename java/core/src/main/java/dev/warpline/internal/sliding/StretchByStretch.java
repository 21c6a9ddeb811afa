package dev.warpline.internal.sliding;

import dev.warpline.Backend;
import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.Engines;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.engine.Workers;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.PathCells;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Runs a sliding search as one ordinary call per stretch, with early abandoning but no lower
 * bounds. It is the slow path, but it supports every backend and option.
 */
public final class StretchByStretch implements SlidingEngine {
  private final Request request;
  private final String name;
  private final boolean timed;
  private final NamedSeries query;

  /** The results for consecutive stretches. */
  private record Compared(int first, List<EngineResult> outcomes) {}

  /** The frames are a sample of the series, which has this name. */
  StretchByStretch(Request request, Frames kind, String name) {
    this.request = request;
    this.name = name;
    this.timed = kind.times() != null || request.query().frames().times() != null;
    this.query = prepare(request.query().frames(), request.query().name());
  }

  /** The path of each of these stretches, with columns that count from the series' first frame. */
  public static List<PathCells> paths(Request request, NamedSeries series, int[] starts) {
    StretchByStretch pairs = new StretchByStretch(request, series.frames(), series.name());
    Progress progress = new Progress(request.config().execution().progress());
    List<PathCells> paths = new ArrayList<>();
    for (int start : starts) {
      request.requireSearchable(
          series.frames().slice(start, start + request.frames()), series.name(), start);
      ProgressListener part =
          progress.part((double) paths.size() / starts.length, 1.0 / starts.length);
      PathCells path =
          request
              .config()
              .reportingTo(part)
              .solve(pairs.pairAt(series.frames(), start), Problem.Goal.PATH)
              .path();
      paths.add(
          new PathCells(path.rows(), Arrays.stream(path.columns()).map(j -> start + j).toArray()));
    }
    progress.finish();
    return paths;
  }

  /** The query as it is compared, against itself. */
  SeriesCosts queryWithItself() {
    return query.with(query, request.config().formula());
  }

  @Override
  public WorkTotals search(Frames block, Sink sink, ProgressListener listener) {
    Execution execution = request.config().execution();
    Backend backend = Engines.choose(execution, queryWithItself()).nominalBackend(execution);
    // A direct buffer may belong to an arena that only the calling thread can read.
    Frames frames = block.values().isDirect() ? block.copy() : block;
    // Other threads may see an earlier cut-off, which is only higher.
    AtomicReference<Double> cutoff = new AtomicReference<>(sink.cutoff());
    WorkTotals[] total = {WorkTotals.none(backend)};
    Consumer<Compared> receive =
        run -> {
          for (int n = 0; n < run.outcomes().size(); n++) {
            EngineResult outcome = run.outcomes().get(n);
            sink.accept(run.first() + n, outcome.cost());
            total[0] =
                total[0].plus(
                    WorkTotals.ofCall(outcome.backend(), outcome.cells(), outcome.workingBytes()));
          }
          cutoff.set(sink.cutoff());
        };
    int threads =
        Workers.of(execution, backend)
            .run(
                frames.count() - request.frames() + 1,
                request.config().cellsOf(request.frames(), request.frames()) * frames.dimensions(),
                (from, to, part) ->
                    compare(frames, from, to, Objects.requireNonNull(cutoff.get()), part),
                receive,
                listener);
    return total[0].onThreads(threads);
  }

  private Compared compare(
      Frames frames, int from, int to, double cutoff, ProgressListener listener) {
    List<EngineResult> outcomes = new ArrayList<>();
    MeasureConfig config =
        request
            .config()
            .reportingTo(part -> listener.onProgress((outcomes.size() + part) / (to - from)));
    for (int start = from; start < to; start++) {
      SeriesCosts pair = pairAt(frames, start);
      outcomes.add(
          config.constraints().sumsOnlyRise()
              ? config.solveWithin(pair, Math.max(0, cutoff))
              : config.solve(pair, Problem.Goal.COST));
    }
    return new Compared(from, outcomes);
  }

  private SeriesCosts pairAt(Frames frames, int start) {
    Frames stretch = frames.slice(start, start + request.frames());
    return query.with(prepare(stretch, name), request.config().formula());
  }

  private NamedSeries prepare(Frames stretch, String stretchName) {
    Frames frames = request.normalizes() ? ZNormalization.of(stretch) : stretch;
    if (timed) {
      double[] times = new double[stretch.count()];
      Arrays.setAll(times, frame -> stretch.time(frame) - stretch.time(0));
      frames = frames.withTimes(times);
    }
    return request.config().prepare(frames, stretchName);
  }
}
