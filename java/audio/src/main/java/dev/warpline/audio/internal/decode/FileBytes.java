package dev.warpline.audio.internal.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a regular file at any position. Bytes come as text, one character for each byte. */
public final class FileBytes implements Closeable {
  private static final int SEARCH_BLOCK = 1 << 16;

  private final SeekableByteChannel channel;
  private final long size;

  public FileBytes(Path file) throws IOException {
    size = Files.size(file);
    channel = Files.newByteChannel(file);
  }

  long size() {
    return size;
  }

  /** Returns fewer bytes at the end of the file, and none from outside it. */
  public String text(long from, int length) throws IOException {
    if (from < 0 || from >= size) {
      return "";
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(length, size - from));
    fill(bytes, from);
    return new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
  }

  /** Reads until the buffer is full or the file ends. */
  void fill(ByteBuffer bytes, long from) throws IOException {
    channel.position(from);
    int count = 0;
    while (count >= 0 && bytes.hasRemaining()) {
      count = channel.read(bytes);
    }
  }

  boolean has(long at, String expected) throws IOException {
    return text(at, expected.length()).equals(expected);
  }

  long bigEndian(long at, int length) throws IOException {
    return text(at, length).chars().asLongStream().reduce(0, (high, low) -> high << 8 | low);
  }

  long littleEndian(long at, int length) throws IOException {
    return Long.reverseBytes(bigEndian(at, length)) >>> (Long.SIZE - Byte.SIZE * length);
  }

  /** Returns where the marker next starts, or {@code end} if it does not start before that. */
  long find(String marker, long from, long end) throws IOException {
    for (long block = from; block < end; block += SEARCH_BLOCK) {
      int at = text(block, SEARCH_BLOCK + marker.length()).indexOf(marker);
      if (at >= 0) {
        return Math.min(end, block + at);
      }
    }
    return end;
  }

  /** Returns the first position from here on that does not hold a zero, or the file's size. */
  long skipZeros(long from) throws IOException {
    for (long block = from; block < size; block += SEARCH_BLOCK) {
      String bytes = text(block, SEARCH_BLOCK);
      for (int at = 0; at < bytes.length(); at++) {
        if (bytes.charAt(at) != 0) {
          return block + at;
        }
      }
    }
    return size;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
