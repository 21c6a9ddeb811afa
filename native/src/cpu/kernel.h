// The seam between the CPU sweeper and the code that is built once per instruction set.
#pragma once

#include "cpu/choices.h"
#include "model/sweep.h"
#include "problem/problem.h"

namespace warpline {

class Monitor;

struct TileJob {
  const Problem* problem;
  const Sweep* sweep;
  Range rows;
  Range columns;
  void* scratch;
  Choices* choices;  // null unless they are to be recorded
  Monitor* monitor;
};

// A strip's ramps and its slant cost in proportion to its height, which a thin corridor cannot
// spread over many columns. Short strips are only a wish, since each kind adds to the build.
enum class StripHeight { kTall, kShort };

struct Kernel {
  ChoiceLayout layout;
  int64_t (*scratchBytes)(int32_t columns, int32_t dimensions);
  // Turns the tile's incoming border into its outgoing border, in its sweep's border.
  void (*sweepTile)(TileJob tile);
};

// The limit beyond which a job may abandon a pair early.
struct Cutoff {
  static constexpr int32_t kColumnsPerEntry = 16;

  double bound = kInfinity;  // a sum above this may be given as infinite
  // Optional, for each y: entry n is at most what its columns from n * kColumnsPerEntry on add to
  // any path, and `safeFraction` times such an estimate is at most the computed sum.
  const double* const* toCome = nullptr;
  double safeFraction = 1;
};

// The matrix size for which window ranges are cached. A job of the same size reuses them.
struct CachedWindow {
  int32_t rows = 0;
  int32_t columns = 0;  // 0 unless every lane had as many
  int32_t lanes = 0;
};

// Short series, a pair per lane: each x against the same few y.
struct LaneJob {
  const Problem* problem;
  const Frames* xs;
  int32_t xCount;
  const Frames* ys;
  int32_t yCount;  // at most the kernel's lanes
  Cutoff cutoff;
  double* sums;  // [x][lane]
  void* scratch;
  CachedWindow* cached;
  // If set, the job has one x and no cut-off. The step chosen at each cell goes here, as
  // [row][column of the longest y][lane], and the end of each lane's path goes to `ends`.
  uint8_t* choices = nullptr;
  End* ends = nullptr;
};

struct LaneKernel {
  int32_t lanes;
  int64_t (*scratchBytes)(const Problem& problem, int32_t longestX, int32_t longestY);
  // Returns the cells computed.
  int64_t (*run)(const LaneJob& job);
};

// Counts a finished strip's cells. False once the call is cancelled.
bool finishStrip(const TileJob& tile, int64_t cells);

}  // namespace warpline
