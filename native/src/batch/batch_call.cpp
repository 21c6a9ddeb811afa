#include "batch/batch_call.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <numeric>

#include "cpu/cpu_limits.h"
#include "cpu/instruction_sets.h"
#include "cpu/processors.h"
#include "problem/sweeper.h"
#include "solve/backends.h"

namespace warpline {
namespace {

// How many threads this memory serves. Series of a few frames would leave a strip nearly empty, so
// they keep their lanes even if that takes fewer threads.
int32_t threadsWithin(int64_t bytes, const Batch& batch, const Tuning& tuning) {
  constexpr int32_t kFewFrames = 8;
  int64_t each = leastScratchBytes(batch.problem, tuning);
  if (std::max(batch.x.longest, batch.y.longest) <= kFewFrames) {
    const int64_t inLanes = chooseInstructionSet(tuning.isa)
                                .laneKernelFor(batch.problem)
                                .scratchBytes(batch.problem, batch.x.longest, batch.y.longest);
    each = inLanes <= bytes ? std::max(each, inLanes) : each;
  }
  return static_cast<int32_t>(std::clamp<int64_t>(bytes / each, 1, INT32_MAX));
}

}  // namespace

BatchCall::BatchCall(const Batch& batch, const warpline_options& options)
    : batch(batch),
      options(options),
      tuning(Tuning::parse(options.tuning)),
      allowance(scratchAllowance(batch.problem, batch.bytes())),
      threads(std::min(threadsWithin(allowance, batch, tuning),
                       threadsToUse(options.threads, tuning.processors))),
      monitor(options, tuning),
      workingBytes_(batch.problem.derivedBytes) {}

Window BatchCall::averageWindow() const {
  Window window = batch.problem.window;
  window.rows = batch.x.all.count / batch.x.count;
  window.columns = batch.y.all.count / batch.y.count;
  return window;
}

double BatchCall::averageCells() const {
  const View view = batch.problem.boundary.viewOf(averageWindow());
  return 1 + static_cast<double>(cellsIn(view, {0, view.rows}, {0, view.columns}));
}

std::vector<const gpu::Device*> BatchCall::devicesFor(double pairs) const {
  const Window window = averageWindow();
  const bool pairPerWarp = std::max(window.rows, window.columns) <= longestInWarp();
  const double values = valuesIn(batch.x.all, batch.y.all);
  return chooseDevices({batch.problem, window, pairs, pairPerWarp, values}, options, tuning);
}

int32_t BatchCall::longestInWarp() const {
  const double fitting = 2048 / std::sqrt(batch.problem.workPerCell());
  return tuning.shortUpTo > 0 ? tuning.shortUpTo : std::max(64, static_cast<int32_t>(fitting));
}

double BatchCall::expect(double pairs) {
  const double cells = averageCells();
  monitor.expectAtLeast(pairs * cells);
  expectedPerPair_ = static_cast<int64_t>(cells);
  return cells;
}

void BatchCall::finishPairs(int64_t abandoned, int64_t cells) {
  monitor.advance(cells);
  monitor.skip(std::max<int64_t>(0, abandoned * expectedPerPair_ - cells));
}

bool BatchCall::goesOneByOne(double pairs) const {
  constexpr double kWorkForThreads = 4e6;
  return pairs < 2.0 * threads ||
         pairs * averageCells() * batch.problem.workPerCell() < kWorkForThreads;
}

void BatchCall::distribute(int64_t count, int32_t members,
                           const std::function<void(int32_t member, const NextItem& next)>& work) {
  std::atomic<int64_t> taken{0};
  const NextItem next = [&](int64_t& item) {
    item = taken++;
    return item < count && monitor.advance(0);
  };
  std::mutex mutex;
  std::condition_variable finished;
  std::exception_ptr failure;
  int32_t working = 0;
  team_.run(static_cast<int32_t>(std::min<int64_t>(members, count)), [&](int32_t member) {
    std::unique_lock lock(mutex);
    ++working;
    lock.unlock();
    try {
      work(member, next);
      lock.lock();
    } catch (...) {
      lock.lock();
      failure = failure ? failure : std::current_exception();
      taken = count;
    }
    --working;
    finished.notify_all();
    // Only the calling thread can hear a cancellation, so it keeps listening.
    while (member == 0 &&
           !finished.wait_for(lock, Monitor::kInterval, [&] { return working == 0; })) {
      lock.unlock();
      monitor.advance(0);
      lock.lock();
    }
  });
  if (failure) {
    std::rethrow_exception(failure);
  }
  monitor.throwIfCancelled();
}

warpline_result BatchCall::result(bool onDevice) const {
  warpline_result result{};
  result.backend = onDevice ? WARPLINE_BACKEND_CUDA : WARPLINE_BACKEND_CPU;
  result.cost = result.normalized_cost = std::nan("");
  result.cells = monitor.cells();
  result.working_bytes = workingBytes_;
  return result;
}

std::vector<int32_t> byLength(const Collection& set) {
  std::vector<int32_t> order(set.count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int32_t a, int32_t b) { return set.lengthOf(a) < set.lengthOf(b); });
  return order;
}

}  // namespace warpline
