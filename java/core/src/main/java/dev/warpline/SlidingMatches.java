package dev.warpline;

import java.io.Serializable;
import java.util.List;

/** What a {@link SlidingSearch} found in one series. Immutable. */
public final class SlidingMatches implements Serializable {
  private static final long serialVersionUID = 1L;
  private final SlidingMatch[] matches;
  private final BatchStatistics statistics;

  SlidingMatches(List<SlidingMatch> matches, BatchStatistics statistics) {
    this.matches = matches.toArray(new SlidingMatch[0]);
    this.statistics = statistics;
  }

  /**
   * The matches, of which a cut-off may leave none.
   *
   * @return an unmodifiable list, best first, and the earlier start first among equal costs
   */
  public List<SlidingMatch> matches() {
    return List.of(matches);
  }

  /**
   * What it took to find the matches.
   *
   * @return the totals of the whole search
   */
  public BatchStatistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    return "SlidingMatches[matches=" + matches.length + "]";
  }
}
