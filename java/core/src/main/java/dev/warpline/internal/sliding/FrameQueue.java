package dev.warpline.internal.sliding;

import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.SizeLimits;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** A copy of some frames with their times. Frames join at the end, and leave at the start. */
final class FrameQueue {
  private final int dimensions;
  private final boolean timed;
  private Buffer values;
  private double[] times = {};
  private int count;

  /** An empty queue for frames of this kind. */
  FrameQueue(Frames kind) {
    dimensions = kind.dimensions();
    timed = kind.times() != null;
    values = kind.holdsFloats() ? FloatBuffer.allocate(0) : DoubleBuffer.allocate(0);
  }

  int count() {
    return count;
  }

  boolean holdsFloats() {
    return values instanceof FloatBuffer;
  }

  boolean hasTimes() {
    return timed;
  }

  void add(Frames frames) {
    int used = count * dimensions;
    int needed = SizeLimits.seriesValues((long) count + frames.count(), dimensions);
    if (needed > values.capacity()) {
      grow((int) Math.min(SizeLimits.LONGEST_ARRAY, Math.max(needed, 2L * used)));
    }
    if (values instanceof FloatBuffer floats) {
      floats.put(used, (FloatBuffer) frames.values(), 0, needed - used);
    } else {
      ((DoubleBuffer) values).put(used, (DoubleBuffer) frames.values(), 0, needed - used);
    }
    for (int frame = 0; timed && frame < frames.count(); frame++) {
      times[count + frame] = frames.time(frame);
    }
    count += frames.count();
  }

  void removeFirst(int frames) {
    count -= frames;
    System.arraycopy(values.array(), frames * dimensions, values.array(), 0, count * dimensions);
    if (timed) {
      System.arraycopy(times, frames, times, 0, count);
    }
  }

  /** A view that is valid until the queue changes. */
  Frames frames() {
    Frames frames = new Frames(values.slice(0, count * dimensions), dimensions);
    return timed ? frames.withTimes(Arrays.copyOf(times, count)) : frames;
  }

  private void grow(int capacity) {
    values =
        values instanceof FloatBuffer floats
            ? FloatBuffer.wrap(Arrays.copyOf(floats.array(), capacity))
            : DoubleBuffer.wrap(Arrays.copyOf(((DoubleBuffer) values).array(), capacity));
    times = Arrays.copyOf(times, timed ? capacity / dimensions : 0);
  }
}
