package dev.warpline.docs;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java examples. Spark's is the job that {@link ShellExamplesTest} submits. */
class JavaExamplesTest {
  /** In a JVM of their own, since they name files in the current folder. */
  @Test
  void compileAndGiveTheirResults(@TempDir Path folder) throws Exception {
    for (Block block : Runner.SCENE.blocks()) {
      Inputs.write(block.text(), folder);
    }
    new Shell(folder, Path.of(System.getProperty("java.home"), "bin"))
        .run(
            "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp \"$1\" dev.warpline.Local",
            0,
            Scenes.compileLocal(folder));
  }
}
