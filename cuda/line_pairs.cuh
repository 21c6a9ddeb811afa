// Batches in one dimension, from corner to corner: x and the cells stay in registers, and the local
// cost is computed inside the loop, which is built for each fold, with a window and without.
#pragma once

#include "pair_group.cuh"

namespace warpline::cuda {

template <class Sum>
using LineGroup = PairGroup<Sum, kLinePairRows, 1>;

template <class Numbers, class Policy, bool kWindowed, bool kWithPaths, class Fold>
__device__ __forceinline__ void sweepLinePass(const PairList& list,
                                              const LineGroup<typename Numbers::Sum>& group,
                                              const Pass& pass, Fold fold) {
  using Cost = typename Numbers::Cost;
  using Sum = typename Numbers::Sum;
  using State = typename Policy::State;
  static_assert(Policy::kFields == 1 && !Policy::kHasFrameTerms && !Policy::kHasFreeSteps &&
                    !Policy::kHasExtraEdges,
                "this loop serves only recurrences of one sum and the local cost");
  static_assert(!kWithPaths || Policy::kHasEveryEdgeLoop, "two bits hold at most three steps");
  constexpr int kDepth = kLinePairRows;
  const Policy policy(list.recurrence);
  const State blank{{policy.blank(0)}};
  const int32_t lastRow = group.window.rows - 1;
  const Cost* const xs = static_cast<const Cost*>(list.inputs.x.values) + group.frames.x.begin;
  const Cost* const ys = static_cast<const Cost*>(list.inputs.y.values) + group.frames.y.begin;

  // Rows past the last repeat its frame, and nothing reads their cells.
  Cost x[kDepth];
  State latest[kDepth];
  int32_t allowedFrom[kDepth];
  unsigned allowedCount[kDepth];
#pragma unroll
  for (int r = 0; r < kDepth; ++r) {
    const int32_t row = least(pass.firstRow + r, lastRow);
    x[r] = xs[row];
    latest[r] = blank;
    if constexpr (kWindowed) {
      const Range allowed = kWithPaths ? group.window.allowed(row) : group.window.table[row];
      allowedFrom[r] = allowed.begin;
      allowedCount[r] = allowed.size();
    }
  }

  constexpr int32_t kNever = INT32_MIN;
  const int32_t below = lastRow - pass.firstRow;
  const int32_t startColumn = pass.firstRow == 0 ? 0 : kNever;
  const int32_t endColumn = below >= 0 && below < kDepth ? pass.columns.end - 1 : kNever;
  const int32_t readsBefore = group.isFirstLane() ? least(pass.aboveEnd, pass.columns.end) : kNever;
  const bool keepsBottom = group.isLastLane() && !pass.last;
  const auto choices = group.choicesIn(pass);
  State corner = blank;
  const auto advanceTo = [&](int32_t column) {
    const Sum handed = __shfl_up_sync(kAllLanes, latest[kDepth - 1].field[0], 1);
    State up = group.isFirstLane() ? blank : State{{handed}};
    if (column < readsBefore) {
      up.field[0] = group.border[column];
    }
    // A lane that has not begun, or has ended, computes blank cells from an infinite frame. That
    // takes fewer instructions than a branch around them.
    const bool live = pass.columns.contains(column);
    const Cost y = live ? ys[column] : Cost(kInfinity);
    State diagonal = corner;
    corner = up;
    Sum steps[kDepth];
#pragma unroll
    for (int r = 0; r < kDepth; ++r) {
      Cost cost = fold.single(x[r] - y);
      if constexpr (kWindowed) {
        const bool inside = static_cast<unsigned>(column - allowedFrom[r]) < allowedCount[r];
        cost = inside ? cost : Cost(kInfinity);
      }
      const Local<Sum> local{Sum(cost)};
      State cell;
      policy.next(cell, steps[r], diagonal, up, latest[r], local);
      if (r == 0 && column == startColumn) {
        policy.start(cell, steps[r], local);
        steps[r] = StripChoices<kDepth>::kStarts;
      }
      diagonal = latest[r];
      latest[r] = up = cell;
    }
    if constexpr (kWithPaths) {
      choices.record(column, steps);
    }
    if (keepsBottom && live) {
      group.border[column] = up.field[0];
    }
    if (column == endColumn) {
      Sum sum = latest[0].field[0];
#pragma unroll
      for (int r = 1; r < kDepth; ++r) {
        sum = r == below ? latest[r].field[0] : sum;
      }
      group.border[column] = sum;
    }
    // The last lane overwrites what the first has read, and a shuffle does not order memory.
    __syncwarp();
  };
  // Two steps at a time let cells trade registers instead of being copied.
  int32_t column = pass.columns.begin - group.lane;
#pragma unroll 1
  do {
    advanceTo(column++);
    advanceTo(column++);
  } while (__any_sync(kAllLanes, column < pass.columns.end));
}

template <class Numbers, bool kWithPaths>
__device__ __forceinline__ void sweepLinePairs(const PairList& list) {
  using Sum = typename Numbers::Sum;
  const LineGroup<Sum> group(list);
  group.forEachPass([&](const Pass& pass) {
    withRecurrence<WithInlineCosts>(list.recurrence.kind, [&](auto tag) {
      using Policy = typename decltype(tag)::template Over<Sum>;
      withFold(list.inputs.metric, [&](auto fold) {
        if constexpr (kWithPaths) {
          // One loop serves paths with a window and without, which keeps the build short.
          sweepLinePass<Numbers, Policy, true, true>(list, group, pass, fold);
        } else if (list.window.open()) {
          sweepLinePass<Numbers, Policy, false, false>(list, group, pass, fold);
        } else {
          sweepLinePass<Numbers, Policy, true, false>(list, group, pass, fold);
        }
      });
    });
  });
  group.finish(kWithPaths);
}

}  // namespace warpline::cuda
