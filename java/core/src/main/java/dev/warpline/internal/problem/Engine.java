package dev.warpline.internal.problem;

import dev.warpline.Backend;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Progress;
import java.util.Optional;

/**
 * Computes the cells of a problem. There are two implementations, one in pure Java and one that
 * calls the native library, and both give the same bits. They are stateless and thread-safe.
 */
public interface Engine {
  /** Solves one pair. The caller, not the engine, reports that the progress is complete. */
  EngineResult solve(Problem problem, Execution execution, Progress progress);

  /**
   * Prepares to compare whole collections at once. The result is empty if this engine has no faster
   * way than to solve each pair in turn.
   */
  Optional<BatchEngine> openBatch(BatchProblem batch);

  /**
   * Prepares a sliding search. The result is empty if this engine has no faster way than to solve
   * each stretch in turn.
   */
  Optional<SlidingEngine> openSliding(SlidingProblem search);

  /** The backend to report for a batch in which no pair has a path, so that none ran. */
  Backend nominalBackend(Execution execution);
}
