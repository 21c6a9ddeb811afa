#include "batch/long_pair.h"

#include <optional>

#include "base/failure.h"
#include "gpu/gpu_sweeper.h"
#include "solve/checkpoints.h"
#include "solve/ends.h"

namespace warpline {
namespace {

// Runs `work(engine)`, which returns the pair's sum.
template <class Work>
PairSum onSweeper(BatchCall& call, Position pair, int32_t threads, bool withPath,
                  const Work& work) {
  Problem problem = call.batch.problem;
  problem.setSeries(call.batch.x.at(pair.row), call.batch.y.at(pair.column));
  MemoryMeter meter;
  CpuSweeper host(problem, call.tuning,
                  CpuLimits::within(call.allowance / call.threads * threads, problem, call.tuning,
                                    threads, withPath),
                  meter, call.monitor);
  const double sum = work(Engine{problem, call.tuning, meter, call.monitor, host, host});
  return {sum, meter.peak()};
}

}  // namespace

PairSum sweepLongPair(BatchCall& call, int32_t i, int32_t j, double bound, int32_t threads) {
  return onSweeper(call, {i, j}, threads, false,
                   [&](const Engine& engine) { return sweepWhole(engine, bound).cost; });
}

int64_t alignLongPair(BatchCall& call, const PairPaths& paths, int32_t n, int32_t threads,
                      const gpu::Device* device) {
  Path path = paths.emptyPath(n);
  const PairSum done = onSweeper(call, paths.pair(n), threads, true, [&](const Engine& engine) {
    const Problem& problem = engine.problem;
    std::optional<gpu::GpuSweeper> onDevice;
    if (device != nullptr) {
      onDevice.emplace(*device, problem, call.tuning, engine.meter, call.monitor);
    }
    Sweeper& sweeper = onDevice ? *onDevice : engine.primary;
    const Engine both = engine.on(problem, sweeper);
    try {
      return CheckpointMethod(both, problem.whole(), CheckpointMethod::defaultBudget(problem), path)
          .align(sweeper)
          .cost;
    } catch (const Failure& failure) {
      if (failure.status() != WARPLINE_NO_PATH) {
        throw;
      }
      return kInfinity;
    }
  });
  paths.finish(n, done.sum, path.length());
  return done.workingBytes;
}

}  // namespace warpline
