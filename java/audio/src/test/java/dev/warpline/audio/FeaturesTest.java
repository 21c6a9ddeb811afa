package dev.warpline.audio;

import static dev.warpline.audio.EncodedFiles.floatWav;
import static dev.warpline.audio.EncodedFiles.tone;
import static dev.warpline.audio.Features.HOP;
import static dev.warpline.audio.Features.SAMPLE_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpline.Series;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FeaturesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Features.class)
  void givesFiniteFramesForAnyLengthAndLevel(Features features) {
    for (int length : new int[] {0, 1, 511, 512, 2047, 256 * HOP - 1, 256 * HOP}) {
      Series series = features.extract(noise(length));
      assertThat(series.frames()).isEqualTo(1 + length / HOP);
      assertThat(Arrays.stream(values(series)).allMatch(Double::isFinite)).isTrue();
    }
    assertThat(values(features.extract(new float[5000]))).containsOnly(0);
    for (float level : new float[] {Float.MIN_NORMAL, Float.MAX_VALUE}) {
      Series series = features.extract(tone(110, level, SAMPLE_RATE, SAMPLE_RATE));
      assertThat(Arrays.stream(values(series)).allMatch(Double::isFinite)).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(Features.class)
  void givesTheSameBitsFromAnyThreadsAndSource(Features features) throws IOException {
    float[] samples = noise(1300 * HOP);
    Path file = floatWav(folder.resolve("noise.wav"), SAMPLE_RATE, samples);
    double[] expected = values(features.extract(samples));
    for (int threads : new int[] {1, 2, 7}) {
      Series series = features.extract(file, threads);
      assertThat(Arrays.mismatch(values(series), expected)).isEqualTo(-1);
      assertThat(series.toString()).contains("noise.wav");
    }
  }

  @ParameterizedTest
  @EnumSource(Features.class)
  void showsNoSeamBetweenBlocks(Features features) {
    float[] samples = noise(600 * HOP);
    Arrays.fill(samples, 0, 200 * HOP, 0);
    Series whole = features.extract(samples);
    Series shifted = features.extract(Arrays.copyOfRange(samples, 37 * HOP, samples.length));
    assertThat(Arrays.mismatch(values(whole.slice(37, 601)), values(shifted))).isEqualTo(-1);
  }

  @Test
  void chromaFindsEverySemitone() {
    for (int semitone = 0; semitone < 84; semitone++) {
      double hertz = 440 * Math.pow(2, (semitone - 45) / 12.0);
      Series chroma = Features.CHROMA.extract(tone(hertz, 0.5, SAMPLE_RATE, SAMPLE_RATE));
      assertThat(chroma.get(21, semitone % 12)).as("%.1f Hz", hertz).isGreaterThan(0.75);
    }
  }

  @Test
  void anOnsetDecaysFromOneWhetherLoudOrSoft() {
    float[] samples = new float[500 * HOP];
    System.arraycopy(tone(440, 0.8, SAMPLE_RATE, 60 * HOP), 0, samples, 100 * HOP, 60 * HOP);
    System.arraycopy(tone(440, 0.05, SAMPLE_RATE, 60 * HOP), 0, samples, 400 * HOP, 60 * HOP);
    Series series = Features.DLNC0_CENS.extract(samples);
    int pitchA = 9;
    for (int onset : new int[] {100, 400}) {
      assertThat(series.get(onset - 1, pitchA)).isCloseTo(0, within(0.05));
      assertThat(series.get(onset, pitchA)).isGreaterThan(0.7);
      assertThat(series.get(onset + 5, pitchA) / series.get(onset, pitchA))
          .isCloseTo(Math.sqrt(0.5), within(0.02));
      assertThat(series.get(onset + 30, 12 + pitchA)).isBetween(0.06, 0.1);
    }
  }

  @Test
  void anInterruptCancels() throws IOException {
    Path file = floatWav(folder.resolve("noise.wav"), SAMPLE_RATE, noise(5000));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Features.MFCC_MOD.extract(file))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> Features.CHROMA.extract(new float[9]))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void knowsItsDimensions() {
    for (Features features : Features.values()) {
      assertThat(features.extract(new float[1000]).dimensions()).isEqualTo(features.dimensions());
    }
  }

  @Test
  void refusesBadArguments() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Features.CHROMA.extract(new float[] {0, Float.NaN}))
        .withMessage("sample 1 is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Features.CHROMA.extract(folder.resolve("any.wav"), 0))
        .withMessageContaining("threads");
  }

  @Test
  void worksQuietlyInAProcessFarLargerThanItsHeap() throws Exception {
    assertThat(countFramesInNewJvm("-Xmx24m")).containsExactly("44");
  }

  @Test
  void explainsALimitThatTheCallerGaveJavaCpp() throws Exception {
    assertThat(countFramesInNewJvm("-Dorg.bytedeco.javacpp.maxPhysicalBytes=1").get(0))
        .contains("IOException", "at44100.mp3", "maxPhysicalBytes=0");
  }

  private List<String> countFramesInNewJvm(String option) throws Exception {
    Path file = EncodedFiles.encode(folder, EncodedFiles.Format.MP3, 44100, noise(44100));
    // FFmpeg would complain of these bytes.
    Files.write(file, new byte[300], StandardOpenOption.APPEND);
    Path output = folder.resolve("output.txt");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED",
            "-XX:MaxDirectMemorySize=256m",
            option,
            "-cp",
            System.getProperty("java.class.path"),
            CountFrames.class.getName(),
            file.toString());
    // No ffmpeg program may stand in for the bundled one.
    java.environment().put("PATH", folder.toString());
    java.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor();
    return Files.readAllLines(output).stream().filter(line -> !line.contains("Picked up")).toList();
  }

  static final class CountFrames {
    private CountFrames() {}

    public static void main(String[] arguments) throws IOException {
      ByteBuffer otherNativeMemory = ByteBuffer.allocateDirect(150 << 20);
      try {
        System.out.println(Features.MFCC_MOD.extract(Path.of(arguments[0]), 2).frames());
      } finally {
        Reference.reachabilityFence(otherNativeMemory);
      }
    }
  }

  private static float[] noise(int length) {
    Random random = new Random(length);
    float[] samples = new float[length];
    for (int at = 0; at < length; at++) {
      samples[at] = random.nextFloat() - 0.5f;
    }
    return samples;
  }

  private static double[] values(Series series) {
    int width = series.dimensions();
    return IntStream.range(0, series.frames() * width)
        .mapToDouble(at -> series.get(at / width, at % width))
        .toArray();
  }
}
