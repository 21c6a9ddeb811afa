package dev.warpline.internal.sliding;

import dev.warpline.Backend;
import dev.warpline.internal.engine.Engines;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.WorkTotals;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the chunks of a stream into blocks for a {@link Scan}. */
public final class StreamScan {
  /** Fewer stretches than this wait for more, since each search has a fixed cost. */
  private static final int FEWEST_STRETCHES = 4096;

  private final Request request;
  private final Consumer<Candidate> sink;
  // The first chunk decides the precision, so these two wait for it.
  private @Nullable Scan scan;
  private @Nullable FrameQueue waiting;
  private long position;
  private double lastTime;
  private boolean open = true;

  public StreamScan(Request request, Consumer<Candidate> sink) {
    this.request = request;
    this.sink = sink;
  }

  public void add(Frames chunk, String name) {
    requireOpen();
    if (chunk.count() == 0) {
      return;
    }
    request.requireSearchable(chunk, name, position);
    if (waiting == null) {
      scan = new Scan(request, chunk, name);
      waiting = new FrameQueue(chunk);
    } else {
      requireContinuation(waiting, chunk, name);
    }
    open = false; // It stays so if the search fails, and keeps the sink from calling back.
    Progress progress = new Progress(request.config().execution().progress());
    int blockFrames = Scan.blockStretches(request) + request.frames() - 1;
    boolean searched = false;
    for (int from = 0, to; from < chunk.count(); from = to) {
      to = from + Math.min(chunk.count() - from, blockFrames - waiting.count());
      waiting.add(chunk.slice(from, to));
      if (waiting.count() == blockFrames || stretches() >= FEWEST_STRETCHES) {
        search(progress, (double) from / chunk.count(), (double) (to - from) / chunk.count());
        searched = true;
      }
    }
    position += chunk.count();
    lastTime = chunk.time(chunk.count() - 1);
    if (searched) {
      progress.finish();
    }
    open = true;
  }

  public void flush() {
    requireOpen();
    if (stretches() > 0) {
      open = false;
      Progress progress = new Progress(request.config().execution().progress());
      search(progress, 0, 1);
      progress.finish();
      open = true;
    }
  }

  public WorkTotals finish() {
    flush();
    open = false;
    if (scan == null) {
      MeasureConfig config = request.config();
      Backend backend =
          Engines.choose(
                  config.execution(), request.query().with(request.query(), config.formula()))
              .nominalBackend(config.execution());
      return WorkTotals.none(backend);
    }
    List<Candidate> rest = scan.remaining();
    if (request.wantsAllWithinCutoff()) {
      rest.sort(Comparator.comparingLong(Candidate::start));
    }
    rest.forEach(sink);
    return scan.work();
  }

  private int stretches() {
    return waiting == null ? 0 : waiting.count() - request.frames() + 1;
  }

  private void search(Progress progress, double start, double span) {
    Objects.requireNonNull(scan)
        .search(Objects.requireNonNull(waiting).frames(), progress.part(start, span));
    waiting.removeFirst(stretches());
    scan.settle().forEach(sink);
  }

  private void requireContinuation(FrameQueue earlier, Frames chunk, String name) {
    if (chunk.holdsFloats() != earlier.holdsFloats()) {
      throw new IllegalArgumentException(
          name + " changes between floats and doubles at frame " + position);
    }
    if ((chunk.times() != null) != earlier.hasTimes()) {
      throw new IllegalArgumentException(
          name + " has times only before or only from frame " + position);
    }
    if (earlier.hasTimes() && chunk.time(0) < lastTime) {
      throw new IllegalArgumentException(
          ("the times of " + name + " run backward at frame " + position)
              + (", from " + lastTime + " to " + chunk.time(0)));
    }
  }

  private void requireOpen() {
    if (!open) {
      throw new IllegalStateException(
          "this matcher has finished, has failed or is in a call already");
    }
  }
}
