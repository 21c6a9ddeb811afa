package dev.warpline;

import dev.warpline.internal.model.EngineResult;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.OptionalDouble;

/** A {@link Distance} with the path that earns it. */
public final class Alignment extends Distance {
  private static final long serialVersionUID = 1L;
  private final transient WarpingPath path;
  private final transient List<Gap> gaps;

  Alignment(EngineResult outcome, boolean exact, List<Gap> gaps) {
    super(outcome, exact);
    this.gaps = gaps;
    this.path = new WarpingPath(outcome.path().rows(), outcome.path().columns());
  }

  /** {@return the pairs of frames, from start to end} */
  public WarpingPath path() {
    return path;
  }

  /** {@return the stretches that {@linkplain Dtw.Builder#gaps DTW with gaps} left out, in order} */
  public List<Gap> gaps() {
    return gaps;
  }

  /**
   * {@return the cost divided by the cells of the path, or empty if it has none} Another path may
   * have a lower one, since it is the sum that is minimised.
   */
  public OptionalDouble costPerCell() {
    return path.length() == 0 ? OptionalDouble.empty() : OptionalDouble.of(cost() / path.length());
  }

  @Override
  public String toString() {
    return "Alignment[cost=" + cost() + ", backend=" + backend() + ", path=" + path + "]";
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
