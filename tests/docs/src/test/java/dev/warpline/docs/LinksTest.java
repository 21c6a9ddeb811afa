package dev.warpline.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.renderer.text.TextContentRenderer;
import org.junit.jupiter.api.Test;

/** A reader can follow every link within the project, and can reach every page. */
class LinksTest {
  @Test
  void everyRelativeLinkResolves() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String page : Pages.all()) {
      for (String link : relativeLinksOf(page)) {
        if (!resolves(page, link)) {
          broken.add(page + " links to " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsNoticed() throws IOException {
    assertThat(resolves("README.md", "docs/measures.md#fréchet")).isTrue();
    assertThat(resolves("README.md", "docs/measures.md#frechet")).isFalse();
    assertThat(resolves("README.md", "measures.md")).isFalse();
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(relativeLinksOf("README.md")).containsAll(Pages.filesIn("docs", ".md"));
  }

  private static boolean resolves(String page, String link) throws IOException {
    String[] parts = link.split("#", 2);
    Path from = Pages.ROOT.resolve(page);
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1 || anchorsOf(target.toString()).contains(parts[1]));
  }

  private static List<String> relativeLinksOf(String page) throws IOException {
    List<String> links = new ArrayList<>();
    Pages.parse(page)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(Link link) {
                links.add(link.getDestination());
                visitChildren(link);
              }

              @Override
              public void visit(Image image) {
                links.add(image.getDestination());
              }
            });
    return links.stream().filter(link -> !link.matches("\\w+:.*")).toList();
  }

  /** As on GitHub, a heading loses its capitals and punctuation, and its spaces become hyphens. */
  private static Set<String> anchorsOf(String page) throws IOException {
    Set<String> anchors = new HashSet<>();
    TextContentRenderer plainText = TextContentRenderer.builder().build();
    Pages.parse(page)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(Heading heading) {
                String title = plainText.render(heading).strip().toLowerCase(Locale.ROOT);
                anchors.add(title.replaceAll("[^\\p{L}\\p{Nd}_ -]", "").replace(' ', '-'));
              }
            });
    return anchors;
  }
}
