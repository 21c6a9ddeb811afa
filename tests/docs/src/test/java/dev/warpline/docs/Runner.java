package dev.warpline.docs;

import java.io.IOException;
import java.util.List;

/** What answers for a block. The table in docs/testing.md says how a block names each. */
enum Runner {
  SHELL,
  SCENE,
  CI_STEP,
  EXCERPT,
  DIAGRAM;

  boolean claims(Block block) {
    return switch (this) {
      case SHELL -> block.info().matches("sh|console( status=\\d+)?");
      case SCENE -> block.info().matches("(java|text) scene=\\S+");
      case CI_STEP -> block.info().matches("sh ci=\\S+");
      case EXCERPT -> block.info().matches("\\w+ from=\\S+");
      case DIAGRAM -> block.info().matches("|text") && block.text().contains("─");
    };
  }

  List<Block> blocks() throws IOException {
    return Pages.blocks().stream().filter(this::claims).toList();
  }
}
