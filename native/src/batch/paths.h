// The paths of many pairs in one call, as averaging and clustering need them.
#pragma once

#include "batch/pair_paths.h"

namespace warpline {

// See warpline_align_pairs.
warpline_result alignPairs(const Batch& batch, const warpline_options& options,
                           const PairPaths& paths);

}  // namespace warpline
