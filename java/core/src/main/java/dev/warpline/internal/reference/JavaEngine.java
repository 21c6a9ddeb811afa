package dev.warpline.internal.reference;

import dev.warpline.Backend;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.problem.BatchEngine;
import dev.warpline.internal.problem.BatchProblem;
import dev.warpline.internal.problem.Engine;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SlidingEngine;
import dev.warpline.internal.problem.SlidingProblem;
import java.util.Optional;

/** The pure-Java engine. It solves a pair on the calling thread, and is always available. */
public final class JavaEngine implements Engine {
  public static final Engine INSTANCE = new JavaEngine();

  private JavaEngine() {}

  @Override
  public EngineResult solve(Problem problem, Execution execution, Progress progress) {
    return JavaSolver.solve(problem, execution, progress);
  }

  @Override
  public Optional<BatchEngine> openBatch(BatchProblem batch) {
    return Optional.empty();
  }

  @Override
  public Optional<SlidingEngine> openSliding(SlidingProblem search) {
    return Optional.empty();
  }

  @Override
  public Backend nominalBackend(Execution execution) {
    return Backend.JAVA;
  }
}
