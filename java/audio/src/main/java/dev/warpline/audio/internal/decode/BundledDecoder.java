package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.internal.decode.AudioSource.time;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TTA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WAVPACK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_get_bits_per_sample;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import dev.warpline.audio.internal.decode.FilePart.Completeness;
import java.io.IOException;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.Pointer;

/**
 * Decodes with the bundled FFmpeg. Silence takes the place of what is missing, so that later times
 * stay right, and the end is checked against the length that the file states.
 */
final class BundledDecoder implements PartDecoder {
  private final AudioSource recording;
  private final Path file;
  private final FilePart part;
  private final Demuxer demuxer;
  private final TrackClock clock;
  private final boolean isBareStream;
  private AVCodecContext codec = new AVCodecContext((Pointer) null);
  private AVPacket packet = new AVPacket((Pointer) null);
  private AVFrame frame = new AVFrame((Pointer) null);
  private boolean trustsTimestamps;
  private int sampleRate;
  private double frameSeconds;
  private double decodedSeconds;
  private long decodedBytes;

  /** Where the last packet that decoded ends in the part, and where the latest one starts. */
  private long endOfGoodBytes;

  private long packetStart;
  private int packetBytes;
  private boolean packetIsIncomplete;

  /** The packets that have failed since the last frame. */
  private int badPackets;

  private double damagedSeconds;

