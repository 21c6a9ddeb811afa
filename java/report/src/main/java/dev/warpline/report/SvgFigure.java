package dev.warpline.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** Draws the main plots as one small SVG, without scripts or bitmaps, for a README or a paper. */
final class SvgFigure {
  static final int MOST_BYTES = 100_000;
  private static final int MOST_TITLE_CHARACTERS = 80;

  private static final int WIDTH = 1000;
  private static final int HEIGHT = 540;
  static final int LEFT = 76;
  private static final int RIGHT = 546;
  private static final int TOP = 56;
  private static final int MATRIX_SIDE = 380;
  private static final int STRIP_WIDTH = 426;

  private SvgFigure() {}

  /** Whether the file's name asks for a picture, rather than a page. */
  static boolean isNamedBy(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
  }

  /** Opens a picture with its background and heading. The flags are markup; the title is not. */
  static String opening(int height, String flags, String title) {
    String shown = Markup.escape(title, MOST_TITLE_CHARACTERS);
    return "<svg xmlns='http://www.w3.org/2000/svg' role='img'"
        + (" viewBox='0 0 " + WIDTH + " " + height + "' color='#39424e'")
        + (" width='" + WIDTH + "' height='" + height + "'")
        + (" font-family='system-ui, sans-serif'>\n<title>" + shown + "</title>\n")
        + "<rect width='100%' height='100%' rx='8' fill='#fff'/>\n"
        + ("<text x='" + LEFT + "' y='34' font-size='16' font-weight='600' fill='#171c24'>")
        + (flags + shown + "</text>\n");
  }

  /** How well a heat map packs depends on its noise, so detail is given up until it fits. */
  static String draw(Subject subject, String title) {
    for (Detail detail = Detail.PICTURE; ; detail = detail.coarser()) {
      String svg = draw(subject, title, detail);
      if (svg.getBytes(StandardCharsets.UTF_8).length < MOST_BYTES) {
        return svg;
      }
    }
  }

  private static String draw(Subject subject, String title, Detail detail) {
    String flags =
        (subject.isUnreliable() ? "<tspan fill='#b3261e'>Unreliable: </tspan>" : "")
            + (subject.exact() ? "" : "<tspan fill='#b3400c'>Approximate: </tspan>");
    StringBuilder svg = new StringBuilder(opening(HEIGHT, flags, title));
    MatrixView matrix = new MatrixView(subject, detail);
    svg.append(matrix.plot().svg(box(LEFT, TOP, MATRIX_SIDE, MATRIX_SIDE)))
        .append(matrix.legend().svg(box(LEFT, 484, MATRIX_SIDE, 8)));

    TempoCurve tempoCurve = subject.hasPath() ? new TempoCurve(subject, detail) : null;
    if (subject.costs() instanceof FrameCosts series) {
      SeriesView.Stack stack =
          new SeriesView(subject, series, detail)
              .stack(
                  SeriesView.overview(subject.matchedOfA(), subject.allOfA()),
                  SeriesView.overview(subject.matchedOfB(), subject.allOfB()));
      svg.append(stack.a().svg(strip(TOP + 36, 84)))
          .append(stack.links().svg(strip(TOP + 120, 64)))
          .append(stack.b().svg(strip(TOP + 184, 84)));
    } else if (tempoCurve != null) {
      svg.append(tempoCurve.cost().svg(strip(TOP, 268)));
    }
    if (tempoCurve != null && tempoCurve.hasTempo()) {
      svg.append(tempoCurve.tempo().svg(strip(380, 112)));
    }
    return svg.append("</svg>\n").toString();
  }

  private static String strip(int y, int height) {
    return box(RIGHT, y, STRIP_WIDTH, height);
  }

  static String box(int x, int y, int width, int height) {
    return "x='" + x + "' y='" + y + "' width='" + width + "' height='" + height + "'";
  }
}
