package dev.warpline;

/** Whether a {@link Backend} can run in this process. */
public final class BackendStatus {
  private final boolean available;
  private final String detail;

  BackendStatus(boolean available, String detail) {
    this.available = available;
    this.detail = detail;
  }

  /** {@return whether calls that name this backend can run} */
  public boolean available() {
    return available;
  }

  /**
   * {@return what the backend runs on, or why it is missing} For {@link Backend#AUTO}, it says
   * which backend is chosen and why. The text is for people and may change.
   */
  public String detail() {
    return detail;
  }

  @Override
  public String toString() {
    return (available ? "available: " : "unavailable: ") + detail;
  }
}
