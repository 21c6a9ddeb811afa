package dev.warpline.docs;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs scripts in a folder, with the programs of the folder {@code tools} first on the path. */
record Shell(Path folder, Path tools) {
  /** Stops at the first command that fails. Returns standard output and error together. */
  String run(String script, int expectedStatus, String... arguments)
      throws IOException, InterruptedException {
    Path log = folder.resolve(".output");
    ProcessBuilder builder = new ProcessBuilder("sh", "-euc", script, "sh");
    builder.command().addAll(List.of(arguments));
    builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("PATH", tools + File.pathSeparator + System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("WARPLINE_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(10, MINUTES)).as("%s%nended", script).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue())
        .as("the status of%n%s%nwhich printed%n%s", script, output)
        .isEqualTo(expectedStatus);
    return output;
  }
}
