package dev.warpline.audio.internal.decode;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_DBL;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S64;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_U8;
import static org.bytedeco.ffmpeg.global.avutil.av_get_packed_sample_fmt;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Copies the channels of a decoded frame, in any of FFmpeg's sample formats. */
final class Channels {
  private Channels() {}

  /** Returns the samples of each channel, with full scale at 1. */
  static double[][] of(AVFrame frame) {
    int count = frame.ch_layout().nb_channels();
    int type = av_get_packed_sample_fmt(frame.format());
    SampleFormat format = format(type);
    int perPlane = type == frame.format() ? count : 1;
    double[][] channels = new double[count][];
    for (int first = 0; first < count; first += perPlane) {
      ByteBuffer plane =
          frame
              .extended_data(first)
              .capacity((long) frame.nb_samples() * perPlane * format.bytes)
              .asByteBuffer()
              .order(ByteOrder.nativeOrder());
      System.arraycopy(format.deinterleave(plane, perPlane), 0, channels, first, perPlane);
    }
    return channels;
  }

  private static SampleFormat format(int type) {
    return switch (type) {
      case AV_SAMPLE_FMT_U8 -> SampleFormat.UNSIGNED_8;
      case AV_SAMPLE_FMT_S16 -> SampleFormat.SIGNED_16;
      case AV_SAMPLE_FMT_S32 -> SampleFormat.SIGNED_32;
      case AV_SAMPLE_FMT_S64 -> SampleFormat.SIGNED_64;
      case AV_SAMPLE_FMT_FLT -> SampleFormat.FLOAT;
      case AV_SAMPLE_FMT_DBL -> SampleFormat.DOUBLE;
      default -> throw new IllegalStateException("unknown FFmpeg sample format " + type);
    };
  }
}
