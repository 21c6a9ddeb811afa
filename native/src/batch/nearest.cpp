#include "batch/nearest.h"

#include <algorithm>
#include <optional>

#include "batch/cpu_pairs.h"
#include "batch/device_nearest.h"
#include "batch/device_pairs.h"
#include "batch/lower_bounds.h"
#include "batch/rankings.h"
#include "cpu/cpu_limits.h"

namespace warpline {
namespace {

// Candidates come in no order that the processor could guess, and mostly from main memory.
constexpr int kLookAhead = 2;

// The fraction of the series that the lower bounds are expected to leave besides the neighbours. It
// depends on the data, and is put low, since a GPU speeds up only those pairs and not the bounds.
constexpr double kLeftByBounds = 0.05;

WARPLINE_INLINE void prefetch(const Frames& frames) {
  for (int64_t offset = 0; offset < std::min<int64_t>(frames.bytes(), 4096); offset += 64) {
    __builtin_prefetch(static_cast<const char*>(frames.values) + offset);
  }
}

// One thread's search: the most promising series first, a vector's worth at a time.
class Searcher {
 public:
  Searcher(BatchCall& call, const PaaBounds* paa, Rankings& rankings, int32_t k, int32_t groupSize,
           int32_t threads)
      : call_(call), rankings_(rankings), cpu_(call, threads), k_(k), groupSize_(groupSize) {
    if (paa != nullptr) {
      bounds_.emplace(call.batch, *paa);
    }
  }
  ~Searcher() {
    call_.account(static_cast<int64_t>(candidates_.capacity() * sizeof(Candidate)) +
                  (bounds_ ? bounds_->bytes() : 0));
  }

  // Returns how many series the lower bounds ruled out.
  int64_t search(int32_t query, const int32_t* begin, const int32_t* end) {
    query_ = query;
    limit_ = kInfinity;
    computed_ = 0;
    if (bounds_) {
      bounds_->setQuery(query);
    }
    candidates_.clear();
    for (const int32_t* series = begin; series != end; ++series) {
      if (*series != query || !call_.batch.oneSet) {
        candidates_.emplace_back(bounds_ ? bounds_->coarse(*series) : -kInfinity, *series);
      }
    }
    auto rest = candidates_.begin();
    auto last = candidates_.end();
    if (bounds_) {
      // The first few set a limit, which spares sorting most of the others.
      rest += std::min<int64_t>(roundUp<int64_t>(k_, groupSize_) + groupSize_, last - rest);
      std::partial_sort(candidates_.begin(), rest, last);
      examine(candidates_.begin(), rest);
      last = std::remove_if(rest, last, [&](Candidate one) { return one.first > limit_; });
      std::sort(rest, last);
    }
    examine(rest, last);
    return (end - begin) - computed_;
  }

 private:
  using Iterator = std::vector<Candidate>::iterator;

  void examine(Iterator from, Iterator to) {
    for (; from != to && from->first <= limit_ && running_; ++from) {
      if (to - from > kLookAhead) {
        prefetch(call_.batch.y.at(from[kLookAhead].second));
      }
      if (!bounds_ || bounds_->fine(from->second, toCome_[waiting_]) <= limit_) {
        group_[waiting_++] = from->second;
      }
      if (waiting_ == groupSize_) {
        computeGroup();
      }
    }
    computeGroup();
  }

  void computeGroup() {
    double sums[CpuPairs::kMostLanes];
    const double* toCome[CpuPairs::kMostLanes];
    std::transform(toCome_, toCome_ + waiting_, toCome,
                   [](auto& entries) { return entries.data(); });
    Cutoff cutoff{call_.batch.problem.measure().sumsOnlyRise ? limit_ : kInfinity};
    if (bounds_) {
      cutoff = {limit_, toCome, bounds_->safeFraction()};
    }
    cpu_.compute(&query_, 1, group_, waiting_, cutoff, sums);
    for (int32_t n = 0; n < waiting_; ++n) {
      limit_ = rankings_.offer(query_, {sums[n], group_[n]});
    }
    computed_ += waiting_;
    waiting_ = 0;
    running_ = call_.monitor.advance(0);
  }

