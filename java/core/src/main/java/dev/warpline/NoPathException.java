package dev.warpline;

/**
 * No path satisfies the constraints. The message says which one is in the way, and what would be
 * enough.
 */
public final class NoPathException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message which constraint leaves no path, in words for the user
   */
  public NoPathException(String message) {
    super(message);
  }
}
