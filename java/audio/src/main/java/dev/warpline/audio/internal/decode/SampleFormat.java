package dev.warpline.audio.internal.decode;

import java.nio.ByteBuffer;

/** The ways in which an uncompressed sample is stored. */
enum SampleFormat {
  UNSIGNED_8(1),
  SIGNED_16(2),
  SIGNED_24(3),
  SIGNED_32(4),
  SIGNED_64(8),
  FLOAT(4),
  DOUBLE(8),
  A_LAW(1),
  MU_LAW(1);

  final int bytes;

  SampleFormat(int bytes) {
    this.bytes = bytes;
  }

  /** Separates interleaved channels, with full scale at 1. 24 bits must be little-endian. */
  double[][] deinterleave(ByteBuffer data, int channelCount) {
    int stride = channelCount * bytes;
    double[][] channels = new double[channelCount][data.limit() / stride];
    for (int channel = 0; channel < channelCount; channel++) {
      double[] samples = channels[channel];
      for (int sample = 0; sample < samples.length; sample++) {
        samples[sample] = value(data, sample * stride + channel * bytes);
      }
    }
    return channels;
  }

  private double value(ByteBuffer data, int at) {
    return switch (this) {
      case UNSIGNED_8 -> (Byte.toUnsignedInt(data.get(at)) - 128) * 0x1p-7;
      case SIGNED_16 -> data.getShort(at) * 0x1p-15;
      case SIGNED_24 -> (data.getShort(at + 1) << 8 | Byte.toUnsignedInt(data.get(at))) * 0x1p-23;
      case SIGNED_32 -> data.getInt(at) * 0x1p-31;
      case SIGNED_64 -> (double) data.getLong(at) * 0x1p-63;
      case FLOAT -> data.getFloat(at);
      case DOUBLE -> data.getDouble(at);
      case A_LAW -> expandALaw(data.get(at) ^ 0x55) * 0x1p-12;
      case MU_LAW -> expandMuLaw(~data.get(at)) * 0x1p-13;
    };
  }

  /** A code of ITU-T G.711 has a sign, three bits of exponent and four of mantissa. */
  private static int expandALaw(int code) {
    int exponent = (code >> 4) & 7;
    int step = 2 * (code & 15) + 1;
    int magnitude = exponent == 0 ? step : (step + 32) << (exponent - 1);
    return (code & 0x80) != 0 ? magnitude : -magnitude;
  }

  private static int expandMuLaw(int code) {
    int magnitude = ((2 * (code & 15) + 33) << ((code >> 4) & 7)) - 33;
    return (code & 0x80) != 0 ? -magnitude : magnitude;
  }
}
