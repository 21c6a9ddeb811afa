package dev.warpline.audio;

import dev.warpline.WarpingPath;
import java.util.Arrays;

/**
 * Which moment of recording A belongs to which moment of recording B. Immutable.
 *
 * <p>A warping path stands still in one recording wherever it runs along a row or a column, and
 * audio that followed it would stutter. As Ewert and Müller (2008) propose, a frame is taken as an
 * interval of time, and each run becomes a straight line from the corner where the path enters it
 * to the corner where the path leaves. (0,0)(1,1)(1,2)(2,3) passes through (0.5, 0.5) and (1.5,
 * 2.5), in frames.
 *
 * <p>The map rises strictly, from the path's first cell to one frame past its last, where a
 * recording ends at the latest. Any time outside that stretch maps to the nearer end.
 */
public final class TimeMap {
  private final double[] knotsInA;
  private final double[] knotsInB;

  private TimeMap(double[] knotsInA, double[] knotsInB) {
    this.knotsInA = knotsInA;
    this.knotsInB = knotsInB;
  }

  /**
   * Smooths a path.
   *
   * @param path an alignment of the {@link Features} of A, as x, with those of B; it may cover only
   *     part of either, and may skip frames
   * @return the map
   * @throws IllegalArgumentException if the path is empty
   */
  public static TimeMap of(WarpingPath path) {
    if (path.length() == 0) {
      throw new IllegalArgumentException("the path is empty: no frames were matched");
    }
    double[] a = new double[path.length() + 2];
    double[] b = new double[a.length];
    a[0] = path.i(0);
    b[0] = path.j(0);
    int knots = 1;
    for (int k = 1; k < path.length(); k++) {
      if (path.i(k) > path.i(k - 1) && path.j(k) > path.j(k - 1)) {
        a[knots] = (path.i(k - 1) + path.i(k)) / 2.0;
        b[knots] = (path.j(k - 1) + path.j(k)) / 2.0;
        knots++;
      }
    }
    for (double beyondLastCell : new double[] {0.5, 1}) {
      a[knots] = path.i(path.length() - 1) + beyondLastCell;
      b[knots] = path.j(path.length() - 1) + beyondLastCell;
      knots++;
    }
    return new TimeMap(inSeconds(a, knots), inSeconds(b, knots));
  }

  /**
   * Where a moment of A lies in B.
   *
   * @param secondsInA a time from the start of A
   * @return the time from the start of B
   * @throws IllegalArgumentException if the time is NaN
   */
  public double toB(double secondsInA) {
    return interpolate(knotsInA, knotsInB, secondsInA);
  }

  /**
   * Where a moment of B lies in A: the inverse of {@link #toB}.
   *
   * @param secondsInB a time from the start of B
   * @return the time from the start of A
   * @throws IllegalArgumentException if the time is NaN
   */
  public double toA(double secondsInB) {
    return interpolate(knotsInB, knotsInA, secondsInB);
  }

  /** How far a time lies past the map's end or, if negative, before its start. 0 within it. */
  double overhangInA(double seconds) {
    return overhang(knotsInA, seconds);
  }

  double overhangInB(double seconds) {
    return overhang(knotsInB, seconds);
  }

  private static double overhang(double[] knots, double seconds) {
    return seconds - Math.max(knots[0], Math.min(seconds, knots[knots.length - 1]));
  }

  private static double[] inSeconds(double[] frames, int count) {
    return Arrays.stream(frames, 0, count).map(Features::secondsAt).toArray();
  }

  private static double interpolate(double[] from, double[] to, double seconds) {
    if (Double.isNaN(seconds)) {
      throw new IllegalArgumentException("the time is NaN");
    }
    int found = Arrays.binarySearch(from, seconds);
    if (found >= 0) {
      return to[found];
    }
    int next = -found - 1;
    if (next == 0 || next == from.length) {
      return to[Math.max(0, next - 1)];
    }
    double share = (seconds - from[next - 1]) / (from[next] - from[next - 1]);
    return Math.min(to[next], to[next - 1] + share * (to[next] - to[next - 1]));
  }
}
