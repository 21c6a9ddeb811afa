#include "batch/device_paths.h"

#include <algorithm>
#include <deque>

#include "batch/device_pairs.h"
#include "batch/long_pair.h"
#include "solve/backends.h"
#include "solve/traceback.h"

namespace warpline {
namespace {

// The series from the first to the last that the pairs name. Only these are uploaded, since a large
// set may come with a few of its pairs at a time.
class NamedPart {
 public:
  NamedPart(const Batch& whole, const PairPaths& paths) : batch(whole), first_(paths.pair(0)) {
    Position last = first_;
    for (int32_t n = 1; n < paths.count(); ++n) {
      const Position pair = paths.pair(n);
      first_ = {std::min(first_.row, pair.row), std::min(first_.column, pair.column)};
      last = {std::max(last.row, pair.row), std::max(last.column, pair.column)};
    }
    narrow(batch.x, {first_.row, last.row + 1});
    narrow(batch.y, {first_.column, last.column + 1});
  }

  // Turns indices into the whole sets into indices into this part.
  Position find(Position pair) const {
    return {pair.row - first_.row, pair.column - first_.column};
  }

  Batch batch;

 private:
  static void narrow(Collection& set, Range series) {
    const int32_t from = set.firstFrameOf(series.begin);
    set.all = set.all.slice(from, set.firstFrameOf(series.end) - from, set.sumBytes);
    set.offsets += series.begin;
    set.count = series.size();
  }

  Position first_;
};

Window windowOf(const Batch& batch, Position pair) {
  Window window = batch.problem.window;
  window.rows = batch.x.lengthOf(pair.row);
  window.columns = batch.y.lengthOf(pair.column);
  return window;
}

// One thread's means of aligning pairs on one device. A pair's path is written during some later
// call, at the latest in `finish`.
class DevicePaths {
 public:
  DevicePaths(BatchCall& call, const gpu::Device& device, const PairPaths& paths,
              const NamedPart& part)
      : call_(call),
        paths_(paths),
        part_(part),
        launcher_(
            device, part.batch, meter_,
            [this](const auto& /*pairs*/, const auto& results) { receive(results); },
            /*withPaths=*/true) {}
  ~DevicePaths() { call_.account(meter_.peak()); }

  // Returns false, and leaves the pair to the caller, if it would take one warp too long.
  bool add(int32_t n) {
    awaited_.push_back(n);
    const bool taken = launcher_.add(part_.find(paths_.pair(n)));
    if (!taken) {
      awaited_.pop_back();
    }
    return taken;
  }
  void flush() { launcher_.flush(); }
  void finish() { launcher_.finish(); }

 private:
  void receive(const std::vector<cuda::PairResult>& results) {
    int64_t cells = 0;
    for (size_t slot = 0; slot < results.size(); ++slot) {
      const int32_t n = awaited_.front();
      awaited_.pop_front();
      const double sum = results[slot].sum;
      paths_.finish(n, sum, sum < kInfinity ? writePath(n, launcher_.trailOf(slot)) : 0);
      cells += results[slot].cells;
    }
    call_.monitor.advance(cells);
    call_.monitor.throwIfCancelled();
  }

  // The ordinary traceback takes the device's choices in the order in which the device met them.
  // Returns the length of the path.
  int64_t writePath(int32_t n, const cuda::Trail& trail) const {
    const Problem& problem = call_.batch.problem;
    const View view = problem.boundary.viewOf(windowOf(call_.batch, paths_.pair(n)));
    Path path = paths_.emptyPath(n);
    Traceback traceback(problem.plan, view, path);
    End end;
    end.diagonal = trail.diagonal;
    end.state = trail.state;
    traceback.startAt(end);
    const uint8_t* choice = trail.choices();
    traceback.follow({0, view.rows}, {0, view.columns},
                     [&](Position /*cell*/) { return *choice++; });
    path.reverseFrom(0);
    return path.length();
  }

