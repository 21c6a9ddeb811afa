// The paths of a batch, spread over GPUs.
#pragma once

#include "batch/batch_call.h"
#include "batch/pair_paths.h"

namespace warpline {

// Returns false, with some paths perhaps written, if the CPU has to do them all instead.
bool alignOnDevices(BatchCall& call, const PairPaths& paths);

}  // namespace warpline
