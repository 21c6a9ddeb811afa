package dev.warpline.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The Markdown files that users read. */
final class Pages {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  private Pages() {}

  static List<Block> blocks() throws IOException {
    List<Block> blocks = new ArrayList<>(blocksOf("README.md"));
    for (String folder : List.of("docs", "examples")) {
      try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
        for (Path file : files.filter(name -> name.toString().endsWith(".md")).sorted().toList()) {
          blocks.addAll(blocksOf(ROOT.relativize(file).toString()));
        }
      }
    }
    return blocks;
  }

  static String read(String file) throws IOException {
    return Files.readString(ROOT.resolve(file));
  }

  private static List<Block> blocksOf(String page) throws IOException {
    List<Block> blocks = new ArrayList<>();
    Parser parser = Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
    parser
        .parse(read(page))
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(FencedCodeBlock code) {
                blocks.add(new Block(page, line(code), code.getInfo(), code.getLiteral()));
              }

              @Override
              public void visit(IndentedCodeBlock code) {
                blocks.add(new Block(page, line(code), "", code.getLiteral()));
              }
            });
    return blocks;
  }

  private static int line(Node node) {
    return node.getSourceSpans().get(0).getLineIndex() + 1;
  }
}
