package dev.warpline.internal.cluster;

import dev.warpline.internal.batch.Batch;
import dev.warpline.internal.batch.PreparedColumns;
import dev.warpline.internal.engine.MeasureConfig;
import dev.warpline.internal.model.NamedSeries;
import dev.warpline.internal.problem.PathSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A set in this process, or the blocks of one that a Spark task holds. It is packed once. */
public final class LocalMembers implements Members, AutoCloseable {
  private final Mean mean;
  private final int blockSize;
  private final List<Centre> copies;
  private final List<NamedSeries> series;
  private final PreparedColumns columns;
  private final double[][] summands;

  /** The first series must begin a block. */
  public LocalMembers(MeasureConfig config, List<NamedSeries> set, int blockSize) {
    this.mean = Mean.of(config);
    this.blockSize = blockSize;
    // As doubles, the series are compared with each other in the precision that centres get.
    this.copies = set.stream().map(Centre::of).toList();
    this.series = seriesOf(copies);
    this.columns = new PreparedColumns(config, series);
    this.summands = new double[set.size()][];
    Arrays.setAll(summands, n -> mean.summands(copies.get(n).values, copies.get(n).dimensions));
  }

  /** The series as they are compared. */
  public List<NamedSeries> series() {
    return series;
  }

  @Override
  public int size() {
    return copies.size();
  }

  @Override
  public List<Centre> copies(int... indices) {
    return Arrays.stream(indices).mapToObj(copies::get).toList();
  }

  @Override
  public Membership nearest(List<Centre> centres, Job job) {
    Membership nearest = new Membership(size());
    // A series meets the centres in their order, so the first wins a tie.
    Batch.Sink keepLeast =
        (block, costs, work) -> {
          for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
              double cost = costs[i * block.columns() + j];
              if (cost < nearest.costs[block.firstColumn() + j]) {
                nearest.set(block.firstColumn() + j, block.firstRow() + i, cost);
              }
            }
          }
        };
    job.step(listener -> columns.against(seriesOf(centres), listener).pairwise(keepLeast));
    return nearest;
  }

  @Override
  public List<FrameSums> sums(List<Centre> centres, int[] clusterOf, Job job) {
    // A counting sort by cluster puts the pairs of one centre, and of one block, side by side.
    int[] next = new int[centres.size() + 1];
    for (int cluster : clusterOf) {
      if (cluster != NONE) {
        next[cluster + 1]++;
      }
    }
    for (int cluster = 0; cluster < centres.size(); cluster++) {
      next[cluster + 1] += next[cluster];
    }
    int[] clusters = new int[next[centres.size()]];
    int[] members = new int[clusters.length];
    for (int member = 0; member < clusterOf.length; member++) {
      if (clusterOf[member] != NONE) {
        int pair = next[clusterOf[member]]++;
        clusters[pair] = clusterOf[member];
        members[pair] = member;
      }
    }

    List<FrameSums> sums = new ArrayList<>();
    PathSink add =
        (pair, cost, rows, columns, from, to) -> {
          if (pair == 0
              || clusters[pair] != clusters[pair - 1]
              || members[pair] / blockSize != members[pair - 1] / blockSize) {
            Centre centre = centres.get(clusters[pair]);
            sums.add(new FrameSums(clusters[pair], centre.frames(), mean.width(centre.dimensions)));
          }
          FrameSums block = sums.get(sums.size() - 1);
          block.cost += cost;
          block.addPath(summands[members[pair]], rows, columns, from, to);
        };
    if (members.length > 0) {
      job.step(
          listener -> columns.against(seriesOf(centres), listener).align(clusters, members, add));
    }
    return sums;
  }

  @Override
  public void close() {
    columns.close();
  }

  private static List<NamedSeries> seriesOf(List<Centre> centres) {
    return centres.stream().map(Centre::series).toList();
  }
}
