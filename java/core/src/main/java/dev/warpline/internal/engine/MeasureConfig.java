package dev.warpline.internal.engine;

import dev.warpline.Precision;
import dev.warpline.ProgressListener;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.ClippedWindow;
import dev.warpline.internal.model.CostFormula;
import dev.warpline.internal.model.CostSource;
import dev.warpline.internal.model.EngineResult;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.problem.Problem;
import dev.warpline.internal.problem.SeriesProblem;
import org.jspecify.annotations.Nullable;

/**
 * All the settings of a measure, which is everything about a call except its inputs. It turns
 * inputs into a {@link Problem}, and passes that to an engine or to the approximation.
 *
 * @param approximation null for the exact method
 */
public record MeasureConfig(
    CostFormula formula,
    Constraints constraints,
    @Nullable Approximation approximation,
    Execution execution) {
  public MeasureConfig {
    constraints.spec().requireCoherent(constraints, formula);
    if (approximation != null) {
      approximation.requireApplicable(constraints, execution);
    }
  }

  public boolean isExact() {
    return approximation == null;
  }

  /** Refuses an approximation for something that only the exact method can do. */
  public void requireExact(String purpose) {
    if (approximation != null) {
      throw approximation.refusal(purpose);
    }
  }

  /**
   * Whether swapping x and y keeps the cost. An approximation never promises that, because ties on
   * its coarse path depend on which series is x.
   */
  public boolean isSymmetric() {
    return isExact() && constraints.isSymmetric();
  }

  public Precision precisionFor(boolean onlyFloats) {
    Precision chosen = execution.precision();
    if (chosen != null) {
      return chosen;
    }
    // A unit vector of floats would place a point only to within half a metre.
    return onlyFloats
            && !formula.comparesPlaces()
            && !constraints.spec().prefersDoubles(constraints.parameters())
        ? Precision.MIXED
        : Precision.FLOAT64;
  }

  /** Estimates the cells of a pair of these lengths. A window of ranges fits only its own. */
  public double cellsOf(int rows, int columns) {
    WindowShape window = constraints.window();
    double fraction =
        window instanceof WindowShape.Ranges
            ? 1
            : new ClippedWindow(window, rows, columns).typicalFraction();
    return fraction * rows * columns;
  }

  public MeasureConfig reportingTo(ProgressListener listener) {
    return new MeasureConfig(formula, constraints, approximation, execution.reportingTo(listener));
  }

  /** The series that the measure compares in place of the caller's. */
  public NamedSeries prepare(Frames frames, String name) {
    return new NamedSeries(
        constraints.spec().transform(constraints.parameters(), frames, name), name);
  }

  /** Adds the normalised cost to a result, if the steps and the boundary give it a meaning. */
  public EngineResult normalized(EngineResult result, CostSource source) {
    return result.normalizedOver(constraints.normalizingLength(source.rows(), source.columns()));
  }

  public Problem problem(CostSource source, Problem.Goal goal) {
    return new Problem(source, constraints, precisionFor(source.holdsFloats()), goal);
  }

  public SeriesProblem pair(SeriesCosts series, Problem.Goal goal) {
    return new SeriesProblem(series, constraints, precisionFor(series.holdsFloats()), goal);
  }

  public EngineResult solve(CostSource source, Problem.Goal goal) {
    if (approximation == null) {
      return normalized(Engines.solve(problem(source, goal), execution), source);
    }
    if (source instanceof SeriesCosts series) {
      return normalized(approximation.solve(pair(series, goal), execution), source);
    }
    throw approximation.refusal("local costs that are given");
  }

  /**
   * Finds the cost if it is within the cut-off. Otherwise the outcome has some cost above the
   * cut-off, which is infinite if there is no path.
   */
  public EngineResult solveWithin(SeriesCosts series, double cutoff) {
    if (!constraints.sumsOnlyRise()) {
      throw new IllegalArgumentException("a cut-off does not apply to " + whyNoCutoff());
    }
    if (!(cutoff >= 0)) {
      throw new IllegalArgumentException("the cut-off must be 0 or more, not " + cutoff);
    }
    if (approximation != null) {
      return solve(series, Problem.Goal.COST);
    }
    Precision precision = precisionFor(series.holdsFloats());
    double finite = Math.min(cutoff, Double.MAX_VALUE);
    Problem problem = new Problem(series, constraints, precision, Problem.Goal.COST, finite);
    return normalized(Engines.solve(problem, execution), series);
  }

  private String whyNoCutoff() {
    if (constraints.isFlex()) {
      return "the flex boundary (FlexDTW), which does not rank by cost";
    }
    return constraints.spec().title()
        + (constraints.greaterIsNearer() ? ", where greater is nearer" : ", whose sums can fall");
  }
}
