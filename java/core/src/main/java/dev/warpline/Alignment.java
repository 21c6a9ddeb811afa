package dev.warpline;

import dev.warpline.internal.Outcome;

/** A {@link Distance} with the path that earns it. */
public final class Alignment extends Distance {
  private final WarpingPath path;

  Alignment(Outcome outcome, boolean exact) {
    super(outcome, exact);
    this.path = new WarpingPath(outcome.path().rows(), outcome.path().columns());
  }

  /** The pairs of frames, from start to end. */
  public WarpingPath path() {
    return path;
  }

  @Override
  public String toString() {
    return "Alignment[cost=" + cost() + ", backend=" + backend() + ", path=" + path + "]";
  }
}
