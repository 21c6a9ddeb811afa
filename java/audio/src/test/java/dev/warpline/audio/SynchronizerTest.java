package dev.warpline.audio;

import static dev.warpline.audio.Takes.FRAME;
import static dev.warpline.audio.Takes.RATE;
import static dev.warpline.audio.Takes.peak;
import static dev.warpline.audio.Takes.through;
import static dev.warpline.audio.Takes.tone;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.warpline.WarpingPath;
import dev.warpline.audio.Takes.Stereo;
import dev.warpline.audio.internal.decode.AudioReader;
import dev.warpline.audio.internal.stretch.Limiter;
import dev.warpline.audio.internal.stretch.StereoWav;
import dev.warpline.testing.RealData;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynchronizerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"22050, 22050, 1", "44100, 8000, 3.1", "16000, 48000, 1.7", "22050, 96000, 20"})
  void keepsThePitchOfAAndTheRateLengthAndSamplesOfB(int rateA, int rateB, double secondsOfA)
      throws IOException {
    Path a = take("a.wav", rateA, tone(rateA, secondsOfA, 440));
    Path b = take("b.wav", rateB, tone(rateB, 2.003, 300));
    Stereo synced = sync(a, b, through(0, 0, (int) (secondsOfA / FRAME), 86));

    assertThat(synced.rate()).isEqualTo(rateB);
    assertThat(synced.right()).isEqualTo(Stereo.read(b).right());
    double cents = 1200 * Math.log(Takes.hertz(synced.left(), rateB, 0.2, 1.8) / 440) / Math.log(2);
    System.out.printf("pitch error: %.4f cents%n", cents);
    assertThat(cents).isCloseTo(0, within(0.1));
    for (int step = 20; step < 180; step++) {
      assertThat(peak(synced.left(), rateB, step * 0.01, (step + 1) * 0.01))
          .isCloseTo(0.5, within(0.01));
    }
  }

  @Test
  void theDiagonalLeavesARecordingAsItIs() throws IOException {
    Path a = take("a.wav", RATE, Takes.melody(note -> 0.05, 0.6));
    Stereo synced = sync(a, a, through(0, 0, 86, 86));
    assertThat(synced.left()).containsExactly(synced.right(), within(1e-3f));
  }

  @Test
  void aPerformanceAlignsWithItsPartnerOnTheDiagonal() throws IOException {
    Path a = take("a.wav", RATE, Takes.melody(note -> 0.25 + 0.08 * Math.sin(note / 3), 0.6));
    Path b = take("b.wav", RATE, Takes.melody(note -> 0.33 + 0.1 * Math.cos(note / 5), 0.45));
    assertThat(Takes.shareNearDiagonal(Takes.align(a, b))).isLessThan(0.1);
    assertChannelsAlign("synthetic", a, b);
  }

  @Test
  void twoPianistsAlignOnTheDiagonal() throws IOException {
    assertChannelsAlign(
        "Chopin", RealData.find("chopin-igoshina.wav"), RealData.find("chopin-varsi.wav"));
  }

  @Test
  void holdsOneFrameForSecondsAndLeapsOverSeconds() throws IOException {
    float[] twoNotes =
        Takes.sound(RATE, 10, t -> 0.5 * Math.sin(2 * Math.PI * (t < 5 ? 440 : 660) * t));
    Path a = take("a.wav", RATE, twoNotes);
    Path b = take("b.wav", RATE, new float[240 * 512]);
    WarpingPath path = through(0, 0, 10, 10, 10, 200, 11, 201, 390, 201, 429, 240);
    float[] left = sync(a, b, path).left();
    assertThat(Takes.hertz(left, RATE, 0.5, 4.5)).isCloseTo(440, within(0.05));
    assertThat(Takes.hertz(left, RATE, 4.9, 5.4)).isCloseTo(660, within(0.05));
    assertThat(peak(left, RATE, 3, 3.01)).isCloseTo(0.5, within(0.01));
  }

  @Test
  void isSilentWhereThePathDoesNotReach() throws IOException {
    Path a = take("a.wav", RATE, tone(RATE, 4, 440));
    Path b = take("b.wav", RATE, tone(RATE, 3, 300));
    float[] left = sync(a, b, through(60, 43, 100, 86)).left();
    assertThat(peak(left, RATE, 0, 0.85)).isZero();
    assertThat(peak(left, RATE, 1.02, 1.03)).isCloseTo(0.5, within(0.02));
    assertThat(peak(left, RATE, 1.98, 1.99)).isCloseTo(0.5, within(0.02));
    assertThat(peak(left, RATE, 2.15, 3)).isZero();
  }

  @Test
  void silenceAndASingleSampleGiveSilence() throws IOException {
    Path second = take("a.wav", RATE, new float[RATE]);
    Path sample = take("b.wav", RATE, new float[1]);
    assertThat(sync(second, sample, through(0, 0, 43, 0)).left()).containsExactly(0);
    assertThat(sync(sample, second, through(0, 0, 0, 43)).left()).hasSize(RATE).containsOnly(0);
  }

  @Test
  void aLoudRecordingGetsNoFlatTops() throws IOException {
    float[] square = Takes.sound(RATE, 1, t -> 0.98 * Math.signum(Math.sin(2 * Math.PI * 97 * t)));
    Path a = take("a.wav", RATE, square);
    Path b = take("b.wav", RATE, new float[2 * RATE]);
    float[] left = sync(a, b, through(0, 0, 43, 86)).left();
    assertThat(peak(left, RATE, 0, 2)).isGreaterThan(0.9);
    assertThat(
            IntStream.range(1, left.length).filter(n -> Math.abs(left[n - 1] + left[n]) > 1.9999))
        .isEmpty();
  }

  @Test
  void theLimiterIsDownBeforeAPeakAndRecoversAfterIt() throws IOException {
    float[] level = {0.5f, 0.5f, 4};
    int[] next = {0};
    Limiter limiter =
        new Limiter(block -> Arrays.fill(block, next[0] < 3 ? level[next[0]++] : 0.5f), 4);
    float[][] blocks = new float[100][4];
    for (float[] block : blocks) {
      limiter.next(block);
    }
    assertThat(blocks[0]).containsOnly(0.5f);
    assertThat(blocks[1]).containsExactly(0.5f, 0.40625f, 0.3125f, 0.21875f);
    assertThat(blocks[2]).containsOnly(1);
    assertThat(blocks[99]).containsOnly(0.5f);
  }

  @Test
  void anInterruptKeepsTheOlderFileAndLeavesNothingElse() throws IOException {
    Path a = take("a.wav", RATE, tone(RATE, 3, 440));
    Path out = Files.writeString(folder.resolve("out.wav"), "older");
    TimeMap map = TimeMap.of(through(0, 0, 129, 129));
    try {
      assertThatIOException()
          .isThrownBy(
              () -> Synchronizer.write(a, a, map, out, share -> Thread.currentThread().interrupt()))
          .isInstanceOf(InterruptedIOException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(out).hasContent("older");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.wav", "out.wav");
  }

  @Test
  void refusesToReplaceARecording() throws IOException {
    Path a = take("a.wav", RATE, tone(RATE, 1, 440));
    assertThatIOException()
        .isThrownBy(() -> Synchronizer.write(a, a, TimeMap.of(through(0, 0)), a))
        .withMessageContaining("it is the input");
  }

  @Test
  void pastFourGigabytesTheHeaderIsRf64AndTheDecoderReadsIt() throws IOException {
    assertThat(new String(StereoWav.header(RATE, (1L << 30) - 12), US_ASCII)).startsWith("RIFF");
    byte[] header = StereoWav.header(48_000, 1L << 30);
    assertThat(new String(header, US_ASCII)).startsWith("RF64");
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(fields.getLong(20)).isEqualTo((1L << 32) + header.length - 8);
    assertThat(fields.getLong(28)).isEqualTo(1L << 32);
    byte[] start = ByteBuffer.allocate(1 << 16).put(header).array();
    Path cutShort = Files.write(folder.resolve("long.wav"), start);
    assertThatIOException()
        .isThrownBy(() -> AudioReader.sampleRateOf(Recording.of(cutShort).source()))
        .withMessageContaining("of 4294967296 bytes");
  }

  private void assertChannelsAlign(String name, Path a, Path b) throws IOException {
    Stereo synced = sync(a, b, Takes.align(a, b));
    Path left = take("left.wav", synced.rate(), synced.left());
    Path right = take("right.wav", synced.rate(), synced.right());
    double share = Takes.shareNearDiagonal(Takes.align(left, right));
    System.out.printf("%s: %.1f%% within 2 frames of the diagonal%n", name, 100 * share);
    assertThat(share).isGreaterThanOrEqualTo(0.9);
  }

  private Path take(String name, int rate, float[] samples) throws IOException {
    return Takes.write(folder.resolve(name), rate, samples);
  }

  private Stereo sync(Path a, Path b, WarpingPath path) throws IOException {
    Path out = folder.resolve("synced.wav");
    Synchronizer.write(a, b, TimeMap.of(path), out);
    return Stereo.read(out);
  }
}
