#include "solve/time_estimates.h"

#include <algorithm>
#include <cmath>

#include "gpu/cost_instructions.h"
#include "gpu/pair_planner.h"
#include "gpu/sweep_shape.h"
#include "launch.h"
#include "problem/sweeper.h"

namespace warpline {
namespace {

// A CPU thread computes a vector of plain cells in about a nanosecond. In that time it does for a
// vector of local costs what takes a GPU's lane six instructions, or twelve where each of its own
// lanes has a short pair.
constexpr double kSecondsPerVector = 1e-9;
constexpr double kCostInstructionsPerVector = 6;
constexpr double kCostInstructionsPerVectorOfPairs = 12;
// A thread needs about this many frames of a wave to itself.
constexpr double kFramesPerThread = 256;

constexpr double kSecondsPerLaunch = 5e-6;
// The host rearranges the frames on one thread, which is slower than the bus.
constexpr double kUploadBytesPerSecond = 2e9;
// The host lists each pair of a batch for the device, and stores its result.
constexpr double kHostSecondsPerPair = 2e-8;
// A CPU thread writes a path in about this time for each frame of the two series.
constexpr double kPathSecondsPerFrame = 3e-9;
// A long pair's traceback sweeps some blocks again.
constexpr double kSweepsPerLongPath = 1.3;
// A multiprocessor sustains this many comparisons and integer instructions per cycle.
constexpr double kLanesPerMultiprocessor = 64;
// A warp that runs alone waits for its own results, and so issues once in this many cycles.
constexpr double kCyclesPerIssue = 3;
// Registers and shared memory leave room for about this many warps on a multiprocessor.
constexpr double kResidentWarps = 16;

double widthOf(const Job& job) {
  const Window& window = job.window;
  return std::max(
      1, typicalWidth(job.problem.boundary.viewOf(window), {0, window.rows}, {0, window.columns}));
}

// How many times more work the recurrence is than plain DTW's.
double recurrenceWork(const Problem& problem) {
  return recurrenceIs<WithInlineCosts>(problem.kind())         ? 1
         : recurrenceIs<WithFixedFields<true>>(problem.kind()) ? 3
                                                               : 10;
}

// The fraction of the time that pruning is assumed to leave. It depends on the data, but is about
// two thirds on noise in one dimension, and falls as 8-bit bounds take over in more. Batches and
// small or narrow pairs are not pruned.
double leftByPruning(const Job& job) {
  const Problem& problem = job.problem;
  const bool pruned = job.pairs == 1 && !job.withPaths && problem.measure().sumsOnlyRise &&
                      widthOf(job) >= 4096 && job.cells() * problem.workPerCell() >= 6e7;
  return pruned ? 0.2 + 14.0 / (30 + problem.y.dimensions) : 1;
}

// The time that one thread takes to write all paths.
double secondsForPaths(const Job& job) {
  return job.withPaths ? job.pairs * (static_cast<double>(job.window.rows) + job.window.columns) *
                             kPathSecondsPerFrame
                       : 0;
}

// What a kernel executes for one cell.
struct CellWork {
  double instructions;
  double doubles;  // those of the instructions that need the double-precision unit
};

CellWork lineCellWork(const Problem& problem) {
  return {problem.sumBytes() == 8 ? 12.0 : 9.0,
          (problem.sumBytes() == 8 ? 3.0 : 0.0) + (problem.costBytes() == 8 ? 1.0 : 0.0)};
}

bool runsAsLine(const Job& job) {
  const Problem& problem = job.problem;
  return problem.hasLineCosts() && recurrenceIs<WithInlineCosts>(problem.kind()) &&
         (!job.pairPerWarp || problem.boundary.isFull());
}

CellWork cellWork(const Job& job) {
  const Problem& problem = job.problem;
  CellWork work = lineCellWork(problem);
  if (!runsAsLine(job)) {
    // Costs that pass through shared memory double the recurrence's instructions.
    const double cost = gpu::instructionsOfCost(problem);
    work = {2 * work.instructions * recurrenceWork(problem) + cost,
            work.doubles * recurrenceWork(problem) + (problem.costBytes() == 8 ? cost * 2 / 3 : 0)};
  }
  if (job.withPaths) {
    // The kernels for paths find each cell's choice, store it, and follow some of them back.
    work = {work.instructions + 12, work.doubles + (problem.sumBytes() == 8 ? 3 : 0)};
  }
  return work;
}

// The cycles for which a cell occupies a multiprocessor's double-precision unit.
double cyclesInDoubles(CellWork work, const gpu::Attributes& device) {
  const double floatLanes = device.capability <= 80 ? 64 : 128;
  return work.doubles * device.singleToDouble / floatLanes;
}

// What a cell takes on a warp that has a multiprocessor to itself.
double warpSecondsPerCell(const Job& job, const DeviceSpeed& device) {
  const auto expected = [&](CellWork work) {
    return std::max(work.instructions * kCyclesPerIssue / cuda::kWarp,
                    cyclesInDoubles(work, device.attributes)) /
           device.attributes.clockHertz;
  };
  const double correction = device.warpSecondsPerCell > 0
                                ? device.warpSecondsPerCell / expected(lineCellWork(job.problem))
                                : 1;
  return expected(cellWork(job)) * correction;
}

// The rate of a device that has enough warps to keep all of it busy.
double cellsPerSecond(const Job& job, const DeviceSpeed& device) {
  const gpu::Attributes& attributes = device.attributes;
  const CellWork work = cellWork(job);
  const double cycles =
      std::max(work.instructions / kLanesPerMultiprocessor, cyclesInDoubles(work, attributes));
  double warps = std::min(kResidentWarps,
                          std::ceil(attributes.threadsPerMultiprocessor / double{cuda::kWarp}));
  if (job.withPaths) {
    // A launch has only as many pairs as it has memory for their choices.
    const double bytesPerPair = job.window.rows * widthOf(job) * (runsAsLine(job) ? 0.25 : 1);
    warps = std::min(warps, gpu::kMostPairScratchBytes / bytesPerPair / attributes.multiprocessors);
  }
  return attributes.multiprocessors *
         std::min(attributes.clockHertz / cycles, warps / warpSecondsPerCell(job, device));
}

// A wave must wait for the one before, so a pair takes this long however large the device is.
// Narrow waves therefore leave most of it idle.
double secondsForOnePair(const Job& job, const DeviceSpeed& device) {
  if (job.pairPerWarp) {
    return job.window.rows * widthOf(job) * warpSecondsPerCell(job, device);
  }
  const gpu::SweepShape shape(device.attributes, job.problem, job.problem.plan.recurrence);
  const double waves = static_cast<double>(divideUp(job.window.rows, shape.tileRows)) +
                       divideUp(job.window.columns, shape.tileColumns) - 1;
  const double cellsPerWarp =
      static_cast<double>(shape.tileRows) * shape.tileColumns * cuda::kWarp / shape.threads;
  return waves * (kSecondsPerLaunch + cellsPerWarp * warpSecondsPerCell(job, device));
}

// Unlike the CPU, a device prunes only pairs whose waves are far wider than it is.
bool prunes(const Job& job, const DeviceSpeed& device) {
  return gpu::SweepShape(device.attributes, job.problem, job.problem.plan.recurrence)
      .paysToPrune(job.window.rows, static_cast<int32_t>(widthOf(job)));
}

// Each long pair with a path has a device to itself, and pays for a call.
double secondsOneByOne(const Job& job, const std::vector<DeviceSpeed>& devices) {
  const Job one{
      job.problem, job.window, 1, false,
      (static_cast<double>(job.window.rows) + job.window.columns) * job.problem.y.dimensions};
  double pairsPerSecond = 0;
  double slowest = 0;
  for (const DeviceSpeed& device : devices) {
    const double seconds = kSweepsPerLongPath * secondsOnDevices(one, {device});
    pairsPerSecond += 1 / seconds;
    slowest = std::max(slowest, seconds);
  }
  return std::max(job.pairs / pairsPerSecond, slowest);
}

}  // namespace

double Job::cells() const { return pairs * window.rows * widthOf(*this); }

double secondsOnCpu(const Job& job, int32_t threads, int32_t vectorBytes) {
  const Problem& problem = job.problem;
  const double perVector =
      job.pairPerWarp ? kCostInstructionsPerVectorOfPairs : kCostInstructionsPerVector;
  const double costWork = problem.hasLineCosts() ? 0 : gpu::instructionsOfCost(problem) / perVector;
  const double bytesPerCell =
      recurrenceWork(problem) * problem.sumBytes() + costWork * problem.costBytes();
  const double threadsPerPair =
      std::max(1.0, std::min<double>(job.window.rows, widthOf(job)) / kFramesPerThread);
  const double busyThreads = std::clamp<double>(job.pairs * threadsPerPair, 1, threads);
  const double inCells =
      leftByPruning(job) * job.cells() * bytesPerCell / vectorBytes * kSecondsPerVector;
  return (inCells + secondsForPaths(job)) / busyThreads +
         (job.rest != nullptr ? secondsOnCpu(*job.rest, threads, vectorBytes) : 0);
}

double secondsOnDevices(const Job& job, const std::vector<DeviceSpeed>& devices) {
  const double rest = job.rest != nullptr ? secondsOnDevices(*job.rest, devices) : 0;
  if (job.withPaths && !job.pairPerWarp) {
    return secondsOneByOne(job, devices) + rest;
  }
  double rate = 0;
  double slowestPair = 0;
  for (const DeviceSpeed& device : devices) {
    rate += cellsPerSecond(job, device) / (prunes(job, device) ? leftByPruning(job) : 1);
    slowestPair = std::max(slowestPair, secondsForOnePair(job, device));
  }
  const double upload = job.values * job.problem.costBytes() / kUploadBytesPerSecond;
  const auto count = static_cast<double>(devices.size());
  const double host = job.pairs * kHostSecondsPerPair / count;
  // The paths of the last launch are written after it, and it may be the only one.
  return count * kSecondsPerDeviceCall + upload +
         std::max({job.cells() / rate, slowestPair, host}) + secondsForPaths(job) / count + rest;
}

}  // namespace warpline
