package dev.warpline.internal.sliding;

import dev.warpline.ProgressListener;
import dev.warpline.internal.engine.Engines;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.Move;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.SizeLimits;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Engine;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import dev.warpline.internal.problem.SlidingProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One search in progress. It hands block after block of a series to an engine, and their costs to a
 * {@link Selection}. A block begins with the first stretch that the one before it did not hold.
 */
public final class Scan {
  /** A block of this many values dwarfs the cost of a call, and stays in the processor's cache. */
  private static final int BLOCK_VALUES = 1 << 18;

  private final Request request;
  private final String name;
  private final Selection selection;
  private final SlidingEngine engine;

  /**
   * No cost up to this can have been changed by an overflow. It caps the cut-off in a block of huge
   * values, which are thus an error only if a match may be missing because of them.
   */
  private final double largestSoundCost;

  private @Nullable IllegalArgumentException overflow;
  private WorkTotals work;
  private long nextStart;

  /** The frames are a sample of the series, and have been checked. */
  Scan(Request request, Frames kind, String name) {
    this.request = request;
    this.name = name;
    this.selection = new Selection(request);
    MeasureConfig config = request.config();
    Execution execution = config.execution();
    StretchByStretch slow = new StretchByStretch(request, kind, name);
    // Every pair has the shape of this one, which thus reveals a window that leaves no path.
    SeriesCosts sample = slow.queryWithItself();
    config.reportingTo(fraction -> {}).solve(sample, Problem.Goal.COST);
    Engine chosen = Engines.choose(execution, sample);
    boolean inBlocks =
        config.isExact()
            && execution.memory() == Execution.STANDARD_MEMORY
            && !(config.constraints().window() instanceof WindowShape.Ranges);
    Optional<SlidingEngine> fast = inBlocks ? chosen.openSliding(problem(kind)) : Optional.empty();
    engine = fast.orElse(slow);
    work = WorkTotals.none(chosen.nominalBackend(execution));
    largestSoundCost =
        request.normalizes() || !config.constraints().sumsOnlyRise()
            ? Double.MAX_VALUE
            : largestSoundCost(request.against(kind, name));
  }

  /** Searches a whole series, and gives the sink the matches, best first. */
  public static WorkTotals whole(Request request, NamedSeries series, Consumer<Candidate> sink) {
    Frames frames = series.frames();
    int stretches = frames.count() - request.frames() + 1;
    if (stretches < 1) {
      throw new IllegalArgumentException(
          (series.name() + " has " + frames.count() + " frames, which is fewer than the ")
              + (request.frames() + " of " + request.query().name()));
    }
    request.requireSearchable(frames, series.name(), 0);
    Scan scan = new Scan(request, frames.slice(0, 1), series.name());
    Progress progress = new Progress(request.config().execution().progress());
    List<Candidate> matches = new ArrayList<>();
    for (int from = 0, to; from < stretches; from = to) {
      to = from + Math.min(stretches - from, blockStretches(request));
      scan.search(
          frames.slice(from, to + request.frames() - 1),
          progress.part((double) from / stretches, (double) (to - from) / stretches));
      matches.addAll(scan.settle());
    }
    matches.addAll(scan.remaining());
    matches.sort(scan.selection.bestFirst);
    matches.forEach(sink);
    progress.finish();
    return scan.work;
  }

  /** The most stretches in a block. */
  static int blockStretches(Request request) {
    return Math.max(request.frames(), BLOCK_VALUES / request.query().frames().dimensions());
  }

  void search(Frames block, ProgressListener listener) {
    Progress.stopIfInterrupted();
    double cap = mayHideAMatch(block) ? largestSoundCost : Double.MAX_VALUE;
    SlidingEngine.Sink sink =
        new SlidingEngine.Sink() {
          @Override
          public double cutoff() {
            return Math.min(selection.limit(), cap);
          }

          @Override
          public void accept(int start, double cost) {
            if (cost <= cap) {
              selection.offer(nextStart + start, cost);
            }
          }
        };
    // Once the matches cost 0, no later stretch can beat them.
    if (selection.limit() >= 0 || !request.config().constraints().sumsOnlyRise()) {
      work = work.plus(engine.search(block, sink, listener));
    }
    nextStart += block.count() - request.frames() + 1;
    listener.onProgress(1);
  }

  /** Takes out the matches that no later block can change, in the order of their starts. */
  List<Candidate> settle() {
    return request.wantsAllWithinCutoff() ? selection.settle(nextStart) : List.of();
  }

  /** The other matches, best first, once there are no more blocks. */
  List<Candidate> remaining() {
    List<Candidate> matches = selection.remaining();
    if (overflow != null
        && (matches.size() < request.mostMatches()
            || matches.get(matches.size() - 1).cost() > largestSoundCost)) {
      throw overflow;
    }
    return matches;
  }

  WorkTotals work() {
    return work;
  }

  /** Whether a cost in this block may overflow and yet matter. It keeps the error for that. */
  private boolean mayHideAMatch(Frames block) {
    if (selection.limit() <= largestSoundCost) {
      return false;
    }
    try {
      request.against(block, name).requireNoOverflow(Double.POSITIVE_INFINITY);
      return false;
    } catch (IllegalArgumentException e) {
      overflow = overflow == null ? e : overflow;
      return true;
    }
  }

  private static double largestSoundCost(Problem problem) {
    double leastWeight =
        problem.constraints().moves().stream()
            .flatMap(move -> move.charges().stream())
            .mapToDouble(Move.Charge::weight)
            .reduce(1, Math::min);
    // Half of the least cost that can overflow leaves room for the engines' own rounding of it.
    return leastWeight
        * problem.source().leastOverflow(SizeLimits.largestCost(problem.precision()))
        / 2;
  }

  private SlidingProblem problem(Frames kind) {
    MeasureConfig config = request.config();
    return new SlidingProblem(
        request.query(),
        name,
        request.normalizes(),
        request.mostMatches(),
        selection.separation(),
        config.formula(),
        config.constraints(),
        request.against(kind, name).precision(),
        config.execution());
  }
}
