package dev.warpline.internal.jni;

import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.Pointer;

/** A collection in native memory, one series after another. Any run of them is a warpline_set. */
final class PackedSet {
  private final boolean floats;
  private final int dimensions;
  private final Pointer values;
  private final Pointer times;
  private final long[] starts;
  private final LongPointer offsets;

  PackedSet(List<NamedSeries> members, NativeMemory memory) {
    floats = members.stream().allMatch(member -> member.frames().holdsFloats());
    boolean timed = members.stream().anyMatch(member -> member.frames().times() != null);
    dimensions = members.get(0).frames().dimensions();
    starts = new long[members.size() + 1];
    for (int n = 0; n < members.size(); n++) {
      starts[n + 1] = starts[n] + members.get(n).frames().count();
    }
    long total = starts[members.size()];
    offsets =
        new LongPointer(memory.allocate((long) starts.length * Long.BYTES))
            .put(starts, 0, starts.length);
    values = memory.allocate(total * dimensions * (floats ? Float.BYTES : Double.BYTES));
    times = timed ? memory.allocate(total * Double.BYTES) : new Pointer();
    for (int n = 0; n < members.size(); n++) {
      Frames frames = members.get(n).frames();
      NativeMemory.copy(
          frames.holdsFloats() == floats ? frames.values() : DoubleBuffer.wrap(frames.toDoubles()),
          values,
          starts[n] * dimensions);
      if (timed) {
        NativeMemory.copy(timesOf(frames), times, starts[n]);
      }
    }
  }

  int dimensions() {
    return dimensions;
  }

  /** The frames in a run of series. */
  long frames(int first, int count) {
    return starts[first + count] - starts[first];
  }

  int count() {
    return starts.length - 1;
  }

  Abi.warpline_set whole(NativeMemory memory) {
    return slice(0, count(), memory);
  }

  /**
   * The shortest run that holds these series, since each call checks all values of its sets. It
   * renumbers the series within that run, and writes their numbers to {@code places}.
   */
  Abi.warpline_set spanning(int[] series, IntPointer places, NativeMemory memory) {
    IntSummaryStatistics span = Arrays.stream(series).summaryStatistics();
    places.put(Arrays.stream(series).map(n -> n - span.getMin()).toArray());
    return slice(span.getMin(), span.getMax() - span.getMin() + 1, memory);
  }

  Abi.warpline_set slice(int first, int count, NativeMemory memory) {
    return new Abi.warpline_set(memory.zeroed(Loader.sizeof(Abi.warpline_set.class)))
        .values(values)
        .type(floats ? Abi.WARPLINE_VALUES_FLOAT : Abi.WARPLINE_VALUES_DOUBLE)
        .count(count)
        .dimensions(dimensions)
        .times(new DoublePointer(times))
        .offsets(new LongPointer(offsets).position(first)); // A copy, since threads share a set.
  }

  private static Buffer timesOf(Frames frames) {
    double[] doubles = new double[frames.count()];
    Arrays.setAll(doubles, frames::time);
    return DoubleBuffer.wrap(doubles);
  }
}
