package dev.warpline.io;

import java.io.IOException;

/** A file does not hold what was asked for. The message names the file, the place and the cause. */
public final class FileFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /**
   * Creates the exception, whose message is the place, a colon and the cause.
   *
   * @param place the file's name, and then the line or the like if it is known
   * @param cause what is wrong there, in words for the user
   */
  public FileFormatException(String place, String cause) {
    super(place + ": " + cause);
  }
}
