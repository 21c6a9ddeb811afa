package dev.warpline.internal.sliding;

import dev.warpline.Boundary;
import dev.warpline.Precision;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.EnumNames;
import dev.warpline.internal.model.Frames;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.SeriesCosts;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.problem.Problem;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The checked settings of a sliding search. */
public record Request(
    MeasureConfig config,
    NamedSeries query,
    boolean normalizes,
    OptionalInt top,
    OptionalDouble cutoff,
    boolean overlaps) {
  public static Request of(MeasureConfig config, NamedSeries query) {
    Boundary boundary = config.constraints().boundary();
    if (boundary != Boundary.FULL) {
      throw new IllegalArgumentException(
          "a sliding search compares whole stretches, and cannot take the boundary "
              + EnumNames.of(boundary));
    }
    NamedSeries own = new NamedSeries(query.frames().copy(), query.name());
    // A problem checks the query's shape. Whether its values fit a float depends on later settings.
    config.problem(own.with(own, config.formula()), Problem.Goal.COST);
    SeriesCosts.requireUsable(own.frames(), own.name(), config.formula(), Precision.FLOAT64);
    return new Request(config, own, false, OptionalInt.empty(), OptionalDouble.empty(), false);
  }

  public Request withZNormalization() {
    if (config.formula().comparesPlaces()) {
      throw new IllegalArgumentException("haversine compares places, which cannot be normalised");
    }
    return new Request(config, query, true, top, cutoff, overlaps);
  }

  public Request withTop(int k) {
    if (k < 1) {
      throw new IllegalArgumentException("top must be at least 1, not " + k);
    }
    return new Request(config, query, normalizes, OptionalInt.of(k), cutoff, overlaps);
  }

  public Request withCutoff(double cost) {
    if (!config.constraints().sumsOnlyRise()) {
      throw new IllegalArgumentException(
          ("a cut-off does not apply to " + config.constraints().spec().title())
              + ", where greater is nearer; ask for the top matches");
    }
    if (!(cost >= 0)) {
      throw new IllegalArgumentException("the cut-off must be 0 or more, not " + cost);
    }
    return new Request(config, query, normalizes, top, OptionalDouble.of(cost), overlaps);
  }

  public Request withOverlaps() {
    return new Request(config, query, normalizes, top, cutoff, true);
  }

  /** The length of the query, and so of each stretch. */
  public int frames() {
    return query.frames().count();
  }

  boolean wantsAllWithinCutoff() {
    return top.isEmpty() && cutoff.isPresent();
  }

  int mostMatches() {
    return wantsAllWithinCutoff() ? Integer.MAX_VALUE : top.orElse(1);
  }

  /** The least distance between the starts of two matches. */
  int spacing() {
    return overlaps ? 1 : frames();
  }

  /** The query against any number of frames, without the window, which suits only a stretch. */
  Problem against(Frames frames, String name) {
    SeriesCosts pair = query.with(new NamedSeries(frames, name), config.formula());
    return new Problem(
        pair,
        config.constraints().withWindow(WindowShape.OPEN),
        config.precisionFor(!normalizes && pair.holdsFloats()),
        Problem.Goal.COST);
  }

  /**
   * Refuses frames that cannot be searched. It names a value by its place in the whole stream, in
   * which these frames begin at {@code position}.
   */
  void requireSearchable(Frames frames, String name, long position) {
    // Making a problem checks the dimensions, and that the measure takes any times.
    Precision precision = against(frames.slice(0, 1), name).precision();
    boolean narrowed =
        !normalizes && precision != Precision.FLOAT64 && !config.formula().usesUnitFrames();
    SeriesCosts.requireFinite(frames, name, narrowed, position);
    if (frames.times() != null || config.formula().comparesPlaces()) {
      SeriesCosts.requireUsable(
          frames,
          position == 0 ? name : "the chunk from frame " + position + " of " + name,
          config.formula(),
          Precision.FLOAT64);
    }
  }
}
