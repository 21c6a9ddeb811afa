#include "gpu/pair_planner.h"

#include <algorithm>

#include "gpu/cost_instructions.h"
#include "pair_list.h"

namespace warpline::gpu {
namespace {

// Watchdogs allow two seconds or more, so the estimate may be wrong many times over. A cancellation
// is heard between launches, so devices without a watchdog keep to this too.
constexpr double kSecondsPerPairLaunch = 0.1;
// The device is partly idle while a launch's last warps end. After this many fills that matters
// little, and a longer launch would only hold back the results that the host could be working on.
constexpr int64_t kMostFills = 8;
// No device holds fewer blocks, and the kernels' registers leave room for no more.
constexpr int32_t kPairWarpsPerMultiprocessor = 16;
// Wider groups fill the device with fewer pairs, but idle longer at both ends of a pass. They may
// take this much more work than a single lane would.
constexpr double kWorkOfWiderGroups = 1.2;
// A launch that does not fill the device lasts as long as one pair, which more lanes shorten. That
// wastes work, and is not worth it for a launch that ends sooner than this.
constexpr double kSecondsWorthWidening = kSecondsPerPairLaunch / 10;

KernelName pairKernelFor(const Problem& problem) {
  if (recurrenceIs<WithFixedFields<false>>(problem.kind())) {
    return KernelName::kPatternPairs;
  }
  const bool inLine = problem.hasLineCosts() && problem.boundary.isFull() &&
                      recurrenceIs<WithInlineCosts>(problem.kind());
  return inLine ? KernelName::kLinePairs : KernelName::kPairs;
}

// The time for which one multiprocessor is busy with a cell in each lane of a warp.
double secondsPerWarpCell(const Problem& problem, const Attributes& device, KernelName kernel,
                          bool withPaths) {
  // Every supported multiprocessor has at least 64 lanes for floats.
  constexpr double kWarpInstructionsPerClock = 2;
  const double perCost = problem.costBytes() == sizeof(double) ? device.singleToDouble : 1;
  const double perSum = problem.sumBytes() == sizeof(double) ? device.singleToDouble : 1;
  const Recurrence& recurrence = problem.plan.recurrence;
  // Each field, and each step of a pattern, takes some arithmetic and more selects and moves. A
  // pattern's cells are in local memory, which takes longer still.
  const double perField = 6 * perSum + (kernel == KernelName::kPatternPairs ? 100 : 30);
  const double instructions =
      kernel == KernelName::kLinePairs
          ? 2 * perCost + 2 * perSum + 8
          : instructionsOfCost(problem) * perCost +
                static_cast<double>(recurrence.fields + recurrence.steps) * perField;
  const double forChoice = withPaths ? 3 * perSum + 6 : 0;
  return (instructions + forChoice) / (kWarpInstructionsPerClock * device.clockHertz);
}

}  // namespace

PairPlanner::PairPlanner(const Problem& problem, const Attributes& device, bool withPaths)
    : problem_(problem), withPaths_(withPaths), kernel_(pairKernelFor(problem)) {
  constexpr int kCostsPerWarp = cuda::kPairBlockSide * cuda::kPairBlockSide * cuda::kWarp;
  const int32_t sharedBytes = dynamicSharedBytes() + kCostsPerWarp * problem.costBytes();
  const int32_t warps = std::clamp(std::min(device.threadsPerMultiprocessor / cuda::kWarp,
                                            device.sharedBytesPerMultiprocessor / sharedBytes),
                                   1, kPairWarpsPerMultiprocessor);
  residentWarps_ = int64_t{warps} * device.multiprocessors;
  secondsPerCell_ = warps * secondsPerWarpCell(problem, device, kernel_, withPaths);
}

KernelName PairPlanner::kernel() const {
  if (!withPaths_) {
    return kernel_;
  }
  return kernel_ == KernelName::kLinePairs ? KernelName::kLinePaths
         : kernel_ == KernelName::kPairs   ? KernelName::kPaths
                                           : KernelName::kPatternPaths;
}

int32_t PairPlanner::rowsPerStrip() const {
  return kernel_ == KernelName::kLinePairs ? cuda::kLinePairRows : cuda::kPairBlockSide;
}

// Blocks are aligned with the set, so a pair's first strip may begin up to this many rows early.
int32_t PairPlanner::rowsAboveMatrix() const {
  return kernel_ == KernelName::kLinePairs ? 0 : cuda::kPairBlockSide - 1;
}

int32_t PairPlanner::dynamicSharedBytes() const {
  return kernel_ == KernelName::kLinePairs
             ? 0
             : cuda::kWarp * cuda::sumsPerHandOver(problem_.plan.recurrence.fields) *
                   problem_.sumBytes();
}

PairExtent PairPlanner::extentOf(int32_t rows, int32_t columns) const {
  Window window = problem_.window;
  window.rows = rows;
  window.columns = columns;
  PairExtent extent{rows, columns, window.hull(rows / 2).size()};
  // Wherever the strips begin, each lies within one of these runs of rows.
  for (int32_t first = 0; withPaths_ && first < rows && extent.wordsPerStrip < columns;
       first += rowsPerStrip()) {
    const int32_t last = std::min(first + rowsPerStrip() + rowsAboveMatrix(), rows) - 1;
    extent.wordsPerStrip =
        std::max(extent.wordsPerStrip, window.allowed(last).end - window.allowed(first).begin);
  }
  return extent;
}

// The cells that each lane steps through, idle or not.
double PairPlanner::cellsPerLane(const PairExtent& extent, int32_t lanes) const {
  const int32_t depth = rowsPerStrip();
  const int32_t columnsPerStep = kernel_ == KernelName::kLinePairs ? 1 : cuda::kPairBlockSide;
  const double passes = divideUp<int64_t>(extent.rows, lanes * depth);
  // A pass covers the window's width and as far as the window moves, which adds up to the columns.
  const double columns = std::min(passes * extent.columns, passes * extent.width + extent.columns);
  // The last lane starts late, and a pass rounds its columns out to whole steps.
  return depth * (columns + passes * (lanes * columnsPerStep - 1));
}

PairLaunch PairPlanner::plan(const PairExtent& extent) const {
  using cuda::kWarp;
  PairLaunch launch{extent};
  // The border also holds the last column, if paths may end there.
  launch.cellsPerBorder = int64_t{extent.columns} + (problem_.boundary.isFull() ? 0 : extent.rows);
  launch.rowsPerWindow = problem_.window.open() ? 0 : extent.rows;
  if (withPaths_) {
    launch.wordsPerPair =
        int64_t{divideUp(extent.rows + rowsAboveMatrix(), rowsPerStrip())} * extent.wordsPerStrip;
    launch.bytesPerTrail = roundUp<int64_t>(sizeof(cuda::Trail) + extent.rows + extent.columns - 1,
                                            alignof(cuda::Trail));
  }
  // The trails of one launch stay on the device during the next.
  const int64_t scratchBytes =
      launch.cellsPerBorder * problem_.cellBytes(problem_.plan.recurrence) +
      launch.rowsPerWindow * static_cast<int64_t>(sizeof(Range)) +
      launch.wordsPerPair * static_cast<int64_t>(sizeof(uint32_t)) + 2 * launch.bytesPerTrail;
  // Of the groups that keep within both limits, take the widest that wastes little, or else the
  // narrowest. Only whole warps may leave the device part empty for want of memory.
  for (int32_t lanes = 1; lanes <= kWarp; lanes *= 2) {
    const double cells = cellsPerLane(extent, lanes);
    const auto fills = static_cast<int64_t>(
        std::min<double>(kSecondsPerPairLaunch / (secondsPerCell_ * cells), kMostFills));
    const int64_t warps =
        std::min(fills * residentWarps_, kMostPairScratchBytes / (scratchBytes * (kWarp / lanes)));
    if (warps >= (lanes < kWarp ? residentWarps_ : 1) &&
        (launch.mostPairs == 0 || lanes * cells <= kWorkOfWiderGroups * cellsPerLane(extent, 1))) {
      launch.lanes = lanes;
      launch.mostPairs = warps * (kWarp / lanes);
    }
  }
  return launch;
}

int32_t PairPlanner::lanesFor(const PairLaunch& launch, int64_t pairs) const {
  const auto seconds = [&](int32_t lanes) {
    return secondsPerCell_ * cellsPerLane(launch.extent, lanes);
  };
  int32_t lanes = launch.lanes;
  while (lanes < cuda::kWarp && pairs * 2 * lanes <= residentWarps_ * cuda::kWarp &&
         seconds(lanes) > kSecondsWorthWidening && seconds(2 * lanes) < seconds(lanes)) {
    lanes *= 2;
  }
  return lanes;
}

}  // namespace warpline::gpu
