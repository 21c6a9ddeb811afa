package dev.warpline.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Lays out a panel for each of the largest clusters, on a page or in a picture. */
final class ClusterLayout {
  /** What is drawn at most. With no member drawn as a line, even noise fits in these bytes. */
  private record Limits(int clusters, int dimensions, int columns, int bytes) {}

  private static final Limits PAGE = new Limits(48, 3, 300, 4_000_000);
  private static final Limits PICTURE = new Limits(12, 1, 120, SvgFigure.MOST_BYTES);

  /** More lines than this hide each other. */
  private static final int MOST_LINES = 30;

  private static final int MOST_NAMES = 100;
  private static final int MOST_NAME_CHARACTERS = 60;
  private static final int MOST_NOTE_CHARACTERS = 140;

  /** On a common scale, a cluster that fills less of the height than this would look flat. */
  private static final double LEAST_HEIGHT = 0.1;

  private static final int PANELS_ACROSS = 3;
  private static final int PANEL_WIDTH = 322;
  private static final int PANEL_HEIGHT = 216;

  private final Limits limits;
  private final List<Cluster> shown;
  private final List<String> notes = new ArrayList<>();

  /** For each dimension, what draws it for each cluster that is shown. */
  private final List<List<Panel>> panels = new ArrayList<>();

  private record Panel(ClusterView view, ValueRange range) {
    String svg(int lines, String attributes) {
      return view.plot(range.opened().padded(), lines).svg(attributes);
    }
  }

  private ClusterLayout(List<Cluster> clusters, Limits limits) {
    this.limits = limits;
    List<Cluster> bySize =
        clusters.stream().sorted(Comparator.comparingInt(Cluster::size).reversed()).toList();
    int count = Math.min(clusters.size(), limits.clusters());
    shown = bySize.stream().limit(count).sorted(Comparator.comparingInt(Cluster::number)).toList();
    notes.add(
        (number(clusters.stream().mapToInt(Cluster::size).sum()) + " series in ")
            + (counted(clusters.size(), "cluster") + ". The centre is orange, members are blue,")
            + " and the grey band holds all members.");
    if (count < clusters.size()) {
      IntSummaryStatistics sizes =
          bySize.stream().skip(count).mapToInt(Cluster::size).summaryStatistics();
      notes.add(
          ("Only the " + count + " largest clusters are drawn, which leaves out ")
              + (counted(clusters.size() - count, "cluster") + " of " + span(sizes, "member"))
              + ".");
    }
    int dimensions = clusters.get(0).centre().dimensions();
    if (dimensions > limits.dimensions()) {
      String first = limits.dimensions() == 1 ? "is" : limits.dimensions() + " are";
      notes.add("Of " + dimensions + " dimensions, only the first " + first + " drawn.");
    }
    boolean common = true;
    for (int d = 0; d < Math.min(dimensions, limits.dimensions()); d++) {
      common &= addPanels(d);
    }
    if (!common) {
      notes.add("The clusters differ so much in level or spread that their scales differ.");
    }
  }

  static String page(
      List<Cluster> clusters, List<String> names, String title, Map<String, String> details)
      throws IOException {
    ClusterLayout layout = new ClusterLayout(clusters, PAGE);
    String content =
        "<header><p class='brand'>Warpline clustering</p>"
            + ("<h1>" + Markup.escape(title) + "</h1></header>\n")
            + ("<p>" + String.join(" ", layout.notes) + "</p>\n")
            + layout.fitted(lines -> layout.html(lines, names))
            + (details.isEmpty() ? "" : Page.table(details));
    return Page.document(title, content, /* script= */ "", /* audible= */ false);
  }

  static String picture(List<Cluster> clusters, String title, Map<String, String> details) {
    ClusterLayout layout = new ClusterLayout(clusters, PICTURE);
    if (!details.isEmpty()) {
      StringJoiner line = new StringJoiner(" · ");
      details.forEach((label, text) -> line.add(label + " " + text));
      layout.notes.add(Markup.escape(line.toString(), MOST_NOTE_CHARACTERS));
    }
    return layout.fitted(lines -> layout.svg(lines, title));
  }

