package dev.warpline.internal.classify;

import dev.warpline.Backend;
import dev.warpline.ProgressListener;
import dev.warpline.internal.batch.Batch;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.measure.Constraints;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.model.Progress;
import dev.warpline.internal.model.WindowShape;
import dev.warpline.internal.model.WorkTotals;
import dev.warpline.internal.problem.Rankings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the smallest Sakoe-Chiba band in which leave-one-out classifies the most training series
 * correctly. The result is that of trying every radius.
 *
 * <p>A wider band allows more paths, so it never moves two series apart. Between two radii, each
 * cost therefore lies between its values at those radii. That often settles a series' vote for the
 * whole range. The search splits the range, finds the neighbours of the unsettled series alone at
 * the radius in between, and drops a range once it cannot beat the best radius so far.
 */
public final class BandSearch {
  /**
   * The neighbours that are found beyond the k that vote. More of them settle more votes, but each
   * takes longer to find.
   */
  private static final int RUNNERS_UP = 3;

  /** The best radius, how many series are classified correctly with it, and what it took. */
  public record Outcome(int radius, int correct, WorkTotals work) {}

  /** The neighbours of one series at one radius, nearest first. A lesser cost is always nearer. */
  private static final class Ballot {
    final int series;
    final int[] indices;
    final double[] costs;

    Ballot(int series, int[] indices, double[] costs) {
      this.series = series;
      this.indices = indices;
      this.costs = costs;
    }
  }

  /** The ballots of some series at one radius. */
  private record Poll(int radius, List<Ballot> ballots) {}

  private final MeasureConfig config;
  private final List<NamedSeries> training;
  private final List<?> labels;
  private final int k;
  private final Progress progress;

  private WorkTotals work = WorkTotals.none(Backend.JAVA);
  private int bestRadius;
  private int mostCorrect = -1;

  private BandSearch(MeasureConfig config, List<NamedSeries> training, List<?> labels, int k) {
    this.config = config;
    this.training = training;
    this.labels = labels;
    this.k = k;
    this.progress = new Progress(config.execution().progress());
  }

  /** There must be a label for each series, and more than k series. */
  public static Outcome run(
      MeasureConfig config, List<NamedSeries> training, List<?> labels, int k) {
    config.requireExact("learning a band");
    Constraints constraints = config.constraints();
    if (!(constraints.window() instanceof WindowShape.Open)) {
      throw new IllegalArgumentException(
          "a band cannot be learned for a measure that has the window " + constraints.window());
    }
    if (constraints.isFlex()) {
      throw new IllegalArgumentException(
          "a band cannot be learned for the flex boundary, whose paths may lie anywhere");
    }
    return new BandSearch(config, training, labels, k).run();
  }

  private Outcome run() {
    int widest = training.stream().mapToInt(one -> one.frames().count()).max().orElseThrow() - 1;
    int[] all = IntStream.range(0, training.size()).toArray();
    Poll narrow = poll(0, all, 0, progress.part(0, 0));
    if (widest > 0 && mostCorrect < training.size()) {
      Poll wide = poll(widest, all, 0, progress.part(0, 0.25));
      searchBetween(narrow, wide, 0, 0.25, 0.75);
    }
    progress.finish();
    return new Outcome(bestRadius, mostCorrect, work);
  }

