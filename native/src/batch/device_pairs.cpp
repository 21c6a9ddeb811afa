#include "batch/device_pairs.h"

#include <algorithm>

#include "solve/backends.h"
#include "solve/overflow_check.h"

namespace warpline {
namespace {

// Enough to make taking an item cheap. A launch gathers as many items as it needs.
constexpr int64_t kPairsPerDeviceItem = 1024;

}  // namespace

DevicePairs::DevicePairs(BatchCall& call, const gpu::Device& device, const PairSink& sink)
    : call_(call),
      device_(device),
      sink_(sink),
      longestInWarp_(call.longestInWarp()),
      launcher_(device, call.batch, meter_,
                [this](const auto& pairs, const auto& results) { receive(pairs, results); }) {}

DevicePairs::~DevicePairs() { call_.account(meter_.peak()); }

void DevicePairs::add(Position pair) {
  const Batch& batch = call_.batch;
  if (std::max(batch.x.lengthOf(pair.row), batch.y.lengthOf(pair.column)) <= longestInWarp_ &&
      launcher_.add(pair)) {
    return;
  }
  if (!longPairs_) {
    longPairs_.emplace(device_, batch, meter_, call_.monitor,
                       [this](Position done, double sum) { deliver(done, sum); });
  }
  longPairs_->add(pair);
}

void DevicePairs::finish() {
  launcher_.finish();
  if (longPairs_) {
    longPairs_->flush();
  }
}

void DevicePairs::deliver(Position pair, double sum) const {
  const Batch& batch = call_.batch;
  requireNoOverflow(batch.problem, batch.x.at(pair.row), batch.y.at(pair.column), sum);
  sink_(pair.row, pair.column, sum);
}

void DevicePairs::receive(const std::vector<Position>& pairs,
                          const std::vector<cuda::PairResult>& results) {
  int64_t cells = 0;
  for (size_t n = 0; n < pairs.size(); ++n) {
    deliver(pairs[n], results[n].sum);
    cells += results[n].cells;
  }
  call_.monitor.advance(cells);
  call_.monitor.throwIfCancelled();
}

bool onEachDevice(BatchCall& call, const std::vector<const gpu::Device*>& devices, int64_t items,
                  const DeviceWork& work) {
  // Each device has the item of its own number, so all take part however late their threads start.
  const int64_t members = std::min(items, static_cast<int64_t>(devices.size()));
  std::atomic<int64_t> taken{members};
  const BatchCall::NextItem next = [&](int64_t& item) {
    call.monitor.advance(0);
    call.monitor.throwIfCancelled();
    item = taken++;
    return item < items;
  };
  const auto onThread = [&](int32_t /*member*/, const BatchCall::NextItem& nextDevice) {
    for (int64_t device = 0; nextDevice(device);) {
      try {
        work(*devices[device], device, next);
      } catch (...) {
        taken = items;
        throw;
      }
    }
  };
  try {
    call.distribute(members, static_cast<int32_t>(members), onThread);
    return true;
  } catch (const Failure& failure) {
    if (!cpuMayStandIn(call.options, failure)) {
      throw;
    }
    return false;
  }
}

int64_t pairsPerShare(int64_t pairs, const std::vector<const gpu::Device*>& devices) {
  const auto members = static_cast<int64_t>(devices.size());
  return std::max<int64_t>(1, members == 1 ? pairs : divideUp(pairs, 4 * members));
}

bool feedDevices(BatchCall& call, const std::vector<const gpu::Device*>& devices, int64_t items,
                 const PairSink& sink, const PairFeed& feed) {
  return onEachDevice(
      call, devices, items,
      [&](const gpu::Device& device, int64_t item, const BatchCall::NextItem& next) {
        DevicePairs pairs(call, device, sink);
        feed(pairs, item, next);
        pairs.finish();
      });
}

bool allPairsOnDevices(BatchCall& call, const std::vector<const gpu::Device*>& devices,
                       bool triangle, const PairSink& sink) {
  const Batch& batch = call.batch;
  const int64_t total = static_cast<int64_t>(batch.x.count) * batch.y.count;
  call.expect(static_cast<double>(total) / (triangle ? 2 : 1));
  // The pairs of a warp all take as long as the largest, so neighbours should be alike.
  const std::vector<int32_t> xs = byLength(batch.x);
  const std::vector<int32_t> ys = byLength(batch.y);
  call.account(static_cast<int64_t>((xs.size() + ys.size()) * sizeof(int32_t)));
  const int64_t share = pairsPerShare(total, devices);
  const int64_t perItem = std::min(share, kPairsPerDeviceItem);
  const auto feed = [&](DevicePairs& pairs, int64_t item, const BatchCall::NextItem& next) {
    int64_t gathered = 0;
    do {
      for (int64_t n = item * perItem; n < std::min(total, (item + 1) * perItem); ++n) {
        const int64_t x = n / batch.y.count;
        const int64_t y = n % batch.y.count;
        if (!triangle || x <= y) {
          pairs.add({xs[x], ys[y]});
        }
      }
      gathered += perItem;
      if (gathered >= share) {
        pairs.flush();
        gathered = 0;
      }
    } while (next(item));
  };
  return feedDevices(call, devices, divideUp(total, perItem), sink, feed);
}

}  // namespace warpline
