// Estimates how long a call would take on the CPU and on GPUs, so that `auto` can compare them.
//
// The CPU's rates are fitted to measurements. A GPU's follow from its attributes and the
// kernels' instruction counts, and are corrected by the rate that its self-test measures. An
// estimate decides only where a call runs, and never its result.
#pragma once

#include <vector>

#include "gpu/device.h"
#include "problem/problem.h"

namespace warpline {

// Every call on a device pays for its allocations and copies.
constexpr double kSecondsPerDeviceCall = 5e-4;
// The first call also pays for a context, the kernels' loading and the self-test.
constexpr double kSecondsToOpenDevice = 0.4;

// The size of a call: a number of pairs, each like the one that the window describes.
struct Job {
  const Problem& problem;
  Window window;
  double pairs = 1;
  bool pairPerWarp = false;   // the pairs are too short to be cut into waves of tiles
  double values = 0;          // in all series together, which must be sent to each device
  bool withPaths = false;     // of a batch; for a single pair, they slow both sides alike
  const Job* rest = nullptr;  // further pairs of another size, which run on the same side

  double cells() const;
  double allPairs() const { return pairs + (rest != nullptr ? rest->pairs : 0); }
};

inline double valuesIn(const Frames& x, const Frames& y) {
  return static_cast<double>(x.count) * x.dimensions + static_cast<double>(y.count) * y.dimensions;
}

struct DeviceSpeed {
  gpu::Attributes attributes;
  // What one warp takes over a cell of plain DTW in one dimension. 0 until it has been measured.
  double warpSecondsPerCell = 0;
};

double secondsOnCpu(const Job& job, int32_t threads, int32_t vectorBytes);
// The devices share the pairs, and are taken to be open.
double secondsOnDevices(const Job& job, const std::vector<DeviceSpeed>& devices);

}  // namespace warpline