  /**
   * Searches the radii strictly between two polls of the same series.
   *
   * @param settled how many of the other series are correct at all of these radii
   * @param start where this part begins in the progress of the whole
   * @param span its fraction of the whole
   */
  private void searchBetween(Poll narrow, Poll wide, int settled, double start, double span) {
    List<Ballot> openNarrow = new ArrayList<>();
    List<Ballot> openWide = new ArrayList<>();
    for (int n = 0; n < narrow.ballots().size(); n++) {
      Ballot ballot = narrow.ballots().get(n);
      if (!isSettled(ballot, wide.ballots().get(n))) {
        openNarrow.add(ballot);
        openWide.add(wide.ballots().get(n));
      } else if (isCorrect(ballot)) {
        settled++;
      }
    }
    int first = narrow.radius() + 1;
    if (first == wide.radius() || !beatsBest(first, settled + openNarrow.size())) {
      return;
    }
    // Narrow bands are cheaper and differ more, so the range is split at its geometric mean.
    int radius = (int) Math.sqrt((double) first * wide.radius());
    int[] open = openNarrow.stream().mapToInt(ballot -> ballot.series).toArray();
    double third = span / 3;
    Poll middle = poll(radius, open, settled, progress.part(start, third));
    searchBetween(new Poll(narrow.radius(), openNarrow), middle, settled, start + third, third);
    searchBetween(middle, new Poll(wide.radius(), openWide), settled, start + 2 * third, third);
  }

  /** Finds the neighbours of some series, and notes the radius if it is the best so far. */
  private Poll poll(int radius, int[] series, int settled, ProgressListener listener) {
    MeasureConfig banded =
        new MeasureConfig(
            config.formula(),
            config.constraints().withWindow(new WindowShape.Band(radius)),
            null,
            config.execution().reportingTo(listener));
    Batch batch =
        new Batch(banded, Arrays.stream(series).mapToObj(training::get).toList(), training);
    Rankings rankings = batch.rankings(k + RUNNERS_UP + 1); // A series also finds itself.
    work = work.plus(batch.nearest(rankings));
    List<Ballot> ballots =
        IntStream.range(0, series.length).mapToObj(n -> ballot(series[n], rankings, n)).toList();
    int correct = settled + (int) ballots.stream().filter(this::isCorrect).count();
    if (beatsBest(radius, correct)) {
      bestRadius = radius;
      mostCorrect = correct;
    }
    return new Poll(radius, ballots);
  }

  private Ballot ballot(int series, Rankings rankings, int query) {
    double sign = config.constraints().greaterIsNearer() ? -1 : 1;
    int[] ranks =
        IntStream.range(0, rankings.count(query))
            .filter(rank -> rankings.index(query, rank) != series)
            .toArray();
    return new Ballot(
        series,
        Arrays.stream(ranks).map(rank -> rankings.index(query, rank)).toArray(),
        Arrays.stream(ranks).mapToDouble(rank -> sign * rankings.cost(query, rank)).toArray());
  }

  private boolean beatsBest(int radius, int correct) {
    return correct > mostCorrect || (correct == mostCorrect && radius < bestRadius);
  }

  private boolean isCorrect(Ballot ballot) {
    List<?> voters = Arrays.stream(ballot.indices).limit(k).mapToObj(labels::get).toList();
    return !voters.isEmpty() && Vote.winner(voters).equals(labels.get(ballot.series));
  }

  /** Whether a series is certain to be correct at all radii between two ballots, or at none. */
  private boolean isSettled(Ballot narrow, Ballot wide) {
    int before = Math.min(k, narrow.costs.length);
    int after = Math.min(k, wide.costs.length);
    if (Arrays.equals(narrow.indices, 0, before, wide.indices, 0, after)
        && Arrays.equals(narrow.costs, 0, before, wide.costs, 0, after)) {
      return true;
    }
    if (before < k) {
      return false;
    }
    // No voter costs more than the last one in the narrow band, so only the neighbours that get
    // within that cost in the wide band can ever vote.
    int friends = 0;
    int strangers = 0;
    for (int rank = 0; rank < wide.costs.length; rank++) {
      if (wide.costs[rank] > narrow.costs[k - 1]) {
        return friends == 0 || 2L * strangers < k;
      }
      if (labels.get(wide.indices[rank]).equals(labels.get(wide.series))) {
        friends++;
      } else {
        strangers++;
      }
    }
    return false; // Neighbours beyond the runners-up might vote too.
  }
}
