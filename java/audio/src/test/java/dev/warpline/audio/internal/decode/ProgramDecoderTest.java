package dev.warpline.audio.internal.decode;

import static dev.warpline.audio.EncodedFiles.encode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.warpline.audio.EncodedFiles;
import dev.warpline.audio.EncodedFiles.Format;
import dev.warpline.audio.EncodedFiles.Track;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Decodes with a script that stands in for ffmpeg, and with the real one where it is installed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-in is a shell script")
@Timeout(120)
class ProgramDecoderTest {
  private static final Path INSTALLED = Path.of("/usr/bin/ffmpeg");
  private static final int RATE = 48000;
  private static final float[] TONE = EncodedFiles.tone(441.7, 0.4, RATE, 2 * RATE);

  /** It lists one track of 2 s. To decode, it runs what follows, where a frame is 1 s of zeros. */
  private static final String STAND_IN =
      """
      #!/bin/sh
      printf '%s\\n' "$@" >"$0.arguments"
      log() { echo "$1" >&2; }
      describe() { log "[info] n:0 pts:$1 fmt:dbl channels:1 chlayout:mono rate:$2 nb_samples:$2 "; }
      frame() { describe "$1" "$2"; head -c $((8 * $2)) /dev/zero; }
      log "[info] Input #0, mp3, from 'a':"
      log '[info]   Duration: 00:00:02.00, start: 0.000000, bitrate: 1 kb/s'
      log '[info]   Stream #0:0: Audio: mp3, 8000 Hz, mono, fltp'
      case "$*" in *pipe:1) ;; *) exit 1 ;; esac
      log '[info] Stream mapping:'
      """;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeRecording() throws IOException {
    file = Files.write(folder.resolve("-a $(b); 'c'.mp3"), new byte[] {1, 2, 3});
  }

