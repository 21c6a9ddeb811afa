package dev.warpline.report;

import dev.warpline.WarpingPath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Writes the report as one HTML page. */
final class Page {
  /** Few enough frames to have a pixel each. */
  private static final int CLOSE_UP_FRAMES = 600;

  private final Subject subject;
  private final StringBuilder html = new StringBuilder();

  private Page(Subject subject) {
    this.subject = subject;
  }

  /** The file is where the page will lie, from where it links to any recordings. */
  static String draw(Subject subject, String title, Map<String, String> details, Path file)
      throws IOException {
    boolean audible = !subject.sounds().isEmpty();
    String script = resource("report.js") + (audible ? resource("player.js") : "");
    Page page = new Page(subject);
    page.header(title);
    page.body(details, file);
    return document(title, page.html.toString(), script, audible);
  }

  /** Wraps the content in a page that may load nothing but, if it is audible, recordings. */
  static String document(String title, String content, String script, boolean audible)
      throws IOException {
    String style = resource("report.css");
    String policy =
        "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; "
            + (audible ? "media-src 'self' file:; " : "")
            + ("style-src " + hash(style))
            + (script.isEmpty() ? "" : "; script-src " + hash(script));
    return "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
        + ("<meta http-equiv='Content-Security-Policy' content=\"" + policy + "\">\n")
        + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        + "<link rel='icon' href='data:,'>\n"
        + ("<title>" + Markup.escape(title) + " · Warpline</title>\n")
        + ("<style>" + style + "</style>\n</head>\n<body>\n<main>\n" + content + "</main>\n")
        + (script.isEmpty() ? "" : "<script>" + script + "</script>\n")
        + "</body>\n</html>\n";
  }

  /** Returns the section that lists the caller's details. */
  static String table(Map<String, String> details) {
    StringBuilder html =
        new StringBuilder(details.isEmpty() ? "<section><dl>" : "<section><h2>Run</h2><dl>\n");
    details.forEach(
        (label, text) ->
            html.append("<dt>" + Markup.escape(label) + "</dt>")
                .append("<dd>" + Markup.escape(text) + "</dd>\n"));
    return html.append("</dl></section>").toString();
  }

  /** That a path is the cheapest says nothing about the music, so recordings get no such badge. */
  private void header(String title) {
    html.append("<header><p class='brand'>Warpline alignment ");
    if (subject.isUnreliable()) {
      html.append("<b class='alarm'>unreliable</b>");
    }
    if (!subject.exact()) {
      html.append("<b class='warning'>approximate</b>");
    } else if (subject.sounds().isEmpty()) {
      html.append("<b>cheapest path</b>");
    }
    html.append("</p><h1>" + Markup.escape(title) + "</h1></header>\n");
    if (subject.isUnreliable()) {
      html.append("<p class='alarm'>This alignment is unreliable. The recordings do not seem to")
          .append(" hold the same music, so do not trust the matches below.</p>\n");
    }
    if (!subject.exact()) {
      warn("This path is approximate: a cheaper one may exist.");
    }
    if (!subject.hasPath()) {
      warn("No frames match, so there is no path to draw.");
    }
    Verdict verdict = subject.verdict();
    if (verdict != null) {
      html.append("<p class='verdict'>" + verdict.summary() + "</p>\n");
    } else if (!subject.sounds().isEmpty()) {
      html.append("<p class='verdict'>Any two recordings can be aligned. Whether these hold the")
          .append(" same music has not been checked; <b>warpline sync</b> checks it.</p>\n");
    }
  }

  /** Recordings come first, to be near the player. Otherwise the path does. */
  private void body(Map<String, String> details, Path file) throws IOException {
    StretchView stretches = new StretchView(subject);
    boolean audible = !subject.sounds().isEmpty();
    if (audible) {
      html.append(Player.html(subject, stretches, file));
    } else {
      overview(details);
    }
    SeriesView series =
        subject.costs() instanceof FrameCosts frames
            ? new SeriesView(subject, frames, Detail.PAGE)
            : null;
    if (series != null) {
      series(series);
    }
    if (!subject.stretches().isEmpty()) {
      open("Marked stretches", stretches.caption());
      html.append(stretches.table()).append("</section>\n");
    }
    if (series != null && !audible) {
      closeUp(series);
    }
    if (subject.hasPath()) {
      curves(new TempoCurve(subject, Detail.PAGE));
    }
    if (audible) {
      overview(details);
    }
  }

