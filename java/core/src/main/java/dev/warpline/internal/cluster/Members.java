package dev.warpline.internal.cluster;

import java.util.List;

/**
 * The set that DBA and k-means work on, whether it lies in this process or on a Spark cluster. Its
 * series are numbered from 0, and are y in every comparison.
 *
 * <p>A floating-point sum depends on its order. Frames are therefore summed within blocks of
 * consecutive series, and the blocks' sums are added in order. The blocks depend on the size of the
 * set alone, so the means have the same bits wherever each block is computed.
 */
public interface Members {
  /** The cluster of a series that has no path to any centre, or that is to be passed over. */
  int NONE = -1;

  /** The series in a block. At most 1,024 blocks keep their sums small beside a large set. */
  static int blockSize(int size) {
    return Math.max(64, (size - 1) / 1024 + 1);
  }

  int size();

  /** Copies of these series, in this order. */
  List<Centre> copies(int... indices);

  /** Finds each series' nearest centre, and the first among equals. */
  Membership nearest(List<Centre> centres, Job job);

  /**
   * Aligns each series with the centre of its cluster. Returns the sums for each cluster in each
   * block that has members of it, with each cluster's blocks in their order.
   */
  List<FrameSums> sums(List<Centre> centres, int[] clusterOf, Job job);
}
