package dev.warpline.audio.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * Carries names and errors between Java and FFmpeg.
 *
 * <p>All native memory in this module comes from FFmpeg or from direct buffers. JavaCPP's own
 * allocations would be refused whenever the whole process is large beside the Java heap.
 */
final class Ffmpeg {
  private Ffmpeg() {}

  /** Passes a status on, unless it is an error. */
  static int check(int status, Path file, String problem) throws IOException {
    if (status < 0) {
      throw failure(status, file, problem);
    }
    return status;
  }

  static IOException failure(int status, Path file, String problem) {
    byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
    av_strerror(status, text, text.length);
    String reason = new String(text, UTF_8);
    return new IOException(
        file + ": " + problem + " (" + reason.substring(0, reason.indexOf(0)) + ")");
  }

  static <P extends Pointer> P allocated(P pointer) {
    if (pointer == null || pointer.isNull()) {
      throw new OutOfMemoryError("FFmpeg could not allocate native memory");
    }
    return pointer;
  }

  /** The file's address after a prefix, with a protocol so that its name is not taken for one. */
  static BytePointer address(String prefix, Path file) {
    // On Unix only the URI keeps a name's bytes, whatever the locale.
    boolean escaped = File.separatorChar == '/';
    String name = escaped ? file.toUri().getRawPath() : file.toAbsolutePath().toString();
    byte[] text = (prefix + "file:" + name).getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocateDirect(text.length + 1);
    int at = 0;
    while (at < text.length) {
      if (escaped && text[at] == '%') {
        bytes.put((byte) Integer.parseInt(new String(text, at + 1, 2, UTF_8), 16));
        at += 3;
      } else {
        bytes.put(text[at++]);
      }
    }
    return new BytePointer(bytes.clear());
  }
}
