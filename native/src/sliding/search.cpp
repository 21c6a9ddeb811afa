#include "sliding/search.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <optional>

#include "base/failure.h"
#include "batch/cpu_pairs.h"
#include "batch/pairwise.h"
#include "cpu/instruction_sets.h"
#include "sliding/stretch_filter.h"
#include "sliding/stretch_set.h"
#include "sliding/threshold.h"

namespace warpline {
namespace {

// An item of work is a run of starts, and what the bounds leave of it makes a batch. On the CPU it
// is short, so that the threshold falls soon. A GPU needs thousands of pairs at once.
constexpr int32_t kStretchesPerItem = 256;
constexpr int32_t kStretchesPerDeviceItem = 1 << 15;
constexpr int64_t kValuesPerBatch = 1 << 15;
constexpr int64_t kValuesPerDeviceBatch = 1 << 21;

// What the threads of one search share.
struct SlidingCall : BatchCall {
  SlidingCall(const SlidingRequest& request, const warpline_options& options, double* costs)
      : BatchCall(request.batch, options),
        request(request),
        series{request.series.values, request.series.type == WARPLINE_VALUES_FLOAT,
               request.series.frames, request.series.dimensions},
        frames(batch.x.longest),
        stretches(series.count - frames + 1),
        costs(costs),
        threshold(request.search, request.cutoff, stretches) {
    if (QueryBounds::applyTo(batch.problem, options)) {
      account(bounds.emplace(batch.problem, request.search.z_normalize != 0).bytes());
    }
    // With DTW in floats among them, the bounds leave a GPU too little to be worth choosing.
    wantsDevice = !devicesFor(bounds ? 1 : stretches).empty();
  }

  const SlidingRequest& request;
  const Frames series;
  const int32_t frames;
  const int32_t stretches;
  double* const costs;
  Threshold threshold;
  std::optional<QueryBounds> bounds;
  bool wantsDevice;
  std::atomic<bool> usedDevice{false};
  std::atomic<int64_t> cells{0};
};

// One thread's part of a search.
class Slider {
 public:
  explicit Slider(SlidingCall& call)
      : call_(call),
        options_(call.options),
        copies_(call.request.series, call.frames, call.request.search.z_normalize != 0,
                call.request.query.times != nullptr) {
    options_.threads = 1;
    options_.backend = call.wantsDevice ? options_.backend : WARPLINE_BACKEND_CPU;
    options_.progress_context = &call.monitor;
    options_.progress = [](double /*fraction*/, void* monitor) -> int32_t {
      return static_cast<Monitor*>(monitor)->advance(0) ? 0 : 1;
    };
    if (call.bounds) {
      filter_.emplace(*call.bounds, call.series,
                      chooseInstructionSet(call.tuning.isa).stretchKernelFor(call.bounds->query()),
                      !call.wantsDevice, call.monitor);
    }
  }
  ~Slider() {
    call_.cells += cells_;
    call_.account(copies_.bytes() + batchBytes_ + (filter_ ? filter_->bytes() : 0));
  }

  void search(Range starts) {
    const int32_t period = periodOf(starts);
    const Range distinct{starts.begin, starts.begin + period};
    std::fill_n(call_.costs + distinct.begin, period, kInfinity);
    if (filter_) {
      left_.clear();
      cells_ += filter_->filter(distinct, call_.threshold.sum(), left_);
    } else {
      left_.resize(period);
      std::iota(left_.begin(), left_.end(), distinct.begin);
    }
    const size_t atOnce = batchSize();
    for (size_t n = 0; n < left_.size() && call_.monitor.advance(0); n += atOnce) {
      compare(&left_[n], static_cast<int32_t>(std::min(atOnce, left_.size() - n)));
    }
    for (int32_t start = distinct.end; start < starts.end; ++start) {
      call_.costs[start] = call_.costs[start - period];
    }
    call_.monitor.skip(starts.size());
  }

 private:
  // Whole vectors of stretches, unless they are too large for that.
  size_t batchSize() const {
    const int64_t each = int64_t{call_.frames} * call_.series.dimensions;
    const int64_t count = (call_.wantsDevice ? kValuesPerDeviceBatch : kValuesPerBatch) / each;
    return count == 0 ? 1 : roundUp<int64_t>(count, CpuPairs::kMostLanes);
  }

