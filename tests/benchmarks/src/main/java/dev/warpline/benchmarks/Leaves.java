package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.List;

/** The UCR archive's OSULeaf if it is at hand, or else z-normalised walks of its shape. */
record Leaves() implements QueriesAndSet {
  private static final Data TEST = new Data("ucr/OSULeaf_TEST.ts");
  private static final Data TRAIN = new Data("ucr/OSULeaf_TRAIN.ts");
  private static final int QUERIES = 242;
  private static final int SET = 200;

  @Override
  public int frames() {
    return 427;
  }

  @Override
  public double cells() {
    return (double) QUERIES * SET * frames() * frames();
  }

  @Override
  public List<Series> queries() {
    return TEST.exists() ? TEST.read() : Walks.draw(1, QUERIES, frames(), true);
  }

  @Override
  public List<Series> set() {
    return TEST.exists() ? TRAIN.read() : Walks.draw(2, SET, frames(), true);
  }

  @Override
  public String toString() {
    return (QUERIES + " against " + SET + " series of " + frames() + ", double ")
        + (TEST.exists() ? "OSULeaf" : "z-normalised walks");
  }
}
