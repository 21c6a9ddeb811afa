// The pairs of a batch, spread over GPUs.
#pragma once

#include <optional>

#include "batch/batch_call.h"
#include "gpu/long_pair_launcher.h"
#include "gpu/pair_launcher.h"

namespace warpline {

// From several threads at once, but for each pair only once.
using PairSink = std::function<void(int32_t i, int32_t j, double sum)>;

// One thread's means of computing pairs on one device. A pair's sum reaches the sink during some
// later call, at the latest in `finish`.
class DevicePairs {
 public:
  DevicePairs(BatchCall& call, const gpu::Device& device, const PairSink& sink);
  ~DevicePairs();

  void add(Position pair);
  // Starts the short pairs that wait, and returns while they run.
  void flush() { launcher_.flush(); }
  void finish();

 private:
  void deliver(Position pair, double sum) const;
  void receive(const std::vector<Position>& pairs, const std::vector<cuda::PairResult>& results);

  BatchCall& call_;
  const gpu::Device& device_;
  const PairSink& sink_;
  int32_t longestInWarp_;
  MemoryMeter meter_;
  gpu::PairLauncher launcher_;
  std::optional<gpu::LongPairLauncher> longPairs_;
};

// Gives each device a thread, on which `work` takes items. It begins with `item`, which is already
// taken. False, with some work perhaps done, if the CPU has to do it all instead.
using DeviceWork =
    std::function<void(const gpu::Device& device, int64_t item, const BatchCall::NextItem&)>;
bool onEachDevice(BatchCall& call, const std::vector<const gpu::Device*>& devices, int64_t items,
                  const DeviceWork& work);

// How many of these pairs a device may gather before it must launch them. Among several devices,
// none may gather a small batch into one launch of its own.
int64_t pairsPerShare(int64_t pairs, const std::vector<const gpu::Device*>& devices);

// As onEachDevice, where `feed` adds the pairs of its items.
using PairFeed = std::function<void(DevicePairs& pairs, int64_t item, const BatchCall::NextItem&)>;
bool feedDevices(BatchCall& call, const std::vector<const gpu::Device*>& devices, int64_t items,
                 const PairSink& sink, const PairFeed& feed);

// With `triangle`, each unordered pair of one set comes in one of its two orders. Returns what
// feedDevices does.
bool allPairsOnDevices(BatchCall& call, const std::vector<const gpu::Device*>& devices,
                       bool triangle, const PairSink& sink);

}  // namespace warpline
