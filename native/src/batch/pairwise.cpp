#include "batch/pairwise.h"

#include <algorithm>

#include "batch/cpu_pairs.h"
#include "batch/device_pairs.h"

namespace warpline {
namespace {

// An item of work should repay the packing of its y, yet end within a few milliseconds.
constexpr int32_t kMostXsPerItem = 64;
constexpr double kWorkPerItem = 4e6;

// Whether a pair's sum has the same bits with x and y swapped.
bool isSymmetric(const Problem& problem) {
  return problem.plan.symmetric && problem.window.kind != WindowKind::kSlanted &&
         problem.boundary.isSymmetric();
}

template <class Sink>
void allPairsOnCpu(BatchCall& call, bool triangle, const Sink& sink) {
  const Batch& batch = call.batch;
  const std::vector<int32_t> xs = byLength(batch.x);
  const std::vector<int32_t> ys = byLength(batch.y);
  call.account(static_cast<int64_t>((xs.size() + ys.size()) * sizeof(int32_t)));
  const double pairs = static_cast<double>(batch.x.count) * batch.y.count / (triangle ? 2 : 1);
  const double pairWork = call.expect(pairs) * batch.problem.workPerCell();
  const int32_t groupSize = CpuPairs::groupSize(call);
  const auto xsPerItem = static_cast<int32_t>(
      std::clamp<double>(kWorkPerItem / (pairWork * groupSize), 1, kMostXsPerItem));
  const int64_t chunks = divideUp(batch.x.count, xsPerItem);
  const bool oneByOne = call.goesOneByOne(pairs);
  const auto work = [&](int32_t /*member*/, const BatchCall::NextItem& next) {
    CpuPairs cpu(call, oneByOne ? call.threads : 1);
    double sums[kMostXsPerItem * CpuPairs::kMostLanes];
    for (int64_t item = 0; next(item);) {
      const auto y = static_cast<int32_t>(item / chunks * groupSize);
      const auto x = static_cast<int32_t>(item % chunks * xsPerItem);
      const int32_t yCount = std::min(groupSize, batch.y.count - y);
      const int32_t xCount = std::min(xsPerItem, (triangle ? y + yCount : batch.x.count) - x);
      if (xCount <= 0) {
        continue;
      }
      cpu.compute(&xs[x], xCount, &ys[y], yCount, {}, sums);
      for (int32_t a = 0; a < xCount; ++a) {
        for (int32_t b = triangle ? std::max(0, x + a - y) : 0; b < yCount; ++b) {
          sink(xs[x + a], ys[y + b], sums[a * CpuPairs::kMostLanes + b]);
        }
      }
    }
  };
  call.distribute(chunks * divideUp(batch.y.count, groupSize), oneByOne ? 1 : call.threads, work);
}

}  // namespace

warpline_result pairwise(const Batch& batch, const warpline_options& options, double* costs) {
  BatchCall call(batch, options);
  const bool triangle = batch.oneSet && isSymmetric(batch.problem);
  const auto store = [&](int64_t i, int64_t j, double sum) {
    costs[i * batch.y.count + j] = batch.problem.reported(sum);
    if (triangle) {
      costs[j * batch.y.count + i] = batch.problem.reported(sum);
    }
  };
  const auto devices =
      call.devicesFor(static_cast<double>(batch.x.count) * batch.y.count / (triangle ? 2 : 1));
  const bool onDevice = !devices.empty() && allPairsOnDevices(call, devices, triangle, store);
  if (!onDevice) {
    allPairsOnCpu(call, triangle, store);
  }
  return call.result(onDevice);
}

}  // namespace warpline
