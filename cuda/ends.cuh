// The best end of a finished sweep, found by one warp.
#pragma once

#include "tile.cuh"

namespace warpline::cuda {

// The whole warp takes part, in groups of `lanes`, a power of two. Each lane gets its group's best.
__device__ __forceinline__ End bestAmongLanes(End best, int lanes) {
#pragma unroll 1
  for (int apart = lanes / 2; apart > 0; apart /= 2) {
    const End other{__shfl_xor_sync(kAllLanes, best.cost, apart),
                    __shfl_xor_sync(kAllLanes, best.rank, apart),
                    __shfl_xor_sync(kAllLanes, best.diagonal, apart),
                    __shfl_xor_sync(kAllLanes, best.state, apart)};
    if (other.beats(best)) {
      best = other;
    }
  }
  return best;
}

template <class Sum>
__device__ __forceinline__ End bestEndInWarp(const Boundary& boundary, const Region& region,
                                             int fields, int lane) {
  const View& view = region.view;
  End best;
  const Range diagonals = boundary.endDiagonals(view.rows, view.columns);
#pragma unroll 1
  for (int diagonal = diagonals.begin + lane; diagonal < diagonals.end; diagonal += kWarp) {
    const Position cell = lastCellOn(diagonal, view.rows, view.columns);
    if (view.live(cell.row).contains(cell.column)) {
      boundary.offer(best, diagonal,
                     [&](int f) { return region.border.at<Sum>(diagonal, fields)[f]; });
    }
  }
  return bestAmongLanes(best, kWarp);
}

// Gathers the costs of many sweeps, so that the host needs one copy instead of one for each.
template <class Sum>
__device__ __forceinline__ void findEnds(const EndSearch& search) {
  const int lane = static_cast<int>(threadIdx.x);
  const End best =
      bestEndInWarp<Sum>(search.boundary, search.sweeps[blockIdx.x].region, search.fields, lane);
  if (lane == 0) {
    search.sums[blockIdx.x] = best.cost;
  }
}

}  // namespace warpline::cuda
