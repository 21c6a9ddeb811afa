package dev.warpline.audio;

import java.util.OptionalDouble;

/**
 * A stretch that only one of two recordings has, such as a repeat, applause or an announcement.
 *
 * @param recording the one that has it
 * @param startSeconds where it begins in that recording
 * @param endSeconds where it ends
 * @param repeatOfSeconds if the same music is played elsewhere in that recording, where that other
 *     pass begins, which may be earlier or later. The {@link TimeMap} then covers both passes
 */
public record Unmatched(
    Side recording, double startSeconds, double endSeconds, OptionalDouble repeatOfSeconds) {
  /** One of the two recordings. */
  public enum Side {
    /** The first recording, whose times are mapped. */
    A,
    /** The second, which they are mapped to. */
    B
  }
}
