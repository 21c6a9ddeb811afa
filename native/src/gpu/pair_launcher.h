// Runs short pairs of a batch on one device. While one launch runs, the host receives the results
// of the launch before it, and gathers and uploads the pairs of the next.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "gpu/device_inputs.h"
#include "gpu/pair_planner.h"
#include "pair_list.h"
#include "problem/batch.h"

namespace warpline::gpu {

class PairLauncher {
 public:
  // Takes the pairs of one launch, and their results in the same order.
  using Receiver = std::function<void(const std::vector<Position>& pairs,
                                      const std::vector<cuda::PairResult>& results)>;

  // The sets are uploaded before the first launch.
  PairLauncher(const Device& device, const Batch& batch, MemoryMeter& meter, Receiver receiver,
               bool withPaths = false);

  // A pair is an index into x and one into y. It waits until a launch is full, which takes less
  // work if neighbours are alike in size. Returns false, and leaves the pair to the caller, if it
  // would take one warp too long.
  bool add(Position pair);
  // Starts the pairs that wait, and returns while they run.
  void flush();
  // Returns when every pair has been received.
  void finish();

  // The path of the n-th pair that the receiver is being given. Its sum must be finite.
  const cuda::Trail& trailOf(size_t n) const {
    return *reinterpret_cast<const cuda::Trail*>(trails_.data() + n * running_.bytesPerTrail);
  }

 private:
  // The pairs of one launch. The results' memory is kept apart from the next launch's, so that they
  // can be downloaded while that runs.
  struct Load {
    std::vector<Position> pairs;
    Buffer frames;
    Buffer results;
    Buffer trails;
    int64_t bytesPerTrail = 0;
  };

  void uploadFrames(Load& load);
  void launch(Load& load, const cuda::Inputs& inputs);
  cuda::Tracing tracingFor(Load& load, int64_t slots);
  void receive(Load& load);
  template <class T>
  T* reserve(Buffer& buffer, int64_t count, Allocator& memory);
  template <class T>
  T* reserve(Buffer& buffer, int64_t count) {
    return reserve<T>(buffer, count, session_);
  }

  const Batch& batch_;
  MemoryMeter& meter_;
  Receiver receiver_;
  PairPlanner planner_;
  PairExtent latest_;  // of the pair that was added last
  PairLaunch plan_;    // for the pairs that wait
  Session session_;
  std::optional<DeviceInputs> inputs_;
  Load waiting_;
  Load running_;
  Buffer borders_;
  Buffer windowRows_;
  Buffer choices_;
  std::vector<cuda::PairFrames> frames_;
  std::vector<cuda::PairResult> results_;
  Buffer trails_;  // on the host
};

}  // namespace warpline::gpu
