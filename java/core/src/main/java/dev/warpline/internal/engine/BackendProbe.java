package dev.warpline.internal.engine;

import dev.warpline.Backend;
import dev.warpline.internal.jni.NativeLibrary;
import dev.warpline.internal.jni.NativeStatus;
import dev.warpline.internal.model.Availability;
import dev.warpline.internal.model.Execution;
import java.util.List;

/**
 * Finds out which backends and devices can run here. The first call may load the native library.
 */
public final class BackendProbe {
  private BackendProbe() {}

  public static Availability of(Backend backend) {
    if (backend == Backend.JAVA) {
      return new Availability(
          true, "Java " + Runtime.version().feature() + ", one thread for each pair");
    }
    String failure = NativeLibrary.failure();
    if (failure != null) {
      boolean fallsBack = backend == Backend.AUTO;
      return new Availability(fallsBack, fallsBack ? "java, because " + failure : failure);
    }
    if (backend != Backend.AUTO) {
      return NativeStatus.of(backend);
    }
    Availability cuda = NativeStatus.of(Backend.CUDA);
    String cpu = "cpu (" + NativeStatus.of(Backend.CPU).detail() + ")";
    return new Availability(
        true,
        cuda.available()
            ? "cuda (" + cuda.detail() + "), and " + cpu + " for small jobs"
            : cpu + ", because cuda is unavailable: " + cuda.detail());
  }

  public static List<Availability> devices(Backend backend) {
    return Execution.usesDevices(backend) && NativeLibrary.failure() == null
        ? NativeStatus.devices()
        : List.of();
  }

  static Availability ofDevice(int index) {
    String failure = NativeLibrary.failure();
    return failure == null ? NativeStatus.ofDevice(index) : new Availability(false, failure);
  }
}
