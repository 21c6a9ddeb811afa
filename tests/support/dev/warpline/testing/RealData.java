package dev.warpline.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;

/**
 * Finds the optional real data, which are not ours to distribute. The environment variable
 * WARPLINE_DATA names their folder. The root pom.xml holds the default, and hands the folder to the
 * tests as the property {@code warpline.data}.
 */
@NullMarked
public final class RealData {
  /** Tests run in their module's folder, but a relative WARPLINE_DATA starts at the project's. */
  private static final Path PROJECT = Path.of("../..");

  private RealData() {}

  /** Returns a file of the data, or skips the calling test if it is absent. */
  public static Path find(String name) {
    String folder = System.getProperty("warpline.data");
    assumeTrue(folder != null, "needs the real data: run it through Maven, with WARPLINE_DATA set");
    Path file = PROJECT.resolve(folder).resolve(name).toAbsolutePath();
    assumeTrue(
        Files.exists(file),
        "needs " + file.normalize() + ": set WARPLINE_DATA to the folder of the real data");
    return file;
  }
}
