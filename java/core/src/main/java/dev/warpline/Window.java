package dev.warpline;

import dev.warpline.internal.model.WindowShape;
import org.jspecify.annotations.Nullable;

/**
 * The cells (i, j) that a path may be charged for, with M frames in x and N in y. A call takes time
 * in proportion to the window's area. The definitions hold with every {@link Boundary}. Immutable.
 */
public final class Window {
  private static final Window NONE = new Window(WindowShape.OPEN);

  private final WindowShape shape;

  private Window(WindowShape shape) {
    this.shape = shape;
  }

  /** {@return the default window, which has every cell} */
  public static Window none() {
    return NONE;
  }

  /**
   * The Sakoe-Chiba band, widened by the difference in length.
   *
   * @param radius in frames, 0 or more
   * @return the cells with {@code -radius - max(0, M-N) <= j - i <= radius + max(0, N-M)}
   */
  public static Window band(int radius) {
    return new Window(new WindowShape.Band(checked(radius)));
  }

  /**
   * A band around the line between the corners.
   *
   * @param radius in frames of y, 0 or more
   * @return the cells with {@code |j (M-1) - i (N-1)| <= radius (M-1)}
   */
  public static Window slanted(int radius) {
    return new Window(new WindowShape.Slanted(checked(radius)));
  }

  /**
   * Itakura's parallelogram.
   *
   * @param slope that of its steeper sides, which is finite and at least 1
   * @return the cells with {@code j <= slope i} and {@code i <= slope j}, and the same measured
   *     from the last cell
   */
  public static Window itakura(double slope) {
    if (!(slope >= 1 && Double.isFinite(slope))) {
      throw new IllegalArgumentException(
          "the slope of an Itakura window must be finite and at least 1, not " + slope);
    }
    return new Window(new WindowShape.Itakura(slope));
  }

  /**
   * A range of columns for each frame of x. A range may be empty. The arrays are copied.
   *
   * @param from the first column of each row, counted from 0
   * @param toExclusive the column after the last one of each row
   * @return the cells with {@code from[i] <= j < toExclusive[i]}
   */
  public static Window ranges(int[] from, int[] toExclusive) {
    if (from.length != toExclusive.length) {
      throw new IllegalArgumentException(
          ("a window needs as many starts of ranges as ends, not " + from.length)
              + (" and " + toExclusive.length));
    }
    int[] bounds = new int[Math.multiplyExact(2, from.length)];
    for (int i = 0; i < from.length; i++) {
      bounds[2 * i] = from[i];
      bounds[2 * i + 1] = toExclusive[i];
    }
    return new Window(new WindowShape.Ranges(bounds));
  }

  WindowShape shape() {
    return shape;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Window window && window.shape.equals(shape);
  }

  @Override
  public int hashCode() {
    return shape.hashCode();
  }

  /** Such as {@code none}, {@code band:10} or {@code itakura:2.0}. */
  @Override
  public String toString() {
    return shape.toString();
  }

  private static int checked(int radius) {
    if (radius < 0) {
      throw new IllegalArgumentException("the radius of a window must be 0 or more, not " + radius);
    }
    return radius;
  }
}
