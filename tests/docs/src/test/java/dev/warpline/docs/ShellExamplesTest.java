package dev.warpline.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the shell examples with the archive's {@code warpline}, which never starts a build. */
@DisabledIfSystemProperty(
    named = "archive.skip",
    matches = ".*",
    disabledReason = "this build has no archive of the command line")
class ShellExamplesTest {
  private static final String PROMPT = "$ ";
  private static final Pattern FILE = Pattern.compile("[\\w./-]+\\.(csv|html|npy|svg|txt|wav)\\b");
  private static final Pattern SYNOPSIS = Pattern.compile("(?m)^\\| `(warpline [\\w-]+)([^`]*)`");

  @TempDir static Path installation;

  private Path folder;
  private Shell shell;

  @BeforeAll
  static void install() throws Exception {
    String script =
        """
        tar -xzf "$1/java/cli/target/warpline-$2.tar.gz" --strip-components=1
        cp "$1/tests/docs/src/test/bin/spark-submit" .
        printf '#!/bin/sh\\nexec "$JAVA_HOME/bin/java" $WARPLINE_JAVA_OPTS "$@"\\n' >java
        chmod +x java
        """;
    new Shell(installation, installation)
        .run(script, 0, Pages.ROOT.toString(), System.getProperty("warpline.version"));
  }

  /** It has copies of the parts of a built source tree that the examples mention. */
  @BeforeEach
  void makeFolder(@TempDir Path parent) throws Exception {
    folder = Files.createDirectory(parent.resolve("path with spaces"));
    shell = new Shell(folder, installation);
    String script =
        """
        printf '#!/bin/sh\\nexec warpline "$@"\\n' >warpline
        chmod +x warpline
        cp -R "$1/examples" .
        mkdir -p java/cli/target java/spark/target
        cp "$2/cli/target/classpath.txt" java/cli/target
        cp "$2/spark/target/warpline-spark.jar" "$2"/spark/target/*-jars.txt java/spark/target
        """;
    shell.run(script, 0, installation.toString(), Pages.ROOT.resolve("java").toString());
  }

  static List<Block> blocks() throws IOException {
    return Runner.SHELL.blocks();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("blocks")
  void aBlockRunsAndLeavesWhatItShows(Block block) throws Exception {
    String script = block.text();
    List<String> shown = List.of();
    if (block.language().equals("console")) {
      script =
          block.lines().stream()
              .filter(line -> line.startsWith(PROMPT))
              .map(line -> line.substring(PROMPT.length()))
              .collect(joining("\n"));
      shown = block.lines().stream().filter(line -> !line.startsWith(PROMPT)).toList();
    }
    Inputs.write(script, folder);

    String output = shell.run(script, block.attribute("status").map(Integer::valueOf).orElse(0));

    Shown.assertQuotes(block, shown, output);
    FILE.matcher(script)
        .results()
        .forEach(name -> assertThat(folder.resolve(name.group())).as("%s", block).isNotEmptyFile());
  }

  /** The commands of the table that no block shows. {@code verify} is slow, and has its tests. */
  static Stream<String> otherCommands() throws IOException {
    String shown = blocks().stream().map(Block::text).collect(joining()) + "warpline verify";
    return SYNOPSIS
        .matcher(Pages.read("docs/command-line.md"))
        .results()
        .filter(row -> !shown.contains(row.group(1)))
        .map(row -> row.group(1) + row.group(2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("otherCommands")
  void aSynopsisRunsAsWritten(String command) throws Exception {
    Inputs.write(command, folder);
    assertThat(shell.run(command, 0)).isNotBlank();
  }
}
