package dev.warpline.internal.cluster;

import dev.warpline.Backend;
import dev.warpline.ProgressListener;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.WorkTotals;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Combines the progress and the work of the many batches that one averaging or clustering takes.
 */
public final class Job {
  private final Progress progress;
  private WorkTotals work = WorkTotals.none(Backend.JAVA);
  private double fraction;
  private double stageEnd = 1;
  private int stepsLeft = 1;
  private int reserve = 1;

  public Job(@Nullable ProgressListener listener) {
    this.progress = new Progress(listener);
  }

  /**
   * Begins a stage that takes the progress up to {@code end}. Its number of steps may be a guess:
   * the last quarter of the stage is approached ever more slowly, and never passed.
   */
  void stage(double end, int steps) {
    stageEnd = end;
    stepsLeft = steps;
    reserve = Math.max(1, steps / 4);
  }

  /** Runs one batch, which reports from 0 to 1 to the listener that it is given. */
  public void step(Function<ProgressListener, WorkTotals> batch) {
    Progress.stopIfInterrupted();
    stepsLeft = Math.max(stepsLeft, reserve);
    double span = (stageEnd - fraction) / stepsLeft--;
    work = work.plus(batch.apply(progress.part(fraction, span)));
    fraction += span;
  }

  /** Reports that all is done, and returns the totals. */
  public WorkTotals finish() {
    progress.finish();
    return work;
  }
}
