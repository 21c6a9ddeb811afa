#include "solve/gpu_self_test.h"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <optional>
#include <tuple>
#include <vector>

#include "base/failure.h"
#include "gpu/launch_log.h"

namespace warpline {
namespace {

using gpu::KernelName;

struct Trial {
  enum Call { kDistance, kCheckpoints, kPivots, kPairwise, kPairPaths };

  Call call;
  int32_t frames;  // a few tiles' worth
  int32_t dimensions;
  int32_t steps = WARPLINE_STEPS_STANDARD;
  const char* tuning = "";
};

// A kernel that has no case here fails to compile, and one whose trial does not launch it fails.
// The sweep kernels are made to prune, so that their tests for skipping a tile run too.
Trial trialOf(KernelName name) {
  switch (name) {
    case KernelName::kLine:
      return {Trial::kCheckpoints, 600, 1, WARPLINE_STEPS_STANDARD, "prune-from=1"};
    case KernelName::kPatch:
      return {Trial::kCheckpoints, 200, 3, WARPLINE_STEPS_STANDARD, "prune-from=1"};
    case KernelName::kPattern:
      return {Trial::kCheckpoints, 70, 2, WARPLINE_STEPS_CUSTOM, "prune-from=1"};
    case KernelName::kLinePairs:
      return {Trial::kPairwise, 70, 1};
    case KernelName::kPairs:
      return {Trial::kPairwise, 70, 2};
    case KernelName::kPatternPairs:
      return {Trial::kPairwise, 40, 1, WARPLINE_STEPS_CUSTOM};
    case KernelName::kLinePaths:
      return {Trial::kPairPaths, 70, 1};
    case KernelName::kPaths:
      return {Trial::kPairPaths, 70, 2};
    case KernelName::kPatternPaths:
      return {Trial::kPairPaths, 40, 1, WARPLINE_STEPS_CUSTOM};
    case KernelName::kCrossing:
      return {Trial::kPivots, 200, 1, WARPLINE_STEPS_STANDARD, "leaf=128"};
    case KernelName::kEnds:
      return {Trial::kPairwise, 100, 1, WARPLINE_STEPS_STANDARD, "short-up-to=1"};
    case KernelName::kCheap:
      return {Trial::kCheckpoints, 300, 12, WARPLINE_STEPS_STANDARD, "prune-from=1,cheap-from=1"};
    case KernelName::kCount:
      break;
  }
  throw Failure(WARPLINE_BACKEND_FAILED, "there is no such kernel");
}

// Only steps that are given as data run in the pattern kernels.
constexpr warpline_step kCustomSteps[] = {{1, 1, {2}}, {2, 1, {1, 0, 0, 0, 2}}, {1, 2, {1, 2}}};

std::vector<double> noise(size_t count) {
  std::vector<double> values(count);
  uint32_t state = 1;
  for (double& value : values) {
    state = state * 1664525U + 1013904223U;
    value = state / 4e9;
  }
  return values;
}

warpline_options optionsFor(const Trial& trial, int32_t backend, int32_t index,
                            Precision precision) {
  warpline_options options{};
  options.size = sizeof options;
  options.precision = static_cast<int32_t>(precision);
  options.backend = backend;
  options.device = backend == WARPLINE_BACKEND_CUDA ? index : 0;
  options.devices = 1;
  options.steps = trial.steps;
  if (trial.steps == WARPLINE_STEPS_CUSTOM) {
    options.custom_steps = kCustomSteps;
    options.step_count = std::size(kCustomSteps);
  }
  options.memory = trial.call == Trial::kPivots ? WARPLINE_MEMORY_MINIMAL : WARPLINE_MEMORY_DEFAULT;
  options.tuning = trial.tuning;
  return options;
}

// Runs a trial, and returns its status, costs and path.
auto answerTo(const Trial& trial, int32_t backend, int32_t index, Precision precision) {
  const warpline_options options = optionsFor(trial, backend, index, precision);
  const size_t valuesPerSide = 2 * static_cast<size_t>(trial.frames) * trial.dimensions;
  const std::vector<double> values = noise(2 * valuesPerSide);
  const double* const x = values.data();
  const double* const y = x + valuesPerSide;
  constexpr int32_t kPairs = 4;
  std::vector<int32_t> rows(size_t{kPairs} * 2 * trial.frames);
  std::vector<int32_t> columns(rows.size());
  warpline_result result{};
  result.size = sizeof result;
  std::array<double, kPairs> costs{};
  std::array<int32_t, kPairs> lengths{};
  int32_t status = WARPLINE_OK;
  if (trial.call == Trial::kPairwise || trial.call == Trial::kPairPaths) {
    const int64_t offsets[] = {0, trial.frames, trial.frames * 7 / 4};  // two unequal series
    const warpline_set xs{x, WARPLINE_VALUES_DOUBLE, 2, trial.dimensions, nullptr, offsets};
    const warpline_set ys{y, WARPLINE_VALUES_DOUBLE, 2, trial.dimensions, nullptr, offsets};
    const int32_t ofX[kPairs] = {0, 0, 1, 1};
    const int32_t ofY[kPairs] = {0, 1, 0, 1};
    const warpline_pairs pairs{kPairs,         ofX,         ofY,           costs.data(),
                               lengths.data(), rows.data(), columns.data()};
    status = trial.call == Trial::kPairwise
                 ? warpline_pairwise(&xs, &ys, &options, costs.data(), &result)
                 : warpline_align_pairs(&xs, &ys, &options, &pairs, &result);
  } else {
    const warpline_series xs{x, WARPLINE_VALUES_DOUBLE, trial.frames, trial.dimensions, nullptr};
    const warpline_series ys{y, WARPLINE_VALUES_DOUBLE, trial.frames, trial.dimensions, nullptr};
    status = trial.call == Trial::kDistance
                 ? warpline_distance(&xs, &ys, &options, &result)
                 : warpline_align(&xs, &ys, &options, rows.data(), columns.data(), &result);
    costs[0] = result.cost;
  }
  // These values have a path and cannot overflow, so to hear otherwise is a wrong answer.
  if (status != WARPLINE_OK && status != WARPLINE_OVERFLOW && status != WARPLINE_NO_PATH) {
    throw Failure(status, warpline_last_error());
  }
  return std::make_tuple(status, costs, lengths, rows, columns);
}

bool agreesWithCpu(int32_t index, KernelName name, Precision precision) {
  const Trial trial = trialOf(name);
  const gpu::LaunchLog log(gpu::Device::open(index));
  if (answerTo(trial, WARPLINE_BACKEND_CUDA, index, precision) !=
      answerTo(trial, WARPLINE_BACKEND_CPU, index, precision)) {
    return false;
  }
  if (!log.has(name)) {
    throw Failure(WARPLINE_BACKEND_FAILED, "the self-test of " + gpu::symbolOf(name, precision) +
                                               " did not launch it; please report this");
  }
  return true;
}

// The trial's waves are so narrow that no warp waits for another. The best of a few runs counts,
// since the device may be busy with another process for a moment.
double timeWarp(int32_t index, Precision precision) {
  constexpr Trial kTimed{Trial::kDistance, 1024, 1};
  double least = kInfinity;
  for (int run = 0; run < 3; ++run) {
    const gpu::LaunchLog log(gpu::Device::open(index));
    answerTo(kTimed, WARPLINE_BACKEND_CUDA, index, precision);
    least = std::min(least, log.warpSeconds());
  }
  return least / kTimed.frames / kTimed.frames;
}

// Computes each key's value once. Threads wait only for the key that they need, and a computation
// that throws is tried again.
template <class Key, class Value>
class OnceEach {
 public:
  template <class Compute>
  const Value& get(const Key& key, const Compute& compute) {
    std::unique_lock all(mutex_);
    Slot& slot = slots_[key];
    all.unlock();
    const std::lock_guard one(slot.mutex);
    return slot.value ? *slot.value : slot.value.emplace(compute());
  }

