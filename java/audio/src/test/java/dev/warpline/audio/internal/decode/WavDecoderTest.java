package dev.warpline.audio.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.warpline.audio.EncodedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the Java reader of WAV with the bundled FFmpeg. Bytes are written as text. */
class WavDecoderTest {
  private static final PartDecoder.Factory JAVA =
      (recording, part) -> new WavDecoder(recording, Objects.requireNonNull(part.wav()));
  private static final String GUID_ENDING = "\0\0\0\0\020\0\200\0\0\252\0\070\233\161";
  private static final String STEREO = chunk("fmt ", format(1, 16, 2, 44100));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, 8, 1, 8000",
    "1, 12, 2, 11025",
    "1, 16, 2, 44100",
    "1, 20, 1, 44101",
    "1, 24, 6, 96000",
    "1, 32, 3, 192000",
    "1, 64, 2, 7",
    "3, 32, 70, 48000",
    "3, 64, 2, 22050",
    "6, 8, 1, 8000",
    "7, 8, 2, 8000"
  })
  void readsEachEncodingUnderEachHeader(int tag, int bits, int channels, int rate)
      throws IOException {
    int frames = 1501;
    String samples = noise(tag, (bits + 7) / 8, frames * channels);
    String plain = chunk("fmt ", format(tag, bits, channels, rate));
    String extensible =
        format(0xFFFE, (bits + 7) / 8 * 8, channels, rate)
            + (number(22, 2) + number(bits, 2) + number(0, 4) + number(tag, 2) + GUID_ENDING);
    String data = chunk("data", samples);
    String endless = "data" + number(-1, 4) + samples;
    String sizes = number(0, 8) + number(samples.length(), 8) + number(frames, 8) + number(0, 4);
    Decoded expected = new Decoded(write(riff(plain + data)), BundledDecoder::new);
    assertThat(expected.samples.length).isEqualTo(frames);
    for (String bytes :
        List.of(
            riff(plain + data),
            riff(chunk("fmt ", extensible) + data),
            riff(chunk("JUNK", "odd") + plain + chunk("bext", "x") + data + chunk("id3 ", "tag")),
            riff(data + plain),
            riff(plain + endless),
            "RF64" + number(-1, 4) + "WAVE" + chunk("ds64", sizes) + plain + endless)) {
      Decoded actual = new Decoded(write(bytes), JAVA);
      assertThat(actual.sampleRate).isEqualTo(rate);
      assertThat(Decoded.largestDifference(actual.samples, expected.samples)).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"8000", "44100", "96000"})
  void findsAntiPhaseAtTheSameSample(int rate) throws IOException {
    float[] left = EncodedFiles.tone(441.7, 0.4, rate, 2 * rate);
    float[] right = left.clone();
    for (int at = rate * 7 / 9; at < right.length; at++) {
      right[at] = -right[at];
    }
    Path file = EncodedFiles.floatWav(folder.resolve("a.wav"), rate, left, right);
    Decoded expected = new Decoded(file, BundledDecoder::new);
    Decoded actual = new Decoded(file, JAVA);
    assertThat(actual.notes).hasSize(1).isEqualTo(expected.notes);
    assertThat(Decoded.largestDifference(actual.samples, expected.samples)).isZero();
  }

  @Test
  void leavesToFfmpegWhatOnlyLooksLikePcm() throws IOException {
    String data = chunk("data", noise(1, 2, 4000));
    String otherGuid = number(22, 2) + number(16, 2) + number(0, 4) + "\1\0" + "x".repeat(14);
    String gap = "\1".repeat(2000);
    for (String chunks :
        List.of(
            chunk("fmt ", format(2, 4, 2, 44100)) + data,
            chunk("fmt ", format(0x55, 16, 2, 44100)) + data,
            chunk("fmt ", format(0xFFFE, 16, 2, 44100) + otherGuid) + data,
            chunk("fmt ", format(3, 16, 2, 44100)) + data,
            chunk("fmt ", format(1, 16, 0, 44100)) + data,
            chunk("fmt ", format(1, 16, 2, 0)) + data,
            chunk("fmt ", format(1, 32, 2, 44100).substring(0, 14) + number(24, 2)) + data,
            chunk("fmt ", format(1, 32, 2, 44100) + "\2\0\1\0") + data,
            data,
            STEREO + data + data,
            STEREO + chunk("data", ("\162\370\037\116" + gap).repeat(2)),
            STEREO + chunk("data", ("\377\037\0\350\361\007" + gap).repeat(2)))) {
      AudioSource recording = new AudioSource(write(riff(chunks)), OptionalInt.empty(), note -> {});
      assertThat(FilePart.of(recording).get(0).wav()).isNull();
    }
  }

  @Test
  void hasOneTrackOfWholeSamples() throws IOException {
    Path file = write(riff(STEREO + chunk("data", "\0\100\0\100\1\1")));
    assertThat(new Decoded(file, OptionalInt.of(1), JAVA).samples).containsExactly(0.5f);
    assertThatIOException()
        .isThrownBy(() -> new Decoded(file, OptionalInt.of(2), JAVA))
        .withMessageContaining("no audio track 2");
    write(riff(STEREO + chunk("data", "\1\1")));
    assertThatIOException()
        .isThrownBy(() -> new Decoded(file, JAVA))
        .withMessageContaining("no audio");
  }

  private Path write(String bytes) throws IOException {
    return Files.writeString(folder.resolve("a.wav"), bytes, ISO_8859_1);
  }

  private static String noise(int tag, int width, int count) {
    Random random = new Random(count);
    ByteBuffer bytes = ByteBuffer.allocate(count * width).order(ByteOrder.LITTLE_ENDIAN);
    random.nextBytes(bytes.array());
    while (tag == 3 && bytes.hasRemaining()) {
      if (width == Float.BYTES) {
        bytes.putFloat((float) random.nextGaussian());
      } else {
        bytes.putDouble(random.nextGaussian());
      }
    }
    return new String(bytes.array(), ISO_8859_1);
  }

  private static String format(int tag, int bits, int channels, int rate) {
    long stride = (long) channels * ((bits + 7) / 8);
    return (number(tag, 2) + number(channels, 2) + number(rate, 4))
        + (number(rate * stride, 4) + number(stride, 2) + number(bits, 2));
  }

  private static String riff(String chunks) {
    return "RIFF" + number(4L + chunks.length(), 4) + "WAVE" + chunks;
  }

  private static String chunk(String name, String content) {
    return name + number(content.length(), 4) + content + "\0".repeat(content.length() % 2);
  }

  private static String number(long value, int bytes) {
    ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return new String(buffer.putLong(value).array(), 0, bytes, ISO_8859_1);
  }
}
