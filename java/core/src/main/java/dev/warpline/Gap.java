package dev.warpline;

import dev.warpline.internal.model.PathCells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A stretch that {@linkplain Dtw.Builder#gaps DTW with gaps} has left out. It has frames of x, of y
 * or of both. A range without frames is empty, and lies where the other series' frames belong.
 *
 * @param xFrom the first frame of x that is left out
 * @param xTo the frame of x after the last one
 * @param yFrom the first frame of y that is left out
 * @param yTo the frame of y after the last one
 */
public record Gap(int xFrom, int xTo, int yFrom, int yTo) implements Serializable {
  /**
   * Checks the ranges.
   *
   * @param xFrom the first frame of x that is left out, counted from 0
   * @param xTo the frame of x after the last one
   * @param yFrom the first frame of y that is left out, counted from 0
   * @param yTo the frame of y after the last one
   * @throws IllegalArgumentException if a range starts below 0 or runs backward, or both are empty
   */
  public Gap {
    if (xFrom < 0 || yFrom < 0 || xTo < xFrom || yTo < yFrom || (xTo == xFrom && yTo == yFrom)) {
      throw new IllegalArgumentException(
          ("a gap cannot run from " + xFrom + " to " + xTo + " in x")
              + (" and from " + yFrom + " to " + yTo + " in y"));
    }
  }

  /** The stretches that a path of paired cells passes over. */
  static List<Gap> allIn(PathCells path, int rows, int columns) {
    List<Gap> gaps = new ArrayList<>();
    int length = path.rows().length;
    for (int k = 0, xFrom = 0, yFrom = 0; k <= length; k++) {
      int i = k < length ? path.rows()[k] : rows;
      int j = k < length ? path.columns()[k] : columns;
      if (i > xFrom || j > yFrom) {
        gaps.add(new Gap(xFrom, i, yFrom, j));
      }
      xFrom = i + 1;
      yFrom = j + 1;
    }
    return List.copyOf(gaps);
  }
}
