// One pair of a batch through the sweepers, with `threads` threads on the CPU.
#pragma once

#include "batch/batch_call.h"
#include "batch/pair_paths.h"

namespace warpline {

struct PairSum {
  double sum;
  int64_t workingBytes;
};

PairSum sweepLongPair(BatchCall& call, int32_t i, int32_t j, double bound, int32_t threads);

// Writes the result of pair n, and returns the working bytes. A device, if there is one, sweeps
// all but the base cases.
int64_t alignLongPair(BatchCall& call, const PairPaths& paths, int32_t n, int32_t threads,
                      const gpu::Device* device = nullptr);

}  // namespace warpline
