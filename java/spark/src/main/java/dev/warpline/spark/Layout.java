package dev.warpline.spark;

/** Into how many blocks the two sides of a job are cut. Each pair of blocks is a task. */
record Layout(int xBlocks, int yBlocks) {
  /** The block size that leaves the choice to this class. */
  static final int AUTOMATIC = 0;

  /** The costs of two such blocks take 32 MB. */
  private static final long ROWS_PER_BLOCK = 2048;

  /** 32 MB of doubles, so that long series do not exhaust an executor. */
  private static final long VALUES_PER_BLOCK = 1 << 22;

  /** The positions of so many frames take about as much room as a block's values. */
  private static final long FRAMES_PER_BLOCK = 1 << 20;

  /** Hashed blocks are uneven, and several tasks per core even that out. */
  private static final long TASKS_PER_CORE = 4;

  /** The driver keeps a record of every task. */
  private static final long MAX_TASKS = 1 << 22;

  /** The size of an input. */
  record Extent(long rows, long values) {
    private long blocks(int blockSize) {
      long wanted =
          blockSize == AUTOMATIC
              ? Math.max(ceilDiv(rows, ROWS_PER_BLOCK), ceilDiv(values, VALUES_PER_BLOCK))
              : ceilDiv(rows, blockSize);
      return Math.max(1, Math.min(wanted, rows));
    }
  }

  static Layout between(Extent x, Extent y, int blockSize, int cores) {
    long xBlocks = x.blocks(blockSize);
    long yBlocks = y.blocks(blockSize);
    long tasks = leastTasks(blockSize, cores);
    while ((double) xBlocks * (double) yBlocks < (double) tasks
        && (xBlocks < x.rows() || yBlocks < y.rows())) {
      if (ceilDiv(x.rows(), xBlocks) >= ceilDiv(y.rows(), yBlocks)) {
        xBlocks++;
      } else {
        yBlocks++;
      }
    }
    return checked(xBlocks, yBlocks);
  }

  /** The blocks of a set that is compared with itself. */
  static int within(Extent set, int blockSize, int cores) {
    // Twice the tasks, since a triangle keeps about half.
    long forCores = (long) Math.ceil(Math.sqrt(2.0 * (double) leastTasks(blockSize, cores)));
    long blocks = Math.max(set.blocks(blockSize), Math.min(forCores, set.rows()));
    return checked(blocks, blocks).xBlocks();
  }

  /** The blocks of an input whose rows are each a job of their own. */
  static int alone(Extent rows, int blockSize, int cores) {
    return between(rows, new Extent(1, 1), blockSize, cores).xBlocks();
  }

  /**
   * The blocks of one long series, whose rows are frames. They are even, and larger ones prune
   * better, so one for each core is enough.
   */
  static int ofFrames(Extent series, int blockSize, int cores) {
    long forMemory =
        Math.max(
            ceilDiv(series.rows(), FRAMES_PER_BLOCK), ceilDiv(series.values(), VALUES_PER_BLOCK));
    long blocks =
        blockSize == AUTOMATIC ? Math.max(cores, forMemory) : ceilDiv(series.rows(), blockSize);
    return checked(Math.max(1, Math.min(blocks, series.rows())), 1).xBlocks();
  }

  private static long leastTasks(int blockSize, int cores) {
    return blockSize == AUTOMATIC ? TASKS_PER_CORE * cores : 0;
  }

  private static Layout checked(long xBlocks, long yBlocks) {
    if (xBlocks > MAX_TASKS / yBlocks) {
      throw new IllegalArgumentException(
          (xBlocks + " by " + yBlocks + " blocks make more than " + MAX_TASKS + " tasks;")
              + " choose larger blocks with withBlockSize");
    }
    return new Layout((int) xBlocks, (int) yBlocks);
  }

  private static long ceilDiv(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }
}
