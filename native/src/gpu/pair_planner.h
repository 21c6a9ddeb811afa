// Chooses the kernel of a batch, how many lanes share a pair, and how many pairs share a launch.
//
// A launch should fill the device several times over, yet end long before a display's watchdog
// would kill it. Its time is estimated from a count of operations and the device's attributes.
#pragma once

#include "gpu/device.h"
#include "problem/problem.h"

namespace warpline::gpu {

// The most device memory that the pairs of one launch may take.
constexpr int64_t kMostPairScratchBytes = 256 << 20;

// What the time and memory of a pair depend on. Neither falls as any of these grows.
struct PairExtent {
  int32_t rows = 0;
  int32_t columns = 0;
  int32_t width = 0;          // of the window, in the middle row
  int32_t wordsPerStrip = 0;  // of choices (cuda/pair_choices.cuh), or 0 without paths

  bool covers(const PairExtent& other) const {
    return rows >= other.rows && columns >= other.columns && width >= other.width &&
           wordsPerStrip >= other.wordsPerStrip;
  }
  PairExtent joinedWith(const PairExtent& other) const {
    return {greatest(rows, other.rows), greatest(columns, other.columns),
            greatest(width, other.width), greatest(wordsPerStrip, other.wordsPerStrip)};
  }
};

// How to launch any pairs that an extent covers.
struct PairLaunch {
  PairExtent extent;
  int32_t lanes = 0;      // for each pair
  int64_t mostPairs = 0;  // 0 if such a pair would take any group too long
  int64_t cellsPerBorder = 0;
  int64_t rowsPerWindow = 0;
  int64_t wordsPerPair = 0;
  int64_t bytesPerTrail = 0;
};

class PairPlanner {
 public:
  PairPlanner(const Problem& problem, const Attributes& device, bool withPaths);

  KernelName kernel() const;
  int32_t dynamicSharedBytes() const;

  PairExtent extentOf(int32_t rows, int32_t columns) const;
  PairLaunch plan(const PairExtent& extent) const;
  // The planned lanes, or more where a few slow pairs would leave most of the device idle.
  int32_t lanesFor(const PairLaunch& launch, int64_t pairs) const;

 private:
  int32_t rowsPerStrip() const;
  int32_t rowsAboveMatrix() const;
  double cellsPerLane(const PairExtent& extent, int32_t lanes) const;

  const Problem& problem_;
  bool withPaths_;
  KernelName kernel_;      // the one for costs alone, whose shape the one for paths shares
  int64_t residentWarps_;  // on the whole device
  double secondsPerCell_;  // for a cell in every lane of all those warps
};

}  // namespace warpline::gpu
