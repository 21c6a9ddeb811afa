package dev.warpline.report;

import dev.warpline.Alignment;
import dev.warpline.Measure;
import dev.warpline.Series;
import dev.warpline.WarpingPath;
import dev.warpline.io.OutputFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * An alignment as one web page, or as one picture. For recordings, start at {@link AudioReport}.
 *
 * <pre>{@code
 * Dtw dtw = Dtw.exact();
 * Report.of(dtw, a, b, dtw.align(a, b)).withTitle("Two walks").write(Path.of("report.html"));
 * }</pre>
 *
 * <p>A report is immutable: each {@code with} method returns a changed copy. What it draws, and the
 * markup that it writes, may change from one release to the next.
 */
public final class Report {
  private final Subject subject;
  private final String title;
  private final Map<String, String> details;

  Report(Subject subject) {
    this(subject, "Alignment", Map.of());
  }

  private Report(Subject subject, String title, Map<String, String> details) {
    this.subject = subject;
    this.title = title;
    this.details = details;
  }

  /**
   * Reports on two series.
   *
   * @param measure the measure that aligned them
   * @param a the series that was x, which is drawn across
   * @param b the series that was y, which is drawn upwards
   * @param alignment the result
   * @return a report with the title "Alignment", labelled in frames
   * @throws IllegalArgumentException if the series differ in their dimensions, or the path does not
   *     fit them
   */
  public static Report of(Measure measure, Series a, Series b, Alignment alignment) {
    return new Report(subject(measure, a, b, alignment));
  }

  /**
   * Reports on a DTW alignment of local costs of one's own.
   *
   * @param matrix the costs, with a frame for each frame of A and a dimension for each frame of B
   * @param alignment the result
   * @return a report with the title "Alignment", labelled in frames
   * @throws IllegalArgumentException if the path does not fit the matrix
   */
  public static Report ofCosts(Series matrix, Alignment alignment) {
    Costs costs = new GivenCosts(matrix);
    requireFit(alignment.path(), costs);
    return new Report(Subject.of(costs, alignment, true));
  }

  /**
   * Sets the heading.
   *
   * @param text plain text
   * @return the changed copy
   */
  public Report withTitle(String text) {
    return new Report(subject, Objects.requireNonNull(text, "text"), details);
  }

  /**
   * Adds a line to the page's table about the run, or replaces that label's line.
   *
   * @param label plain text, such as "metric"
   * @param text plain text, which is shown beside the label
   * @return the changed copy
   */
  public Report withDetail(String label, String text) {
    Map<String, String> more = new LinkedHashMap<>(details);
    more.put(Objects.requireNonNull(label, "label"), Objects.requireNonNull(text, "text"));
    return new Report(subject, title, more);
  }

  /**
   * Labels both series in minutes and seconds, rather than frames.
   *
   * @param seconds from one frame to the next
   * @return the changed copy
   * @throws IllegalArgumentException unless that is from a nanosecond to a day
   */
  public Report withSecondsPerFrame(double seconds) {
    if (!(seconds >= 1e-9 && seconds <= 86_400)) {
      throw new IllegalArgumentException(
          "a frame must last from a nanosecond to a day, not " + seconds + " seconds");
    }
    FrameLabels labels = new FrameLabels.Elapsed(seconds);
    return withLabels(labels, labels);
  }

  /**
   * Labels A with its times. Plots stay spaced by frame.
   *
   * @param times one for each frame of A
   * @return the changed copy
   * @throws IllegalArgumentException unless there is one time for each frame
   */
  public Report withTimesOfA(Times times) {
    return withLabels(labels(times, "A", subject.allOfA()), subject.labelsOfB());
  }

  /**
   * As {@link #withTimesOfA}, for B.
   *
   * @param times one for each frame of B
   * @return the changed copy
   */
  public Report withTimesOfB(Times times) {
    return withLabels(subject.labelsOfA(), labels(times, "B", subject.allOfB()));
  }

  /**
   * Writes the page or, if the name ends in {@code .svg}, the picture. The file appears whole or
   * not at all.
   *
   * @param file the file to create or replace
   * @throws IOException if the file cannot be written, or is one of the report's recordings
   */
  public void write(Path file) throws IOException {
    OutputFiles.checkWritable(
        file, subject.sounds().stream().map(Sound::file).toArray(Path[]::new));
    String text =
        SvgFigure.isNamedBy(file)
            ? SvgFigure.draw(subject, title)
            : Page.draw(subject, title, details, file);
    OutputFiles.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  static Subject subject(Measure measure, Series a, Series b, Alignment alignment) {
    if (a.dimensions() != b.dimensions()) {
      throw new IllegalArgumentException(
          "A has " + a.dimensions() + " dimensions and B has " + b.dimensions());
    }
    Costs costs = Measures.costs(Objects.requireNonNull(measure, "measure"), a, b);
    requireFit(alignment.path(), costs);
    return Subject.of(costs, alignment, Measures.isConnected(measure));
  }

  private static void requireFit(WarpingPath path, Costs costs) {
    int last = path.length() - 1;
    if (last >= 0 && (path.i(last) >= costs.rows() || path.j(last) >= costs.columns())) {
      throw new IllegalArgumentException(
          ("the path reaches (" + path.i(last) + "," + path.j(last) + "), but A has ")
              + (costs.rows() + " frames and B has " + costs.columns())
              + "; is it the alignment of these series, in this order?");
    }
  }

  private Report withLabels(FrameLabels ofA, FrameLabels ofB) {
    return new Report(subject.withLabels(ofA, ofB), title, details);
  }

  private static FrameLabels labels(Times times, String series, Span frames) {
    int count = times.values().length;
    if (count != frames.length()) {
      throw new IllegalArgumentException(
          series + " has " + frames.length() + " frames, but there are " + count + " times");
    }
    return new TimeLabels(times);
  }
}
