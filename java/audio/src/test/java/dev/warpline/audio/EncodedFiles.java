package dev.warpline.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_set_options_string;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Makes audio files for tests, with FFmpeg's encoders or byte by byte. */
public final class EncodedFiles {
  private static final int FRAME_RATE = 25;

  public enum Format {
    WAV("wav", "pcm_s16le", AV_SAMPLE_FMT_S16),
    AIFF("aiff", "pcm_s16be", AV_SAMPLE_FMT_S16),
    FLAC("flac", "flac", AV_SAMPLE_FMT_S16),
    MP3("mp3", "libmp3lame", AV_SAMPLE_FMT_FLTP),
    VORBIS("ogg", "vorbis", AV_SAMPLE_FMT_FLTP),
    OPUS("opus", "libopus", AV_SAMPLE_FMT_FLT),
    M4A("m4a", "aac", AV_SAMPLE_FMT_FLTP),
    MKV("mkv", "flac", AV_SAMPLE_FMT_S16),
    WEBM("webm", "libopus", AV_SAMPLE_FMT_FLT),
    AVI("avi", "pcm_s16le", AV_SAMPLE_FMT_S16),
    CAF("caf", "pcm_s16be", AV_SAMPLE_FMT_S16),
    WAVPACK("wv", "wavpack", AV_SAMPLE_FMT_FLTP),
    WMA("wma", "wmav2", AV_SAMPLE_FMT_FLTP),
    MTS("mts", "ac3", AV_SAMPLE_FMT_FLTP),
    AAC("aac", "aac", AV_SAMPLE_FMT_FLTP);

    final String extension;
    final String encoder;
    final int sampleFormat;

    Format(String extension, String encoder, int sampleFormat) {
      this.extension = extension;
      this.encoder = encoder;
      this.sampleFormat = sampleFormat;
    }
  }

  /** A track that starts at some second: audio, or without channels, one second of video. */
  public static final class Track {
    final double start;
    final float[][] channels;

    public Track(double start, float[]... channels) {
      this.start = start;
      this.channels = channels;
    }
  }

  private EncodedFiles() {}

  public static float[] tone(double hertz, double amplitude, int rate, int length) {
    float[] samples = new float[length];
    for (int at = 0; at < length; at++) {
      samples[at] = (float) (amplitude * Math.sin(2 * Math.PI * hertz * at / rate));
    }
    return samples;
  }

  /** A WAV file of whole bytes per sample: integers, or floats if {@code type} is 3. */
  public static Path wav(Path file, int type, int bits, int rate, int channels, byte[] data)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(44 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(ascii("RIFF")).putInt(36 + data.length).put(ascii("WAVEfmt ")).putInt(16);
    bytes.putShort((short) type).putShort((short) channels).putInt(rate);
    bytes.putInt(rate * channels * bits / 8).putShort((short) (channels * bits / 8));
    bytes.putShort((short) bits).put(ascii("data")).putInt(data.length).put(data);
    return Files.write(file, bytes.array());
  }

