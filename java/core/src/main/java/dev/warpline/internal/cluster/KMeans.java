package dev.warpline.internal.cluster;

import dev.warpline.internal.engine.MeasureConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * DTW barycentre averaging (DBA; Petitjean, Ketterlin and Gançarski, 2011), and k-means with it.
 *
 * <p>One iteration of DBA aligns a centre with each of its members, and moves each of its frames to
 * the mean of the frames paired with it. One round of k-means runs DBA in every cluster, and then
 * gives each series to its nearest centre. All clusters share each batch of alignments. A cluster
 * whose centre no longer moves is settled, and is left out until its members change.
 */
public final class KMeans {
  /** The most iterations of DBA in one round. */
  private static final int DBA_ITERATIONS = 30;

  /**
   * The larger a set, the longer some path or member keeps changing, so exact convergence would
   * take more than linear time. Beyond this many series, {@link #LEAST_GAIN} ends the work instead.
   */
  private static final int LARGE_SET = 1000;

  /** The fraction of the cost by which an iteration or a round must lower it in a large set. */
  private static final double LEAST_GAIN = 1e-4;

  /** A guess at the rounds that a clustering takes, for its progress. */
  private static final int USUAL_ROUNDS = 8;

  private final MeasureConfig config;
  private final Mean mean;
  private final Members members;
  private final Job job;
  private final boolean tolerant;
  private final List<Centre> centres;
  private final boolean[] settled;
  private Membership nearest;

  private KMeans(
      MeasureConfig config, Members members, List<Centre> start, boolean tolerant, Job job) {
    this.tolerant = tolerant;
    this.config = config;
    this.mean = Mean.of(config);
    this.members = members;
    this.job = job;
    this.centres = new ArrayList<>(start);
    this.settled = new boolean[start.size()];
    this.nearest = new Membership(members.size());
  }

  /** Runs DBA on the whole set, as one cluster. */
  public static Partition<Centre> average(
      MeasureConfig config, Members members, Centre start, int limit, Job job) {
    job.stage(1, Math.min(limit, DBA_ITERATIONS) + 2);
    KMeans run = new KMeans(config, members, List.of(start), /* tolerant= */ false, job);
    run.assign();
    int iterations = run.moveCentres(limit);
    run.assign();
    return new Partition<>(run.centres, run.nearest, iterations, run.isSettled());
  }

  /** Runs k-means from the start that was given, or else from one that the seed decides. */
  public static Partition<Centre> cluster(
      MeasureConfig config, Members members, ClusterSettings settings, Job job) {
    Partition.requireEnoughSeries(members.size(), settings.k());
    List<Centre> start =
        settings.start() == null
            ? seeds(members, settings, job)
            : settings.start().stream().map(Centre::of).toList();
    int expected = Math.min(settings.iterations(), USUAL_ROUNDS) * DBA_ITERATIONS + 1;
    job.stage(settings.silhouette() ? 0.8 : 1, expected);
    KMeans run = new KMeans(config, members, start, members.size() > LARGE_SET, job);
    run.assign();
    int rounds = 0;
    boolean converged = false;
    while (rounds < settings.iterations() && !converged) {
      Membership before = run.nearest;
      run.moveCentres(DBA_ITERATIONS);
      run.assign();
      rounds++;
      double cost = run.nearest.total();
      converged = run.isSettled() || run.gainsTooLittle(before.total(), cost);
      // A mean need not lower costs that are not squared, so DBA may go round in circles.
      if (cost >= before.total() && Arrays.equals(before.clusters, run.nearest.clusters)) {
        break;
      }
    }
    return new Partition<>(run.centres, run.nearest, rounds, converged);
  }

  private static List<Centre> seeds(Members members, ClusterSettings settings, Job job) {
    int k = settings.k();
    job.stage(0.05, k * Seeding.candidates(k));
    return members.copies(
        Seeding.choose(
            members.size(),
            k,
            settings.seed(),
            series -> members.nearest(members.copies(series), job).costs));
  }

