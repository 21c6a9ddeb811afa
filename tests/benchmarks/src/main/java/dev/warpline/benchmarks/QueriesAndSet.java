package dev.warpline.benchmarks;

import dev.warpline.Series;
import java.util.List;

/** The inputs of a search for nearest neighbours. */
sealed interface QueriesAndSet extends Inputs permits Walks, Leaves {
  List<Series> queries();

  List<Series> set();
}
