// The k nearest neighbours of each query, by a cascade of ever dearer tests.
//
// Candidates are sorted by their PAA bound, so that good ones come first and set a tight limit. One
// whose PAA bound or Keogh's bound exceeds the k-th best cost so far is skipped (see
// batch/lower_bounds.h). The rest are computed, and abandoned early once they exceed that limit.
// Each shortcut applies only if the measure's traits allow it, and none changes the result.
// With GPUs, the same bounds choose the pairs that they compute (batch/device_nearest.h).
#pragma once

#include <optional>
#include <vector>

#include "batch/lower_bounds.h"
#include "problem/batch.h"

namespace warpline {

// What a search needs to know of the set y, whatever the queries.
struct SetIndex {
  // The PAA is left out if the measure has no lower bounds, or if this many threads lack the room.
  SetIndex(const Batch& batch, int32_t threads);

  std::vector<int32_t> byLength;
  std::optional<PaaBounds> paa;
};

// See warpline_nearest. Without an index, it makes one.
warpline_result nearest(const Batch& batch, const warpline_options& options, int32_t k,
                        int32_t* indices, double* costs, const SetIndex* index = nullptr);

}  // namespace warpline
