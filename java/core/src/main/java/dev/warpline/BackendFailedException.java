package dev.warpline;

/** A backend started a call and could not finish it, through no fault of the input. */
public final class BackendFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message what failed, in words for the user
   */
  public BackendFailedException(String message) {
    super(message);
  }
}
