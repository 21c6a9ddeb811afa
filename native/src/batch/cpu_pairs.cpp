#include "batch/cpu_pairs.h"

#include <algorithm>

#include "batch/long_pair.h"
#include "cpu/instruction_sets.h"
#include "solve/overflow_check.h"
#include "solve/traceback.h"

namespace warpline {
namespace {

// Each thread's record of steps. It serves series of about 500 frames, beyond which strips, with
// two bits for a cell, are as fast.
constexpr int64_t kMostChoiceBytes = 4 << 20;

LaneKernel laneKernel(const BatchCall& call) {
  return chooseInstructionSet(call.tuning.isa).laneKernelFor(call.batch.problem);
}

int64_t laneBytes(const Batch& batch, const LaneKernel& kernel, int32_t longest) {
  return kernel.scratchBytes(batch.problem, std::min(batch.x.longest, longest),
                             std::min(batch.y.longest, longest));
}

int32_t longestInLanes(const BatchCall& call) {
  if (call.tuning.shortUpTo > 0) {
    return call.tuning.shortUpTo;
  }
  // Beyond this, a pair's own strips fill the vectors well, and their local costs are faster.
  int32_t longest = std::max(32, 1024 / (1 + call.batch.x.all.dimensions / 2));
  // Every lane holds a whole series, which wide frames make too large.
  const LaneKernel kernel = laneKernel(call);
  while (longest > 0 && laneBytes(call.batch, kernel, longest) > call.allowance / call.threads) {
    longest /= 2;
  }
  return longest;
}

// Whether the steps are the diagonal, down and right, and each charges only the cell it ends in.
bool hasStandardSteps(const Plan& plan) {
  const auto is = [&](size_t index, int32_t rows, int32_t columns) {
    const Step& step = plan.steps[index];
    return step.back.row == rows && step.back.column == columns && step.charges.size() == 1 &&
           step.charges[0].back.row == 0 && step.charges[0].back.column == 0;
  };
  return plan.steps.size() == 3 && !plan.startsOnEdges && is(0, 1, 1) && is(1, 1, 0) && is(2, 0, 1);
}

// As Traceback, which takes as long as the sweep of a short pair because it looks up each step.
template <class ChoiceAt>
void followStandardSteps(Position cell, const ChoiceAt& choiceAt, Path& path) {
  while ((cell.row | cell.column) >= 0) {
    const int choice = choiceAt(cell);
    path.append(cell);
    if (choice == kPathStarts) {
      return;
    }
    cell = {cell.row - (choice != 2), cell.column - (choice != 1)};
  }
  refuseChangedInputs();
}

}  // namespace

int32_t CpuPairs::groupSize(const BatchCall& call) {
  const int32_t longest = longestInLanes(call);
  const auto hasShort = [&](const Collection& set) {
    for (int32_t n = 0; n < set.count; ++n) {
      if (set.lengthOf(n) <= longest) {
        return true;
      }
    }
    return false;
  };
  return hasShort(call.batch.x) && hasShort(call.batch.y) ? laneKernel(call).lanes : 1;
}

CpuPairs::CpuPairs(BatchCall& call, int32_t threads)
    : call_(call),
      threads_(threads),
      kernel_(laneKernel(call)),
      longestInLanes_(longestInLanes(call)) {}

CpuPairs::~CpuPairs() { call_.account(meter_.peak() + longPairBytes_); }

void* CpuPairs::scratch() {
  if (scratch_.bytes() == 0) {
    scratch_ = {hostMemory(), meter_, laneBytes(call_.batch, kernel_, longestInLanes_)};
  }
  return scratch_.data();
}

void CpuPairs::compute(const int32_t* xs, int32_t xCount, const int32_t* ys, int32_t yCount,
                       const Cutoff& cutoff, double* sums) {
  const Batch& batch = call_.batch;
  Frames yFrames[kMostLanes];
  const double* toCome[kMostLanes];
  int32_t lanes = 0;
  for (int32_t y = 0; y < yCount; ++y) {
    yFrames[lanes] = batch.y.at(ys[y]);
    toCome[lanes] = cutoff.toCome == nullptr ? nullptr : cutoff.toCome[y];
    lanes += isShort(yFrames[lanes]);
  }
  xFrames_.clear();
  for (int32_t x = 0; x < xCount; ++x) {
    if (isShort(batch.x.at(xs[x]))) {
      xFrames_.push_back(batch.x.at(xs[x]));
    }
  }
  if (lanes > 0 && !xFrames_.empty()) {
    laneSums_.resize(xFrames_.size() * kernel_.lanes);
    const auto rows = static_cast<int32_t>(xFrames_.size());
    const Cutoff own{cutoff.bound, cutoff.toCome == nullptr ? nullptr : toCome,
                     cutoff.safeFraction};
    const int64_t cells = kernel_.run({&batch.problem, xFrames_.data(), rows, yFrames, lanes, own,
                                       laneSums_.data(), scratch(), &cached_});
    call_.finishPairs(cutoff.bound < kInfinity ? rows * lanes : 0, cells);
  }
  for (int32_t x = 0, row = 0; x < xCount; ++x) {
    const Frames first = batch.x.at(xs[x]);
    for (int32_t y = 0, lane = 0; y < yCount; ++y) {
      const Frames second = batch.y.at(ys[y]);
      double& sum = sums[x * kMostLanes + y];
      if (isShort(first) && isShort(second)) {
        sum = laneSums_[row * kernel_.lanes + lane++];
      } else {
        const PairSum pair = sweepLongPair(call_, xs[x], ys[y], cutoff.bound, threads_);
        longPairBytes_ = std::max(longPairBytes_, pair.workingBytes);
        sum = pair.sum;
      }
      requireNoOverflow(batch.problem, first, second, std::min(sum, cutoff.bound));
    }
    row += isShort(first);
  }
}

void CpuPairs::align(const PairPaths& paths, const int32_t* pairs, int32_t count) {
  const Batch& batch = call_.batch;
  const Frames x = batch.x.at(paths.pair(pairs[0]).row);
  Frames ys[kMostLanes];
  int32_t longestY = 0;
  for (int32_t n = 0; n < count; ++n) {
    ys[n] = batch.y.at(paths.pair(pairs[n]).column);
    longestY = std::max(longestY, ys[n].count);
  }
  const int64_t bytes = int64_t{x.count} * longestY * kernel_.lanes;
  // A pair on its own fills the vectors better with its own strips.
  if (count == 1 || std::max(x.count, longestY) > longestInLanes_ || bytes > kMostChoiceBytes) {
    for (int32_t n = 0; n < count; ++n) {
      longPairBytes_ = std::max(longPairBytes_, alignLongPair(call_, paths, pairs[n], threads_));
    }
    return;
  }
  if (choices_.bytes() < bytes) {
    choices_ = {};
    choices_ = {hostMemory(), meter_, bytes};
  }
  double sums[kMostLanes];
  End ends[kMostLanes];
  auto* choices = choices_.data<uint8_t>();
  call_.monitor.advance(kernel_.run(
      {&batch.problem, &x, 1, ys, count, {}, sums, scratch(), &cached_, choices, ends}));
  for (int32_t lane = 0; lane < count; ++lane) {
    traceLane(paths, pairs[lane], ends[lane], choices + lane, longestY);
  }
}

void CpuPairs::traceLane(const PairPaths& paths, int32_t pair, const End& end,
                         const uint8_t* choices, int32_t longestY) const {
  const Batch& batch = call_.batch;
  Path path = paths.emptyPath(pair);
  if (end.cost < kInfinity) {
    // Every cell has a byte, so the traceback need only be kept inside the matrix.
    Window whole;
    whole.rows = batch.x.lengthOf(paths.pair(pair).row);
    whole.columns = batch.y.lengthOf(paths.pair(pair).column);
    const int64_t lanes = kernel_.lanes;
    const int64_t perRow = longestY * lanes;
    const auto choiceAt = [=](Position cell) {
      return choices[cell.row * perRow + cell.column * lanes];
    };
    if (hasStandardSteps(batch.problem.plan)) {
      const auto diagonal = static_cast<int32_t>(end.diagonal);
      followStandardSteps(lastCellOn(diagonal, whole.rows, whole.columns), choiceAt, path);
    } else {
      Traceback traceback(batch.problem.plan, batch.problem.boundary.viewOf(whole), path);
      traceback.startAt(end);
      traceback.follow({0, whole.rows}, {0, whole.columns}, choiceAt);
    }
    path.reverseFrom(0);
  }
  paths.finish(pair, end.cost, path.length());
}

}  // namespace warpline
