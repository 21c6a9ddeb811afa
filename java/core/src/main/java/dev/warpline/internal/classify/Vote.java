package dev.warpline.internal.classify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The vote of the nearest neighbours. */
public final class Vote {
  private Vote() {}

  /**
   * Returns the most frequent label, and among tied labels the one with the nearest neighbour. The
   * list may not be empty.
   */
  public static <L> L winner(List<L> nearestFirst) {
    Map<L, Integer> votes = new LinkedHashMap<>();
    for (L label : nearestFirst) {
      votes.merge(label, 1, Integer::sum);
    }
    L winner = nearestFirst.get(0);
    int most = 0;
    for (Map.Entry<L, Integer> entry : votes.entrySet()) {
      if (entry.getValue() > most) {
        winner = entry.getKey();
        most = entry.getValue();
      }
    }
    return winner;
  }
}
