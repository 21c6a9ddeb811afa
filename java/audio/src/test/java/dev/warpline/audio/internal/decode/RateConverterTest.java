package dev.warpline.audio.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.bytedeco.ffmpeg.global.avutil.av_set_options_string;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Random;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateConverterTest {
  private static final Path FILE = Path.of("a.wav");

  /** Features that were saved by version 0.1.0 came from libswresample. */
  @ParameterizedTest
  @CsvSource({
    "44100, 22050, 300000",
    "44100, 22050, 1",
    "48000, 22050, 5000",
    "48000, 44100, 100",
    "8000, 22050, 60000",
    "22254, 22050, 30000",
    "192000, 22050, 5000",
    "100, 22050, 300"
  })
  void agreesWithLibswresampleHoweverTheInputIsCut(int from, int to, int length)
      throws IOException {
    Random random = new Random(length);
    float[] noise = new float[length];
    for (int at = 0; at < length; at++) {
      noise[at] = random.nextFloat() - 0.5f;
    }
    float[] whole = convert(noise, from, to, length);
    assertThat(Decoded.largestDifference(whole, swresample(noise, from, to))).isLessThan(2e-6);
    assertThat(Decoded.largestDifference(whole, convert(noise, from, to, 777))).isZero();
  }

  @Test
  void refusesARateThatWouldExhaustMemory() {
    for (int rate : new int[] {16_000_001, Integer.MAX_VALUE}) {
      assertThatIOException()
          .isThrownBy(() -> new RateConverter(FILE, rate, 22050))
          .withMessageContaining("a.wav: cannot be resampled from " + rate);
    }
  }

  private static float[] convert(float[] samples, int from, int to, int step) throws IOException {
    RateConverter converter = new RateConverter(FILE, from, to);
    FloatBuffer all = FloatBuffer.allocate(outputLength(samples, from, to));
    for (int at = 0; at < samples.length; at += step) {
      all.put(
          converter.convert(FloatBuffer.wrap(samples, at, Math.min(step, samples.length - at))));
    }
    assertThat(all.put(converter.finish()).remaining()).isZero();
    return all.array();
  }

  private static float[] swresample(float[] samples, int from, int to) {
    SwrContext context = swr_alloc();
    String options =
        "in_chlayout=mono:out_chlayout=mono:in_sample_fmt=fltp:out_sample_fmt=fltp:filter_size=64"
            + (":cutoff=0.92:in_sample_rate=" + from + ":out_sample_rate=" + to);
    assertThat(av_set_options_string(context, options, "=", ":")).isNotNegative();
    assertThat(swr_init(context)).isZero();
    // Silence pushes the last outputs out.
    int padded = samples.length + 2000;
    ByteBuffer input = floats(padded);
    input.asFloatBuffer().put(samples);
    float[] result = new float[outputLength(samples, from, to)];
    ByteBuffer output = floats(result.length);
    assertThat(swr_convert(context, output, result.length, input, padded)).isEqualTo(result.length);
    swr_free(context);
    output.asFloatBuffer().get(result);
    return result;
  }

  private static int outputLength(float[] samples, int from, int to) {
    return (int) (((long) samples.length * to + from - 1) / from);
  }

  private static ByteBuffer floats(int count) {
    return ByteBuffer.allocateDirect(count * Float.BYTES).order(ByteOrder.nativeOrder());
  }
}
