package dev.warpline;

import dev.warpline.internal.engine.BackendProbe;
import dev.warpline.internal.model.Availability;
import java.util.List;

/**
 * Where the work is done. Every backend gives the same bits and the same path, with one exception:
 * for {@link Twed} of a degree other than 1 or 2, in several dimensions, {@link #JAVA} agrees with
 * the others to rounding only.
 */
public enum Backend {
  /**
   * The fastest that is available for each call. The default. If it must fall back to {@link
   * #JAVA}, it says why once, through the {@link System.Logger} named {@code dev.warpline}.
   */
  AUTO,
  /** An NVIDIA GPU. */
  CUDA,
  /** Native code, vectorised and threaded. */
  CPU,
  /** Plain Java, with one thread for a pair and several for a batch. Always available. */
  JAVA;

  /** {@return whether this backend can run here} The first call may load the native library. */
  public BackendStatus status() {
    return statusOf(BackendProbe.of(this));
  }

  /**
   * {@return every visible device, usable or not, at the index that {@link Dtw.Builder#device}
   * takes} The list is empty for {@link #CPU} and {@link #JAVA}, and where there is no working
   * driver.
   */
  public List<BackendStatus> devices() {
    return BackendProbe.devices(this).stream().map(Backend::statusOf).toList();
  }

  private static BackendStatus statusOf(Availability availability) {
    return new BackendStatus(availability.available(), availability.detail());
  }
}
