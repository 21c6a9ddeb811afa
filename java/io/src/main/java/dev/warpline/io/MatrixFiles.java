package dev.warpline.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.warpline.BlockSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes pairwise matrices block by block, so that they may exceed memory. */
public final class MatrixFiles {
  /** Seventeen digits, a point, an exponent such as E-308 and a comma, with one to spare. */
  private static final int MOST_TEXT_BYTES = 25;

  private MatrixFiles() {}

  /**
   * Checks, ahead of long work, that the disk has room for a matrix. An entry takes 8 bytes in an
   * NPY file, and up to 33 while CSV is being written.
   *
   * @param file the file to be written
   * @param rows the rows of the matrix
   * @param columns its columns
   * @throws IOException if there is too little room; the message gives the size
   */
  public static void checkSpace(Path file, int rows, int columns) throws IOException {
    boolean text = !NpyWriter.suits(file) && !OutputFiles.isStream(file);
    BigInteger needed =
        BigInteger.valueOf((long) rows * columns)
            .multiply(BigInteger.valueOf(Double.BYTES + (text ? MOST_TEXT_BYTES : 0)))
            .add(BigInteger.valueOf(NpyWriter.header(rows, columns).length));
    Path folder = OutputFiles.scratchFolder(file);
    long free = freeBytes(folder);
    if (needed.compareTo(BigInteger.valueOf(free)) > 0) {
      throw new IOException(
          String.format(
              Locale.US,
              "cannot write %s: a matrix of %,d by %,d needs %s%,d bytes, but %s has %,d free",
              file,
              rows,
              columns,
              text ? "up to " : "",
              needed,
              folder,
              free));
    }
  }

  /**
   * Writes a NumPy array of float64 if the name ends in {@code .npy}, and otherwise comma-separated
   * numbers. The file appears whole or not at all.
   *
   * <pre>{@code
   * MatrixFiles.write(file, set.size(), set.size(), sink -> dtw.pairwise(set, sink));
   * }</pre>
   *
   * @param <T> what the computation returns
   * @param file the file to create or replace
   * @param rows the rows of the matrix
   * @param columns its columns
   * @param computation gives every entry to the sink
   * @return what the computation returned
   * @throws java.io.InterruptedIOException if the thread is interrupted
   * @throws IOException if the file cannot be written
   */
  public static <T extends @Nullable Object> T write(
      Path file, int rows, int columns, Function<BlockSink, T> computation) throws IOException {
    List<T> result = new ArrayList<>();
    if (!NpyWriter.suits(file)) {
      // Rows of text have no fixed place, so the blocks are gathered in binary first.
      OutputFiles.writeText(
          file,
          text -> {
            try (FileChannel scratch = openScratch(file)) {
              MatrixStore store = new MatrixStore(scratch, rows, columns);
              result.add(fill(store, computation));
              store.copyAsText(text);
            }
          });
    } else if (OutputFiles.isStream(file)) {
      OutputFiles.write(
          file,
          out -> {
            try (FileChannel scratch = openScratch(file)) {
              result.add(fill(new MatrixStore(scratch, rows, columns), computation));
              Channels.newInputStream(scratch).transferTo(out);
            }
          });
    } else {
      OutputFiles.writeAnywhere(
          file, channel -> result.add(fill(new MatrixStore(channel, rows, columns), computation)));
    }
    return result.get(0);
  }

  private static <T extends @Nullable Object> T fill(
      MatrixStore store, Function<BlockSink, T> computation) throws IOException {
    try {
      return computation.apply(
          (firstRow, firstColumn, block) -> {
            try {
              store.put(firstRow, firstColumn, block);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static FileChannel openScratch(Path output) throws IOException {
    Path scratch = Files.createTempFile(OutputFiles.scratchFolder(output), ".warpline-", ".tmp");
    return FileChannel.open(scratch, READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Some network and container file systems cannot tell, which is no reason to refuse. */
  private static long freeBytes(Path folder) {
    try {
      FileStore store = Files.getFileStore(folder);
      return store.getTotalSpace() == 0 ? Long.MAX_VALUE : store.getUsableSpace();
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }
}