  public static Path floatWav(Path file, int rate, float[]... channels) throws IOException {
    ByteBuffer data =
        ByteBuffer.allocate(4 * channels.length * channels[0].length)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < channels[0].length; at++) {
      for (float[] channel : channels) {
        data.putFloat(channel[at]);
      }
    }
    return wav(file, 3, 32, rate, channels.length, data.array());
  }

  public static Path encode(Path folder, Format format, int rate, float[]... channels) {
    // With its index in front, a truncated M4A file still opens.
    String options = format == Format.M4A ? "movflags=+faststart" : "";
    Path file = folder.resolve("at" + rate + "." + format.extension);
    return encode(file, format, options, rate, new Track(0, channels));
  }

  /** Writes the container that the file's name stands for, with the format's audio encoder. */
  public static Path encode(Path file, Format format, String options, int rate, Track... tracks) {
    av_log_set_level(AV_LOG_QUIET);
    AVFormatContext container = new AVFormatContext(null);
    ok(avformat_alloc_output_context2(container, null, null, file.toString()));
    AVCodecContext[] codecs = new AVCodecContext[tracks.length];
    for (int index = 0; index < tracks.length; index++) {
      int channels = tracks[index].channels.length;
      codecs[index] = channels == 0 ? videoEncoder() : audioEncoder(format, rate, channels);
      AVStream stream = avformat_new_stream(container, null).time_base(codecs[index].time_base());
      ok(avcodec_parameters_from_context(stream.codecpar(), codecs[index]));
    }
    if (!options.isEmpty()) {
      ok(av_set_options_string(container.priv_data(), options, "=", ":"));
    }
    AVIOContext output = new AVIOContext(null);
    ok(avio_open(output, file.toString(), AVIO_FLAG_WRITE));
    ok(avformat_write_header(container.pb(output), (AVDictionary) null));
    for (int index = 0; index < tracks.length; index++) {
      AVCodecContext codec = codecs[index];
      float[][] channels = tracks[index].channels;
      boolean isVideo = channels.length == 0;
      int step = isVideo ? 1 : codec.frame_size() > 0 ? codec.frame_size() : 1024;
      int length = isVideo ? FRAME_RATE : channels[0].length;
      for (int from = 0; from < length; from += step) {
        AVFrame frame =
            isVideo ? picture(codec) : frame(codec, channels, from, Math.min(step, length - from));
        frame.pts(from + Math.round(tracks[index].start * codec.time_base().den()));
        write(frame, codec, container.streams(index), container);
        av_frame_free(frame);
      }
      write(null, codec, container.streams(index), container);
      avcodec_free_context(codec);
    }
    ok(av_write_trailer(container));
    ok(avio_close(output));
    avformat_free_context(container);
    return file;
  }

  private static AVCodecContext audioEncoder(Format format, int rate, int channels) {
    AVCodec encoder = avcodec_find_encoder_by_name(format.encoder);
    assertThat(encoder).as(format.encoder).isNotNull();
    AVCodecContext codec = avcodec_alloc_context3(encoder);
    codec.sample_rate(rate).sample_fmt(format.sampleFormat).bit_rate(128_000);
    codec.time_base().num(1).den(rate);
    av_channel_layout_default(codec.ch_layout(), channels);
    ok(av_opt_set(codec, "strict", "experimental", 0));
    ok(av_opt_set(codec, "flags", "+global_header", 0));
    if (format.encoder.equals("aac")) {
      // The encoder's joint stereo distorts a tone that is louder on one side.
      ok(av_opt_set(codec, "aac_ms", "0", AV_OPT_SEARCH_CHILDREN));
      ok(av_opt_set(codec, "aac_is", "0", AV_OPT_SEARCH_CHILDREN));
      ok(av_opt_set(codec, "aac_coder", "fast", AV_OPT_SEARCH_CHILDREN));
    }
    ok(avcodec_open2(codec, encoder, (AVDictionary) null));
    return codec;
  }

  private static AVCodecContext videoEncoder() {
    AVCodec encoder = avcodec_find_encoder_by_name("mpeg2video");
    AVCodecContext codec = avcodec_alloc_context3(encoder);
    codec.width(32).height(32).pix_fmt(AV_PIX_FMT_YUV420P).time_base().num(1).den(FRAME_RATE);
    ok(avcodec_open2(codec, encoder, (AVDictionary) null));
    return codec;
  }

  private static AVFrame picture(AVCodecContext codec) {
    AVFrame frame = av_frame_alloc().format(codec.pix_fmt()).width(32).height(32);
    ok(av_frame_get_buffer(frame, 0));
    for (int plane = 0; plane < 3; plane++) {
      frame.data(plane).capacity((long) frame.linesize(plane) * (plane == 0 ? 32 : 16)).zero();
    }
    return frame;
  }

  private static AVFrame frame(AVCodecContext codec, float[][] channels, int from, int count) {
    AVFrame frame = av_frame_alloc().format(codec.sample_fmt()).nb_samples(count);
    av_channel_layout_default(frame.ch_layout(), channels.length);
    ok(av_frame_get_buffer(frame, 0));
    boolean planar = codec.sample_fmt() == AV_SAMPLE_FMT_FLTP;
    for (int channel = 0; channel < channels.length; channel++) {
      ByteBuffer plane =
          frame.data(planar ? channel : 0).capacity(frame.linesize(0)).asByteBuffer();
      for (int at = 0; at < count; at++) {
        int index = planar ? at : at * channels.length + channel;
        if (codec.sample_fmt() == AV_SAMPLE_FMT_S16) {
          plane.putShort(2 * index, (short) Math.round(32768 * channels[channel][from + at]));
        } else {
          plane.putFloat(4 * index, channels[channel][from + at]);
        }
      }
    }
    return frame;
  }

  private static void write(
      AVFrame frame, AVCodecContext codec, AVStream stream, AVFormatContext container) {
    ok(avcodec_send_frame(codec, frame));
    AVPacket packet = av_packet_alloc();
    while (avcodec_receive_packet(codec, packet) >= 0) {
      packet.stream_index(stream.index());
      av_packet_rescale_ts(packet, codec.time_base(), stream.time_base());
      ok(av_interleaved_write_frame(container, packet));
    }
    av_packet_free(packet);
  }

  private static void ok(int status) {
    assertThat(status).as("FFmpeg's status").isNotNegative();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
