package dev.warpline.audio.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avformat.avio_tell;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import dev.warpline.audio.internal.decode.FilePart.Completeness;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/**
 * Opens a part of a file, chooses its audio track, and reads that track's packets.
 *
 * <p>FFmpeg is handed the file already open, and is allowed no protocol at all. So no format,
 * whether playlist, script or reference movie, can open a second file or an address.
 */
final class Demuxer implements AutoCloseable {
  private static final String NOT_AUDIO =
      "is not audio or video that can be read by itself, or is truncated";

  /** These formats are frames in a row. Their timestamps only count the frames that were found. */
  private static final Set<String> BARE_STREAMS =
      Set.of("mp3", "aac", "ac3", "eac3", "dts", "loas");

  private static final Pattern CLOCK = Pattern.compile("(\\d+):(\\d+):(\\d+\\.?\\d*)");

  private final Path file;
  private final AVIOContext input = new AVIOContext((Pointer) null);
  private AVFormatContext container = new AVFormatContext((Pointer) null);
  private final List<AVStream> tracks = new ArrayList<>();
  private final AVStream track;
  private final boolean isFlac;
  private boolean hasRead;

  Demuxer(AudioSource recording, FilePart part) throws IOException {
    file = recording.file();
    Path localPath = recording.localPath();
    av_log_set_level(AV_LOG_QUIET);
    try {
      open(localPath, part);
      track = chooseTrack(recording);
      isFlac = format().equals("flac");
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  AVStream track() {
    return track;
  }

  int trackCount() {
    return tracks.size();
  }

  private String format() {
    return container.iformat().name().getString();
  }

  boolean isFlac() {
    return isFlac;
  }

  boolean isBareStream() {
    return BARE_STREAMS.contains(format());
  }

  /** Whether the timestamps may start afresh, as they do in broadcasts. */
  boolean clockMayJump() {
    return (container.iformat().flags() & AVFMT_TS_DISCONT) != 0;
  }

  /** The length of the file, which may be an estimate, or 0 if it is unknown. */
  double roughSeconds() {
    return Math.max(0, (double) container.duration() / AV_TIME_BASE);
  }

  /** The length of the track according to a header, or 0 if none states it. */
  double statedSeconds() {
    // ASF gives every track the length of the longest.
    if (container.duration_estimation_method() != AVFMT_DURATION_FROM_STREAM
        || (format().equals("asf") && Double.isFinite(startOfOthers()))) {
      return 0;
    }
    if (track.duration() > 0) {
      return seconds(track, track.duration());
    }
    // Matroska states where a track ends in a tag.
    Matcher end = CLOCK.matcher(tag(track, "DURATION"));
    if (!end.matches()) {
      return 0;
    }
    double minutes = 60 * Double.parseDouble(end.group(1)) + Double.parseDouble(end.group(2));
    double start = track.start_time() > 0 ? seconds(track, track.start_time()) : 0;
    return 60 * minutes + Double.parseDouble(end.group(3)) - start;
  }

  /** The timestamp at which the first other picture or sound starts, or infinity if none does. */
  double startOfOthers() {
    double earliest = Double.POSITIVE_INFINITY;
    for (int index = 0; index < container.nb_streams(); index++) {
      AVStream other = container.streams(index);
      int type = other.codecpar().codec_type();
      boolean plays =
          type == AVMEDIA_TYPE_AUDIO
              || (type == AVMEDIA_TYPE_VIDEO
                  && (other.disposition() & AV_DISPOSITION_ATTACHED_PIC) == 0);
      if (plays && index != track.index() && other.start_time() != AV_NOPTS_VALUE) {
        earliest = Math.min(earliest, seconds(other, other.start_time()));
      }
    }
    return earliest;
  }

  /** Converts a timestamp of a stream to seconds, or to NaN if it is missing. */
  static double seconds(AVStream stream, long timestamp) {
    return timestamp == AV_NOPTS_VALUE
        ? Double.NaN
        : (double) timestamp * av_q2d(stream.time_base());
  }

  /** How many bytes of the part have been read. */
  long position() {
    return avio_tell(input);
  }

  /** Reads the track's next packet, and returns FFmpeg's status. */
  int read(AVPacket packet) {
    while (true) {
      av_packet_unref(packet);
      int status = av_read_frame(container, packet);
      if (status < 0) {
        return status;
      }
      if (packet.stream_index() == track.index() && packet.size() > 0) {
        if (isFlac) {
          packet.pts(FlacFrames.firstSample(packet, track.codecpar()));
          if (!hasRead) {
            track.start_time(packet.pts());
          }
        }
        hasRead = true;
        return status;
      }
    }
  }

  @Override
  public void close() {
    avformat_close_input(container);
    avio_closep(input);
  }

  private void open(Path localPath, FilePart part) throws IOException {
    BytePointer address = Ffmpeg.address(part.subfilePrefix(), localPath);
    Ffmpeg.check(avio_open(input, address, AVIO_FLAG_READ), file, "cannot be opened");
    container = Ffmpeg.allocated(avformat_alloc_context()).pb(input);
    Ffmpeg.check(av_opt_set(container, "protocol_whitelist", "none", 0), file, "cannot be opened");
    // By default, a track is missed if it starts more than 5 s or 5 MB into a broadcast format.
    container.max_analyze_duration(120L * AV_TIME_BASE).probesize(64 << 20);
    AVDictionary options = new AVDictionary((Pointer) null);
    if (part.completeness() == Completeness.UNDERSTATED) {
      av_dict_set(options, "ignore_length", "1", 0);
    }
    int status = avformat_open_input(container, Ffmpeg.address("", localPath), null, options);
    av_dict_free(options);
    Ffmpeg.check(status, file, NOT_AUDIO);
    if (format().equals("aac")) {
      // Its packets are whole frames already, and the parser would hide how many bytes were
      // skipped.
      container.flags(container.flags() | AVFormatContext.AVFMT_FLAG_NOPARSE);
    }
    Ffmpeg.check(avformat_find_stream_info(container, (PointerPointer<?>) null), file, NOT_AUDIO);
  }

  private AVStream chooseTrack(AudioSource recording) throws IOException {
    int main = av_find_best_stream(container, AVMEDIA_TYPE_AUDIO, -1, -1, (AVCodec) null, 0);
    int mainTrack = 0;
    for (int index = 0; index < container.nb_streams(); index++) {
      AVStream stream = container.streams(index).discard(AVDISCARD_ALL);
      if (stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO) {
        mainTrack = index == main ? tracks.size() : mainTrack;
        tracks.add(stream);
      }
    }
    List<String> descriptions = tracks.stream().map(Demuxer::describe).toList();
    return tracks.get(recording.chooseTrack(descriptions, mainTrack)).discard(AVDISCARD_DEFAULT);
  }

  private static String describe(AVStream stream) {
    int channels = stream.codecpar().ch_layout().nb_channels();
    StringJoiner facts = new StringJoiner(", ");
    facts.add(avcodec_get_name(stream.codecpar().codec_id()).getString());
    facts.add(channels == 1 ? "mono" : channels + " channels");
    for (String value : List.of(tag(stream, "language"), tag(stream, "title"))) {
      if (!value.isEmpty() && !value.equals("und")) {
        facts.add(value);
      }
    }
    return facts.toString();
  }

  private static String tag(AVStream stream, String key) {
    AVDictionaryEntry entry = av_dict_get(stream.metadata(), key, null, 0);
    return entry == null ? "" : entry.value().getString(UTF_8);
  }
}
