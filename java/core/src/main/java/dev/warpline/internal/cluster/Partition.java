package dev.warpline.internal.cluster;

import dev.warpline.NoPathException;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.problem.Problem;
import java.util.List;

/**
 * A set in clusters, none of them empty.
 *
 * @param <C> what stands for a centre: a mean, or the index of a medoid
 * @param nearest each series' cluster, and its cost to that cluster's centre
 * @param converged whether the iterations ended by themselves, and not at their limit
 */
public record Partition<C>(List<C> centres, Membership nearest, int iterations, boolean converged) {
  public static void requireEnoughSeries(long size, int k) {
    if (size < k) {
      throw new IllegalArgumentException(
          ("there cannot be " + k + " clusters of " + size + " series, since none may be empty;")
              + (" ask for at most " + size));
    }
  }

  /** Describes a series that has no path to any of k centres, of which this is one. */
  static NoPathException noPath(
      MeasureConfig config, NamedSeries centre, NamedSeries series, int k) {
    Problem pair = config.problem(centre.with(series, config.formula()), Problem.Goal.COST);
    String centres = k == 1 ? "the centre" : "any of the " + k + " centres, such as that";
    return new NoPathException(
        (series.name() + " cannot be aligned with " + centres + " from " + centre.name() + ": ")
            + pair.noPath().getMessage());
  }
}
