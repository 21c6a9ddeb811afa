#include "solve/checkpoints.h"

#include <algorithm>

#include "solve/blocks_ahead.h"
#include "solve/overflow_check.h"

namespace warpline {
namespace {

// This leaves room for about k = 22, besides the running border and the deeper levels. A larger k
// would save under 1% of the cells.
constexpr int64_t kDefaultCellsPerFrame = 24;

// The levels below the first are promised room for grids up to this k.
constexpr int32_t kLargestInnerGrid = 16;

// Large blocks are whole numbers of the tallest strip of any sweeper.
constexpr int32_t kStripMultiple = 256;

// The choices of a leaf with no more strips than this are still in the cache when it is traced.
constexpr int64_t kStripsInCache = 128;

int32_t blockSide(int32_t length, int32_t k, int32_t leafSide) {
  const int32_t side = std::max(divideUp(length, k), std::min(length, leafSide));
  const int32_t rounded = roundUp(side, kStripMultiple);
  return side > 2 * kStripMultiple && side > leafSide && rounded < length ? rounded : side;
}

// A pruned sweep stops at every line anyway. Blocks that end there too are free, and leave the
// traceback fewer cells to compute again.
int32_t leafRowsOf(const Sweep& sweep, int32_t leafSide) {
  const int32_t bandRows = sweep.pruning.grid.bandRows;
  return bandRows > 0 ? std::min(bandRows, leafSide) : leafSide;
}

// Cuts a sweep into at most k x k blocks, and returns how many cells their borders hold.
int64_t cutIntoBlocks(Sweep& sweep, int32_t k, int32_t leafSide) {
  sweep.blockRows = blockSide(sweep.rows.size(), k, leafRowsOf(sweep, leafSide));
  sweep.blockColumns = blockSide(sweep.columns.size(), k, leafSide);
  const TileGrid blocks{&sweep, sweep.rowAxis(sweep.blockRows),
                        sweep.columnAxis(sweep.blockColumns)};
  const int64_t rows = blocks.rows.tiles();
  int32_t perRow = 1;
  int32_t perWave = 1;
  for (int32_t row = 0, oldest = 0; row < rows; ++row) {
    if (const Range live = blocks.tilesIn(row); !live.empty()) {
      // The rows from `oldest` on are live in the anti-diagonal on which this one begins.
      while (oldest + blocks.tilesIn(oldest).end <= row + live.begin) {
        ++oldest;
      }
      perRow = std::max(perRow, live.size());
      perWave = std::max(perWave, row - oldest + 1);
    }
  }
  const int64_t waves = rows + blocks.columns.tiles() - 1;
  sweep.groupsAreRows = rows * perRow <= waves * perWave;
  sweep.slotsPerGroup = sweep.groupsAreRows ? perRow : perWave;
  return std::min(rows * perRow, waves * perWave) * sweep.cellsPerSlot();
}

// Counts the border cells that grids with k = 2 need, from this rectangle down to the leaves.
int64_t leastCells(int32_t rows, int32_t columns, int32_t leafSide) {
  int64_t cells = 0;
  while (rows > leafSide || columns > leafSide) {
    const int blocks = (rows > leafSide ? 2 : 1) * (columns > leafSide ? 2 : 1);
    rows = blockSide(rows, 2, leafSide);
    columns = blockSide(columns, 2, leafSide);
    cells += blocks * (static_cast<int64_t>(rows) + columns + 1);
  }
  return cells;
}

// Fetches the choices that a path is likely to need, if it enters the strip near this column.
void prefetchNear(const RecordedStrip& strip, const ChoiceLayout& layout, int32_t column) {
  const Range steps = Range{column - 2 * layout.stripRows, column + 2 * layout.stripRows}.within(
      {0, strip.columns.size() + layout.stripRows});
  for (int64_t byte = steps.begin * layout.bytesPerStep(); byte < steps.end * layout.bytesPerStep();
       byte += 64) {
    __builtin_prefetch(strip.bytes + byte);
  }
}

// Counts the border cells with which one block of this sweep can be traced at full speed. Its grid
// fits them even with k = 2, where it has at most four blocks.
int64_t cellsPerBlock(const Sweep& swept, int32_t leafSide) {
  const int32_t k = divideUp(std::max(swept.blockRows, swept.blockColumns), leafSide);
  return std::max(leastCells(swept.blockRows, swept.blockColumns, leafSide),
                  (std::clamp(k, 2, kLargestInnerGrid) + 2) * swept.cellsPerSlot());
}

}  // namespace

int64_t CheckpointMethod::defaultBudget(const Problem& problem) {
  const int64_t frames = static_cast<int64_t>(problem.x.count) + problem.y.count;
  return (kDefaultCellsPerFrame * frames + 4096) * problem.cellBytes(problem.plan.recurrence);
}

int64_t CheckpointMethod::leastBudget(const Problem& problem, int32_t leafSide) {
  const int64_t border = static_cast<int64_t>(problem.x.count) + problem.y.count + 1;
  // A device sweeps even a single leaf into a grid, of one block.
  const int64_t grids = std::max(border, leastCells(problem.x.count, problem.y.count, leafSide));
  return (border + grids) * problem.cellBytes(problem.plan.recurrence);
}

CheckpointMethod::CheckpointMethod(const Engine& engine, const View& view, int64_t budget,
                                   Path& path)
    : engine_(engine),
      view_(view),
      budget_(budget),
      path_(path),
      traceback_(engine.problem.plan, view, path),
      cellBytes_(engine.problem.cellBytes(engine.problem.plan.recurrence)) {}

End CheckpointMethod::align(Sweeper& sweeper, const Pruning& pruning) {
  Sweep sweep = sweepOf({0, view_.rows}, {0, view_.columns}, {});
  const Range diagonals = borderDiagonals(sweep.rows, sweep.columns);
  Buffer border = sweeper.allocate(static_cast<int64_t>(diagonals.size()) * cellBytes_);
  sweep.border = {border.data(), diagonals.begin};
  const auto startTraceback = [&] {
    const End end = bestEnd(engine_, sweeper, sweep);
    requireValidCost(engine_.problem, end.cost);
    traceback_.startAt(end);
    return end;
  };

  const int64_t first = path_.length();
  End end;
  if (&sweeper == &engine_.host &&
      (isLeaf(sweep) || (isNarrow(view_, engine_.tuning) && engine_.tuning.grid == 0 &&
                         engine_.host.choiceBytes(sweep) <= budget_ - border.bytes()))) {
    if (!isLeaf(sweep)) {
      engine_.monitor.expectAtLeast(static_cast<double>(sweep.rows.size()) *
                                    typicalWidth(view_, sweep.rows, sweep.columns));
    }
    const Choices choices = engine_.host.recordChoices(sweep);
    end = startTraceback();
    traceLeaf(choices);
  } else {
    sweep.pruning = pruning;
    const Buffer grid = layGrid(sweeper, sweep, budget_ - border.bytes());
    engine_.monitor.expectAtLeast(static_cast<double>(cellsIn(view_, sweep.rows, sweep.columns)) *
                                  (1 + 1.3 / sweep.slotsPerGroup));
    sweeper.run({sweep});
    end = startTraceback();
    // The border's part of the budget now serves the one border that may move to the host.
    const int64_t rest = budget_ - border.bytes() - grid.bytes();
    border = {};
    traceBlocks(sweeper, sweep, rest);
  }
  path_.reverseFrom(first);
  return end;
}

Sweep CheckpointMethod::sweepOf(Range rows, Range columns, Border border) const {
  return {{view_, rows, columns, border}, engine_.problem.plan.recurrence};
}

bool CheckpointMethod::isLeaf(const Sweep& sweep) const {
  return std::max(sweep.rows.size(), sweep.columns.size()) <= engine_.host.leafSide();
}

Buffer CheckpointMethod::layGrid(Sweeper& sweeper, Sweep& sweep, int64_t budget) const {
  Buffer grid = sweeper.allocate(cutToFit(sweeper, sweep, budget));
  sweep.checkpoints = grid.data();
  return grid;
}

// Picks the largest k that leaves the levels below enough of the budget. Returns the grid's bytes.
int64_t CheckpointMethod::cutToFit(const Sweeper& sweeper, Sweep& sweep, int64_t budget) const {
  const int32_t leafSide = engine_.host.leafSide();
  int32_t k = std::max(divideUp(sweep.rows.size(), leafRowsOf(sweep, leafSide)),
                       divideUp(sweep.columns.size(), leafSide));
  if (engine_.tuning.grid > 0) {
    k = std::min(k, engine_.tuning.grid);
  }
  for (;; k -= 1 + k / 32) {
    const int64_t cells = cutIntoBlocks(sweep, k, leafSide);
    int64_t below = std::max(leastCells(sweep.blockRows, sweep.blockColumns, leafSide),
                             std::min(k, kLargestInnerGrid) * sweep.cellsPerSlot());
    if (const int32_t together = blocksAtOnce(sweeper, sweep); together > 1) {
      below = std::max(
          below, std::min(together * cellsPerBlock(sweep, leafSide), budget / cellBytes_ / 4));
    }
    if (k <= 2 || (cells + below) * cellBytes_ <= budget) {
      return cells * cellBytes_;
    }
  }
}

bool CheckpointMethod::goesToHost(const Sweeper& sweeper, int32_t rows, int32_t columns) const {
  return &sweeper != &engine_.host &&
         (std::max(rows, columns) <= engine_.host.leafSide() || !sweeper.worthwhile(rows, columns));
}

int32_t CheckpointMethod::blocksAtOnce(const Sweeper& sweeper, const Sweep& swept) const {
  return goesToHost(sweeper, swept.blockRows, swept.blockColumns)
             ? 1
             : sweeper.sideBySide(swept.blockRows, swept.blockColumns);
}

// Only the part of a block above and left of the traceback can hold the rest of the path. Its
// border is a run within the saved one, and is swept in place, since no block is swept twice.
Sweep CheckpointMethod::blockUpTo(const Sweep& swept, Position last) const {
  return sweepOf({swept.rowAxis(1).blockAround(last.row).begin, last.row + 1},
                 {swept.columnAxis(1).blockAround(last.column).begin, last.column + 1},
                 swept.checkpointAround<char>(last, cellBytes_));
}

void CheckpointMethod::traceBlocks(Sweeper& sweeper, const Sweep& swept, int64_t budget) {
  // A quarter of the budget stays for the levels below.
  const int64_t gridBytes = cellsPerBlock(swept, engine_.host.leafSide()) * cellBytes_;
  const int64_t atOnce =
      std::min<int64_t>(blocksAtOnce(sweeper, swept), (budget - budget / 4) / gridBytes);
  if (atOnce > 1) {
    return traceAhead(sweeper, swept, static_cast<int32_t>(atOnce), gridBytes,
                      budget - atOnce * gridBytes);
  }
  while (traceback_.isIn(swept.rows, swept.columns)) {
    traceBlock(sweeper, blockUpTo(swept, traceback_.cursor()), budget);
  }
}

// Sweeping a block overwrites its saved border. So a block that was swept on a guess keeps its
// place until the path can no longer enter it.
void CheckpointMethod::traceAhead(Sweeper& sweeper, const Sweep& swept, int32_t atOnce,
                                  int64_t gridBytes, int64_t budget) {
  const Buffer grids = sweeper.allocate(atOnce * gridBytes);
  std::vector<Sweep> places(atOnce);
  const auto placeOf = [&](Position cell) {
    return std::find_if(places.begin(), places.end(), [&](const Sweep& block) {
      return block.rows.contains(cell.row) && block.columns.contains(cell.column);
    });
  };
  const auto isFree = [&](const Sweep& block) {
    return block.rows.empty() || traceback_.cursor().row < block.rows.begin ||
           traceback_.cursor().column < block.columns.begin;
  };
  while (traceback_.isIn(swept.rows, swept.columns)) {
    if (placeOf(traceback_.cursor()) == places.end()) {
      // The cursor's own block comes first, and the one that the path has just left makes room.
      std::vector<Sweep> sweeps;
      for (const Position last : blocksAhead(swept, traceback_.cursor(), atOnce)) {
        const auto place = std::find_if(places.begin(), places.end(), isFree);
        if (place != places.end() && placeOf(last) == places.end()) {
          *place = blockUpTo(swept, last);
          cutToFit(sweeper, *place, gridBytes);
          place->checkpoints = grids.data() + (place - places.begin()) * gridBytes;
          sweeps.push_back(*place);
        }
      }
      sweeper.run(sweeps);
    }
    traceBlocks(sweeper, *placeOf(traceback_.cursor()), budget);
  }
}

void CheckpointMethod::traceBlock(Sweeper& sweeper, Sweep block, int64_t budget) {
  CpuSweeper& host = engine_.host;
  if (goesToHost(sweeper, block.rows.size(), block.columns.size())) {
    const Range diagonals = borderDiagonals(block.rows, block.columns);
    const Buffer border = host.allocate(static_cast<int64_t>(diagonals.size()) * cellBytes_);
    sweeper.download(border.data(), block.border.at<char>(diagonals.begin, cellBytes_),
                     border.bytes());
    block.border = {border.data(), diagonals.begin};
    traceBlock(host, block, budget);
  } else if (isLeaf(block)) {
    traceLeaf(host.recordChoices(block));
  } else {
    const Buffer grid = layGrid(sweeper, block, budget);
    sweeper.run({block});
    traceBlocks(sweeper, block, budget - grid.bytes());
  }
}

void CheckpointMethod::traceLeaf(const Choices& choices) {
  for (int64_t n = choices.count - 1; n >= 0; --n) {
    // A long leaf's choices have left the cache, and each step waits for the one before. The path
    // usually crosses the next strip about where it crosses this one.
    const RecordedStrip& strip = choices.strips[n];
    if (n > 0 && choices.count > kStripsInCache && traceback_.isIn(strip.rows, strip.columns)) {
      prefetchNear(choices.strips[n - 1], choices.layout,
                   traceback_.cursor().column - strip.columns.begin);
    }
    traceback_.follow(strip.rows, strip.columns,
                      [&](Position cell) { return choices.layout.at(strip, cell); });
  }
}

}  // namespace warpline
