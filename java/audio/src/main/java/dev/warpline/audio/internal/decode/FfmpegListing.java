package dev.warpline.audio.internal.decode;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the ffmpeg program logs about a file that it opens: its format, length and streams. */
final class FfmpegListing {
  /**
   * An audio stream.
   *
   * @param index its place among the streams of all kinds
   * @param kilobits its bit rate, or 0 if that is unknown
   */
  record Track(int index, String codec, String description, boolean isDefault, int kilobits) {}

  private static final Pattern INPUT = Pattern.compile("\\[info] Input #0, (\\S+), from .*");
  private static final Pattern DURATION =
      Pattern.compile(
          "\\[info]   Duration: (?:N/A|(\\d+):(\\d+):([\\d.]+))(?:, start: (-?[\\d.]+))?.*");
  private static final Pattern STREAM =
      Pattern.compile(
          "\\[info] {3,5}Stream #0:(\\d+)(?:\\[\\w+])?(?:\\((.*?)\\))?: (Audio|Video): (\\w+)(.*)");
  private static final Pattern LAYOUT = Pattern.compile(" Hz(, [^,]+)");
  private static final Pattern KILOBITS = Pattern.compile("(\\d{1,9}) kb/s");

  /** A broadcast lists a stream once for each programme that has it. */
  private final Map<Integer, Track> tracks = new TreeMap<>();

  private String format = "";
  private double seconds;
  private double start;
  private boolean isEstimate;
  private boolean hasVideo;

  /** Takes the next line of the log. */
  void add(String line) {
    Matcher input = INPUT.matcher(line);
    Matcher duration = DURATION.matcher(line);
    Matcher stream = STREAM.matcher(line);
    if (input.matches()) {
      format = input.group(1);
    } else if (duration.matches()) {
      seconds = 3600 * number(duration, 1) + 60 * number(duration, 2) + number(duration, 3);
      start = number(duration, 4);
    } else if (stream.matches() && stream.group(3).equals("Audio")) {
      Track track = track(stream);
      tracks.put(track.index(), track);
    } else if (stream.matches()) {
      hasVideo |= !line.contains("(attached pic)");
    }
    isEstimate |= line.contains("Estimating duration from bitrate");
  }

  /** The name of the demuxer, or nothing if the file did not open. */
  String format() {
    return format;
  }

  List<Track> tracks() {
    return List.copyOf(tracks.values());
  }

  /** The length of the file to a hundredth of a second, which may be an estimate, or else 0. */
  double roughSeconds() {
    return seconds;
  }

  /** The length of the file according to a header, or 0 if none states it. */
  double statedSeconds() {
    return isEstimate || format.startsWith("mpeg") ? 0 : seconds;
  }

  /** Whether the timestamps may start afresh, as they do in broadcasts. */
  boolean clockMayJump() {
    return format.startsWith("mpeg") || format.equals("ogg");
  }

  /** The timestamp at which the first picture or sound starts, or infinity if there is only one. */
  double startOfStreams() {
    return hasVideo || tracks.size() > 1 ? start : Double.POSITIVE_INFINITY;
  }

  private static Track track(Matcher stream) {
    String details = stream.group(5);
    Matcher layout = LAYOUT.matcher(details);
    Matcher kilobits = KILOBITS.matcher(details);
    String language = stream.group(2);
    return new Track(
        Integer.parseInt(stream.group(1)),
        stream.group(4),
        stream.group(4)
            + (layout.find() ? layout.group(1) : "")
            + (language == null || language.equals("und") ? "" : ", " + language),
        details.contains("(default)"),
        kilobits.find() ? Integer.parseInt(kilobits.group(1)) : 0);
  }

  private static double number(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Double.parseDouble(matcher.group(group));
  }
}
