package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;

import java.io.IOException;
import java.util.function.DoubleSupplier;

/**
 * Keeps decoded audio on the clock of its file. It puts silence before a frame if the track starts
 * after the video, or if packets are missing or damaged.
 */
final class TrackClock {
  /** Timestamps are rounded by less than so many seconds. */
  private static final double ROUNDING = 0.012;

  /** The timestamps of whole files stray from the count of samples by less than this. */
  private static final double JITTER = 0.05;

  /** Audio that runs further ahead of its timestamps than this has a new clock. */
  private static final double OVERLAP = 0.25;

  /** In a broadcast format, a longer jump than this is a new clock and not a loss. */
  private static final double LONGEST_DROPOUT = 30;

  /** In a file of unknown length, a longer jump than this is a faulty timestamp. */
  private static final double LONGEST_GAP = 3600;

  private final AudioSource recording;
  private final double startOfOthers;
  private final DoubleSupplier startOfTrack;
  private final double roughSeconds;
  private final double longestLeadIn;
  private final double longestGap;

  /** The timestamp that belongs to the first sample. */
  private double origin;

  private long frames;
  private double tolerance = JITTER;

  private double seconds;
  private double leadIn;
  private boolean jumped;

  /**
   * Starts the clock of a track.
   *
   * @param startOfTrack gives the track's first timestamp, or NaN, once a packet has been read
   * @param startOfOthers the first timestamp of any other picture or sound, or infinity
   * @param roughSeconds the length of the file, which may be an estimate, or 0 if it is unknown
   * @param mayJump whether the timestamps may start afresh, as they do in broadcasts
   */
  TrackClock(
      AudioSource recording,
      DoubleSupplier startOfTrack,
      double startOfOthers,
      double roughSeconds,
      boolean mayJump) {
    this.recording = recording;
    this.startOfTrack = startOfTrack;
    // A start just before zero is an encoder's delay, which players leave out.
    this.startOfOthers = startOfOthers > -1 ? Math.max(0, startOfOthers) : startOfOthers;
    this.roughSeconds = roughSeconds;
    longestLeadIn = Math.max(roughSeconds, LONGEST_GAP);
    longestGap = mayJump ? LONGEST_DROPOUT : longestLeadIn;
  }

  /** How much has been played, silence included. */
  double seconds() {
    return seconds;
  }

  /** How much of the file has been played, from 0 to 1, or 0 if its length is unknown. */
  double share() {
    return roughSeconds > 0 ? Math.min(1, seconds / roughSeconds) : 0;
  }

  void advance(double length) {
    seconds += length;
  }

  /**
   * Passes a frame on, after the silence that belongs before it.
   *
   * @param timestamp the frame's time in seconds, or NaN
   * @param lost an estimate of the seconds that failed to decode since the previous frame
   * @return the seconds of silence that stand for lost audio
   */
  double play(double[][] frame, int rate, double timestamp, double lost, PartDecoder.Output output)
      throws IOException {
    double leadInBefore = leadIn;
    double silence = silenceBefore(timestamp, lost);
    double late = leadIn - leadInBefore;
    output.silence(late, rate, /* isLoss= */ false);
    output.silence(silence - late, rate, /* isLoss= */ true);
    output.frame(frame, rate);
    advance(silence + (double) frame[0].length / rate);
    return silence - late;
  }

  private double silenceBefore(double timestamp, double lost) {
    if (Double.isNaN(timestamp)) {
      return lost;
    }
    if (++frames == 1) {
      double start = startOfTrack.getAsDouble();
      origin = lost > 0 && start < timestamp ? start : timestamp - seconds;
      origin -= startLate(origin - startOfOthers);
      return Math.max(0, timestamp - origin - seconds);
    }
    double gap = timestamp - origin - seconds;
    if (frames == 2 && lost == 0 && gap > JITTER && Double.isFinite(startOfOthers)) {
      // Fragmented MP4 starts a track late by prolonging its first frame. The video's own delay
      // is part of that.
      double late = startLate(gap - Math.max(0, startOfOthers - origin));
      origin += gap - late;
      return late;
    }
    if (gap > longestGap || gap < -OVERLAP) {
      origin += gap;
      // Audio alone has no other clock to disagree with, and a chain of Ogg streams restarts it.
      if (!jumped && (gap > 0 || Double.isFinite(startOfOthers))) {
        jumped = true;
        recording.note(
            ("its timestamps jump at " + time(seconds) + "; the audio is read without a")
                + " break, so later times may differ from a player's");
      }
      return lost;
    }
    if (gap <= (lost > 0 ? 0 : tolerance)) {
      return 0;
    }
    // The timestamps may show the rest of this loss only some frames later.
    tolerance = ROUNDING;
    return gap;
  }

  /** Returns the silence for a track that starts so much after the others. */
  private double startLate(double late) {
    if (late <= ROUNDING || late >= longestLeadIn) {
      return 0;
    }
    leadIn += late;
    recording.note(
        ("its audio starts " + time(late) + " into the file, so silence is put before it")
            + " and times are on the file's clock");
    return late;
  }
}
