package dev.warpline.audio;

import dev.warpline.audio.internal.decode.FileBytes;
import dev.warpline.audio.internal.decode.Signatures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Tells recordings, audio or video, from other files, without loading a decoder. */
public final class AudioFiles {
  private static final Set<String> EXTENSIONS =
      Set.of(
          "aac", "aif", "aifc", "aiff", "flac", "m4a", "m4b", "mp3", "mp4", "oga", "ogg", "opus",
          "w64", "wav", "wave");

  /** A file of text with one of these is a table. Series also end in "ts", so that is not here. */
  private static final Set<String> EXTENSIONS_UNLESS_TEXT =
      Set.of(
          "3g2", "3gp", "ac3", "amr", "ape", "asf", "au", "avi", "bwf", "caf", "dff", "dsf", "dts",
          "dv", "eac3", "ec3", "flv", "gsm", "m2t", "m2ts", "m4v", "mka", "mkv", "mlp", "mov",
          "mp2", "mpa", "mpc", "mpeg", "mpg", "mts", "mxf", "nut", "ogv", "oma", "ra", "rm", "rmvb",
          "shn", "snd", "sph", "spx", "tak", "thd", "tta", "vob", "voc", "weba", "webm", "wma",
          "wmv", "wtv", "wv");

  private AudioFiles() {}

  /**
   * Tells whether a file is a recording. Only regular files are opened, so a pipe loses nothing.
   *
   * @param file any path, which need not exist
   * @return whether the name ends as a recording's does, or else the file starts as one does
   */
  public static boolean isAudio(Path file) {
    if (Files.isDirectory(file)) {
      return false;
    }
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    if (EXTENSIONS.contains(extension)) {
      return true;
    }
    if (!Files.isRegularFile(file)) {
      return EXTENSIONS_UNLESS_TEXT.contains(extension);
    }
    try (FileBytes bytes = new FileBytes(file)) {
      String head = bytes.text(0, Signatures.HEAD_BYTES);
      return !Signatures.isText(head)
          && (EXTENSIONS_UNLESS_TEXT.contains(extension) || Signatures.isAudioOrVideo(head));
    } catch (IOException unreadable) {
      // Whoever reads the file next reports why it cannot be read.
      return false;
    }
  }
}
