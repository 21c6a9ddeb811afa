// The default path method, which recovers the path from saved borders.
//
// One forward sweep saves the incoming border of each block in a k x k grid. The traceback starts
// at the end of the path, and sweeps again only the block that it is in, from that block's saved
// border. It repeats this with a finer grid until a block is small enough to be a leaf, where the
// step chosen at every cell is recorded and can be followed.
//
// A path enters fewer than 2k of the blocks, so the extra work is small, and the memory is about
// k (M + N) cells. Every sum is computed forward, exactly as in the full matrix. The path is
// therefore the one that the textbook's traceback finds, ties included.
//
// In a narrow window the path enters nearly every block, which would sweep all cells twice. So if
// the budget holds all its choices, such a window is a single leaf.
//
// A GPU sweeps several blocks at a time, on a guess at where the path goes (solve/blocks_ahead.h).
#pragma once

#include "solve/ends.h"
#include "solve/engine.h"
#include "solve/path.h"
#include "solve/traceback.h"

namespace warpline {

class CheckpointMethod {
 public:
  // `budget` limits the bytes of borders. The host sweeper's own memory comes on top.
  CheckpointMethod(const Engine& engine, const View& view, int64_t budget, Path& path);

  // Appends the view's best path. Its first sweep runs on `sweeper`, and may be pruned.
  End align(Sweeper& sweeper, const Pruning& pruning = {});

  static int64_t defaultBudget(const Problem& problem);
  // Returns the budget that just allows k = 2 at every level.
  static int64_t leastBudget(const Problem& problem, int32_t leafSide);

 private:
  Sweep sweepOf(Range rows, Range columns, Border border) const;
  bool isLeaf(const Sweep& sweep) const;
  Buffer layGrid(Sweeper& sweeper, Sweep& sweep, int64_t budget) const;
  int64_t cutToFit(const Sweeper& sweeper, Sweep& sweep, int64_t budget) const;
  Sweep blockUpTo(const Sweep& swept, Position last) const;
  bool goesToHost(const Sweeper& sweeper, int32_t rows, int32_t columns) const;
  int32_t blocksAtOnce(const Sweeper& sweeper, const Sweep& swept) const;
  void traceBlocks(Sweeper& sweeper, const Sweep& swept, int64_t budget);
  void traceAhead(Sweeper& sweeper, const Sweep& swept, int32_t atOnce, int64_t gridBytes,
                  int64_t budget);
  void traceBlock(Sweeper& sweeper, Sweep block, int64_t budget);
  void traceLeaf(const Choices& choices);

  const Engine& engine_;
  View view_;
  int64_t budget_;
  Path& path_;
  Traceback traceback_;
  int cellBytes_;
};

}  // namespace warpline
