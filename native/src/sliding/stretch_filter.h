// One thread's means of ruling out stretches by their lower bounds.
//
// Running sums along the whole series would cancel after a large offset or a spike. So stretches
// are taken in groups that all contain one frame, the pivot. Values are measured from the pivot,
// and summed from it outward in both directions. A stretch's sum is then one sum to the left plus
// one to the right, and holds no value from outside the stretch.
#pragma once

#include <vector>

#include "base/buffer.h"
#include "base/monitor.h"
#include "sliding/query_bounds.h"

namespace warpline {

class StretchFilter {
 public:
  // Unless it `sweeps`, it computes no cells, and leaves more stretches.
  StretchFilter(const QueryBounds& bounds, const Frames& series, StretchKernel kernel, bool sweeps,
                Monitor& monitor);

  // The most stretches that share a pivot.
  static int32_t groupSize(int32_t frames);

  // Appends the starts of the stretches that may be within the cut-off, and returns the cells
  // computed.
  int64_t filter(Range starts, double cutoff, std::vector<int32_t>& left);
  int64_t bytes() const { return meter_.peak(); }

 private:
  void prepare(Range starts, int32_t dimension);
  void normalize(int32_t count, Range flat, float* gains, float* shifts);

  const QueryBounds& bounds_;
  const Frames& series_;
  const StretchKernel kernel_;
  const int32_t frames_;
  const int64_t stride_;
  MemoryMeter meter_;
  Buffer scratch_;
  // One dimension of a group, and its sums from the pivot, which are negative to the left.
  std::vector<double> line_;
  std::vector<double> sums_;
  std::vector<double> squares_;
  // As in StretchJob.
  std::vector<float> values_;
  std::vector<float> means_;
  std::vector<float> gains_;
  std::vector<float> shifts_;
  std::vector<float> lowerBounds_;
  // Infinite for a stretch whose deviation is too large or small for floats, and otherwise 0.
  std::vector<float> unbounded_;
  StretchJob job_{};
};

}  // namespace warpline
