package dev.warpline.benchmarks;

import dev.warpline.Series;
import dev.warpline.io.SetFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file of real series, which the repository does not hold. */
record Data(String name) {
  boolean exists() {
    return Files.exists(file());
  }

  List<Series> read() {
    try {
      return SetFiles.read(file());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path file() {
    return Path.of(System.getProperty("warpline.data", "data"), name);
  }
}