  BatchCall& call_;
  const PairPaths& paths_;
  const NamedPart& part_;
  MemoryMeter meter_;
  gpu::PairLauncher launcher_;
  std::deque<int32_t> awaited_;  // the launcher returns pairs in the order in which it took them
};

Job jobOf(const Batch& batch, const PairPaths& paths, const std::vector<int32_t>& numbers,
          bool pairPerWarp) {
  int64_t rows = 0;
  int64_t columns = 0;
  for (const int32_t n : numbers) {
    rows += batch.x.lengthOf(paths.pair(n).row);
    columns += batch.y.lengthOf(paths.pair(n).column);
  }
  Job job{batch.problem, batch.problem.window, static_cast<double>(numbers.size()), pairPerWarp};
  if (!numbers.empty()) {
    job.window.rows = static_cast<int32_t>(rows / static_cast<int64_t>(numbers.size()));
    job.window.columns = static_cast<int32_t>(columns / static_cast<int64_t>(numbers.size()));
  }
  job.withPaths = true;
  return job;
}

}  // namespace

bool alignOnDevices(BatchCall& call, const PairPaths& paths) {
  if (call.options.backend == WARPLINE_BACKEND_CPU) {
    return false;
  }
  const auto lengthsOf = [&](int32_t n) {
    const Position pair = paths.pair(n);
    return std::pair(call.batch.x.lengthOf(pair.row), call.batch.y.lengthOf(pair.column));
  };
  const int32_t longestInWarp = call.longestInWarp();
  std::vector<int32_t> shortPairs;
  std::vector<int32_t> longPairs;
  for (int32_t n = 0; n < paths.count(); ++n) {
    const auto [rows, columns] = lengthsOf(n);
    (std::max(rows, columns) <= longestInWarp ? shortPairs : longPairs).push_back(n);
  }
  const NamedPart part(call.batch, paths);
  Job shortJob = jobOf(call.batch, paths, shortPairs, true);
  const Job longJob = jobOf(call.batch, paths, longPairs, false);
  shortJob.values = valuesIn(part.batch.x.all, part.batch.y.all);
  shortJob.rest = longPairs.empty() ? nullptr : &longJob;
  const auto devices =
      chooseDevices(shortPairs.empty() ? longJob : shortJob, call.options, call.tuning);
  if (devices.empty()) {
    return false;
  }
  call.account(paths.count() * int64_t{sizeof(int32_t)});

  // The pairs of a warp all take as long as the largest, so neighbours should be alike.
  std::stable_sort(shortPairs.begin(), shortPairs.end(),
                   [&](int32_t a, int32_t b) { return lengthsOf(a) < lengthsOf(b); });
  // An item is a long pair or, after those, one device's share of the short ones.
  const auto longItems = static_cast<int64_t>(longPairs.size());
  const auto shortCount = static_cast<int64_t>(shortPairs.size());
  const int64_t share = pairsPerShare(shortCount, devices);
  const auto work = [&](const gpu::Device& device, int64_t item, const BatchCall::NextItem& next) {
    DevicePaths together(call, device, paths, part);
    int64_t longPairBytes = 0;
    const auto alone = [&](int32_t n) {
      const int32_t threads = std::max(1, call.threads / static_cast<int32_t>(devices.size()));
      longPairBytes = std::max(longPairBytes, alignLongPair(call, paths, n, threads, &device));
    };
    do {
      if (item < longItems) {
        alone(longPairs[item]);
        continue;
      }
      const int64_t first = (item - longItems) * share;
      for (int64_t k = first; k < std::min(first + share, shortCount); ++k) {
        if (!together.add(shortPairs[k])) {
          alone(shortPairs[k]);
        }
      }
      together.flush();
    } while (next(item));
    together.finish();
    call.account(longPairBytes);
  };
  return onEachDevice(call, devices, longItems + divideUp(shortCount, share), work);
}

}  // namespace warpline
