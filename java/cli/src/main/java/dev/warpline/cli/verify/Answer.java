package dev.warpline.cli.verify;

import dev.warpline.Alignment;
import dev.warpline.Average;
import dev.warpline.Backend;
import dev.warpline.BatchStatistics;
import dev.warpline.Distance;
import dev.warpline.WarpingPath;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a call of {@code verify} returned, and how it was computed. */
final class Answer {
  private final double[] costs;
  private final List<Integer> neighbours;
  private final double[] average;
  final @Nullable WarpingPath path;
  final Backend backend;
  final long cells;

  Answer(Distance result) {
    costs = new double[] {result.cost()};
    neighbours = List.of();
    average = new double[0];
    path = result instanceof Alignment alignment ? alignment.path() : null;
    backend = result.backend();
    cells = result.cells();
  }

  /** The costs of a batch come with the indices of its neighbours, if any. */
  Answer(double[] costs, List<Integer> neighbours, BatchStatistics statistics) {
    this(costs, neighbours, new double[0], statistics);
  }

  Answer(Average result) {
    this(new double[] {result.cost()}, List.of(), result.series().toArray(), result.statistics());
  }

  private Answer(
      double[] costs, List<Integer> neighbours, double[] average, BatchStatistics statistics) {
    this.costs = costs;
    this.neighbours = neighbours;
    this.average = average;
    path = null;
    backend = statistics.backend();
    cells = statistics.cells();
  }

  /** Describes the first difference in the costs' bits, the average or the neighbours, if any. */
  Optional<String> differenceFrom(Answer expected) {
    if (costs.length != expected.costs.length) {
      return Optional.of(costs.length + " costs instead of " + expected.costs.length);
    }
    int index = Arrays.mismatch(costs, expected.costs);
    if (index >= 0) {
      String which = costs.length == 1 ? "the cost" : "cost " + index;
      return Optional.of(which + " is " + costs[index] + " instead of " + expected.costs[index]);
    }
    if (!Arrays.equals(average, expected.average)) {
      return Optional.of("another average");
    }
    return neighbours.equals(expected.neighbours)
        ? Optional.empty()
        : Optional.of("other neighbours");
  }
}
