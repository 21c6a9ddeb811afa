package dev.warpline.internal.problem;

import dev.warpline.Precision;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.CostFormula;
import dev.warpline.internal.model.Execution;
import dev.warpline.internal.model.NamedSeries;

/**
 * A request to compare a query with every stretch of its own length in a series. An engine may
 * leave out a stretch that ranks behind {@code top} others, if each two of those start at least
 * {@code separation} frames apart.
 *
 * @param query as the caller gave it, before any normalisation or transform
 */
public record SlidingProblem(
    NamedSeries query,
    String seriesName,
    boolean normalizes,
    int top,
    int separation,
    CostFormula formula,
    Constraints constraints,
    Precision precision,
    Execution execution) {}