  BundledDecoder(AudioSource recording, FilePart part) throws IOException {
    this.recording = recording;
    this.part = part;
    file = recording.file();
    demuxer = new Demuxer(recording, part);
    try {
      AVStream track = demuxer.track();
      clock =
          new TrackClock(
              recording,
              () -> Demuxer.seconds(track, track.start_time()),
              demuxer.startOfOthers(),
              demuxer.roughSeconds(),
              demuxer.clockMayJump());
      isBareStream = demuxer.isBareStream();
      trustsTimestamps = !isBareStream;
      openCodec(track);
      packet = Ffmpeg.allocated(av_packet_alloc());
      frame = Ffmpeg.allocated(av_frame_alloc());
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public int sampleRate() {
    return sampleRate;
  }

  @Override
  public int trackCount() {
    return demuxer.trackCount();
  }

  @Override
  public double share() {
    return clock.share();
  }

  @Override
  public boolean decode(Output output) throws IOException {
    while (true) {
      int status = avcodec_receive_frame(codec, frame);
      if (status >= 0) {
        takeFrame(output);
        return true;
      } else if (status == AVERROR_EOF) {
        finish(output);
        return false;
      } else if (status == AVERROR_EAGAIN()) {
        sendPacket();
      } else {
        badPackets++;
      }
    }
  }

  @Override
  public void close() {
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
    demuxer.close();
  }

  private void openCodec(AVStream stream) throws IOException {
    int id = stream.codecpar().codec_id();
    String unsupported =
        "holds audio in an encoding that cannot be decoded: " + avcodec_get_name(id).getString();
    AVCodec decoder = avcodec_find_decoder(id);
    if (decoder == null) {
      throw new IOException(file + ": " + unsupported);
    }
    codec = Ffmpeg.allocated(avcodec_alloc_context3(decoder));
    Ffmpeg.check(avcodec_parameters_to_context(codec, stream.codecpar()), file, unsupported);
    codec.pkt_timebase(stream.time_base());
    if (id == AV_CODEC_ID_FLAC || id == AV_CODEC_ID_WAVPACK || id == AV_CODEC_ID_TTA) {
      // Unless their checksums are verified, these codecs decode damage as loud noise.
      Ffmpeg.check(av_opt_set(codec, "err_detect", "crccheck+explode", 0), file, unsupported);
    }
    Ffmpeg.check(avcodec_open2(codec, decoder, (AVDictionary) null), file, unsupported);
    sampleRate = codec.sample_rate();
  }

  private void sendPacket() throws IOException {
    long before = demuxer.position();
    int status = demuxer.read(packet);
    if (status >= 0) {
      int padding = 0;
      // The MP3 decoder passes over zeros in silence, though they may have replaced frames.
      while (isBareStream && padding < packet.size() && packet.data().get(padding) == 0) {
        padding++;
      }
      packetStart = packet.pos() + padding;
      packetBytes = packet.size() - padding;
      packetIsIncomplete = (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
      badPackets += avcodec_send_packet(codec, packet) < 0 ? 1 : 0;
    } else if (status != AVERROR_EOF && demuxer.position() > before) {
      // The demuxer has moved on, and may find its way again.
      packetIsIncomplete = status != AVERROR_EAGAIN();
      badPackets += packetIsIncomplete ? 1 : 0;
    } else if (status == AVERROR_EOF || (demuxer.statedSeconds() > 0 && !fallsShort())) {
      Ffmpeg.check(avcodec_send_packet(codec, null), file, damage());
    } else {
      throw Ffmpeg.failure(status, file, damage());
    }
  }

  private void takeFrame(Output output) throws IOException {
    AVStream track = demuxer.track();
    if (frame.sample_rate() <= 0) {
      throw new IOException(file + ": " + damage());
    }
    if (frame.sample_rate() != sampleRate && track.time_base().den() == sampleRate) {
      // The timestamps count samples, and so change their unit with the rate.
      trustsTimestamps = false;
    }
    sampleRate = frame.sample_rate();
    double length = (double) frame.nb_samples() / sampleRate;
    double lost = isBareStream ? lostBytesAsSeconds() : badPackets * Math.max(frameSeconds, length);
    double timestamp = trustsTimestamps ? Demuxer.seconds(track, frame.pts()) : Double.NaN;
    double silence = clock.play(Channels.of(frame), sampleRate, timestamp, lost, output);
    damagedSeconds += lost > 0 ? silence : 0;
    decodedSeconds += length;
    decodedBytes += packetBytes;
    endOfGoodBytes = packetStart + packetBytes;
    frameSeconds = length;
    badPackets = 0;
  }

  /** Where there are no timestamps, the bytes that gave no audio are judged by the bit rate. */
  private double lostBytesAsSeconds() throws IOException {
    long skipped = packetStart - endOfGoodBytes;
    if (decodedBytes == 0 || skipped <= 0) {
      return 0;
    }
    if (part.end() > 0) {
      try (FileBytes bytes = new FileBytes(file)) {
        if (AudioTags.startsAt(bytes, part.start() + endOfGoodBytes)) {
          return 0;
        }
      }
    }
    double frames =
        Math.rint(decodedSeconds * (double) skipped / (double) decodedBytes / frameSeconds);
    return Math.max(frames, Math.min(1, badPackets)) * frameSeconds;
  }

  private void finish(Output output) throws IOException {
    if (decodedSeconds == 0) {
      throw new IOException(
          file
              + (badPackets > 0
                  ? ": is damaged, or is not audio: none of it can be decoded"
                  : ": holds no audio"));
    }
    if (damagedSeconds > decodedSeconds) {
      throw new IOException(file + ": is damaged, or is not audio: most of it cannot be decoded");
    }
    double stated = demuxer.statedSeconds();
    double lost = Math.min(badPackets * frameSeconds, stated - clock.seconds());
    // A last packet that is all there is damaged. One that is not shows a truncated file.
    if (lost > 0 && !packetIsIncomplete) {
      output.silence(lost, sampleRate, /* isLoss= */ true);
      clock.advance(lost);
    }
    if (fallsShort()) {
      Truncation.reportShortfall(recording, part, clock.seconds(), stated, mayOverstateItsLength());
    } else if (part.completeness() == Completeness.BREAKS_OFF
        || (stated <= 0 && endsInMidPacket())) {
      Truncation.noteBreak(recording, clock.seconds());
    }
  }

  private boolean fallsShort() {
    double allowedSamples = demuxer.isFlac() ? 1 : Truncation.PADDING_SAMPLES;
    return clock.seconds() + allowedSamples / sampleRate < demuxer.statedSeconds();
  }

  /**
   * A FLAC stream that was cut without decoding keeps the header of the original, but ends with a
   * whole frame. Beside other streams, the length may be theirs.
   */
  private boolean mayOverstateItsLength() {
    return (demuxer.isFlac() && badPackets == 0) || Double.isFinite(demuxer.startOfOthers());
  }

  /** The last read of plain samples is always short, so that says nothing. */
  private boolean endsInMidPacket() {
    return badPackets > 0 || (packetIsIncomplete && av_get_bits_per_sample(codec.codec_id()) == 0);
  }

  private String damage() {
    return "is truncated or damaged at " + time(clock.seconds());
  }
}
