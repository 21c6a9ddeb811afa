package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.List;
import java.util.Locale;

/**
 * A long random walk, and short ones to slide along it. There are several, since some queries let
 * the lower bounds rule out far more stretches than others.
 */
record LongWalk(int frames, int samples) implements Inputs {
  static final int QUERIES = 10;

  LongWalk {
    samples = Trial.atMost(5000, samples);
  }

  @Override
  public double cells() {
    return (double) QUERIES * samples * frames * frames;
  }

  List<Series> queries() {
    return Walks.draw(1, QUERIES, frames, false);
  }

  Series series() {
    return Walks.draw(2, 1, samples, false).get(0);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%d queries of %d in %,d, double walks", QUERIES, frames, samples);
  }
}
