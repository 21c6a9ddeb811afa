package dev.warpline.cli;

import dev.warpline.Series;
import dev.warpline.audio.AudioFiles;
import dev.warpline.audio.Features;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Turns the files of a command into series: tables as they are, recordings by their features. */
final class FeaturesOption {
  @Option(
      names = "--features",
      paramLabel = "NAME",
      description = "For audio: mfcc-mod (default), dlnc0-cens or chroma.")
  private @Nullable Features features;

  boolean given() {
    return features != null;
  }

  Features chosen() {
    return Objects.requireNonNullElse(features, Features.MFCC_MOD);
  }

  /** A table beside a recording is taken for saved features of the chosen kind. */
  Pair.OfSeries read(Path a, Path b, TableOptions options, int threads, Console console) {
    Tables tables = new Tables(options, console);
    boolean aIsTable = isTable(a);
    boolean bIsTable = isTable(b);
    if (aIsTable && bIsTable) {
      if (given()) {
        throw new IllegalArgumentException(
            "--features needs an audio file, but " + a + " and " + b + " are tables");
      }
      return tables.pair(a, b);
    }
    options.refuse(
        aIsTable || bIsTable ? List.of("--time-column", "--normalize") : TableOptions.ALL,
        "does not apply to audio");
    Series x = aIsTable ? savedFeatures(a, tables) : null;
    Series y = bIsTable ? savedFeatures(b, tables) : null;
    return new Pair.OfSeries(
        x != null ? x : Recordings.extract(a, chosen(), threads, console),
        y != null ? y : Recordings.extract(b, chosen(), threads, console),
        chosen());
  }

  Pair.OfSeries readRecordings(Path a, Path b, int threads, Console console) {
    return new Pair.OfSeries(
        Recordings.extract(a, chosen(), threads, console),
        Recordings.extract(b, chosen(), threads, console),
        chosen());
  }

  private static boolean isTable(Path file) {
    return InputFiles.isStandardInput(file) || !AudioFiles.isAudio(file);
  }

  private Series savedFeatures(Path file, Tables tables) {
    Series table = tables.matrix(file);
    if (table.dimensions() == chosen().dimensions()) {
      return table;
    }
    String advice = "give two recordings, or a file saved by 'warpline features'";
    for (Features other : Features.values()) {
      if (other.dimensions() == table.dimensions()) {
        advice = "if it holds " + Names.of(other) + ", give --features " + Names.of(other);
      }
    }
    if (table.frames() == chosen().dimensions()) {
      advice = "if its frames and dimensions are swapped, " + tables.options().transposeAdvice();
    }
    throw new IllegalArgumentException(
        (InputFiles.name(file) + " is a table of " + Formats.count(table.dimensions(), "column"))
            + (", but the recording's " + Names.of(chosen()) + " has " + chosen().dimensions())
            + ("; " + advice));
  }
}