  private void warn(String text) {
    html.append("<p class='warning'>" + text + "</p>\n");
  }

  private void overview(Map<String, String> details) {
    MatrixView matrix = new MatrixView(subject, Detail.PAGE);
    html.append("<div class='overview'>");
    open(
        "Path",
        (subject.connected() ? "The line pairs" : "Each dot pairs")
            + " frames of A and B. Dark is alike."
            + (matrix.isReduced() ? " Each block shows the mean of a sample of its cells." : ""));
    plot("matrix", "The path over the cost matrix", matrix.plot(), "A", subject.allOfA());
    html.append(matrix.legend().svg("class='legend'")).append("</section>\n");
    html.append(table(details)).append("</div>\n");
  }

  private void series(SeriesView view) {
    Span ofA = SeriesView.overview(subject.matchedOfA(), subject.allOfA());
    Span ofB = SeriesView.overview(subject.matchedOfB(), subject.allOfB());
    boolean whole = ofA.equals(subject.allOfA()) && ofB.equals(subject.allOfB());
    open(
        (subject.sounds().isEmpty() ? "Series" : "Recordings")
            + (whole ? "" : ", around the match"),
        "Links join matched frames."
            + (view.isHeatMap()
                ? " Each row is coloured by how far it strays from its own mean."
                : "")
            + view.key());
    stack(view, ofA, ofB);
    html.append(view.isHeatMap() ? view.legend().svg("class='legend'") : "").append("</section>\n");
  }

  private void closeUp(SeriesView view) {
    WarpingPath path =
        subject.pieces().stream().max(Comparator.comparingInt(WarpingPath::length)).orElse(null);
    if (path != null && path.length() > 4 * CLOSE_UP_FRAMES) {
      int first = (path.length() - CLOSE_UP_FRAMES) / 2;
      int last = first + CLOSE_UP_FRAMES;
      Span nearA = new Span(path.i(first), path.i(last) + 1);
      Span nearB = new Span(path.j(first), path.j(last) + 1);
      open(
          "Close-up",
          "The middle of the path" + (subject.pieces().size() > 1 ? "'s longest piece." : "."));
      stack(view, nearA, nearB);
      html.append("</section>\n");
    }
  }

  private void stack(SeriesView view, Span ofA, Span ofB) {
    SeriesView.Stack stack = view.stack(ofA, ofB);
    plot("upper", "Series A", stack.a(), "A", ofA);
    html.append(stack.links().svg("class='links' role='img' aria-label='Links from A to B'"));
    plot("lower", "Series B", stack.b(), "B", ofB);
  }

  /** The cost is no guide to whether music is matched rightly, so a confidence takes its place. */
  private void curves(TempoCurve curves) {
    if (subject.verdict() != null) {
      open("Confidence", "How alike the matched moments sound, over a few seconds.");
      curve("Confidence over time", curves.confidence(), curves.shown());
    }
    if (curves.hasTempo()) {
      open(
          "Relative tempo",
          "Above ×1, A moves faster than B. Over the whole path it is ×"
              + String.format(Locale.ROOT, "%.3g.", curves.meanTempo()));
      curve("Relative tempo over time", curves.tempo(), curves.shown());
    } else {
      open("Relative tempo", "There is none: the path stays on one frame of A or B.");
      html.append("</section>\n");
    }
    if (subject.verdict() == null) {
      String cost = subject.costs().name();
      open(
          "Local cost",
          "The " + cost + " between matched frames. Peaks are where they differ most.");
      curve("Local cost over time", curves.cost(), curves.shown());
    }
    html.append("<output id='readout' hidden></output>\n")
        .append("<script type='application/json' id='course'>" + curves.json() + "</script>\n");
  }

  private void curve(String description, Plot plot, Span ofA) {
    plot("curve", description, plot, "A", ofA);
    html.append("</section>\n");
  }

  private void open(String heading, String caption) {
    html.append("<section><h2>" + heading + "</h2><p>" + caption + "</p>\n");
  }

  /** Names the frames that lie across the plot, so that the scripts can follow the pointer. */
  private void plot(String kind, String description, Plot plot, String series, Span frames) {
    html.append(
        plot.svg(
            ("class='" + kind + "' role='img' aria-label='" + description + "'")
                + (" data-series='" + series + "'")
                + (" data-from='" + frames.from() + "' data-to='" + frames.to() + "'")));
  }

  /** Browsers hash a script after turning its line ends into line feeds. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String source) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(source.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
