package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;

import dev.warpline.audio.internal.decode.FfmpegListing.Track;
import dev.warpline.audio.internal.decode.FilePart.Completeness;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decodes with the ffmpeg program, where the bundled FFmpeg does not load. A first run lists the
 * tracks. A second writes one track's samples, and logs the size and timestamp of each frame, so
 * that the {@link TrackClock} can place it.
 *
 * <p>The program does not say how much audio a damaged packet held. So damage is refused, unless it
 * is at the very end, where it shifts no times.
 */
final class ProgramDecoder implements PartDecoder {
  /**
   * The program must be allowed to open files, so it is held to the formats that never refer to
   * another. MOV can, but its demuxer does not follow the reference unless it is told to.
   */
  private static final String SELF_CONTAINED_FORMATS =
      "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dts,dtshd,dv,eac3,flac,flv,gsm,iff,loas,matroska,"
          + "mlp,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere,nut,ogg,oma,rm,shn,tak,truehd,tta,"
          + "voc,w64,wav,wtv,wv";

  private static final String UNKNOWN_PROGRAM =
      "cannot be decoded: the ffmpeg program gave an unexpected answer; version 4 or later is needed";

  private static final Pattern FRAME =
      Pattern.compile(
          "\\bn:\\d+ pts:(?:NOPTS|(-?\\d+)) .*? channels:(\\d+) .*? rate:(\\d+) nb_samples:(\\d+) ");

  /**
   * A message loses its level if another thread is in mid-line, so some are known by their words.
   */
  private static final Pattern ERROR =
      Pattern.compile(
          "(?:\\[(?:error|fatal|panic)] |(?=Decoding error|Error (?:submitting|during)))(.*\\S)");

  /** An error counts as being at the end if no more than so many seconds of audio follow it. */
  private static final double END_SECONDS = 1;

  private final AudioSource recording;
  private final FilePart part;
  private final String program;
  private final String whyNotBundled;
  private final FfmpegListing listing = new FfmpegListing();
  private final Track track;
  private final TrackClock clock;
  private @Nullable FfmpegProcess process;
  private int sampleRate;
  private int channels;

  /** The first error that was logged, and how much had been decoded by then. */
  private @Nullable String error;

  private double errorSeconds;

