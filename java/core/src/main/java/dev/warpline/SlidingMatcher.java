package dev.warpline;

import dev.warpline.internal.sliding.StreamScan;
import java.util.Objects;

/**
 * A {@link SlidingSearch} of a stream that arrives in chunks. Its memory does not grow with the
 * stream, except under a cut-off alone while each stretch within it is overlapped by a better and
 * later one. It is for one thread at a time, and needs no closing.
 *
 * <p>Each call that searches reports its own progress, from 0 to 1. A matcher whose search was
 * cancelled or has failed cannot go on.
 */
public final class SlidingMatcher {
  private final StreamScan scan;
  private final boolean exact;

  SlidingMatcher(StreamScan scan, boolean exact) {
    this.scan = scan;
    this.exact = exact;
  }

  /**
   * Appends frames to the stream. They are copied, and searched once a few thousand are waiting.
   *
   * @param chunk any number of frames. All chunks hold floats or all hold doubles, and all have
   *     times or none has
   * @throws IllegalArgumentException if the chunk does not suit the query or the chunks before it,
   *     or a value is not finite. The stream then stays as it was
   * @throws IllegalStateException if the matcher has finished or failed
   */
  public void add(Series chunk) {
    scan.add(Objects.requireNonNull(chunk, "chunk").values(), chunk.nameOr("the stream"));
  }

  /**
   * Searches the frames that are waiting, so that a slow stream's matches need not wait for more.
   *
   * @throws IllegalStateException if the matcher has finished or failed
   */
  public void flush() {
    scan.flush();
  }

  /**
   * Ends the stream, and hands over the remaining matches. A stream that is shorter than the query
   * has none.
   *
   * @return what the whole search took
   * @throws IllegalStateException if the matcher has finished or failed
   */
  public BatchStatistics finish() {
    return new BatchStatistics(scan.finish(), exact);
  }
}
