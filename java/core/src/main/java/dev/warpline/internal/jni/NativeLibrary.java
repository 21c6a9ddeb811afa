package dev.warpline.internal.jni;

import dev.warpline.Backend;
import dev.warpline.Precision;
import dev.warpline.internal.Constraints;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Frames;
import dev.warpline.internal.Norm;
import dev.warpline.internal.Outcome;
import dev.warpline.internal.Problem;
import dev.warpline.internal.Progress;
import dev.warpline.internal.SeriesCosts;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Loads the native library once, tries it, and remembers why if it cannot be used. */
public final class NativeLibrary {
  private NativeLibrary() {}

  /** Why native code cannot be used, or null if it can. */
  public static @Nullable String failure() {
    return Once.FAILURE;
  }

  private static final class Once {
    static final @Nullable String FAILURE = new Attempt().runToItsEnd();
  }

  /**
   * It has a thread of its own because JavaCPP unpacks under a file lock that an interrupt breaks,
   * and one cancelled call must not cost the process its native backend.
   */
  private static final class Attempt implements Runnable {
    private @Nullable String failure = "loading the native library ended abruptly";

    @Nullable String runToItsEnd() {
      Thread thread = new Thread(this, "warpline-loader");
      boolean interrupted = false;
      thread.start();
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return failure;
    }

    @Override
    public void run() {
      try {
        Bundle.load();
        failure = passesSelfTest() ? null : "the native library failed its self-test";
      } catch (IOException | LinkageError | RuntimeException | OutOfMemoryError e) {
        failure = "the native library did not load" + platform() + ": " + causes(e) + advice(e);
      }
    }
  }

  private static boolean passesSelfTest() {
    Frames x = new Frames(DoubleBuffer.wrap(new double[] {4, 8}), 1);
    Frames y = new Frames(DoubleBuffer.wrap(new double[] {4, 4, 4, 9}), 1);
    Problem problem =
        new Problem(
            new SeriesCosts(x, "x", y, "y", new Norm(1)),
            Constraints.NONE,
            Precision.FLOAT64,
            Problem.Goal.PATH);
    Execution.Builder execution = new Execution.Builder();
    execution.backend(Backend.CPU);
    execution.tuning(""); // A mistake in WARPLINE_TUNING should fail a call, not the library.
    Outcome outcome = NativeEngine.solve(problem, execution.build(), new Progress(null));
    return outcome.cost() == 1
        && Arrays.equals(outcome.path().rows(), new int[] {0, 0, 0, 1})
        && Arrays.equals(outcome.path().columns(), new int[] {0, 1, 2, 3});
  }

  private static String causes(Throwable failure) {
    StringBuilder text = new StringBuilder();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = cause.getMessage();
      if (message != null && text.indexOf(message) < 0) {
        text.append(text.length() == 0 ? "" : "; ").append(message);
      }
    }
    return text.length() == 0 ? failure.toString() : text.toString();
  }

  /** From JDK 24 on, native access can be denied. */
  private static String advice(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IllegalCallerException) {
        return "; allow it with --enable-native-access="
            + (NativeLibrary.class.getModule().isNamed()
                ? "dev.warpline,org.bytedeco.javacpp"
                : "ALL-UNNAMED");
      }
    }
    return "";
  }

  private static String platform() {
    return " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch");
  }
}
