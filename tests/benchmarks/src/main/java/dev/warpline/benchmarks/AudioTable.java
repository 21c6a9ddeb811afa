package dev.warpline.benchmarks;

import dev.warpline.audio.Features;
import dev.warpline.cli.demo.Instrument;
import dev.warpline.cli.demo.OnsetErrors;
import dev.warpline.cli.demo.Performance;
import dev.warpline.io.PathFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Times the features of a long synthetic recording, and the command that aligns two. */
record AudioTable() implements Table {
  private static final String LAUNCHER = "./warpline";
  private static final int ROUNDS = Trial.atMost(1, 3);
  private static final int TEMPO_A = 68;
  private static final int TEMPO_B = 72;

  /** Two hours at the faster tempo, with four beats to the bar. */
  private static final int BARS = Trial.atMost(2, 120 * TEMPO_B / 4);

  @Override
  public String name() {
    return "audio";
  }

  @Override
  public String measure() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("warpline-audio");
    List<Path> files =
        List.of(folder.resolve("a.wav"), folder.resolve("b.wav"), folder.resolve("path.csv"));
    try {
      return measure(files.get(0), files.get(1), files.get(2));
    } finally {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
      Files.delete(folder);
    }
  }

  private static String measure(Path fileA, Path fileB, Path path)
      throws IOException, InterruptedException {
    Performance a = new Performance(Instrument.PIANO, BARS, TEMPO_A, 1);
    Performance b = new Performance(Instrument.HARPSICHORD, BARS, TEMPO_B, 2);
    a.write(fileA);
    b.write(fileB);
    List<List<String>> rows = new ArrayList<>();
    for (int threads : new int[] {1, Tables.THREADS}) {
      double seconds = extractionSeconds(fileA, threads);
      rows.add(
          List.of(
              "`mfcc-mod` with decoding, threads: " + threads,
              minutes(a) + " minutes",
              Markdown.time(seconds),
              Markdown.decimals(0, a.seconds() / seconds) + "× real time"));
    }
    Child align =
        Child.measure(
            LAUNCHER,
            "align",
            fileA.toString(),
            fileB.toString(),
            "--out=" + path,
            "--backend=cpu",
            "--threads=" + Tables.THREADS);
    OnsetErrors errors = new OnsetErrors(PathFiles.read(path), a.onsets(), b.onsets());
    rows.add(
        List.of(
            "`warpline align`, from files to path",
            minutes(a) + " and " + minutes(b) + " minutes",
            Markdown.time(align.seconds()),
            "%s resident; %s%% of onsets within 25 ms"
                .formatted(
                    Markdown.megabytes(align.residentBytes()),
                    Markdown.decimals(1, 100 * errors.within(0.025)))));
    return Markdown.table(2, List.of("Work", "Inputs", "Time", "Result"), rows);
  }

  private static String minutes(Performance performance) {
    return Markdown.decimals(0, performance.seconds() / 60);
  }

  private static double extractionSeconds(Path file, int threads) throws IOException {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      Features.MFCC_MOD.extract(file, threads);
      seconds[round] = (double) (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[ROUNDS / 2];
  }
}
