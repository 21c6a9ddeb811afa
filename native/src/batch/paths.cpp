#include "batch/paths.h"

#include <algorithm>
#include <numeric>

#include "batch/cpu_pairs.h"
#include "batch/device_paths.h"

namespace warpline {
namespace {

// Lists the pairs so that those with one x are together, shortest y first.
std::vector<int32_t> inLaneOrder(const Batch& batch, const PairPaths& paths) {
  std::vector<int32_t> order(paths.count());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](int32_t n) {
    return std::pair(paths.pair(n).row, batch.y.lengthOf(paths.pair(n).column));
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](int32_t a, int32_t b) { return key(a) < key(b); });
  return order;
}

void alignOnCpu(BatchCall& call, const PairPaths& paths) {
  const std::vector<int32_t> order = inLaneOrder(call.batch, paths);
  const int32_t groupSize = CpuPairs::groupSize(call);
  std::vector<Range> groups;
  for (int32_t n = 0; n < paths.count(); ++n) {
    if (n == 0 || groups.back().size() == groupSize ||
        paths.pair(order[n]).row != paths.pair(order[n - 1]).row) {
      groups.push_back({n, n});
    }
    ++groups.back().end;
  }
  call.account(
      static_cast<int64_t>(order.size() * sizeof(int32_t) + groups.size() * sizeof(Range)));
  const bool oneByOne = call.goesOneByOne(paths.count());
  call.distribute(static_cast<int64_t>(groups.size()), oneByOne ? 1 : call.threads,
                  [&](int32_t /*member*/, const BatchCall::NextItem& next) {
                    CpuPairs cpu(call, oneByOne ? call.threads : 1);
                    for (int64_t group = 0; next(group);) {
                      cpu.align(paths, &order[groups[group].begin], groups[group].size());
                    }
                  });
}

}  // namespace

warpline_result alignPairs(const Batch& batch, const warpline_options& options,
                           const PairPaths& paths) {
  BatchCall call(batch, options);
  call.account(paths.bytes());
  call.expect(paths.count());
  const bool onDevice = alignOnDevices(call, paths);
  if (!onDevice) {
    alignOnCpu(call, paths);
  }
  return call.result(onDevice);
}

}  // namespace warpline
