package dev.warpline.cli.verify;

import dev.warpline.Averager;
import dev.warpline.DistanceMatrix;
import dev.warpline.Measure;
import dev.warpline.Neighbours;
import dev.warpline.Series;
import dev.warpline.cli.input.InputPair;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Runs the batch calls of {@code verify}, on sets that are cut from a pair of series. */
final class Batches {
  private Batches() {}

  /** Unequal pieces of x meet each other. Equal pieces meet those of y, which makes M·N cells. */
  static Answer pairwise(Measure measure, Inputs inputs) {
    InputPair.OfSeries pair = (InputPair.OfSeries) inputs.pair();
    List<Series> x = cut(pair.x(), inputs);
    DistanceMatrix matrix =
        inputs.pieceFrames() == 0
            ? measure.pairwise(x)
            : measure.pairwise(x, cut(pair.y(), inputs));
    double[] costs = new double[matrix.rows() * matrix.columns()];
    for (int k = 0; k < costs.length; k++) {
      costs[k] = matrix.get(k / matrix.columns(), k % matrix.columns());
    }
    return new Answer(costs, List.of(), matrix.statistics());
  }

  static Answer nearest(Measure measure, Inputs inputs) {
    InputPair.OfSeries pair = (InputPair.OfSeries) inputs.pair();
    Neighbours neighbours = measure.nearest(cut(pair.x(), inputs), cut(pair.y(), inputs), 2);
    DoubleStream.Builder costs = DoubleStream.builder();
    List<Integer> indices = new ArrayList<>();
    for (int query = 0; query < neighbours.queries(); query++) {
      for (int rank = 0; rank < neighbours.count(query); rank++) {
        costs.add(neighbours.cost(query, rank));
        indices.add(neighbours.index(query, rank));
      }
    }
    return new Answer(costs.build().toArray(), indices, neighbours.statistics());
  }

  /** Moves x once towards the pieces of y, so that the result depends on the path to each. */
  static Answer average(Measure measure, Inputs inputs) {
    InputPair.OfSeries pair = (InputPair.OfSeries) inputs.pair();
    Averager once = Averager.of(measure).withStart(pair.x()).withIterations(1);
    return new Answer(once.average(cut(pair.y(), inputs)));
  }

  /** An unequal piece is two thirds of what is left, so 100 frames give 67, 22, 8, 2 and 1. */
  private static List<Series> cut(Series series, Inputs inputs) {
    List<Series> set = new ArrayList<>();
    for (int end = series.frames(); end > 0; ) {
      int start = inputs.pieceFrames() == 0 ? end / 3 : Math.max(0, end - inputs.pieceFrames());
      set.add(series.slice(start, end));
      end = start;
    }
    return set;
  }
}
