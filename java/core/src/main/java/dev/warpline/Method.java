package dev.warpline;

import dev.warpline.internal.approximate.MrMsDtw;
import dev.warpline.internal.approximate.Multiscale;
import dev.warpline.internal.engine.Approximation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Whether to find the best path, or to save time by following one found on shortened series.
 * Immutable.
 *
 * <p>An approximation returns a valid path and exactly its cost, which may be above the least by
 * any amount. It takes any metric, precision and weights, but only the standard steps from corner
 * to corner, without a window or a memory budget in bytes.
 */
public final class Method {
  private static final Method EXACT = new Method(null);

  private final @Nullable Approximation approximation;

  private Method(@Nullable Approximation approximation) {
    this.approximation = approximation;
  }

  /** {@return the default method, which finds the best path} */
  public static Method exact() {
    return EXACT;
  }

  /**
   * FastDTW: halves the series again and again, and refines each path near the coarser one.
   *
   * @param radius how many frames a path may stray from the coarser one, 0 or more. 30 is common
   * @return an approximation for {@link Dtw.Builder#method}
   */
  public static Method fastDtw(int radius) {
    requireRadius(radius);
    return new Method(new Multiscale.Halving(radius));
  }

  /**
   * Multiscale DTW: as {@link #fastDtw}, through levels of one's own choice.
   *
   * @param radius how many frames a path may stray from the coarser one, 0 or more
   * @param factors how many times shorter each level is than the one before, finest first; 2 or
   *     more. Without any, the series are shortened by 4 until about a million cells are left
   * @return an approximation for {@link Dtw.Builder#method}
   */
  public static Method multiscale(int radius, int... factors) {
    requireRadius(radius);
    List<Integer> copy = Arrays.stream(factors).boxed().toList();
    for (int factor : copy) {
      if (factor < 2) {
        throw new IllegalArgumentException("a factor must be 2 or more, not " + factor);
      }
    }
    return new Method(new Multiscale.ByFactors(radius, copy));
  }

  /**
   * Memory-restricted multiscale DTW: aligns within rectangles along a coarser path, and then
   * across their corners.
   *
   * @param maxCells the most cells in a rectangle; 4 or more
   * @return an approximation for {@link Dtw.Builder#method}
   */
  public static Method mrMsDtw(long maxCells) {
    if (maxCells < MrMsDtw.LEAST_CELLS) {
      throw new IllegalArgumentException(
          "the most cells must be " + MrMsDtw.LEAST_CELLS + " or more, not " + maxCells);
    }
    return new Method(new MrMsDtw(maxCells));
  }

  /** Null for the exact method. */
  @Nullable Approximation approximation() {
    return approximation;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method && Objects.equals(approximation, method.approximation);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(approximation);
  }

  @Override
  public String toString() {
    return approximation == null ? "exact" : approximation.toString();
  }

  private static void requireRadius(int radius) {
    if (radius < 0) {
      throw new IllegalArgumentException("the radius must be 0 or more, not " + radius);
    }
  }
}