  @Test
  void passesTheNameAsOneArgumentAndNotesTheFallback() throws IOException {
    Decoded decoded = new Decoded(file, standIn("frame 0 8000; frame 12000 8000"));
    assertThat(decoded.samples.length).isEqualTo(20000);
    assertThat(decoded.notes).hasSize(2);
    assertThat(decoded.notes.get(0)).contains("ffmpeg program", "old glibc");
    assertThat(decoded.notes.get(1)).contains("silence replaces 0.500 s");
    assertThat(Files.readAllLines(folder.resolve("ffmpeg.arguments")))
        .containsSequence("-protocol_whitelist", "subfile,file")
        .containsSequence("-i", "subfile,,start,0,end,3,,:file:" + file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frame 0 8000; log "[fatal] no memory"; exit 3         | status 3 (ffmpeg: no memory)
          describe 0 8000; log "[error] disk"; exit 4           | status 4 (ffmpeg: disk)
          frame 0 8000                                          | only 1.000 s of 2.000 s
          true                                                  | holds no audio
          echo samples                                          | version 4
          frame 0 8000; frame 9000 9000                         | changes its rate
          log "[error] bad"; for n in 0 8 16; do frame ${n}000 8000; done | damaged after 0.000 s
          log "[ Decoding error"; for n in 0 8 16; do frame ${n}000 8000; done | Decoding error
          """)
  void reportsWhatWentWrong(String script, String words) {
    assertThatIOException()
        .isThrownBy(() -> new Decoded(file, standIn(script)))
        .withMessageContainingAll(file.toString(), words);
  }

  @Test
  void notesAnErrorAtTheVeryEnd() throws IOException {
    Decoded decoded = new Decoded(file, standIn("frame 0 8000; frame 8000 8000; log '[error] x'"));
    assertThat(decoded.notes).last().asString().contains("at its end, near 2.000 s (ffmpeg: x)");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void killsAStalledProgramOnInterruptionOrFailure(boolean interrupts) throws Exception {
    String stall = "sleep 600 & echo $! >\"$0.new\"; mv \"$0.new\" \"$0.pid\"; ";
    PartDecoder.Factory program =
        standIn(stall + (interrupts ? "wait" : "frame 0 8000; frame 9000 9000; wait"));
    FutureTask<Decoded> reading = new FutureTask<>(() -> new Decoded(file, program));
    Thread reader = new Thread(reading);
    reader.start();
    Path pid = folder.resolve("ffmpeg.pid");
    while (!Files.exists(pid)) {
      Thread.sleep(5);
    }
    if (interrupts) {
      reader.interrupt();
    }
    assertThatThrownBy(reading::get)
        .hasCauseInstanceOf(interrupts ? ClosedByInterruptException.class : IOException.class);
    long sleeper = Long.parseLong(Files.readString(pid).strip());
    // A process that is dead but not yet reaped has no command.
    while (ProcessHandle.of(sleeper).flatMap(child -> child.info().command()).isPresent()) {
      Thread.sleep(5);
    }
  }

  @Test
  void theInstalledProgramReadsTracksAndLateAudioAsTheBundledOneDoes() throws IOException {
    Path video = folder.resolve("it's a: video.mkv");
    encode(
        video, Format.FLAC, "", RATE, new Track(0), new Track(0, TONE), new Track(0.7, TONE, TONE));
    Decoded actual = assertAsBundled(video, OptionalInt.of(2));
    assertThat(actual.trackCount).isEqualTo(2);
    assertThat(actual.notes).last().asString().contains("its audio starts 0.700 s");
  }

  @Test
  void theInstalledProgramReadsJoinedFilesAsTheBundledOneDoes() throws IOException {
    Path joined = encode(folder, Format.MP3, RATE, TONE);
    Files.write(joined, Files.readAllBytes(joined), StandardOpenOption.APPEND);
    assertThat(assertAsBundled(joined, OptionalInt.empty()).samples.length).isEqualTo(4 * RATE);
  }

  @Test
  void theInstalledProgramRefusesDamageCutsAndPlaylists() throws IOException {
    PartDecoder.Factory program = installed();
    // The damage must lie beyond the header's padding, and well before the end.
    Path flac = encode(folder, Format.FLAC, RATE, EncodedFiles.tone(9000.7, 0.9, RATE, 4 * RATE));
    Files.writeString(file, "ffconcat version 1.0\n#\1\nfile " + flac.getFileName() + "\n");
    assertThatIOException()
        .isThrownBy(() -> new Decoded(file, program))
        .withMessageContainingAll("by itself", "whitelist");
    byte[] bytes = Files.readAllBytes(flac);
    Files.write(flac, Arrays.copyOf(bytes, bytes.length - 3000));
    assertThatIOException()
        .isThrownBy(() -> new Decoded(flac, program))
        .withMessageContaining("truncated");
    Arrays.fill(bytes, bytes.length / 3, bytes.length / 3 + 100, (byte) 'U');
    Files.write(flac, bytes);
    assertThatIOException()
        .isThrownBy(() -> new Decoded(flac, program))
        .withMessageContaining("is damaged after");
  }

  private static Decoded assertAsBundled(Path recording, OptionalInt track) throws IOException {
    Decoded actual = new Decoded(recording, track, installed());
    Decoded expected = new Decoded(recording, track, BundledDecoder::new);
    assertThat(Decoded.largestDifference(actual.samples, expected.samples)).isLessThan(1e-5);
    assertThat(actual.notes).containsAll(expected.notes);
    return actual;
  }

  private static PartDecoder.Factory installed() {
    assumeTrue(Files.isExecutable(INSTALLED), "ffmpeg is not installed");
    return decoders(INSTALLED);
  }

  private PartDecoder.Factory standIn(String decoding) throws IOException {
    Path script = Files.writeString(folder.resolve("ffmpeg"), STAND_IN + decoding + "\n");
    return decoders(
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------")));
  }

  private static PartDecoder.Factory decoders(Path program) {
    return (recording, part) ->
        new ProgramDecoder(recording, part, program.toString(), "old glibc");
  }
}
