package dev.warpline.report;

import dev.warpline.Alignment;
import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.WarpingPath;
import dev.warpline.audio.Features;
import dev.warpline.audio.Passage;
import dev.warpline.audio.Recording;
import dev.warpline.audio.Synchronization;
import dev.warpline.audio.TimeMap;
import dev.warpline.audio.Unmatched;
import dev.warpline.audio.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes reports on recordings, which show their waveforms and play them. The page links to the
 * recordings by relative paths, so they must stay where they are, or move together with it.
 *
 * <p>This is the only class that needs {@code warpline-audio}, which is an optional dependency.
 */
public final class AudioReport {
  private static final double SECONDS_PER_FRAME = Features.secondsAt(1);
  private static final FrameLabels CLOCK = new FrameLabels.Elapsed(SECONDS_PER_FRAME);

  private AudioReport() {}

  /**
   * Reports on a synchronisation, with its confidence, its pitch shift, and what it leaves out,
   * finds repeated or doubts. The recordings are read again for their waveforms.
   *
   * @param sync the result
   * @param a the recording that was A
   * @param b the recording that was B
   * @return a report with the title "Alignment", labelled in minutes and seconds
   * @throws IOException if a recording cannot be read
   * @throws IllegalArgumentException if a recording is not as long as the one that was aligned
   */
  public static Report of(Synchronization sync, Recording a, Recording b) throws IOException {
    Subject plain =
        Report.subject(sync.measure(), sync.seriesOfA(), sync.seriesOfB(), sync.alignment());
    // The time map is drawn rather than the path, since it has the repeats and the outputs follow
    // it.
    List<WarpingPath> pieces =
        sync.timeMap().pieces().stream().map(piece -> path(piece, plain)).toList();
    Verdict verdict =
        new Verdict(
            sync.confidence(),
            sync.reliable(),
            frame -> sync.confidenceAt(Features.secondsAt(frame)),
            sync.pitchShiftCents());
    return report(plain, pieces, true, stretches(sync, plain), verdict, a, b);
  }

  /**
   * Reports on any alignment of the {@link Features} of two recordings, without judging it.
   *
   * @param measure the measure that aligned them
   * @param x the features of {@code a}
   * @param y the features of {@code b}
   * @param alignment the result
   * @param a the recording that was A
   * @param b the recording that was B
   * @return a report with the title "Alignment", labelled in minutes and seconds
   * @throws IOException if a recording cannot be read
   * @throws IllegalArgumentException if the path, the features and the recordings do not fit each
   *     other
   */
  public static Report of(
      Measure measure, Series x, Series y, Alignment alignment, Recording a, Recording b)
      throws IOException {
    Subject plain = Report.subject(measure, x, y, alignment);
    return report(plain, plain.pieces(), plain.connected(), plain.stretches(), null, a, b);
  }

  private static Report report(
      Subject plain,
      List<WarpingPath> pieces,
      boolean connected,
      List<Stretch> stretches,
      @Nullable Verdict verdict,
      Recording a,
      Recording b)
      throws IOException {
    List<Sound> sounds = List.of(sound(a, plain.allOfA()), sound(b, plain.allOfB()));
    return new Report(
        new Subject(
            plain.costs(),
            pieces,
            connected,
            plain.exact(),
            stretches,
            sounds,
            verdict,
            CLOCK,
            CLOCK));
  }

  private static Sound sound(Recording recording, Span frames) throws IOException {
    Path file = recording.file();
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException(file + ": is not a regular file, so a report cannot play it");
    }
    Series waveform = Waveform.of(recording);
    if (waveform.frames() != frames.length()) {
      throw new IllegalArgumentException(
          (file + " has " + waveform.frames() + " frames, but the recording that was aligned has ")
              + frames.length());
    }
    return new Sound(file, recording.trackCount(), waveform, SECONDS_PER_FRAME);
  }

  /** Samples a piece of a time map at each frame of A. */
  private static WarpingPath path(TimeMap piece, Subject plain) {
    Passage extent = piece.extent();
    Span ofA = span(extent.startInA(), extent.endInA(), plain.allOfA());
    int[] rows = IntStream.range(ofA.from(), ofA.to()).toArray();
    int[] columns =
        Arrays.stream(rows)
            .map(row -> frame(piece.toB(Features.secondsAt(row)), plain.allOfB()))
            .toArray();
    return WarpingPath.of(rows, columns);
  }

  private static List<Stretch> stretches(Synchronization sync, Subject plain) {
    List<Stretch> stretches = new ArrayList<>();
    for (Unmatched gap : sync.unmatched()) {
      boolean inA = gap.recording() == Unmatched.Side.A;
      Span all = inA ? plain.allOfA() : plain.allOfB();
      Span frames = span(gap.startSeconds(), gap.endSeconds(), all);
      if (gap.repeatOfSeconds().isPresent()) {
        String other = CLOCK.readout(frame(gap.repeatOfSeconds().getAsDouble(), all));
        String note =
            ((inA ? "A" : "B") + " also plays this from " + other)
                + (". Both passes are matched to " + (inA ? "B." : "A."));
        stretches.add(Stretch.in(inA, frames, Stretch.Kind.REPEAT, note));
      } else {
        stretches.add(Stretch.leftOut(inA, frames));
      }
    }
    for (Passage passage : sync.doubtful()) {
      stretches.add(
          new Stretch(
              Stretch.Kind.DOUBTFUL,
              span(passage.startInA(), passage.endInA(), plain.allOfA()),
              span(passage.startInB(), passage.endInB(), plain.allOfB()),
              "A and B do not sound alike here, so the match may be wrong."));
    }
    return stretches;
  }

  /** Returns the frames from the one nearest to a start to the one nearest to an end. */
  private static Span span(double start, double end, Span all) {
    int from = frame(start, all);
    return new Span(from, Math.max(from, frame(end, all)) + 1);
  }

  private static int frame(double seconds, Span all) {
    return (int) Math.max(0, Math.min(all.to() - 1, Math.round(seconds / SECONDS_PER_FRAME)));
  }
}
