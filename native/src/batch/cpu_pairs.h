// One thread's means of computing pairs of a batch on the CPU.
#pragma once

#include "batch/batch_call.h"
#include "batch/pair_paths.h"
#include "cpu/kernel.h"

namespace warpline {

class CpuPairs {
 public:
  static constexpr int32_t kMostLanes = 16;

  // A long pair may use `threads` threads.
  CpuPairs(BatchCall& call, int32_t threads);
  ~CpuPairs();

  // How many y go together: a vector's worth, or 1 if even the shortest pairs are long.
  static int32_t groupSize(const BatchCall& call);

  // Each of the xs against each of the ys, into sums[x * kMostLanes + y]. A sum above the bound may
  // come out as any higher value.
  void compute(const int32_t* xs, int32_t xCount, const int32_t* ys, int32_t yCount,
               const Cutoff& cutoff, double* sums);

  // Writes the results of these pairs of the list, which share their x, and are at most a group.
  void align(const PairPaths& paths, const int32_t* pairs, int32_t count);

 private:
  bool isShort(const Frames& frames) const { return frames.count <= longestInLanes_; }
  void* scratch();
  void traceLane(const PairPaths& paths, int32_t pair, const End& end, const uint8_t* choices,
                 int32_t longestY) const;

  BatchCall& call_;
  int32_t threads_;
  LaneKernel kernel_;
  int32_t longestInLanes_;
  MemoryMeter meter_;
  Buffer scratch_;
  Buffer choices_;
  CachedWindow cached_;
  int64_t longPairBytes_ = 0;
  std::vector<Frames> xFrames_;
  std::vector<double> laneSums_;
};

}  // namespace warpline
