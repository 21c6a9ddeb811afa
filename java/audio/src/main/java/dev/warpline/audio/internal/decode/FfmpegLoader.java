package dev.warpline.audio.internal.decode;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Loads the bundled FFmpeg once, and remembers why that failed. It runs without FFmpeg's jars. */
final class FfmpegLoader {
  private static final String MEMORY_LIMIT = "org.bytedeco.javacpp.maxPhysicalBytes";

  private static boolean hasTried;
  private static @Nullable String failure;

  private FfmpegLoader() {}

  /**
   * JavaCPP refuses to allocate once the whole process is four times the size of the largest heap.
   * This module allocates nothing through it, but FFmpeg's bindings do, once, as they load. JavaCPP
   * reads the property only when it starts, so this does nothing if it already has.
   */
  static void turnOffMemoryLimitUnlessConfigured() {
    if (System.getProperty(MEMORY_LIMIT) == null
        && System.getProperty(MEMORY_LIMIT.toLowerCase(Locale.ROOT)) == null) {
      System.setProperty(MEMORY_LIMIT, "0");
    }
  }

  /** Returns why FFmpeg cannot be loaded and what would load it, or null once it is loaded. */
  static synchronized @Nullable String failure() {
    if (!hasTried) {
      failure = load();
      hasTried = true;
    }
    return failure;
  }

  private static @Nullable String load() {
    try {
      for (String library : List.of("avutil", "avcodec", "avformat")) {
        Class.forName("org.bytedeco.ffmpeg.global." + library);
      }
      return null;
    } catch (ClassNotFoundException e) {
      return "its jars, org.bytedeco:ffmpeg, are not on the class path";
    } catch (LinkageError | IllegalCallerException e) {
      return explain(e);
    } catch (OutOfMemoryError e) {
      if (!String.valueOf(e.getMessage()).contains("maxPhysicalBytes")) {
        throw e;
      }
      return "JavaCPP limits the size of the process; start Java with -D" + MEMORY_LIMIT + "=0";
    }
  }

  /** JavaCPP's own error says only that its last resort, java.library.path, failed too. */
  private static String explain(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String cause = root.getMessage() == null ? root.toString() : root.getMessage();
    if (root instanceof IllegalCallerException) {
      return cause + "; allow it with --enable-native-access";
    }
    if (cause.contains("java.library.path") || cause.startsWith("Could not find")) {
      return "the jar of its libraries for %s on %s is not on the class path or among the modules"
          .formatted(System.getProperty("os.name"), System.getProperty("os.arch"));
    }
    boolean isLinux = "Linux".equals(System.getProperty("os.name"));
    return cause + (isLinux ? "; it needs glibc 2.35 or later" : "");
  }
}
