package dev.warpline.internal.sliding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Picks the matches from candidates: the best, then the best that overlaps no match so far, and so
 * on. An instance takes the candidates in the order of their starts, and keeps only those that can
 * still matter.
 *
 * <p>The k-th match so far is no safe limit, since a later stretch may displace two matches at
 * once. But no stretch overlaps two candidates whose starts are 2m - 1 apart, for stretches of m
 * frames. Each of k such candidates is a match or gives way to a better match of its own, so
 * nothing that ranks behind them all is among the top k.
 */
public final class Selection {
  final Comparator<Candidate> bestFirst;

  private final int spacing;
  private final int top;
  private final double sign;
  private List<Candidate> pending = new ArrayList<>();
  private double limit;
  private long nextTrim;

  Selection(Request request) {
    spacing = request.spacing();
    top = request.mostMatches();
    sign = request.config().constraints().greaterIsNearer() ? -1 : 1;
    bestFirst = bestFirst(sign);
    limit = Math.min(request.cutoff().orElse(Double.MAX_VALUE), Double.MAX_VALUE);
    nextTrim = top;
  }

  /**
   * The matches among some candidates, best first.
   *
   * @param frames the length of each stretch
   * @param top the most matches
   */
  public static List<Candidate> matches(
      Collection<Candidate> candidates, int frames, int top, boolean greaterIsNearer) {
    List<Candidate> ranked = new ArrayList<>(candidates);
    ranked.sort(bestFirst(greaterIsNearer ? -1 : 1));
    return pick(ranked, frames, top);
  }

  /** The greatest cost with which a later stretch can matter. A similarity counts as negative. */
  double limit() {
    return limit;
  }

  /** The distance between starts at which no one match can displace both candidates. */
  int separation() {
    return 2 * spacing - 1;
  }

  void offer(long start, double cost) {
    if (sign * cost > limit) {
      return;
    }
    pending.add(new Candidate(start, cost));
    if (pending.size() >= nextTrim) {
      trim();
    }
  }

  /**
   * Takes out the matches that no stretch from {@code nextStart} on can change, in the order of
   * their starts. It is only for a search without a top.
   */
  List<Candidate> settle(long nextStart) {
    pending.sort(bestFirst);
    List<Candidate> matches = new ArrayList<>();
    List<Candidate> undecided = new ArrayList<>();
    NavigableSet<Long> taken = new TreeSet<>();
    // The undecided candidates form a chain of overlaps that reaches the stretches still to come.
    long chainStart = nextStart;
    for (Candidate candidate : pending) {
      if (isNear(taken, candidate.start(), spacing)) {
        continue;
      }
      if (candidate.start() + spacing > chainStart) {
        chainStart = Math.min(chainStart, candidate.start());
        undecided.add(candidate);
      } else {
        taken.add(candidate.start());
        matches.add(candidate);
      }
    }
    pending = undecided;
    matches.sort(Comparator.comparingLong(Candidate::start));
    return matches;
  }

  /** The matches that have not been taken out, best first, given that no more stretches come. */
  List<Candidate> remaining() {
    return matches(pending, spacing, top, sign < 0);
  }

  private void trim() {
    pending.sort(bestFirst);
    List<Candidate> apart = pick(pending, separation(), top);
    if (apart.size() == top) {
      Candidate last = apart.get(top - 1);
      pending.subList(pending.indexOf(last) + 1, pending.size()).clear();
      limit = Math.nextDown(sign * last.cost()); // A later stretch loses a tie.
    }
    // Growth by a fraction keeps the sorting in proportion to the candidates.
    nextTrim = pending.size() + pending.size() / 8L + 1;
  }

  private static List<Candidate> pick(List<Candidate> ranked, int spacing, int top) {
    List<Candidate> picked = new ArrayList<>();
    NavigableSet<Long> taken = new TreeSet<>();
    for (int n = 0; n < ranked.size() && picked.size() < top; n++) {
      Candidate candidate = ranked.get(n);
      if (!isNear(taken, candidate.start(), spacing)) {
        taken.add(candidate.start());
        picked.add(candidate);
      }
    }
    return picked;
  }

  private static boolean isNear(NavigableSet<Long> starts, long start, int spacing) {
    Long next = starts.higher(start - spacing);
    return next != null && next < start + spacing;
  }

  private static Comparator<Candidate> bestFirst(double sign) {
    return Comparator.<Candidate>comparingDouble(candidate -> sign * candidate.cost())
        .thenComparingLong(Candidate::start);
  }
}
