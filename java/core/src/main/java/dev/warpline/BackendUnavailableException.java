package dev.warpline;

/** The backend that was asked for by name cannot run here. The message says why. */
public final class BackendUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message why the backend cannot run, in words for the user
   */
  public BackendUnavailableException(String message) {
    super(message);
  }
}
