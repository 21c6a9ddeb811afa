// What the batch functions share: the choice of backend, the threads and the accounts.
#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "base/buffer.h"
#include "base/monitor.h"
#include "base/tuning.h"
#include "cpu/team.h"
#include "gpu/device.h"
#include "problem/batch.h"

namespace warpline {

class BatchCall {
 public:
  BatchCall(const Batch& batch, const warpline_options& options);

  // The devices that are to run `pairs` pairs of average size. None means the CPU.
  std::vector<const gpu::Device*> devicesFor(double pairs) const;
  // A warp is slow on its own, so a longer pair gets the whole device.
  int32_t longestInWarp() const;
  // Tells the monitor, and returns the cells of one pair of average size.
  double expect(double pairs);
  // Counts computed cells. For the progress, this many abandoned pairs count as whole ones.
  void finishPairs(int64_t abandoned, int64_t cells);

  // Whether the pairs are to be taken in turn, each with all threads. That suits a few long pairs,
  // and a batch that would be done before a second thread had started.
  bool goesOneByOne(double pairs) const;

  // Hands out the items from 0 up to `count`, each to one of `members` threads. The first exception
  // stops the others and is rethrown.
  using NextItem = std::function<bool(int64_t& item)>;
  void distribute(int64_t count, int32_t members,
                  const std::function<void(int32_t member, const NextItem& next)>& work);

  // Memory that is held until the end, or a member's peak.
  void account(int64_t bytes) { workingBytes_ += bytes; }
  warpline_result result(bool onDevice) const;

  const Batch& batch;
  const warpline_options& options;
  const Tuning tuning;
  // What all threads together may spend on converted frames.
  const int64_t allowance;
  const int32_t threads;
  Monitor monitor;

 private:
  Window averageWindow() const;
  double averageCells() const;

  int64_t expectedPerPair_ = 0;
  Team team_;
  std::atomic<int64_t> workingBytes_;
};

// The indices of a set, shortest series first, so that the lanes of a vector are alike.
std::vector<int32_t> byLength(const Collection& set);

}  // namespace warpline
