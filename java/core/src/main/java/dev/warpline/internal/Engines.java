package dev.warpline.internal;

import dev.warpline.Backend;
import dev.warpline.BackendUnavailableException;
import dev.warpline.internal.jni.NativeEngine;
import dev.warpline.internal.jni.NativeLibrary;
import dev.warpline.internal.reference.JavaEngine;

/** Chooses the engine for a call, and runs it. */
public final class Engines {
  private Engines() {}

  public static Outcome solve(Problem problem, Execution execution) {
    boolean runsNatively = runsNatively(execution, problem.source());
    Progress.stopIfInterrupted();
    if (!problem.hasCutoff() && Obstacle.isEvident(problem)) {
      problem.requireUsableValues(); // A bad value must never pass for a missing path.
      throw problem.noPath();
    }
    Progress progress = new Progress(execution.progress());
    Outcome outcome =
        runsNatively
            ? NativeEngine.solve(problem, execution, progress)
            : JavaEngine.solve(problem, execution, progress);
    progress.finish();
    return outcome;
  }

  /** Throws if the backend or the device that was named cannot run. */
  public static boolean runsNatively(Execution execution, CostSource source) {
    Backend backend = execution.backend();
    if (backend == Backend.AUTO && execution.device() != Execution.UNNAMED_DEVICE) {
      // Otherwise a wrong index would go unnoticed until the first large job.
      Availability device = Availability.ofDevice(execution.device());
      if (!device.available()) {
        throw new BackendUnavailableException(device.detail());
      }
    }
    if (source instanceof FunctionCosts) {
      if (backend == Backend.CPU || backend == Backend.CUDA) {
        throw new IllegalArgumentException(
            "a cost function runs only on the backends java and auto, not on "
                + Names.of(backend)
                + "; a cost matrix runs on all");
      }
      return false;
    }
    if (backend == Backend.JAVA) {
      return false;
    }
    String failure = NativeLibrary.failure();
    if (failure != null && backend != Backend.AUTO) {
      throw new BackendUnavailableException(failure);
    }
    return failure == null;
  }
}
