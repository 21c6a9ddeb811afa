package dev.warpline.internal.measure;

import dev.warpline.Boundary;
import dev.warpline.internal.model.EnumNames;
import dev.warpline.internal.model.Move;
import dev.warpline.internal.model.Relaxation;
import dev.warpline.internal.model.StepPattern;
import dev.warpline.internal.model.Weights;
import dev.warpline.internal.model.WindowShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Defines which paths are allowed and what they cost: a measure with its window and its variants.
 * The constructor refuses any combination that has no meaning.
 *
 * @param weights null unless the caller gave weights
 * @param buffer FlexDTW's buffer, or {@link #DEFAULT_BUFFER}
 */
public record Constraints(
    MeasureParameters parameters,
    StepPattern steps,
    @Nullable Weights weights,
    WindowShape window,
    Boundary boundary,
    int buffer,
    Relaxation relaxation) {
  public static final int DEFAULT_BUFFER = 0;
  public static final Constraints PLAIN_DTW = of(MeasureParameters.defaults(DtwSpec.INSTANCE));

  public Constraints {
    MeasureSpec spec = parameters.spec();
    if ((!steps.isStandard() || weights != null) && !spec.has(Trait.TAKES_STEPS)) {
      throw new IllegalArgumentException(spec.title() + " takes no other steps or weights");
    }
    if (boundary != Boundary.FULL && !spec.has(Trait.TAKES_BOUNDARY)) {
      throw new IllegalArgumentException(
          spec.title() + " cannot take the boundary " + EnumNames.of(boundary));
    }
    if (boundary == Boundary.FLEX && !steps.isStandard()) {
      throw new IllegalArgumentException(
          "the flex boundary has steps of its own, and cannot take the steps " + steps.name());
    }
    if (weights != null && !steps.takesWeights()) {
      throw new IllegalArgumentException(
          "weights apply to the standard steps, slope2 and the flex boundary, not to the steps "
              + steps.name());
    }
    if (buffer != DEFAULT_BUFFER && boundary != Boundary.FLEX) {
      throw new IllegalArgumentException("a buffer applies only to the flex boundary");
    }
    if (!relaxation.isNone() && (boundary != Boundary.FULL || !spec.has(Trait.TAKES_BOUNDARY))) {
      throw new IllegalArgumentException("relax applies only to DTW with the full boundary");
    }
  }

  /** The measure from corner to corner, with no window and no variant. */
  public static Constraints of(MeasureParameters parameters) {
    return new Constraints(
        parameters,
        StepPattern.STANDARD,
        null,
        WindowShape.OPEN,
        Boundary.FULL,
        DEFAULT_BUFFER,
        Relaxation.NONE);
  }

  public MeasureSpec spec() {
    return parameters.spec();
  }

  /** Whether a path whose sum has passed a cut-off can be abandoned. */
  public boolean sumsOnlyRise() {
    return spec().has(Trait.SUMS_ONLY_RISE) && !isFlex();
  }

  public boolean greaterIsNearer() {
    return spec().has(Trait.GREATER_IS_NEARER);
  }

  /** Whether a path may start at any cell of the first row or column. */
  public boolean startsOnEdges() {
    return isFlex() || spec().startsOnEdges(parameters);
  }

  /** Whether every path starts in row 0. */
  public boolean startsInFirstRow() {
    return !startsOnEdges() && relaxation.xStart() == 0;
  }

  /** Whether this is DTW with gaps. */
  public boolean hasGaps() {
    return spec() instanceof DtwSpec && parameters.isSet(DtwSpec.GAP_COST);
  }

  /**
   * The length by which a cost is normalised, if the weights of every path add up to about that
   * length. Otherwise 0, also for FlexDTW, whose engines normalise by each path's own length.
   */
  public long normalizingLength(int rows, int columns) {
    if (steps.nativeCode() == StepPattern.ASYMMETRIC.nativeCode()) {
      return relaxation.xStart() == 0 && relaxation.xEnd() == 0 ? rows : 0;
    }
    boolean symmetric =
        steps.nativeCode() == StepPattern.SYMMETRIC_P1.nativeCode()
            || (steps.isStandard() && weights != null && weights.chargeEachFrameOnce());
    return symmetric && isCornerToCorner() && !hasGaps() ? (long) rows + columns : 0;
  }

  private boolean isCornerToCorner() {
    return boundary == Boundary.FULL && relaxation.isNone();
  }

  /** As {@link MeasureSpec#countedLength}. FlexDTW also counts, to normalise its sums. */
  public @Nullable String countedLength() {
    return isFlex() ? "a flex path" : spec().countedLength(parameters);
  }

  /** Whether the cost has the same bits with x and y swapped. */
  public boolean isSymmetric() {
    return spec().has(Trait.SYMMETRIC)
        && boundary == Boundary.FULL
        && relaxation.isSymmetric()
        && !(window instanceof WindowShape.Slanted || window instanceof WindowShape.Ranges)
        && hasSymmetricMoves();
  }

  private boolean hasSymmetricMoves() {
    if (steps.isStandard() && weights == null) {
      return true; // The first comparison of records would cost a short command 20 ms.
    }
    List<Move> moves = moves();
    return moves.stream().allMatch(move -> moves.contains(move.transposed()));
  }

  public boolean isFlex() {
    return boundary == Boundary.FLEX;
  }

  /**
   * Whether this is the textbook's DTW, with any weights and window. The pivot method and the
   * approximations have that recurrence built in, so any other measure or parameter rules them out.
   */
  public boolean isTextbookDtw() {
    return spec() instanceof DtwSpec
        && parameters.enginesSeeDefaults()
        && steps.isStandard()
        && isCornerToCorner();
  }

  /** Whether this is the textbook's DTW with nothing changed. */
  public boolean isPlain() {
    return isTextbookDtw() && weights == null && window instanceof WindowShape.Open;
  }

  public Weights weightsOrDefault() {
    if (weights != null) {
      return weights;
    }
    return isFlex() ? Weights.FLEX : Weights.ONES;
  }

  /** The steps that paths take, with their weights, in the order that breaks ties. */
  public List<Move> moves() {
    Weights chosen = weightsOrDefault();
    if (isFlex()) {
      return List.of(chosen.weigh(1, 1), chosen.weigh(1, 2), chosen.weigh(2, 1));
    }
    return weights == null
        ? steps.moves()
        : steps.moves().stream().map(move -> chosen.weigh(move.rows(), move.columns())).toList();
  }

  /** FlexDTW's buffer for these lengths: the one that was given, or else the default. */
  public int bufferFor(int rows, int columns) {
    if (buffer != DEFAULT_BUFFER) {
      return buffer;
    }
    double shorter = Math.min(rows, columns);
    double longer = Math.max(rows, columns);
    return Math.max(1, (int) (shorter * (1 - 0.9 * shorter / longer)));
  }

  /** The exclusive end of the columns at which a path may start in row i. */
  public int startsBefore(int i, int columns) {
    if (i > 0) {
      return i <= relaxation.xStart() || startsOnEdges() ? 1 : 0;
    }
    return startsOnEdges() || boundary == Boundary.SUBSEQUENCE
        ? columns
        : Math.min(relaxation.yStart(), columns - 1) + 1;
  }

  /** The first column at which a path may end in row i, or {@code columns} if there is none. */
  public int endsFrom(int i, int rows, int columns) {
    boolean lastRow = i == rows - 1;
    if (!isFlex()) {
      if (!lastRow) {
        return rows - 1 - i <= relaxation.xEnd() ? columns - 1 : columns;
      }
      return boundary == Boundary.FULL ? Math.max(0, columns - 1 - relaxation.yEnd()) : 0;
    }
    if (i == 0 || columns == 1) {
      return columns; // A path that ends at a start has length 0, and does not count.
    }
    int least = bufferFor(rows, columns);
    return lastRow ? Math.min(least, columns) : i >= least ? columns - 1 : columns;
  }

  public Constraints withWindow(WindowShape other) {
    return new Constraints(parameters, steps, weights, other, boundary, buffer, relaxation);
  }

  public Constraints withBuffer(int other) {
    return new Constraints(parameters, steps, weights, window, boundary, other, relaxation);
  }

  /** The relaxation also takes the place of any other boundary. */
  public Constraints relaxedBy(Relaxation other) {
    return new Constraints(parameters, steps, weights, window, Boundary.FULL, buffer, other);
  }

  /** The other boundary also takes the place of any relaxation. */
  public Constraints withBoundary(Boundary other) {
    return new Constraints(parameters, steps, weights, window, other, buffer, Relaxation.NONE);
  }
}
