package dev.warpline.io;

import dev.warpline.Series;
import dev.warpline.io.internal.format.NpyHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes a NumPy array of floats or doubles, in version 1 of the format. */
final class NpyWriter {
  private static final int BLOCK_BYTES = 1 << 16;

  /** The format pads its header so that the data can be mapped into memory. */
  private static final int ALIGNMENT = 64;

  private NpyWriter() {}

  static boolean suits(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".npy");
  }

  /** The shape is (frames, dimensions). */
  static void write(Series series, boolean floats, OutputStream out) throws IOException {
    write(series, floats, series.frames() + ", " + series.dimensions(), out);
  }

  /** The shape is (series, frames, dimensions). Shorter series are padded with NaN. */
  static void write(List<Series> set, OutputStream out) throws IOException {
    int frames = set.stream().mapToInt(Series::frames).max().orElseThrow();
    int dimensions = set.get(0).dimensions();
    int stride = frames * dimensions;
    double[] values = new double[Math.multiplyExact(set.size(), stride)];
    Arrays.fill(values, Double.NaN);
    for (int n = 0; n < set.size(); n++) {
      double[] series = set.get(n).toArray();
      System.arraycopy(series, 0, values, n * stride, series.length);
    }
    write(Series.of(values), false, set.size() + ", " + frames + ", " + dimensions, out);
  }

  private static void write(Series series, boolean floats, String shape, OutputStream out)
      throws IOException {
    ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    block.put(header(floats ? "<f4" : "<f8", shape));
    for (int frame = 0; frame < series.frames(); frame++) {
      for (int dimension = 0; dimension < series.dimensions(); dimension++) {
        if (!block.hasRemaining()) {
          out.write(block.array());
          block.clear();
        }
        double value = series.get(frame, dimension);
        if (floats) {
          block.putFloat((float) value);
        } else {
          block.putDouble(value);
        }
      }
    }
    out.write(block.array(), 0, block.position());
  }

  /** For float64. */
  static byte[] header(int rows, int columns) {
    return header("<f8", rows + ", " + columns);
  }

  private static byte[] header(String type, String shape) {
    String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    int prefix = NpyHeader.MAGIC.length() + 2 + Short.BYTES;
    text += " ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(NpyHeader.MAGIC.getBytes(StandardCharsets.ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
