package dev.warpline;

import dev.warpline.internal.model.WorkTotals;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;

/** What it took to compare many pairs. Immutable. */
public final class BatchStatistics implements Serializable {
  private static final long serialVersionUID = 1L;
  private final transient WorkTotals work;
  private final transient boolean exact;

  BatchStatistics(WorkTotals work, boolean exact) {
    this.work = work;
    this.exact = exact;
  }

  /** {@return whether every cost is {@link Distance#exact()}} */
  public boolean exact() {
    return exact;
  }

  /** {@return the backend that ran the largest part: never {@link Backend#AUTO}} */
  public Backend backend() {
    return work.backend();
  }

  /** {@return the number of cells computed, repeats included} A mirrored block has none. */
  public long cells() {
    return work.cells();
  }

  /** {@return the measured peak of working memory, inputs and results aside} */
  public long workingBytes() {
    return work.workingBytes();
  }

  @Override
  public String toString() {
    return "BatchStatistics[backend=" + backend() + ", cells=" + cells() + "]";
  }

  private Object writeReplace() {
    return new ResultForm(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw ResultForm.bypassed();
  }
}
