package dev.warpline.benchmarks;

import dev.warpline.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What the figures were measured on. */
final class Machine {
  private Machine() {}

  static String describe() throws IOException {
    return "<sub>%s, %s processors, %s, %s, Java %s</sub>"
        .formatted(
            processor(),
            Runtime.getRuntime().availableProcessors(),
            Backend.CPU.status().detail(),
            System.getProperty("os.name"),
            System.getProperty("java.version"));
  }

  private static String processor() throws IOException {
    Path linuxInfo = Path.of("/proc/cpuinfo");
    List<String> lines = Files.exists(linuxInfo) ? Files.readAllLines(linuxInfo) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
