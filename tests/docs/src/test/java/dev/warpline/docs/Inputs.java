package dev.warpline.docs;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** The files that the examples take for granted. Capitals are the names in a synopsis. */
final class Inputs {
  private static final int RATE = 22_050;

  private Inputs() {}

  /** Writes those that an example names. */
  static void write(String example, Path folder) throws IOException {
    for (String name : example.split("[^\\w.-]+", -1)) {
      Path file = folder.resolve(name);
      switch (name) {
        case "a.flac", "concert.flac" -> melody(file, 24, 0.25);
        case "b.mp3" -> melody(file, 24, 0.3);
        case "theme.wav" -> melody(file, 4, 0.3);
        case "a.csv", "A" -> table(file, 60, t -> t + "," + Math.sin(t / 5.0));
        case "b.csv", "B" -> table(file, 40, t -> t + "," + Math.sin(t / 4.0));
        case "gaps.csv" -> table(file, 20, t -> t + "," + (t == 11 ? "n/a" : t / 2.0));
        case "beats.csv" -> table(file, 3, beat -> 1.5 * (beat + 1) + ",beat");
        case "PATH1", "PATH2" -> table(file, 5, k -> k == 0 ? "i,j" : (k - 1) + "," + (k - 1));
        case "charts.txt" -> table(file, 6, Inputs::chart);
        case "queries.txt" -> table(file, 2, Inputs::chart);
        case "job.jar" -> Scenes.packJob(folder);
        default -> {}
      }
    }
  }

  private static void table(Path file, int rows, IntFunction<String> row) throws IOException {
    Files.write(file, IntStream.range(0, rows).mapToObj(row).toList());
  }

  /** A wave that rises with its number, so that the nearest charts are the adjacent ones. */
  private static String chart(int number) {
    return IntStream.range(0, 30)
        .mapToObj(t -> String.valueOf(number + 0.1 * Math.sin(t)))
        .collect(joining(" "));
  }

  /** The same notes on every call. It is WAV under any name: the decoder goes by the content. */
  private static void melody(Path file, int notes, double noteSeconds) throws IOException {
    int noteSamples = (int) (noteSeconds * RATE);
    ByteBuffer samples = ByteBuffer.allocate(Short.BYTES * notes * noteSamples);
    Random pitches = new Random(1);
    for (int note = 0; note < notes; note++) {
      double hertz = 220 * Math.pow(2, pitches.nextInt(24) / 12.0);
      for (int n = 0; n < noteSamples; n++) {
        double level = 10_000.0 * (noteSamples - n) / noteSamples;
        samples.putShort((short) (level * Math.sin(2 * Math.PI * hertz * n / RATE)));
      }
    }
    var format = new AudioFormat(RATE, Short.SIZE, 1, /* signed= */ true, /* bigEndian= */ true);
    var bytes = new ByteArrayInputStream(samples.array());
    var audio = new AudioInputStream(bytes, format, (long) notes * noteSamples);
    AudioSystem.write(audio, AudioFileFormat.Type.WAVE, file.toFile());
  }
}
