// The entry points, one set per precision. native/src/gpu/device.cpp looks them up by name.
#include "cheap.cuh"
#include "crossing.cuh"
#include "ends.cuh"
#include "line.cuh"
#include "line_pairs.cuh"
#include "pairs.cuh"
#include "patch.cuh"

using namespace warpline;
using namespace warpline::cuda;

// One block per multiprocessor is all we demand, so that ptxas never spills to fit more.
#define WARPLINE_KERNEL(threads) extern "C" __global__ void __launch_bounds__(threads, 1)

// The sweeps are an argument of their own, because only there does nvcc heed `__restrict__`. It can
// then keep what it has read of them while borders are written.
#define WARPLINE_WAVE const __grid_constant__ Wave wave, const TiledSweep *__restrict__ sweeps

// clang-format off
#define WARPLINE_KERNELS(precision, Cost, Sum)                                                    \
  WARPLINE_KERNEL(kWarp) line_##precision(WARPLINE_WAVE) {                                        \
    sweepLine<Arithmetic<Cost, Sum>>(wave, sweeps[blockIdx.y]);                                   \
  }                                                                                               \
  WARPLINE_KERNEL(kPatchThreads) patch_##precision(WARPLINE_WAVE) {                               \
    sweepPatch<Arithmetic<Cost, Sum>, false>(wave, sweeps[blockIdx.y]);                           \
  }                                                                                               \
  WARPLINE_KERNEL(kPatchThreads) pattern_##precision(WARPLINE_WAVE) {                             \
    sweepPatch<Arithmetic<Cost, Sum>, true>(wave, sweeps[blockIdx.y]);                            \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) ends_##precision(const __grid_constant__ EndSearch search) {             \
    findEnds<Sum>(search);                                                                        \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) line_pairs_##precision(const __grid_constant__ PairList list) {          \
    sweepLinePairs<Arithmetic<Cost, Sum>, false>(list);                                           \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) pairs_##precision(const __grid_constant__ PairList list) {               \
    sweepPairs<Arithmetic<Cost, Sum>, false, false>(list);                                        \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) pattern_pairs_##precision(const __grid_constant__ PairList list) {       \
    sweepPairs<Arithmetic<Cost, Sum>, true, false>(list);                                         \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) line_paths_##precision(const __grid_constant__ PairList list) {          \
    sweepLinePairs<Arithmetic<Cost, Sum>, true>(list);                                            \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) paths_##precision(const __grid_constant__ PairList list) {               \
    sweepPairs<Arithmetic<Cost, Sum>, false, true>(list);                                         \
  }                                                                                               \
  WARPLINE_KERNEL(kWarp) pattern_paths_##precision(const __grid_constant__ PairList list) {       \
    sweepPairs<Arithmetic<Cost, Sum>, true, true>(list);                                          \
  }                                                                                               \
  WARPLINE_KERNEL(kCrossingThreads)                                                               \
  crossing_##precision(const __grid_constant__ Meeting meeting, Crossing* result) {               \
    findCrossing<Sum>(meeting, result);                                                           \
  }
// clang-format on

WARPLINE_KERNELS(float64, double, double)
WARPLINE_KERNELS(mixed, float, double)
WARPLINE_KERNELS(float32, float, float)

// The cheap pass has one precision, whatever the call's.
WARPLINE_KERNEL(kPatchThreads) cheap_mixed(WARPLINE_WAVE) {
  sweepCheaply(wave, sweeps[blockIdx.y]);
}
