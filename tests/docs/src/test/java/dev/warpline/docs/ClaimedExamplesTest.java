package dev.warpline.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No block goes unchecked, and those that this module cannot run are tied to what does. */
class ClaimedExamplesTest {
  @Test
  void everyBlockHasOneRunner() throws IOException {
    for (Block block : Pages.blocks()) {
      assertThat(Runner.values())
          .filteredOn(runner -> runner.claims(block))
          .as("the runners of %s, ```%s; see docs/testing.md#examples", block, block.info())
          .hasSize(1);
    }
  }

  @Test
  void everyBlockOfASceneIsInsertedOnce() throws IOException {
    assertThat(Runner.SCENE.blocks())
        .extracting(block -> block.attribute("scene").orElseThrow())
        .as("scene=NAME in the pages, against '// insert NAME' in tests/docs/src/test/scenes")
        .doesNotHaveDuplicates()
        .containsExactlyInAnyOrderElementsOf(Scenes.insertedNames());
  }

  @Test
  void everyExampleProgramIsRunByABlock() throws IOException {
    assertThat(Runner.SHELL.blocks().stream().map(Block::text).collect(joining()))
        .contains(Pages.filesIn("examples", ".java"));
  }

  @Test
  void theStepsThatBlocksNameRunThem() throws IOException {
    assertThat(Runner.CI_STEP.blocks()).isNotEmpty();
    for (Block block : Runner.CI_STEP.blocks()) {
      List<String> steps = List.of(block.attribute("ci").orElseThrow().split(","));
      if (steps.size() > 1) {
        assertThat(block.lines()).as("%s names a step for each line", block).hasSameSizeAs(steps);
      }
      for (String step : steps) {
        assertThat(Pages.read(".ci/steps/" + step))
            .as("the step that %s names", block)
            .containsPattern("(?m)^[^#\n]*\\brun_documented\\b");
        assertThat(Pages.read(".ci/run").split("\\s+")).as("the steps of .ci/run").contains(step);
      }
    }
  }

  @Test
  void excerptsAreInTheirFiles() throws IOException {
    assertThat(Runner.EXCERPT.blocks()).isNotEmpty();
    for (Block block : Runner.EXCERPT.blocks()) {
      Shown.assertQuotes(block, block.lines(), Pages.read(block.attribute("from").orElseThrow()));
    }
  }
}
