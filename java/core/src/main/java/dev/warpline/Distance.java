package dev.warpline;

import dev.warpline.internal.model.EngineResult;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.OptionalDouble;

/** The cost of the best path between two series, and what it took to find. */
public sealed class Distance implements Serializable permits Alignment {
  private static final long serialVersionUID = 1L;
  private final transient EngineResult outcome;
  private final transient boolean exact;

  Distance(EngineResult outcome, boolean exact) {
    this.outcome = outcome;
    this.exact = exact;
  }

  /**
   * {@return the weighted sum of the local costs along the best path, with no root and no
   * normalisation} For {@link Lcs}, it is the number of matches.
   */
  public final double cost() {
    return outcome.cost();
  }

  /**
   * {@return the cost per frame where that has a standard meaning, and otherwise empty} With M
   * frames in x and N in y, the cost is divided by M + N for the weights 2, 1, 1 and {@link
   * Steps#SYMMETRIC_P1} from corner to corner, and by M for {@link Steps#ASYMMETRIC} if all of x is
   * matched. With {@link Boundary#FLEX}, it is divided by the rows plus the columns that the path
   * advances.
   */
  public final OptionalDouble normalizedCost() {
    return outcome.normalizedCost();
  }

  /**
   * {@return whether the cost is what the measure's definition gives, rather than the approximation
   * of a {@link Method}} That is the true optimum, except with {@link Boundary#FLEX}: FlexDTW is
   * greedy by definition, so a path with a lower cost per frame may exist.
   */
  public final boolean exact() {
    return exact;
  }

  /** {@return the backend that ran: never {@link Backend#AUTO}} */
  public final Backend backend() {
    return outcome.backend();
  }

  /**
   * {@return the number of cells computed, repeats and {@linkplain #cheapCells() cheap ones}
   * included}
   */
  public final long cells() {
    return outcome.cells();
  }

  /**
   * {@return how many of the {@link #cells()} were only bounded from below, with 8-bit arithmetic}
   * They show which cells the best path cannot use, and never change the result.
   */
  public final long cheapCells() {
    return outcome.cheapCells();
  }

  /** {@return the measured peak of working memory, inputs and path aside} */
  public final long workingBytes() {
    return outcome.workingBytes();
  }

  @Override
  public String toString() {
    return "Distance[cost=" + cost() + ", backend=" + backend() + "]";
  }

  Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
