package dev.warpline.audio;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpline.Series;
import dev.warpline.audio.EncodedFiles.Format;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads recordings in a JVM that lacks FFmpeg's jars, and has no ffmpeg on its path. */
class WithoutFfmpegTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ffmpeg-.*, its jars",
    "ffmpeg-.*-(linux|macosx|windows)-.*, the jar of its libraries"
  })
  void wavGivesTheSameFeaturesAndTheRestSaysWhyNot(String removedJars, String cause)
      throws Exception {
    float[] tone = EncodedFiles.tone(440, 0.5, 48000, 9000);
    Path wav = EncodedFiles.encode(folder, Format.WAV, 48000, tone, tone);
    Path flac = EncodedFiles.encode(folder, Format.FLAC, 48000, tone, tone);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().matches(removedJars))
            .collect(joining(File.pathSeparator));
    Path output = folder.resolve("output.txt");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            "-Dorg.bytedeco.javacpp.cachedir=" + folder.resolve("cache"),
            "-cp",
            classPath,
            PrintFeatures.class.getName(),
            flac.toString(),
            flac.toString(),
            wav.toString());
    java.environment().put("PATH", folder.toString());
    int status = java.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor();
    List<String> lines = Files.readAllLines(output);
    assertThat(status).as("%s", lines).isZero();
    assertThat(lines).endsWith(PrintFeatures.of(wav));
    assertThat(lines)
        .filteredOn(line -> line.startsWith(flac.toString()))
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains(cause, "Put ffmpeg on the PATH"));
  }

  static final class PrintFeatures {
    private PrintFeatures() {}

    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println(of(Path.of(file)));
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
    }

    static String of(Path file) throws IOException {
      Series features = Features.MFCC_MOD.extract(file, 1);
      return IntStream.range(0, features.frames())
          .mapToObj(frame -> Double.toString(features.get(frame, 0)))
          .collect(joining(" "));
    }
  }
}
