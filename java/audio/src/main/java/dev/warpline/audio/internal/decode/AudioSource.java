package dev.warpline.audio.internal.decode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * The file and the track to decode, and the listener for what is assumed or repaired on the way.
 *
 * @param track counted from 1, or empty for the file's main track
 */
public record AudioSource(Path file, OptionalInt track, Consumer<String> listener) {
  /** Tells the listener something about the file. */
  void note(String fact) {
    listener.accept(file + ": " + fact);
  }

  /** Spells a time or a length for a message. */
  static String time(double seconds) {
    return String.format(Locale.ROOT, "%.3f s", seconds);
  }

  /** The absolute path. A file that FFmpeg could not open, such as one in a zip, is refused. */
  Path localPath() throws IOException {
    if (!"file".equals(file.toUri().getScheme())) {
      throw new IOException(file + ": is not a local file");
    }
    return file.toAbsolutePath();
  }

  /**
   * Returns the index of the track to read, and notes the choice if the caller made none.
   *
   * @param tracks a description of each audio track in the file
   * @param main the index of the track that the file marks as its main one
   */
  int chooseTrack(List<String> tracks, int main) throws IOException {
    if (tracks.isEmpty()) {
      throw new IOException(file + ": holds no audio");
    }
    StringJoiner list = new StringJoiner(", ");
    for (int index = 0; index < tracks.size(); index++) {
      list.add((index + 1) + " (" + tracks.get(index).replaceAll("\\p{Cc}", " ") + ")");
    }
    int number = track.orElse(main + 1);
    if (number > tracks.size()) {
      throw new IOException(file + ": has no audio track " + number + ", only " + list);
    }
    if (tracks.size() > 1 && track.isEmpty()) {
      note(
          ("has the audio tracks " + list + "; track " + number + " is read,")
              + " and --track (in Java, withTrack) chooses another");
    }
    return number - 1;
  }

  /** Returns the name of the file, with which error messages begin. */
  @Override
  public String toString() {
    return file.toString();
  }
}
