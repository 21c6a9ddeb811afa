package dev.warpline;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Takes jars apart and puts them together. */
final class Jars {
  private static final int SLICE = 8192;

  private Jars() {}

  /** The files of a jar or a folder, by name. */
  static Map<String, byte[]> entries(Path place) throws IOException {
    if (!Files.isDirectory(place)) {
      try (FileSystem jar = FileSystems.newFileSystem(place)) {
        return entries(jar.getPath("/"));
      }
    }
    Map<String, byte[]> entries = new TreeMap<>();
    try (Stream<Path> files = Files.walk(place)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.put(place.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    return entries;
  }

  /** Every entry has the same date, as in a reproducible build. */
  static Path write(Map<String, byte[]> entries, Path jar) throws IOException {
    try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> file : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
        out.putNextEntry(entry);
        // In slices: -Xcheck:jni copies the whole array for each piece that the deflater takes.
        byte[] bytes = file.getValue();
        for (int from = 0; from < bytes.length; from += SLICE) {
          out.write(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + SLICE)));
        }
      }
    }
    return jar;
  }
}