  ProgramDecoder(AudioSource recording, FilePart part, String program, String loadFailure)
      throws IOException {
    this.recording = recording;
    this.part = part;
    this.program = program;
    whyNotBundled = "the bundled FFmpeg did not load (" + loadFailure + ")";
    if (part.end() == 0) {
      throw new IOException(
          recording + ": is a pipe, and must be saved to a file first, because " + whyNotBundled);
    }
    list();
    List<Track> tracks = listing.tracks();
    Comparator<Track> rank = Comparator.comparing(Track::isDefault).thenComparing(Track::kilobits);
    int main = tracks.isEmpty() ? 0 : tracks.indexOf(Collections.max(tracks, rank));
    track =
        tracks.get(recording.chooseTrack(tracks.stream().map(Track::description).toList(), main));
    clock =
        new TrackClock(
            recording,
            () -> Double.NaN,
            listing.startOfStreams(),
            listing.roughSeconds(),
            listing.clockMayJump());
    recording.note(
        "is decoded by the ffmpeg program, which may pass over a loss of audio in silence, because "
            + whyNotBundled);
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int trackCount() {
    return listing.tracks().size();
  }

  @Override
  public double share() {
    return clock.share();
  }

  @Override
  public boolean decode(Output output) throws IOException {
    if (process == null) {
      process = startDecoding();
    }
    // A frame is logged before it is written, so once there are samples the log describes them.
    boolean hasSamples = process.hasOutput();
    Matcher frame = nextFrame(process);
    if (frame != null) {
      takeFrame(process, frame, output);
      return true;
    }
    if (hasSamples) {
      throw refusal(UNKNOWN_PROGRAM);
    }
    finish(process.exitStatus());
    return false;
  }

  @Override
  public void close() throws IOException {
    if (process != null) {
      process.close();
    }
  }

  private void list() throws IOException {
    try (FfmpegProcess run = start(List.of(), List.of())) {
      // With no output to write, the program ends after its listing.
      run.exitStatus();
      String last = "it printed nothing";
      for (String line; (line = run.nextLogLine()) != null; last = line) {
        listing.add(line);
        keepError(line, 0);
      }
      if (listing.format().isEmpty() && error == null) {
        error = last;
        throw refusal(UNKNOWN_PROGRAM);
      } else if (listing.format().isEmpty()) {
        throw refusal("is not audio or video that the ffmpeg program can read by itself");
      }
    }
  }

  private FfmpegProcess startDecoding() throws IOException {
    List<String> reading = new ArrayList<>(List.of("-copyts"));
    if (List.of("flac", "wavpack", "tta").contains(track.codec())) {
      // Unless their checksums are verified, these codecs decode damage as loud noise.
      reading.addAll(List.of("-err_detect:a", "crccheck+explode"));
    }
    List<String> writing = new ArrayList<>(List.of("-map", "0:" + track.index()));
    // Tags would be logged again, and could pass for errors.
    writing.addAll(List.of("-map_metadata", "-1", "-map_chapters", "-1"));
    // The timestamps stay as the file has them until they are logged, and then count samples.
    writing.addAll(List.of("-af", "ashowinfo,asetpts=N/SR/TB", "-f", "f64le", "pipe:1"));
    return start(reading, writing);
  }

  private FfmpegProcess start(List<String> reading, List<String> writing) throws IOException {
    List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-hide_banner"));
    command.addAll(List.of("-nostats", "-loglevel", "repeat+level+info"));
    command.addAll(List.of("-protocol_whitelist", "subfile,file"));
    command.addAll(List.of("-format_whitelist", SELF_CONTAINED_FORMATS));
    // By default, a track is missed if it starts more than 5 s or 5 MB into a broadcast format.
    command.addAll(List.of("-analyzeduration", "120M", "-probesize", "64Mi"));
    if (part.completeness() == Completeness.UNDERSTATED) {
      command.addAll(List.of("-ignore_length", "1"));
    }
    command.addAll(reading);
    command.addAll(List.of("-i", part.subfilePrefix() + "file:" + recording.localPath()));
    command.addAll(writing);
    error = null;
    try {
      return new FfmpegProcess(command);
    } catch (IOException e) {
      throw new IOException(
          (recording + ": is not uncompressed WAV, so it needs FFmpeg, but " + whyNotBundled)
              + (" and the program did not start (" + e.getMessage() + ").")
              + " Put ffmpeg on the PATH, or convert the file to PCM WAV",
          e);
    }
  }

  /** Reads the log as far as the description of a frame. Returns null at its end. */
  private @Nullable Matcher nextFrame(FfmpegProcess run) throws IOException {
    for (String line; (line = run.nextLogLine()) != null; ) {
      if (line.equals("[info] Stream mapping:")) {
        // Errors so far came from probing every stream, the video too.
        error = null;
      }
      keepError(line, clock.seconds());
      Matcher frame = FRAME.matcher(line);
      if (frame.find()) {
        return frame;
      }
    }
    return null;
  }

  private void keepError(String line, double seconds) {
    Matcher message = ERROR.matcher(line);
    if (error == null && message.find()) {
      error = message.group(1);
      errorSeconds = seconds;
    }
  }

  private void takeFrame(FfmpegProcess run, Matcher frame, Output output) throws IOException {
    if (error != null && clock.seconds() > errorSeconds + END_SECONDS) {
      throw damaged();
    }
    int newChannels = Integer.parseInt(frame.group(2));
    int newRate = Integer.parseInt(frame.group(3));
    if (sampleRate != 0 && (newRate != sampleRate || newChannels != channels)) {
      throw refusal(
          ("changes its rate or its channels at " + time(clock.seconds()))
              + ", which the ffmpeg program cannot follow");
    }
    sampleRate = newRate;
    channels = newChannels;
    int samples = Integer.parseInt(frame.group(4));
    int length = samples * channels * Double.BYTES;
    ByteBuffer data = ByteBuffer.wrap(run.read(length)).order(ByteOrder.LITTLE_ENDIAN);
    if (data.limit() < length) {
      while (nextFrame(run) != null) {
        // The rest of the log may say why the samples stopped.
      }
      throw failed(run.exitStatus());
    }
    double timestamp =
        frame.group(1) == null ? Double.NaN : Double.parseDouble(frame.group(1)) / sampleRate;
    clock.play(SampleFormat.DOUBLE.deinterleave(data, channels), sampleRate, timestamp, 0, output);
  }

  private void finish(int status) throws IOException {
    if (status != 0) {
      throw failed(status);
    }
    if (sampleRate == 0) {
      throw refusal("holds no audio that the ffmpeg program can decode");
    }
    double held = clock.seconds();
    double stated = listing.statedSeconds();
    // The listing rounds the length to a hundredth of a second.
    boolean fallsShort = held + (double) Truncation.PADDING_SAMPLES / sampleRate + 0.01 < stated;
    boolean hasOthers = Double.isFinite(listing.startOfStreams());
    // The stated length is that of the longest stream, so it says little about a whole video.
    if (fallsShort && (!hasOthers || part.completeness() == Completeness.BREAKS_OFF)) {
      boolean mayBeCopy = listing.format().equals("flac") && error == null;
      Truncation.reportShortfall(recording, part, held, stated, mayBeCopy);
    } else if (error != null) {
      if (held + END_SECONDS < listing.roughSeconds()) {
        // The program gave up at the damage, though it ended with no failure.
        throw damaged();
      }
      recording.note("may be damaged or cut at its end, near " + time(held) + quotedError());
    } else if (part.completeness() == Completeness.BREAKS_OFF) {
      Truncation.noteBreak(recording, held);
    }
  }

  private IOException damaged() {
    return refusal(
        "is damaged after " + time(errorSeconds) + ", which the ffmpeg program cannot mend");
  }

  private IOException failed(int status) {
    return refusal("stopped the ffmpeg program, with status " + status);
  }

  private IOException refusal(String problem) {
    return new IOException(
        recording
            + ": "
            + problem
            + quotedError()
            + "; the program is used because "
            + whyNotBundled);
  }

  private String quotedError() {
    return error == null ? "" : " (ffmpeg: " + error.replace(SELF_CONTAINED_FORMATS, "...") + ")";
  }
}
