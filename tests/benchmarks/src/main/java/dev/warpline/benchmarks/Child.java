package dev.warpline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A process that has run under GNU time: what it printed, its wall time and its peak memory. */
record Child(String output, double seconds, double residentBytes) {
  static Child measure(String... command) throws IOException, InterruptedException {
    Path usage = Files.createTempFile("usage", ".txt");
    try {
      Stream<String> time = Stream.of("time", "--format=%e %M", "--output=" + usage);
      String output = outputOf(Stream.concat(time, Stream.of(command)).toList());
      String[] figures = Files.readString(usage).strip().split(" ", -1);
      return new Child(
          output, Double.parseDouble(figures[0]), Double.parseDouble(figures[1]) * 1024);
    } finally {
      Files.delete(usage);
    }
  }

  static String outputOf(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command + " exited with status " + process.exitValue());
    }
    return output.strip();
  }
}
