package dev.warpline.benchmarks;

import dev.warpline.BatchStatistics;
import dev.warpline.Clusterer;
import dev.warpline.Clustering;
import dev.warpline.DistanceMatrix;
import dev.warpline.Measure;
import dev.warpline.PreparedSet;
import dev.warpline.Series;
import dev.warpline.SlidingSearch;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Work to time on some kind of inputs. */
interface Call<T extends Inputs> {
  /** Makes the series, outside the timing. What it returns does the work. */
  Supplier<Outcome> prepare(T inputs);

  static Call<TwoSeries> align(Measure measure) {
    return pair -> {
      Series x = pair.xSeries();
      Series y = pair.ySeries();
      return () -> Outcome.of(measure.align(x, y));
    };
  }

  static Call<TwoSeries> distance(Measure measure) {
    return pair -> {
      Series x = pair.xSeries();
      Series y = pair.ySeries();
      return () -> Outcome.of(measure.distance(x, y));
    };
  }

  /** As {@link #distance}, with a time given for each frame. */
  static Call<Pair> timedDistance(Measure measure) {
    return pair -> {
      double[] times = DoubleStream.iterate(0, time -> time + 0.1).limit(pair.frames()).toArray();
      Series x = pair.xSeries().withTimes(times);
      Series y = pair.ySeries().withTimes(times);
      return () -> Outcome.of(measure.distance(x, y));
    };
  }

  static Call<Charts> pairwise(Measure measure) {
    return charts -> {
      List<Series> set = charts.series();
      return () -> Outcome.of(measure.pairwise(set).statistics());
    };
  }

  static Call<QueriesAndSet> nearest(Measure measure) {
    return inputs -> {
      List<Series> queries = inputs.queries();
      List<Series> set = inputs.set();
      return () -> Outcome.of(measure.nearest(queries, set, 1).statistics());
    };
  }

  /** What {@link #nearest} finds, in a call for each query on a set that was prepared before. */
  static Call<QueriesAndSet> oneByOne(Measure measure) {
    return inputs -> {
      List<Series> queries = inputs.queries();
      PreparedSet set = measure.prepare(inputs.set());
      return () -> lastOf(queries, query -> set.nearest(query, 1).statistics());
    };
  }

  static Call<LongWalk> sliding(Measure measure) {
    return walk -> {
      List<Series> queries = walk.queries();
      Series series = walk.series();
      return () ->
          lastOf(
              queries,
              query ->
                  SlidingSearch.of(measure, query).withZNormalization().find(series).statistics());
    };
  }

  /** Starts from the first chart of each class, and takes up to ten rounds. */
  static Call<Charts> kMeans(Measure measure) {
    return charts -> {
      List<Series> set = charts.series();
      List<Series> start = charts.firstOfEachClass();
      Clusterer clusterer =
          Clusterer.kMeans(measure, start.size())
              .withStart(start)
              .withIterations(10)
              .withoutSilhouette();
      return () -> {
        Clustering found = clusterer.cluster(set);
        return Outcome.of(found.cost(), found.statistics());
      };
    };
  }

  private static Outcome lastOf(List<Series> queries, Function<Series, BatchStatistics> call) {
    List<BatchStatistics> all = queries.stream().map(call).toList();
    return Outcome.of(all.get(all.size() - 1));
  }

  /** What {@link #nearest} finds, from the whole matrix and a scan of each row. */
  static Call<Walks> bruteForce(Measure measure) {
    return walks -> {
      List<Series> queries = walks.queries();
      List<Series> set = walks.set();
      int[] nearest = new int[queries.size()];
      return () -> {
        DistanceMatrix matrix = measure.pairwise(queries, set);
        for (int i = 0; i < matrix.rows(); i++) {
          nearest[i] = 0;
          for (int j = 1; j < matrix.columns(); j++) {
            if (matrix.get(i, j) < matrix.get(i, nearest[i])) {
              nearest[i] = j;
            }
          }
        }
        return Outcome.of(matrix.statistics());
      };
    };
  }
}