 private:
  struct Slot {
    std::mutex mutex;
    std::optional<Value> value;
  };

  std::mutex mutex_;
  std::map<Key, Slot> slots_;
};

}  // namespace

// The tables below are never destroyed: a daemon thread may still be in a call at exit.

const gpu::Device& selfTestingDevice(int32_t index) {
  static auto* const devices = new OnceEach<int32_t, gpu::Device>;
  return devices->get(index,
                      [&] { return gpu::Device::open(index).guardedBy(requireGpuSelfTest); });
}

void requireGpuSelfTest(int32_t index, KernelName name, Precision precision) {
  static auto* const verdicts = new OnceEach<std::tuple<int32_t, KernelName, Precision>, bool>;
  if (!verdicts->get({index, name, precision},
                     [&] { return agreesWithCpu(index, name, precision); })) {
    throw Failure(
        WARPLINE_BACKEND_FAILED,
        gpu::Device::open(index).description() + " disagrees with the CPU on a test problem for " +
            gpu::symbolOf(name, precision) +
            "; choose the backend cpu, and please report the output of 'warpline verify'");
  }
}

double measureWarp(int32_t index, Precision precision) {
  static auto* const times = new OnceEach<std::pair<int32_t, Precision>, double>;
  requireGpuSelfTest(index, KernelName::kLine, precision);
  return times->get({index, precision}, [&] { return timeWarp(index, precision); });
}

}  // namespace warpline
