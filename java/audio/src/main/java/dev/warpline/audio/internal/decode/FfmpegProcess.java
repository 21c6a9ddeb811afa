package dev.warpline.audio.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of the ffmpeg program, with its output and its log. Closing it kills the process, and so
 * does interrupting a thread that waits for it: that is why this is an interruptible channel.
 */
final class FfmpegProcess extends AbstractInterruptibleChannel {
  /** A line that has been written arrives at once, so this is reached only if none was. */
  private static final int LOG_TIMEOUT_SECONDS = 30;

  private final Process process;
  private final InputStream output;

  /** The lines of the log, and then an empty value. */
  private final BlockingQueue<Optional<String>> log = new LinkedBlockingQueue<>();

  FfmpegProcess(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // These settings would colour the log, or copy it to a file.
    builder.environment().keySet().removeAll(List.of("AV_LOG_FORCE_COLOR", "FFREPORT"));
    process = builder.start();
    output = process.getInputStream();
    // The process would stall on a full pipe if its log were not read all the while.
    Thread logReader = new Thread(this::queueLog, "warpline-ffmpeg-log");
    logReader.setDaemon(true);
    logReader.start();
  }

  /** Waits until there is more output, or the process has ended it. */
  boolean hasOutput() throws IOException {
    output.mark(1);
    boolean hasByte = read(1).length > 0;
    output.reset();
    return hasByte;
  }

  /** Returns fewer bytes only at the end of the output. */
  byte[] read(int length) throws IOException {
    begin();
    try {
      return output.readNBytes(length);
    } finally {
      end(isOpen());
    }
  }

  /** Returns the next line that the process has logged, or null if there is none. */
  @Nullable String nextLogLine() throws IOException {
    try {
      Optional<String> line = log.poll(LOG_TIMEOUT_SECONDS, TimeUnit.SECONDS);
      return line == null ? null : line.orElse(null);
    } catch (InterruptedException e) {
      throw cancel();
    }
  }

  int exitStatus() throws IOException {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      throw cancel();
    }
  }

  @Override
  protected void implCloseChannel() {
    // The program on the path may be a script that starts the real one.
    List<ProcessHandle> descendants =
        process.isAlive() ? process.descendants().toList() : List.of();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private ClosedByInterruptException cancel() throws IOException {
    close();
    Thread.currentThread().interrupt();
    return new ClosedByInterruptException();
  }

  private void queueLog() {
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        log.add(Optional.of(line));
      }
    } catch (IOException killed) {
      // Killing the process closes the stream, and nobody wants the rest.
    } finally {
      log.add(Optional.empty());
    }
  }
}
