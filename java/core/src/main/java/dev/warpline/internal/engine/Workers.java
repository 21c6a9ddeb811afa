package dev.warpline.internal.engine;

import dev.warpline.Backend;
import dev.warpline.ProgressListener;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.Progress;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Spreads the pairs of a batch or a search over threads, since the Java engine takes one thread for
 * a pair. The calling thread receives the results in order, runs the listener and hears interrupts,
 * so callers see no difference. The threads end with the call.
 */
public final class Workers {
  /** About a millisecond, which dwarfs the handing over of a task. */
  private static final double CELLS_PER_TASK = 4e5;

  /** Tasks differ in length, so a few for each thread wait their turn. */
  private static final int TASKS_PER_THREAD = 4;

  private static final long MILLISECONDS_BETWEEN_REPORTS = 20;

  private final int threads;

  /** Computes a range of items, and reports from 0 to 1. It may run on any thread. */
  public interface Task<T> {
    T run(int from, int to, ProgressListener listener);
  }

  /** The fraction is how far the task has come. */
  private record Started<T>(int from, int to, Future<T> result, Fraction fraction) {}

  private static final class Fraction implements ProgressListener {
    volatile double latest;

    @Override
    public void onProgress(double fraction) {
      latest = fraction;
    }
  }

  private Workers(int threads) {
    this.threads = threads;
  }

  /** For work that must stay on the calling thread. */
  public static Workers none() {
    return new Workers(1);
  }

  /**
   * The threads for pairs that run on this backend. Native code has threads of its own, and a
   * memory setting would not hold for several pairs at once.
   */
  public static Workers of(Execution execution, Backend backend) {
    if (backend != Backend.JAVA || execution.memory() != Execution.STANDARD_MEMORY) {
      return none();
    }
    int processors = Runtime.getRuntime().availableProcessors();
    return new Workers(
        execution.threads() == 0 ? processors : Math.min(execution.threads(), processors));
  }

  public int threads() {
    return threads;
  }

  /** Runs all items, each of about this many cells, and returns how many threads it took. */
  public <T> int run(
      int items, double cellsEach, Task<T> task, Consumer<T> receiver, ProgressListener listener) {
    int perTask = (int) Math.ceil(Math.min(items, CELLS_PER_TASK / Math.max(1, cellsEach)));
    int used = (int) Math.min(threads, Math.ceil((double) items / Math.max(1, perTask)));
    if (used <= 1) {
      for (int from = 0, to; from < items; from = to) {
        to = from + Math.min(perTask, items - from);
        receiver.accept(task.run(from, to, part(listener, from, to, items)));
      }
      return 1;
    }
    ExecutorService pool = Executors.newFixedThreadPool(used, Workers::daemon);
    try {
      Queue<Started<T>> started = new ArrayDeque<>();
      for (int next = 0; next < items || !started.isEmpty(); ) {
        if (next < items && started.size() < used * TASKS_PER_THREAD) {
          int from = next;
          int to = from + Math.min(perTask, items - from);
          Fraction fraction = new Fraction();
          started.add(
              new Started<>(from, to, pool.submit(() -> task.run(from, to, fraction)), fraction));
          next = to;
        } else {
          Started<T> first = started.remove();
          receiver.accept(await(first, part(listener, first.from(), first.to(), items)));
        }
      }
      return used;
    } finally {
      stop(pool);
    }
  }

  private static ProgressListener part(ProgressListener whole, int from, int to, int items) {
    return fraction -> whole.onProgress((from + fraction * (to - from)) / items);
  }

  private static <T> T await(Started<T> task, ProgressListener listener) {
    while (true) {
      listener.onProgress(task.fraction().latest);
      Progress.stopIfInterrupted();
      try {
        return task.result().get(MILLISECONDS_BETWEEN_REPORTS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // The next turn reports its progress again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw Progress.cancellation();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      }
    }
  }

  /** Waits for the threads, so that none reads the caller's series after the call. */
  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = false;
    while (true) {
      try {
        if (pool.awaitTermination(1, TimeUnit.DAYS)) {
          break;
        }
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "warpline-pairs");
    thread.setDaemon(true);
    return thread;
  }
}