  /** Runs DBA until every cluster is settled or the limit is reached. Returns the iterations. */
  private int moveCentres(int limit) {
    int[] moving = new int[members.size()];
    double[] costs = new double[centres.size()];
    int iterations = 0;
    for (; iterations < limit && !isSettled(); iterations++) {
      Arrays.setAll(moving, n -> settled[nearest.clusters[n]] ? Members.NONE : nearest.clusters[n]);
      @Nullable FrameSums[] totals = new FrameSums[centres.size()];
      for (FrameSums block : members.sums(centres, moving, job)) {
        FrameSums total = totals[block.cluster];
        if (total == null) {
          totals[block.cluster] = block;
        } else {
          total.add(block);
        }
      }
      for (FrameSums total : totals) {
        if (total != null) {
          Centre old = centres.get(total.cluster);
          Centre moved = total.mean(old, mean);
          centres.set(total.cluster, moved);
          settled[total.cluster] =
              moved.hasValuesOf(old)
                  || (iterations > 0 && gainsTooLittle(costs[total.cluster], total.cost));
          costs[total.cluster] = total.cost;
        }
      }
    }
    return iterations;
  }

  /** Gives each series to its nearest centre, and unsettles the clusters that this changes. */
  private void assign() {
    int[] before = nearest.clusters;
    nearest = members.nearest(centres, job);
    fillEmptyClusters();
    for (int series = 0; series < before.length; series++) {
      if (Double.isInfinite(nearest.costs[series])) {
        Centre lost = members.copies(series).get(0);
        Centre centre = centres.get(Math.max(0, nearest.clusters[series]));
        throw Partition.noPath(config, centre.series(), lost.series(), centres.size());
      }
      if (nearest.clusters[series] != before[series]) {
        settled[nearest.clusters[series]] = false;
        if (before[series] != Members.NONE) {
          settled[before[series]] = false;
        }
      }
    }
  }

  /**
   * Makes the series that is furthest from its centre the centre of an empty cluster, and moves all
   * that are then nearer to it. That may empty another cluster. The founder stays in the new one
   * whatever follows, so each cluster is filled at most once.
   */
  private void fillEmptyClusters() {
    if (centres.size() == 1) {
      return; // A lone cluster is empty only if its centre has no paths, which must be told.
    }
    boolean[] founders = new boolean[members.size()];
    while (true) {
      int[] sizes = nearest.sizes(centres.size());
      int empty = 0;
      while (empty < sizes.length && sizes[empty] > 0) {
        empty++;
      }
      if (empty == sizes.length) {
        return;
      }
      int founder = furthest(sizes, founders);
      List<Centre> centre = members.copies(founder);
      settled[empty] &= centre.get(0).hasValuesOf(centres.get(empty));
      centres.set(empty, centre.get(0));
      double[] costs = members.nearest(centre, job).costs;
      for (int series = 0; series < costs.length; series++) {
        if (series == founder || (!founders[series] && costs[series] < nearest.costs[series])) {
          nearest.set(series, empty, costs[series]);
        }
      }
      founders[founder] = true;
    }
  }

  /** The series with the greatest cost among those that their clusters can spare. */
  private int furthest(int[] sizes, boolean[] founders) {
    int furthest = -1;
    for (int series = 0; series < founders.length; series++) {
      int cluster = nearest.clusters[series];
      boolean spare = !founders[series] && (cluster == Members.NONE || sizes[cluster] > 1);
      if (spare && (furthest < 0 || nearest.costs[series] > nearest.costs[furthest])) {
        furthest = series;
      }
    }
    return furthest;
  }

  private boolean gainsTooLittle(double before, double after) {
    return tolerant && Math.abs(before - after) <= LEAST_GAIN * before;
  }

  private boolean isSettled() {
    for (boolean cluster : settled) {
      if (!cluster) {
        return false;
      }
    }
    return true;
  }
}
