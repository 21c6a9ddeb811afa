package dev.warpline.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpline.Dtw;
import dev.warpline.Series;
import dev.warpline.WarpingPath;
import dev.warpline.audio.internal.decode.AudioReader;
import dev.warpline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks and prints the figures of docs/sync.md, on recordings with the beats of ASAP. */
class PianistsTest {
  /** In the Tempest, only A plays its first 368 beats twice. */
  private static final int REPEATED_BEATS = 368;

  @TempDir Path folder;

  @Test
  void ballade() throws IOException {
    Synchronization sync = Synchronization.of(audio("ballade-a"), audio("ballade-b"));
    double[] shares = shares("Ballade", sync, beats("ballade-a"), beats("ballade-b"));
    assertThat(shares[0]).isGreaterThanOrEqualTo(0.85);
    assertThat(shares[1]).isGreaterThanOrEqualTo(0.95);
    assertThat(sync.unmatched()).allMatch(gap -> gap.endSeconds() - gap.startSeconds() < 5);
  }

  /** B is played faster or slower, like a tape, to put it at A = 415 Hz or a tone up. */
  @ParameterizedTest
  @ValueSource(doubles = {0, -101.3, 200})
  void fugue(double cents) throws IOException {
    int rate = (int) Math.round(Takes.RATE * Math.pow(2, cents / 1200));
    float[] samples = new float[140 * Takes.RATE];
    try (AudioReader reader =
        AudioReader.open(Recording.of(audio("fugue-b")).source(), Takes.RATE)) {
      samples = Arrays.copyOf(samples, reader.read(samples, 0, samples.length));
    }
    Synchronization sync =
        Synchronization.of(audio("fugue-a"), Takes.write(folder.resolve("b.wav"), rate, samples));
    double[] inB = Arrays.stream(beats("fugue-b")).map(time -> time * Takes.RATE / rate).toArray();
    assertThat(shares("Fugue", sync, beats("fugue-a"), inB)[0]).isGreaterThanOrEqualTo(0.98);
    assertThat(sync.pitchShiftCents()).isCloseTo(cents, within(8.0));
    assertThat(sync.unmatched()).allMatch(gap -> gap.endSeconds() - gap.startSeconds() < 5);
  }

  @Test
  void tempest() throws IOException {
    Synchronization sync = Synchronization.of(audio("tempest-a"), audio("tempest-b"));
    double[] inA = beats("tempest-a");
    double[] inB = beats("tempest-b");
    double[] first = Arrays.copyOf(inA, REPEATED_BEATS);
    double[] second = Arrays.copyOfRange(inA, REPEATED_BEATS, 2 * REPEATED_BEATS);
    double[] rest = Arrays.copyOfRange(inA, 2 * REPEATED_BEATS, inA.length);
    double[] restInB = Arrays.copyOfRange(inB, REPEATED_BEATS, inB.length);
    assertThat(shares("Tempest, first pass", sync, first, inB)[1]).isGreaterThanOrEqualTo(0.9);
    assertThat(shares("Tempest, second pass", sync, second, inB)[1]).isGreaterThanOrEqualTo(0.9);
    assertThat(shares("Tempest, the rest", sync, rest, restInB)[1]).isGreaterThanOrEqualTo(0.9);
    Unmatched repeat = sync.unmatched().get(0);
    assertThat(repeat.endSeconds() - repeat.startSeconds())
        .isCloseTo(second[0] - first[0], within(5.0));
    assertThat(repeat.repeatOfSeconds().orElseThrow()).isCloseTo(first[0], within(5.0));
  }

  /** Of all the pairings, this one comes nearest to passing. */
  @Test
  void differentPiecesAreNotReliable() throws IOException {
    assertThat(Synchronization.of(audio("fugue-a"), audio("ballade-b")).reliable()).isFalse();
  }

  @Test
  void aSearchPlacesTenExcerpts() throws IOException {
    Series x = Features.MFCC_MOD.extract(audio("fugue-a"));
    Series y = Features.MFCC_MOD.extract(audio("fugue-b"));
    double[] inA = beats("fugue-a");
    double[] inB = beats("fugue-b");
    Dtw dtw = DtwForRecordings.search(Dtw.builder()).build();
    for (int beat = 0; beat < 120; beat += 12) {
      int from = (int) (inA[beat] / Takes.FRAME);
      Series excerpt = x.slice(from, from + (int) (15 / Takes.FRAME));
      WarpingPath path = dtw.search(excerpt, y, 1).get(0).path();
      assertThat(path.j(0) * Takes.FRAME).isCloseTo(inB[beat], within(1.0));
    }
  }

  /** Returns the fractions of beats within 50 ms and 200 ms, of a result that must be reliable. */
  private static double[] shares(String name, Synchronization sync, double[] inA, double[] inB) {
    assertThat(sync.reliable()).isTrue();
    double[] errors = new double[inA.length];
    Arrays.setAll(errors, k -> Math.abs(sync.timeMap().toB(inA[k]) - inB[k]));
    double[] shares =
        IntStream.of(50, 200)
            .mapToDouble(ms -> (double) Arrays.stream(errors).filter(e -> e <= ms / 1e3).count())
            .map(count -> count / errors.length)
            .toArray();
    System.out.printf(
        "%s: %.1f%% within 50 ms, %.1f%% within 200 ms; %.0f cents, confidence %.2f, %s%n",
        name,
        100 * shares[0],
        100 * shares[1],
        sync.pitchShiftCents(),
        sync.confidence(),
        sync.unmatched());
    return shares;
  }

  private static Path audio(String name) {
    return RealData.find("music/" + name + ".opus");
  }

  private static double[] beats(String name) throws IOException {
    return Files.readAllLines(RealData.find("music/" + name + ".beats.txt")).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
