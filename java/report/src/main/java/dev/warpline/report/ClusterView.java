package dev.warpline.report;

import dev.warpline.Series;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Draws one dimension of one cluster: a band that holds all members, some members as lines, and the
 * centre on top. Every series spans the plot's width, so that unequal lengths can be compared.
 */
final class ClusterView {
  private static final int MOST_STEPS = 5;
  private static final PlotAxis STRETCHED =
      new PlotAxis(
          "fraction of each length",
          List.of(
              new PlotAxis.Tick(0, "0"), new PlotAxis.Tick(0.5, "0.5"), new PlotAxis.Tick(1, "1")));

  private final Cluster cluster;
  private final int dimension;
  private final int columns;
  private final PlotAxis horizontal;
  private final ColumnExtremes band;
  private final ColumnExtremes centre;

  ClusterView(Cluster cluster, int dimension, int mostColumns) {
    this.cluster = cluster;
    this.dimension = dimension;
    IntSummaryStatistics lengths = cluster.lengths();
    columns = Math.min(mostColumns, lengths.getMax());
    horizontal =
        lengths.getMin() == lengths.getMax()
            ? PlotAxis.ofFrames("frame", new Span(0, lengths.getMax()), MOST_STEPS)
            : STRETCHED;
    band = new ColumnExtremes(columns);
    cluster.members().forEach(member -> add(member.series(), band));
    centre = extremesOf(cluster.centre());
  }

  /** Returns the least and the greatest value that is drawn. */
  ValueRange extent() {
    double[] values =
        DoubleStream.concat(Arrays.stream(band.extremes()), Arrays.stream(centre.extremes()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return new ValueRange(values[0], values[values.length - 1]);
  }

  Plot plot(ValueRange range, int mostMembers) {
    // A line of one point is a dot, which must be wider to be seen.
    double pixels = columns == 1 ? 4 : 1;
    List<Cluster.Member> drawn = cluster.sample(mostMembers);
    double opacity = drawn.size() > 10 ? 0.3 : 0.6;
    StringBuilder marks = new StringBuilder("<g opacity='.2'>");
    marks.append(band.svg(range, Plot.GREY)).append("</g>");
    for (Cluster.Member member : drawn) {
      marks.append(extremesOf(member.series()).line(range).stroke(Plot.A_COLOUR, pixels, opacity));
    }
    marks.append(centre.line(range).stroke(Plot.PATH_COLOUR, 2 * pixels, 1));
    return new Plot(marks.toString(), horizontal, vertical(range), Plot.Frame.AXIS_BELOW);
  }

  /** An offset that would make the labels too long for the margin moves to the title. */
  private PlotAxis vertical(ValueRange range) {
    String title = cluster.centre().dimensions() == 1 ? "value" : "dimension " + dimension;
    PlotAxis plain = PlotAxis.ofValues(title, range, MOST_STEPS);
    if (plain.longestLabel() <= PlotAxis.SHORT_LABEL
        || Math.abs(range.low()) / 100 < range.halfWidth()) {
      return plain;
    }
    int scale = -2 - (int) Math.log10(range.halfWidth());
    BigDecimal offset = BigDecimal.valueOf(range.low()).setScale(scale, RoundingMode.HALF_UP);
    return PlotAxis.ofValues(
        title + (offset.signum() < 0 ? " + " : " − ") + PlotAxis.number(offset.abs()),
        new ValueRange(range.low() - offset.doubleValue(), range.high() - offset.doubleValue()),
        MOST_STEPS);
  }

  private ColumnExtremes extremesOf(Series series) {
    ColumnExtremes extremes = new ColumnExtremes(columns);
    add(series, extremes);
    return extremes;
  }

  /** Adds every frame to its column, and interpolates the columns that lie between two frames. */
  private void add(Series series, ColumnExtremes extremes) {
    int last = series.frames() - 1;
    int previous = 0;
    for (int frame = 0; frame <= last; frame++) {
      double value = series.get(frame, dimension);
      int column = frame == last ? columns - 1 : (int) ((columns - 1.0) * frame / last + 0.5);
      double before = series.get(Math.max(0, frame - 1), dimension);
      for (int between = previous + 1; between < column; between++) {
        double weight = (double) (between - previous) / (column - previous);
        extremes.add(between, (1 - weight) * before + weight * value);
      }
      extremes.add(column, value);
      previous = column;
    }
    extremes.add(0, series.get(0, dimension));
  }
}
