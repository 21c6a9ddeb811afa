package dev.warpline.internal.sliding;

import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import java.util.Arrays;

/**
 * Runs a sliding search as one ordinary call per stretch, with early abandoning but no lower
 * bounds. It is the slow path, but it supports every backend and option.
 */
final class StretchByStretch implements SlidingEngine {
  private final Request request;
  private final String name;
  private final boolean timed;
  private final NamedSeries query;

  /** The frames are a sample of the series, which has this name. */
  StretchByStretch(Request request, Frames kind, String name) {
    this.request = request;
    this.name = name;
    this.timed = kind.times() != null || request.query().frames().times() != null;
    this.query = prepare(request.query().frames(), request.query().name());
  }

  /** The query as it is compared, against itself. */
  SeriesCosts queryWithItself() {
    return query.with(query, request.config().formula());
  }

  @Override
  public WorkTotals search(Frames block, Sink sink, ProgressListener listener) {
    int stretches = block.count() - request.frames() + 1;
    WorkTotals work = WorkTotals.none(request.config().execution().backend());
    for (int start = 0; start < stretches; start++) {
      double done = start;
      MeasureConfig config =
          request.config().reportingTo(part -> listener.onProgress((done + part) / stretches));
      SeriesCosts pair =
          query.with(prepare(block.slice(start, start + request.frames()), name), config.formula());
      EngineResult outcome =
          config.constraints().sumsOnlyRise()
              ? config.solveWithin(pair, Math.max(0, sink.cutoff()))
              : config.solve(pair, Problem.Goal.COST);
      sink.accept(start, outcome.cost());
      work =
          work.plus(WorkTotals.ofCall(outcome.backend(), outcome.cells(), outcome.workingBytes()));
    }
    return work;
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