  /** Adds a dimension, and returns whether all clusters could share its scale. */
  private boolean addPanels(int dimension) {
    List<Panel> own =
        shown.stream()
            .map(cluster -> new ClusterView(cluster, dimension, limits.columns()))
            .map(view -> new Panel(view, view.extent()))
            .toList();
    ValueRange all =
        new ValueRange(
            own.stream().mapToDouble(panel -> panel.range().low()).min().orElseThrow(),
            own.stream().mapToDouble(panel -> panel.range().high()).max().orElseThrow());
    boolean common =
        own.stream()
            .mapToDouble(panel -> panel.range().halfWidth())
            .allMatch(width -> width == 0 || width >= LEAST_HEIGHT * all.halfWidth());
    panels.add(common ? own.stream().map(panel -> new Panel(panel.view(), all)).toList() : own);
    return common;
  }

  /** Draws fewer and fewer members as lines until the markup is small enough. */
  private String fitted(IntFunction<String> withLines) {
    for (int lines = MOST_LINES; ; lines = lines * 2 / 3) {
      String markup = withLines.apply(lines);
      if (lines == 0 || markup.getBytes(StandardCharsets.UTF_8).length < limits.bytes()) {
        return markup;
      }
    }
  }

  private String html(int lines, List<String> names) {
    StringBuilder html = new StringBuilder("<div class='clusters'>");
    for (int k = 0; k < shown.size(); k++) {
      Cluster cluster = shown.get(k);
      String heading = "Cluster " + cluster.number();
      html.append("<section><h2>" + heading + "</h2>")
          .append("<p>" + size(cluster, lines) + "; " + span(cluster.lengths(), "frame") + "</p>");
      for (List<Panel> dimension : panels) {
        String attributes = "class='curve' role='img' aria-label='" + heading + "'";
        html.append(dimension.get(k).svg(lines, attributes));
      }
      html.append(memberList(cluster, names)).append("</section>\n");
    }
    return html.append("</div>\n").toString();
  }

  private static String memberList(Cluster cluster, List<String> names) {
    int more = cluster.size() - MOST_NAMES;
    return cluster.members().stream()
        .limit(MOST_NAMES)
        .map(member -> names.isEmpty() ? "" + member.index() : names.get(member.index()))
        .map(name -> Markup.escape(name, MOST_NAME_CHARACTERS))
        .collect(
            Collectors.joining(
                " · ",
                "<details><summary>Members</summary>",
                (more > 0 ? " and " + number(more) + " more" : "") + "</details>"));
  }

  private String svg(int lines, String title) {
    int top = 72 + 18 * notes.size();
    int rows = (shown.size() + PANELS_ACROSS - 1) / PANELS_ACROSS;
    StringBuilder svg = new StringBuilder(SvgFigure.opening(top + rows * PANEL_HEIGHT, "", title));
    for (int k = 0; k < notes.size(); k++) {
      svg.append(text(SvgFigure.LEFT, 56 + 18 * k, notes.get(k)));
    }
    for (int k = 0; k < shown.size(); k++) {
      int x = SvgFigure.LEFT + k % PANELS_ACROSS * PANEL_WIDTH;
      int y = top + k / PANELS_ACROSS * PANEL_HEIGHT;
      String heading = "<tspan font-weight='600'>Cluster " + shown.get(k).number() + "</tspan> ";
      String box = SvgFigure.box(x, y + 10, PANEL_WIDTH - SvgFigure.LEFT, PANEL_HEIGHT - 76);
      svg.append(text(x, y, heading + size(shown.get(k), lines)))
          .append(panels.get(0).get(k).svg(lines, box));
    }
    return svg.append("</svg>\n").toString();
  }

  private static String text(int x, int y, String markup) {
    return "<text x='" + x + "' y='" + y + "' font-size='12' fill='#39424e'>" + markup + "</text>";
  }

  private static String size(Cluster cluster, int lines) {
    return counted(cluster.size(), "member")
        + (cluster.size() > lines ? ", " + lines + " drawn" : "");
  }

  private static String span(IntSummaryStatistics counts, String noun) {
    return (counts.getMin() < counts.getMax() ? number(counts.getMin()) + " to " : "")
        + counted(counts.getMax(), noun);
  }

  private static String counted(int count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String number(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
