// What the batch kernels share: a group of lanes takes one pair from its first cell to its result.
//
// The group sweeps the matrix in passes. In a pass each lane holds a few consecutive rows in
// registers, and runs one step behind the lane before it, over the columns that the window leaves.
// Many short pairs need only one pass. Otherwise the last lane leaves its bottom row in global
// memory, where the first lane finds it in the next pass.
//
// The groups of a warp may have pairs of different sizes. All take as many steps as the slowest, so
// that every shuffle and barrier is one of the whole warp.
#pragma once

#include "ends.cuh"
#include "model/window_shapes.h"
#include "pair_choices.cuh"

namespace warpline::cuda {

// One lane's part in a pass.
struct Pass {
  int32_t firstRow;  // it may lie outside the matrix
  Range columns;     // empty once the pair is done
  // The cells above this lane are blank from this column on, since no pass computed them.
  int32_t aboveEnd;
  bool last;
};

// Each lane holds kDepth rows. The first pass begins at a frame of the set whose index is a
// multiple of kAlignment, and so perhaps above the matrix.
template <class Sum, int kDepth, int kAlignment>
class PairGroup {
 public:
  __device__ __forceinline__ explicit PairGroup(const PairList& list)
      : lane(static_cast<int>(threadIdx.x) & (list.lanes - 1)),
        slot(static_cast<int32_t>((blockIdx.x * kWarp + threadIdx.x) / list.lanes)),
        // Groups beyond the end of the list repeat its last pair, and drop the result.
        frames(list.pairs[least(slot, list.count - 1)]),
        window(list.window),
        border(static_cast<Sum*>(list.borders) +
               slot * list.cellsPerBorder * list.recurrence.fields),
        list_(list) {
    window.rows = frames.x.size();
    window.columns = frames.y.size();
    layWindow();
  }

  __device__ __forceinline__ bool isFirstLane() const { return lane == 0; }
  __device__ __forceinline__ bool isLastLane() const { return lane == list_.lanes - 1; }

  // Calls `sweep` with each Pass.
  // The cell diagonally before a pass is always blank: the hull reaches so far to the left that no
  // step into these rows comes from there.
  template <class Sweep>
  __device__ __forceinline__ void forEachPass(const Sweep& sweep) const {
    const int height = list_.lanes * kDepth;
    int32_t previousEnd = 0;
#pragma unroll 1
    for (int32_t top = firstTop(); __any_sync(kAllLanes, top < window.rows); top += height) {
      const Range rows = Range{top, top + height}.within({0, window.rows});
      const Range columns =
          rows.empty() ? Range{}
                       : Range{window.hull(rows.begin).begin, window.hull(rows.end - 1).end};
      sweep(Pass{top + lane * kDepth, columns, isFirstLane() ? previousEnd : INT32_MAX,
                 rows.end == window.rows});
      previousEnd = columns.end;
    }
  }

  __device__ __forceinline__ StripChoices<kDepth> choicesIn(const Pass& pass) const {
    return {list_.tracing, slot, window, firstTop(), pass.firstRow};
  }

  // The border's entry for the last cell of a diagonal. The last row comes first, so an entry
  // there is its column, as for the bottom row of any pass. The last column follows, going up.
  __device__ __forceinline__ Sum* endOf(int32_t diagonal) const {
    return border + static_cast<int64_t>(diagonal + window.rows - 1) * list_.recurrence.fields;
  }

  // Reports the best of the cells in which a path may end. The live ones must be in the border.
  // The first lane then follows the path back, if the sweep has recorded its choices.
  __device__ __forceinline__ void finish(bool withPath) const {
    __syncwarp();
    End best;
    const Range diagonals = list_.boundary.endDiagonals(window.rows, window.columns);
#pragma unroll 1
    for (int diagonal = diagonals.begin + lane; diagonal < diagonals.end; diagonal += list_.lanes) {
      const Position cell = lastCellOn(diagonal, window.rows, window.columns);
      if (window.hull(cell.row).contains(cell.column)) {
        list_.boundary.offer(best, diagonal, [&](int f) { return endOf(diagonal)[f]; });
      }
    }
    best = bestAmongLanes(best, list_.lanes);
    int64_t cells = cells_;
#pragma unroll 1
    for (int apart = list_.lanes / 2; apart > 0; apart /= 2) {
      cells += __shfl_xor_sync(kAllLanes, cells, apart);
    }
    if (isFirstLane() && slot < list_.count) {
      list_.results[slot] = {best.cost, cells};
      if (withPath && best.cost < kInfinity) {
        layTrail<kDepth>(list_.tracing, slot, window, firstTop(), best);
      }
    }
  }

  const int lane;      // within the group
  const int32_t slot;  // the group's number in the launch
  const PairFrames frames;
  Window window;
  Sum* const border;

 private:
  __device__ __forceinline__ int32_t firstTop() const { return -(frames.x.begin % kAlignment); }

  // Tabulates the pair's window, as a device needs it, and counts this lane's part of its cells.
  __device__ __forceinline__ void layWindow() {
    if (window.open()) {
      cells_ = isFirstLane() ? static_cast<int64_t>(window.rows) * window.columns : 0;
      return;
    }
    Range* table = list_.windowRows + slot * list_.rowsPerWindow;
#pragma unroll 1
    for (int row = lane; row < window.rows; row += list_.lanes) {
      const Range allowed = shapeOf(window, row);
      table[row] = allowed;
      cells_ += allowed.size();
    }
    __syncwarp();
    window.table = window.envelope = table;
  }

  const PairList& list_;
  int64_t cells_ = 0;
};

}  // namespace warpline::cuda
