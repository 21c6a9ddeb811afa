// Batches of any recurrence, metric and boundary. At each step a lane computes the local costs of a
// small square block, runs the recurrence over it, and hands its bottom row to the next lane.
//
// Only the recurrence's own few lines are built once for each recurrence, which keeps the build
// short. The registers have room for the cells of any of them, and the choice is made at each step.
//
// Blocks are aligned with the sets, not with the pair, so that their frames are one wide load. The
// first and last may therefore reach outside the matrix. A column there is skipped, and a row there
// hands on the cell above it, which also brings the last row down to the last lane.
#pragma once

#include <algorithm>

#include "pair_costs.cuh"
#include "pair_group.cuh"

namespace warpline::cuda {

template <class Filter, class... Tags>
constexpr int mostFieldsAmong(TypeList<Tags...> /*list*/) {
  return std::max({(Filter::template kAccepts<typename Tags::template Over<double>>
                        ? Tags::template Over<double>::kFields
                        : 0)...});
}

template <class Filter>
constexpr int kMostFieldsOf = mostFieldsAmong<Filter>(detail::Recurrences{});

template <class Sum>
using BlockGroup = PairGroup<Sum, kPairBlockSide, kPairBlockSide>;

// One lane's rows during one pass, for the recurrences that the filter accepts.
template <class Numbers, class Filter, bool kWithPaths>
class BlockRows {
  using Cost = typename Numbers::Cost;
  using Sum = typename Numbers::Sum;
  static constexpr int kSide = kPairBlockSide;

 public:
  __device__ __forceinline__ BlockRows(const PairList& list, const BlockGroup<Sum>& group,
                                       const Pass& pass)
      : list_(list), group_(group), pass_(pass), choices_(group.choicesIn(pass)) {
    const View view = list.boundary.viewOf(group.window);
    const auto* terms = static_cast<const FrameTerms<Sum>*>(list.inputs.x.terms);
#pragma unroll
    for (int r = 0; r < kSide; ++r) {
      const int32_t row = nearestRow(r);
      const Range allowed = group.window.allowed(row);
      Row& mine = rows_[r];
      mine.exists = row == pass.firstRow + r;
      mine.allowedFrom = allowed.begin;
      mine.allowedCount = allowed.size();
      mine.startsBefore = view.startsBefore(row);
      if (terms != nullptr) {
        mine.terms = terms[group.frames.x.begin + row];
      }
    }
    withPolicy([&](const auto& policy) {
      forEachField(policy, [&](int f) {
        corner_.field[f] = policy.blank(f);
#pragma unroll
        for (int r = 0; r < kSide; ++r) {
          latest_[r].field[f] = policy.blank(f);
        }
      });
    });
  }

  __device__ __forceinline__ void sweep() {
    const BlockCosts<Cost> costs;
    const int fields = list_.recurrence.fields;
    const int32_t yBegin = group_.frames.y.begin;
    const Cost* x = list_.inputs.x.frame<Cost>((group_.frames.x.begin + nearestRow(0)) & -kSide);
    const int32_t firstColumn = pass_.columns.begin - (yBegin + pass_.columns.begin) % kSide;
#pragma unroll 1
    for (int block = -group_.lane;
         __any_sync(kAllLanes, firstColumn + block * kSide < pass_.columns.end); ++block) {
      const int32_t left = firstColumn + block * kSide;
      const Range columns = pass_.columns.within({left, left + kSide});
      if (!columns.empty()) {
        costs.compute(list_.inputs, x, list_.inputs.y.frame<Cost>(yBegin + left));
        // A block keeps one slot on its way down the lanes, each of which overwrites it in place.
        const int slot = static_cast<int>(threadIdx.x) - group_.lane + (block & (list_.lanes - 1));
        Sum* shared = reinterpret_cast<Sum*>(dynamicShared) + slot * sumsPerHandOver(fields) +
                      (columns.begin - left) * fields;
        Sum* global = group_.border + static_cast<int64_t>(columns.begin) * fields;
        const Sum* above = group_.isFirstLane() ? global : shared;
        Sum* bottom = group_.isLastLane() ? global : shared;
        withPolicy([&](const auto& policy) {
#pragma unroll 1
          for (int32_t column = columns.begin; column < columns.end; ++column) {
            advance(
                policy, column, [&](int r) { return costs.at(r, column - left); }, above, bottom);
            above += policy.fields();
            bottom += policy.fields();
          }
        });
      }
      __syncwarp();
    }
  }

