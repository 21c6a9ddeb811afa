package dev.warpline.internal.jni;

import dev.warpline.internal.Constraints;
import dev.warpline.internal.Execution;
import dev.warpline.internal.Progress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The structures and the state of a call in progress. Each thread reuses its own, so that a short
 * call allocates little, and has one more for each call that a listener makes from within a call.
 *
 * <p>Nothing here is allocated by JavaCPP: that would take a global lock, and fail whenever the
 * process as a whole holds more than four times the heap's limit.
 */
final class NativeCall implements AutoCloseable {
  // First, because making it loads the libraries, which tell JavaCPP the sizes.
  private static final Callback CALLBACK = new Callback();
  private static final int SERIES_BYTES = Loader.sizeof(Abi.warpline_series.class);
  private static final int OPTIONS_BYTES = Loader.sizeof(Abi.warpline_options.class);
  private static final int RESULT_BYTES = Loader.sizeof(Abi.warpline_result.class);
  private static final Progress SILENT = new Progress(null);

  /** The thread's innermost open call or, if none is open, its outermost. */
  private static final ThreadLocal<NativeCall> CURRENT = new ThreadLocal<>();

  final Abi.warpline_series x = new Abi.warpline_series(zeroed(SERIES_BYTES));
  final Abi.warpline_series y = new Abi.warpline_series(zeroed(SERIES_BYTES));
  final Abi.warpline_options options = new Abi.warpline_options(zeroed(OPTIONS_BYTES));
  final Abi.warpline_result result = new Abi.warpline_result(zeroed(RESULT_BYTES));
  final NativeMemory memory = new NativeMemory();

  private final @Nullable NativeCall outer;
  private boolean open;
  private boolean optionsArePlain = true;
  private Progress progress = SILENT;
  private @Nullable Throwable stoppedBy;

  private NativeCall(@Nullable NativeCall outer) {
    this.outer = outer;
    options.size(OPTIONS_BYTES);
    options.progress(CALLBACK);
    result.size(RESULT_BYTES);
  }

  static NativeCall open(Progress progress) {
    NativeCall call = CURRENT.get();
    if (call == null || call.open) {
      call = new NativeCall(call);
      CURRENT.set(call);
    }
    call.open = true;
    call.progress = progress;
    return call;
  }

  /** Why this thread's last failed call failed. */
  static String lastError() {
    return new String(Abi.warpline_last_error().getStringBytes(), StandardCharsets.UTF_8);
  }

  void configure(Execution execution, Constraints constraints) {
    options.backend(Codes.of(execution.backend()));
    options.device(execution.device() == Execution.UNNAMED_DEVICE ? 0 : execution.device());
    options.threads(execution.threads());
    options.memory(Codes.ofMemory(execution.memory()));
    String tuning = execution.tuning();
    options.tuning(tuning == null ? new BytePointer() : memory.text(tuning));
    // Each field costs a JNI call, so one plain call after another writes no constraints.
    if (!optionsArePlain || !constraints.isPlain()) {
      optionsArePlain = false;
      NativeConstraints.fill(options, constraints, memory);
      optionsArePlain = constraints.isPlain();
    }
  }

  /** Throws what the listener or an interrupt threw inside the callback, if anything. */
  @SuppressWarnings("unchecked") // Listeners in other JVM languages can throw checked exceptions.
  <T extends Throwable> void rethrowWhatStoppedIt() throws T {
    if (stoppedBy != null) {
      throw (T) stoppedBy;
    }
  }

  @Override
  public void close() {
    memory.freeAll();
    open = false;
    progress = SILENT;
    stoppedBy = null;
    if (outer != null) {
      CURRENT.set(outer);
    }
  }

  /** Memory that lives as long as the pointer, or any cast of it, is reachable. */
  private static Pointer zeroed(int bytes) {
    return new Pointer(ByteBuffer.allocateDirect(bytes));
  }

  /** One for the process, since JavaCPP has room for only a few. It runs on the calling thread. */
  private static final class Callback extends Abi.warpline_progress {
    @Override
    public int call(double share, @Nullable Pointer context) {
      NativeCall call = CURRENT.get();
      if (call.stoppedBy == null) {
        try {
          call.progress.report(share);
        } catch (Throwable thrown) {
          call.stoppedBy = thrown; // It must not unwind through native frames.
        }
      }
      return call.stoppedBy == null ? 0 : 1;
    }

    /** It is never freed, so it stays out of JavaCPP's accounts and of the caller's scopes. */
    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    protected <P extends Pointer> P deallocator(Deallocator deallocator) {
      return (P) this;
    }
  }
}