  // The least shift at which these stretches repeat, or else their number. No bound can rule out a
  // tie, so flat and periodic data would otherwise be computed in full.
  int32_t periodOf(Range starts) const {
    const Frames all = call_.series.slice(starts.begin, starts.size() + call_.frames - 1, 0);
    const auto* bytes = static_cast<const char*>(all.values);
    const int64_t perFrame = all.bytes() / all.count;
    const int32_t longest = std::min(starts.size() / 2, kStretchesPerItem);
    for (int32_t period = 1; call_.request.series.times == nullptr && period <= longest; ++period) {
      const char* shifted = bytes + period * perFrame;
      if (std::memcmp(bytes, shifted, sizeof(float)) == 0 &&
          std::memcmp(bytes, shifted, (all.count - period) * perFrame) == 0) {
        return period;
      }
    }
    return starts.size();
  }

  void compare(const int32_t* starts, int32_t count) {
    const Problem& problem = call_.batch.problem;
    costs_.resize(count);
    const warpline_result result = call_.request.compare(
        call_.request.query, copies_.copy(starts, count), options_,
        problem.measure().sumsOnlyRise ? call_.threshold.sum() : kInfinity, costs_.data());
    cells_ += result.cells;
    batchBytes_ = std::max(batchBytes_, result.working_bytes);
    if (result.backend == WARPLINE_BACKEND_CUDA) {
      call_.usedDevice = true;
    }
    for (int32_t n = 0; n < count; ++n) {
      // Negating a similarity again gives back its sum.
      const double sum = problem.reported(costs_[n]);
      if (sum < kInfinity && sum <= call_.threshold.sum()) {
        call_.costs[starts[n]] = costs_[n];
        call_.threshold.offer(sum, starts[n]);
      }
    }
  }

  SlidingCall& call_;
  warpline_options options_;  // of each batch
  StretchSet copies_;
  std::optional<StretchFilter> filter_;
  std::vector<int32_t> left_;
  std::vector<double> costs_;
  int64_t cells_ = 0;
  int64_t batchBytes_ = 0;
};

}  // namespace

warpline_result slide(const SlidingRequest& request, const warpline_options& options,
                      double* costs) {
  SlidingCall call(request, options, costs);
  call.monitor.expectAtLeast(call.stretches);
  int32_t first = 0;
  int32_t perItem = roundUp(kStretchesPerItem, StretchFilter::groupSize(call.frames));
  if (call.wantsDevice) {
    // A short first item gives the bounds a threshold for the long ones.
    first = std::min(perItem, call.stretches);
    Slider(call).search({0, first});
    perItem = kStretchesPerDeviceItem;
  } else {
    perItem = std::min(perItem, divideUp(call.stretches, call.threads));
  }
  const auto work = [&](int32_t /*member*/, const BatchCall::NextItem& next) {
    Slider slider(call);
    for (int64_t item = 0; next(item);) {
      const auto begin = static_cast<int32_t>(first + item * perItem);
      slider.search({begin, std::min(begin + perItem, call.stretches)});
    }
  };
  call.distribute(divideUp(call.stretches - first, perItem), call.threads, work);
  warpline_result result = call.result(call.usedDevice || options.backend == WARPLINE_BACKEND_CUDA);
  result.cells = call.cells;
  return result;
}

warpline_result compareWithin(const Batch& batch, const warpline_options& options, double cutoff,
                              double* costs) {
  if (options.backend != WARPLINE_BACKEND_CPU) {
    try {
      return pairwise(batch, options, costs);
    } catch (const Failure& failure) {
      // A device knows no cut-off, so it also refuses an overflow that the CPU can show harmless.
      if (failure.status() != WARPLINE_OVERFLOW) {
        throw;
      }
    }
  }
  BatchCall call(batch, options);
  const int32_t groupSize = CpuPairs::groupSize(call);
  {
    CpuPairs cpu(call, 1);
    const int32_t query = 0;
    int32_t group[CpuPairs::kMostLanes];
    double sums[CpuPairs::kMostLanes];
    for (int32_t first = 0; first < batch.y.count; first += groupSize) {
      const int32_t count = std::min(groupSize, batch.y.count - first);
      std::iota(group, group + count, first);
      cpu.compute(&query, 1, group, count, {cutoff}, sums);
      call.monitor.throwIfCancelled();
      std::transform(sums, sums + count, costs + first,
                     [&](double sum) { return batch.problem.reported(sum); });
    }
  }
  return call.result(false);
}

}  // namespace warpline
