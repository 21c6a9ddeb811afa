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

  /** Their paths from the root. */
  static List<String> all() throws IOException {
    List<String> pages = new ArrayList<>();
    for (String folder : List.of("", "docs", "examples")) {
      pages.addAll(filesIn(folder, ".md"));
    }
    return pages;
  }

  static List<String> filesIn(String folder, String extension) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
      return files
          .map(file -> ROOT.relativize(file).toString())
          .filter(name -> name.endsWith(extension))
          .sorted()
          .toList();
    }
  }

  static List<Block> blocks() throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (String page : all()) {
      blocks.addAll(blocksOf(page));
    }
    return blocks;
  }

  static Node parse(String page) throws IOException {
    return Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build().parse(read(page));
  }

  static String read(String file) throws IOException {
    return Files.readString(ROOT.resolve(file));
  }

  private static List<Block> blocksOf(String page) throws IOException {
    List<Block> blocks = new ArrayList<>();
    parse(page)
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
