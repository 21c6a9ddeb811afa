package dev.warpline.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * The programs in src/test/scenes, which give each Java example its inputs and check its results.
 * Their line "// insert NAME" stands for the block with "scene=NAME". A block of text arrives as
 * the string {@code shown}.
 */
final class Scenes {
  private static final Path FOLDER = Path.of("src/test/scenes");
  private static final Pattern INSERT = Pattern.compile("(?m)^ *// insert (\\S+)$");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private Scenes() {}

  static List<String> insertedNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (String program : List.of("Local.java", "Job.java")) {
      String source = Files.readString(FOLDER.resolve(program));
      INSERT.matcher(source).results().forEach(line -> names.add(line.group(1)));
    }
    return names;
  }

  /** Compiles the examples that need no Spark, and returns the class path that runs them. */
  static String compileLocal(Path folder) throws IOException {
    return compile("Local.java", CLASS_PATH, folder) + File.pathSeparator + CLASS_PATH;
  }

  /** Makes the job.jar that docs/spark.md submits. */
  static void packJob(Path folder) throws IOException {
    String spark = Pages.read("java/spark/target/spark-jars.txt").strip();
    Path classes = compile("Job.java", spark + File.pathSeparator + CLASS_PATH, folder);
    String[] arguments = {
      "cf", folder.resolve("job.jar").toString(), "-C", classes.toString(), "."
    };
    var jar = java.util.spi.ToolProvider.findFirst("jar").orElseThrow();
    assertThat(jar.run(System.out, System.err, arguments)).isZero();
  }

  private static Path compile(String program, String classPath, Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve(program), withExamples(program));
    Path classes = folder.resolve("classes");
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      classPath,
      "-d",
      classes.toString(),
      source.toString()
    };
    var messages = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).withFailMessage(() -> messages.toString(UTF_8)).isZero();
    return classes;
  }

  private static String withExamples(String program) throws IOException {
    Map<String, String> code =
        Runner.SCENE.blocks().stream()
            .collect(toMap(block -> block.attribute("scene").orElseThrow(), Scenes::asCode));
    return INSERT
        .matcher(Files.readString(FOLDER.resolve(program)))
        .replaceAll(
            line -> {
              assertThat(code.keySet()).as("scene=NAME in the pages").contains(line.group(1));
              return Matcher.quoteReplacement(code.get(line.group(1)));
            });
  }

  private static String asCode(Block block) {
    return block.language().equals("java")
        ? block.text()
        : "String shown = \"\"\"\n" + block.text() + "\"\"\";";
  }
}
