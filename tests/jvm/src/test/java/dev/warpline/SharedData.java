package dev.warpline;

import dev.warpline.testing.RealData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;

/** Parses the files of {@link RealData}. A file's absence skips the test. */
final class SharedData {
  private static final int NPY_HEADER_LENGTH_OFFSET = 8;

  private SharedData() {}

  static Series column(String name) throws IOException {
    List<String> lines = Files.readAllLines(RealData.find(name));
    return Series.of(lines.stream().mapToDouble(Double::parseDouble).toArray(), 1);
  }

  static List<Series> rows(String name) throws IOException {
    return Files.readAllLines(RealData.find(name)).stream()
        .map(line -> Arrays.stream(line.strip().split("\\s+", -1)))
        .map(fields -> Series.of(fields.mapToDouble(Double::parseDouble).toArray()))
        .toList();
  }

  /** Reads a version 1 NPY file of little-endian floats. */
  static Series features(String name, int dimensions) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(RealData.find(name)));
    int headerLength =
        bytes.order(ByteOrder.LITTLE_ENDIAN).position(NPY_HEADER_LENGTH_OFFSET).getShort();
    FloatBuffer floats = bytes.position(bytes.position() + headerLength).asFloatBuffer();
    float[] values = new float[floats.remaining()];
    floats.get(values);
    return Series.of(values, dimensions);
  }

  static List<Cell> path(String name) throws IOException {
    return Files.readAllLines(RealData.find(name)).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(fields -> new Cell(Integer.parseInt(fields[0]), Integer.parseInt(fields[1])))
        .toList();
  }
}