  BatchCall& call_;
  Rankings& rankings_;
  CpuPairs cpu_;
  std::optional<LowerBounds> bounds_;
  int32_t k_;
  int32_t groupSize_;
  std::vector<Candidate> candidates_;
  int32_t query_ = 0;
  double limit_ = kInfinity;
  int32_t group_[CpuPairs::kMostLanes] = {};
  std::vector<double> toCome_[CpuPairs::kMostLanes];
  int32_t waiting_ = 0;
  int64_t computed_ = 0;
  bool running_ = true;
};

void searchOnCpu(BatchCall& call, const std::vector<int32_t>& order, const PaaBounds* paa,
                 int32_t k, Rankings& rankings) {
  const Batch& batch = call.batch;
  const double pairs = static_cast<double>(batch.x.count) * batch.y.count;
  const double pairCells = call.expect(pairs);
  // With fewer queries than threads, each query's series are shared out too.
  const bool oneByOne = call.goesOneByOne(pairs);
  const int64_t parts =
      oneByOne ? 1 : std::min(divideUp(call.threads, batch.x.count), batch.y.count);
  const int32_t groupSize = CpuPairs::groupSize(call);
  call.distribute(
      batch.x.count * parts, oneByOne ? 1 : call.threads,
      [&](int32_t /*member*/, const BatchCall::NextItem& next) {
        Searcher searcher(call, paa, rankings, k, groupSize, oneByOne ? call.threads : 1);
        for (int64_t item = 0; next(item);) {
          const int64_t part = item % parts;
          const int64_t spared = searcher.search(static_cast<int32_t>(item / parts),
                                                 order.data() + part * batch.y.count / parts,
                                                 order.data() + (part + 1) * batch.y.count / parts);
          call.monitor.skip(spared * static_cast<int64_t>(pairCells));
        }
      });
}

// The bounds keep 32 doubles per series and dimension, which would dwarf a few wide frames.
bool boundsServe(const Batch& batch, int32_t threads) {
  return LowerBounds::applyTo(batch.problem) &&
         LowerBounds::bytesFor(batch, threads) <= boundsAllowance(batch.problem, batch.bytes());
}

}  // namespace

SetIndex::SetIndex(const Batch& batch, int32_t threads) : byLength(warpline::byLength(batch.y)) {
  if (boundsServe(batch, threads)) {
    paa.emplace(batch);
  }
}

warpline_result nearest(const Batch& batch, const warpline_options& options, int32_t k,
                        int32_t* indices, double* costs, const SetIndex* index) {
  BatchCall call(batch, options);
  Rankings rankings(batch.x.count, k);
  call.account(rankings.bytes());
  std::optional<SetIndex> own;
  if (index == nullptr) {
    index = &own.emplace(batch, call.threads);
    call.account(own->paa ? own->paa->bytes() : 0);
  }
  const PaaBounds* paa = index->paa && boundsServe(batch, call.threads) ? &*index->paa : nullptr;
  const double series = batch.y.count;
  const double perQuery = paa ? std::min(series, k + kLeftByBounds * series) : series;
  const auto devices = call.devicesFor(perQuery * batch.x.count);
  const auto offer = [&](int32_t i, int32_t j, double sum) {
    if (i != j || !batch.oneSet) {
      rankings.offer(i, {sum, j});
    }
  };
  const bool onDevice = !devices.empty() && (paa ? searchOnDevices(call, devices, *paa, k, rankings)
                                                 : allPairsOnDevices(call, devices, false, offer));
  if (!onDevice) {
    rankings.clear();
    searchOnCpu(call, index->byLength, paa, k, rankings);
  }
  rankings.write(batch.problem, indices, costs);
  return call.result(onDevice);
}

}  // namespace warpline
