package dev.warpline.benchmarks;

import com.fastdtw.dtw.DTW;
import com.fastdtw.dtw.FastDTW;
import com.fastdtw.timeseries.TimeSeries;
import com.fastdtw.timeseries.TimeSeriesBase;
import com.fastdtw.util.Distances;
import java.util.function.ToDoubleBiFunction;
import smile.math.distance.DynamicTimeWarping;

/** The same work in other JVM libraries, on series of one dimension. */
final class OtherLibraries {
  private OtherLibraries() {}

  static Call<Pair> smileCost() {
    return pair -> {
      double[] x = pair.x();
      double[] y = pair.y();
      return () -> Outcome.ofCost(DynamicTimeWarping.d(x, y));
    };
  }

  static Call<Pair> fastdtwExactPath() {
    return fastdtw((x, y) -> DTW.compare(x, y, Distances.MANHATTAN_DISTANCE).getDistance());
  }

  static Call<Pair> fastdtwApproximatePath(int radius) {
    return fastdtw(
        (x, y) -> FastDTW.compare(x, y, radius, Distances.MANHATTAN_DISTANCE).getDistance());
  }

  private static Call<Pair> fastdtw(ToDoubleBiFunction<TimeSeries, TimeSeries> cost) {
    return pair -> {
      TimeSeries x = timeSeries(pair.x());
      TimeSeries y = timeSeries(pair.y());
      return () -> Outcome.ofCost(cost.applyAsDouble(x, y));
    };
  }

  private static TimeSeries timeSeries(double[] values) {
    TimeSeriesBase.Builder builder = TimeSeriesBase.builder();
    for (int n = 0; n < values.length; n++) {
      builder.add(n, values[n]);
    }
    return builder.build();
  }
}
