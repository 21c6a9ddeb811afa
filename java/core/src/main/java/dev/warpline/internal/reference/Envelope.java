package dev.warpline.internal.reference;

import dev.warpline.internal.Corridor;
import dev.warpline.internal.Shape;

/**
 * The least ranges around a window whose two ends rise with the row. Each anti-diagonal meets them
 * in consecutive rows.
 */
final class Envelope {
  private final Corridor corridor;

  // Both are empty if the window is its own envelope.
  private final int[] from;
  private final int[] to;

  Envelope(Corridor corridor, Workspace workspace) {
    this.corridor = corridor;
    int rows = corridor.shape() instanceof Shape.Ranges ? corridor.rows() : 0;
    from = workspace.ints(rows);
    to = workspace.ints(rows);
    for (int i = 0, furthest = 0; i < rows; i++) {
      furthest = corridor.width(i) > 0 ? Math.max(furthest, corridor.to(i)) : furthest;
      to[i] = furthest;
    }
    for (int i = rows - 1, nearest = corridor.columns(); i >= 0; i--) {
      nearest = corridor.width(i) > 0 ? Math.min(nearest, corridor.from(i)) : nearest;
      from[i] = nearest;
    }
  }

  /** Whether the window is known to be its own envelope. */
  boolean isTight() {
    return from.length == 0;
  }

  int from(int i) {
    return isTight() ? corridor.from(i) : from[i];
  }

  /** Exclusive. */
  int to(int i) {
    return isTight() ? corridor.to(i) : to[i];
  }

  /** Whether a cell of the envelope is in the window too. */
  boolean allows(int i, int j) {
    return isTight() || corridor.contains(i, j);
  }
}