  // After the sweep, stores the cells above the last row in which a path may end.
  __device__ __forceinline__ void keepLastColumn() const {
    const Window& window = group_.window;
    const Range ends{window.columns - window.rows + 1,
                     list_.boundary.endDiagonals(window.rows, window.columns).end};
#pragma unroll
    for (int r = 0; r < kSide; ++r) {
      const int32_t diagonal = window.columns - 1 - (pass_.firstRow + r);
      if (pass_.columns.end == window.columns && ends.contains(diagonal)) {
        forEachField(AnyFields{list_.recurrence.fields}, [&](int f) {
          if (f < list_.recurrence.fields) {
            group_.endOf(diagonal)[f] = latest_[r].field[f];
          }
        });
      }
    }
  }

 private:
  // Stands for whichever recurrence runs, in forEachField.
  struct AnyFields {
    static constexpr int kFields = kMostFieldsOf<Filter>;
    int count;
    WARPLINE_INLINE int fields() const { return count; }
  };
  using AnyCell = Cell<Sum, AnyFields::kFields>;

  struct Row {
    bool exists;
    int32_t allowedFrom;
    unsigned allowedCount;
    int32_t startsBefore;
    FrameTerms<Sum> terms{};
  };

  __device__ __forceinline__ int32_t nearestRow(int r) const {
    return least(greatest(pass_.firstRow + r, 0), group_.window.rows - 1);
  }

  template <class Visitor>
  __device__ __forceinline__ void withPolicy(const Visitor& visit) const {
    withRecurrence<Filter>(list_.recurrence.kind, [&](auto tag) {
      visit(typename decltype(tag)::template Over<Sum>(list_.recurrence));
    });
  }

  // Moves the rows on to the next column.
  template <class Policy, class Costs>
  __device__ __forceinline__ void advance(const Policy& policy, int32_t column, const Costs& costs,
                                          const Sum* above, Sum* bottom) {
    using State = typename Policy::State;
    const auto assign = [&](auto& to, const auto& from) {
      forEachField(policy, [&](int f) { to.field[f] = from.field[f]; });
    };
    State diagonal;
    State up;
    assign(diagonal, corner_);
    readCell(up, policy, above, column < pass_.aboveEnd);
    assign(corner_, up);
    Local<Sum> local{};
    local.column = static_cast<Sum>(column);
    if constexpr (Policy::kHasFrameTerms) {
      local.y =
          static_cast<const FrameTerms<Sum>*>(list_.inputs.y.terms)[group_.frames.y.begin + column];
    }
    [[maybe_unused]] Sum steps[kSide];
#pragma unroll
    for (int r = 0; r < kSide; ++r) {
      const Row& row = rows_[r];
      const bool inside = static_cast<unsigned>(column - row.allowedFrom) < row.allowedCount;
      const Cost cost = costs(r);
      local.cost = Sum(inside ? cost : Cost(kInfinity));
      local.x = row.terms;
      local.row = static_cast<Sum>(pass_.firstRow + r);
      State left;
      State cell;
      Sum step;
      assign(left, latest_[r]);
      nextOnAnyCell(policy, cell, step, diagonal, up, left, local);
      if (column < row.startsBefore) {
        policy.start(cell, step, local);
      }
      steps[r] = step;
      forEachField(policy, [&](int f) {
        const Sum value = Policy::kHasFreeSteps && !inside ? policy.blank(f) : cell.field[f];
        latest_[r].field[f] = up.field[f] = row.exists ? value : up.field[f];
        diagonal.field[f] = left.field[f];
      });
    }
    forEachField(policy, [&](int f) { bottom[f] = up.field[f]; });
    if constexpr (kWithPaths) {
      choices_.record(column, steps);
    }
  }

  const PairList& list_;
  const BlockGroup<Sum>& group_;
  const Pass pass_;
  const StripChoices<kSide> choices_;
  Row rows_[kSide];
  AnyCell latest_[kSide];  // each row's last cell
  AnyCell corner_;         // what was above the first of them
};

// Step patterns given as data get a kernel of their own, since only their cells need local memory.
template <class Numbers, bool kPattern, bool kWithPaths>
__device__ __forceinline__ void sweepPairs(const PairList& list) {
  const BlockGroup<typename Numbers::Sum> group(list);
  group.forEachPass([&](const Pass& pass) {
    BlockRows<Numbers, WithFixedFields<!kPattern>, kWithPaths> rows(list, group, pass);
    rows.sweep();
    rows.keepLastColumn();
  });
  group.finish(kWithPaths);
}

}  // namespace warpline::cuda
