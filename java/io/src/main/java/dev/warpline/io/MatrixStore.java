package dev.warpline.io;

import dev.warpline.DistanceMatrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;

/** An NPY matrix in an open file, whose blocks may arrive in any order. */
final class MatrixStore {
  private static final int BUFFER_ENTRIES = 1 << 13;

  private final FileChannel file;
  private final int rows;
  private final int columns;
  private final int headerBytes;

  /** Writes the header. */
  MatrixStore(FileChannel file, int rows, int columns) throws IOException {
    this.file = file;
    this.rows = rows;
    this.columns = columns;
    byte[] header = NpyWriter.header(rows, columns);
    this.headerBytes = header.length;
    write(ByteBuffer.wrap(header), 0);
  }

  /**
   * Entries are moved in bulk, because a command is over before a loop through them is compiled.
   * Rows that follow each other in the file share a write.
   */
  void put(int firstRow, int firstColumn, DistanceMatrix block) throws IOException {
    Objects.checkFromIndexSize(firstRow, block.rows(), rows);
    Objects.checkFromIndexSize(firstColumn, block.columns(), columns);
    double[][] entries = block.toArray();
    int rowsPerWrite = block.columns() < columns ? 1 : Math.max(1, BUFFER_ENTRIES / columns);
    ByteBuffer buffer = newBuffer(rowsPerWrite * block.columns());
    DoubleBuffer doubles = buffer.asDoubleBuffer();
    for (int i = 0; i < entries.length; i += rowsPerWrite) {
      doubles.clear();
      for (int k = i; k < Math.min(entries.length, i + rowsPerWrite); k++) {
        doubles.put(entries[k]);
      }
      long first = (long) (firstRow + i) * columns + firstColumn;
      write(
          buffer.clear().limit(doubles.position() * Double.BYTES),
          headerBytes + first * Double.BYTES);
    }
  }

  /** Writes the whole matrix as comma-separated numbers. */
  void copyAsText(Writer text) throws IOException {
    ByteBuffer buffer = newBuffer(BUFFER_ENTRIES);
    double[] entries = new double[BUFFER_ENTRIES];
    StringBuilder piece = new StringBuilder();
    file.position(headerBytes);
    for (long done = 0, all = (long) rows * columns; done < all; done += BUFFER_ENTRIES) {
      int count = (int) Math.min(BUFFER_ENTRIES, all - done);
      buffer.clear().limit(count * Double.BYTES);
      while (buffer.hasRemaining()) {
        if (file.read(buffer) < 0) {
          throw new EOFException("the matrix is incomplete");
        }
      }
      buffer.flip().asDoubleBuffer().get(entries, 0, count);
      piece.setLength(0);
      for (int k = 0; k < count; k++) {
        CsvWriter.append(entries[k], piece).append((done + k + 1) % columns == 0 ? '\n' : ',');
      }
      text.append(piece);
    }
  }

  private void write(ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, position + bytes.position());
    }
  }

  private static ByteBuffer newBuffer(int entries) {
    return ByteBuffer.allocate(Math.multiplyExact(entries, Double.BYTES))
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
