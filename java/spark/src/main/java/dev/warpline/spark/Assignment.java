package dev.warpline.spark;

import dev.warpline.Backend;
import dev.warpline.BackendUnavailableException;
import dev.warpline.Measure;
import dev.warpline.MeasureBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.jspecify.annotations.Nullable;

/**
 * What Spark gave a task.
 *
 * @param gpus the addresses of its resource "gpu"
 * @param visibleDevices the executor's CUDA_VISIBLE_DEVICES
 */
record Assignment(int cores, List<String> gpus, @Nullable String visibleDevices) {
  /** The measure, held to what the running task was given, and stopping if the task is killed. */
  static Measure applyTo(Measure measure) {
    return current().confine(measure.toBuilder().progress(unused -> stopIfKilled()).build());
  }

  /**
   * Outside SQL executions, Spark only marks a killed task and does not interrupt its thread. It
   * counts any exception from a marked task as the kill, under the reason that it was given.
   */
  static void stopIfKilled() {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new CancellationException("Spark killed the task");
    }
  }

  /** The driver, which evaluates SQL functions of constants itself, has one core and no GPU. */
  static Assignment current() {
    TaskContext task = TaskContext.get();
    if (task == null) {
      return new Assignment(1, List.of(), null);
    }
    ResourceInformation gpu = task.resourcesJMap().get("gpu");
    return new Assignment(
        Math.max(1, task.cpus()),
        gpu == null ? List.of() : List.of(gpu.addresses()),
        System.getenv("CUDA_VISIBLE_DEVICES"));
  }

  /** The value of a result's column "backend". */
  static String nameOf(Backend backend) {
    return backend.name().toLowerCase(Locale.ROOT);
  }

  Measure confine(Measure measure) {
    MeasureBuilder<?> threaded = measure.toBuilder().threads(cores);
    Backend backend = measure.backend();
    if (backend == Backend.CPU || backend == Backend.JAVA) {
      return threaded.build();
    }
    if (!gpus.isEmpty()) {
      return threaded.device(device()).build();
    }
    if (backend == Backend.CUDA) {
      throw new BackendUnavailableException(
          "the cuda backend needs a GPU, and Spark assigned none to this task: set"
              + " spark.executor.resource.gpu.amount and spark.task.resource.gpu.amount");
    }
    // Left alone, auto would take a GPU that belongs to another task.
    return threaded.backend(Backend.CPU.status().available() ? Backend.CPU : Backend.JAVA).build();
  }

  /**
   * CUDA's index for the first assigned GPU. Spark hides no GPU from a task and passes on whatever
   * the discovery script printed, usually the machine's own numbers, whereas CUDA counts along
   * CUDA_VISIBLE_DEVICES. Guessing at an address outside that list could take another task's GPU.
   */
  int device() {
    String address = gpus.get(0).strip();
    if (visibleDevices == null) {
      if (!address.matches("[0-9]{1,9}")) {
        throw unusable(address, "is not a device number, and CUDA_VISIBLE_DEVICES is not set");
      }
      return Integer.parseInt(address);
    }
    int index =
        Arrays.stream(visibleDevices.split(",", -1)).map(String::strip).toList().indexOf(address);
    if (index < 0) {
      throw unusable(address, "is not in CUDA_VISIBLE_DEVICES=" + visibleDevices);
    }
    return index;
  }

  private static BackendUnavailableException unusable(String address, String reason) {
    return new BackendUnavailableException(
        ("Spark assigned GPU '" + address + "', which " + reason + ";")
            + " the executor's GPU addresses must be device numbers, or that variable's entries");
  }
}
