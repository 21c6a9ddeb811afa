#include "gpu/pair_launcher.h"

#include <utility>

namespace warpline::gpu {
namespace {

// Copies take stream 0, and so need not wait for a launch on this one.
constexpr int kPairStream = 1;

}  // namespace

PairLauncher::PairLauncher(const Device& device, const Batch& batch, MemoryMeter& meter,
                           Receiver receiver, bool withPaths)
    : batch_(batch),
      meter_(meter),
      receiver_(std::move(receiver)),
      planner_(batch.problem, device.attributes(), withPaths),
      session_(device) {}

bool PairLauncher::add(Position pair) {
  const int32_t rows = batch_.x.lengthOf(pair.row);
  const int32_t columns = batch_.y.lengthOf(pair.column);
  if (rows != latest_.rows || columns != latest_.columns) {
    latest_ = planner_.extentOf(rows, columns);
  }
  const PairExtent& extent = latest_;
  if (!plan_.extent.covers(extent)) {
    const PairLaunch alone = planner_.plan(extent);
    if (alone.mostPairs == 0) {
      return false;
    }
    const PairLaunch together = planner_.plan(plan_.extent.joinedWith(extent));
    if (static_cast<int64_t>(waiting_.pairs.size()) < together.mostPairs) {
      plan_ = together;
    } else {
      flush();
      plan_ = alone;
    }
  }
  waiting_.pairs.push_back(pair);
  if (static_cast<int64_t>(waiting_.pairs.size()) == plan_.mostPairs) {
    flush();
  }
  return true;
}

void PairLauncher::flush() {
  if (waiting_.pairs.empty()) {
    return;
  }
  if (!inputs_) {
    inputs_.emplace(session_, batch_.problem, batch_.x.all, batch_.y.all);
  }
  const cuda::Inputs& inputs = inputs_->forKernels();
  uploadFrames(waiting_);
  session_.wait();
  launch(waiting_, inputs);
  plan_ = {};
  receive(running_);
  std::swap(waiting_, running_);
}

void PairLauncher::finish() {
  flush();
  session_.wait();
  receive(running_);
}

template <class T>
T* PairLauncher::reserve(Buffer& buffer, int64_t count, Allocator& memory) {
  if (const int64_t bytes = count * static_cast<int64_t>(sizeof(T)); buffer.bytes() < bytes) {
    buffer = {};
    buffer = {memory, meter_, bytes};
  }
  return buffer.data<T>();
}

void PairLauncher::uploadFrames(Load& load) {
  frames_.clear();
  for (const Position pair : load.pairs) {
    frames_.push_back(
        {{batch_.x.firstFrameOf(pair.row), batch_.x.firstFrameOf(pair.row + 1)},
         {batch_.y.firstFrameOf(pair.column), batch_.y.firstFrameOf(pair.column + 1)}});
  }
  const auto count = static_cast<int64_t>(frames_.size());
  session_.upload(reserve<cuda::PairFrames>(load.frames, count), frames_.data(),
                  count * static_cast<int64_t>(sizeof(cuda::PairFrames)));
}

void PairLauncher::launch(Load& load, const cuda::Inputs& inputs) {
  const Problem& problem = batch_.problem;
  const auto count = static_cast<int32_t>(load.pairs.size());
  const int32_t lanes = planner_.lanesFor(plan_, count);
  const int32_t pairsPerWarp = cuda::kWarp / lanes;
  const int64_t slots = roundUp(count, pairsPerWarp);
  const int64_t borderBytes = plan_.cellsPerBorder * problem.cellBytes(problem.plan.recurrence);
  const cuda::PairList list{problem.plan.recurrence,
                            problem.window,
                            problem.boundary,
                            inputs,
                            load.frames.data<cuda::PairFrames>(),
                            reserve<cuda::PairResult>(load.results, count),
                            count,
                            lanes,
                            reserve<char>(borders_, slots * borderBytes),
                            plan_.cellsPerBorder,
                            reserve<Range>(windowRows_, slots * plan_.rowsPerWindow),
                            plan_.rowsPerWindow,
                            tracingFor(load, slots)};
  session_.launch(planner_.kernel(), problem.precision,
                  {divideUp(count, pairsPerWarp), cuda::kWarp, planner_.dynamicSharedBytes()},
                  kPairStream, list);
}

// Without paths, the plan's sizes are 0 and nothing is allocated.
cuda::Tracing PairLauncher::tracingFor(Load& load, int64_t slots) {
  load.bytesPerTrail = plan_.bytesPerTrail;
  cuda::Tracing tracing{reserve<uint32_t>(choices_, slots * plan_.wordsPerPair),
                        plan_.wordsPerPair,
                        plan_.extent.wordsPerStrip,
                        reserve<char>(load.trails, slots * plan_.bytesPerTrail),
                        plan_.bytesPerTrail,
                        {}};
  const Plan& plan = batch_.problem.plan;
  for (int32_t state = 0; state < 2; ++state) {
    for (int32_t choice = 0; choice < kMostSteps; ++choice) {
      // No recurrence makes a choice beyond its steps, so any step will do for those.
      const Step& step = plan.steps[plan.stepIndex(state, choice) % plan.steps.size()];
      tracing.steps[state][choice] = {step.back, step.fromState};
    }
  }
  return tracing;
}

// The load's launch must have been waited for.
void PairLauncher::receive(Load& load) {
  if (load.pairs.empty()) {
    return;
  }
  results_.resize(load.pairs.size());
  session_.download(results_.data(), load.results.data(),
                    static_cast<int64_t>(results_.size() * sizeof(cuda::PairResult)));
  if (const auto bytes = static_cast<int64_t>(load.pairs.size()) * load.bytesPerTrail; bytes > 0) {
    session_.download(reserve<char>(trails_, bytes, hostMemory()), load.trails.data(), bytes);
  }
  receiver_(load.pairs, results_);
  load.pairs.clear();
}

}  // namespace warpline::gpu
