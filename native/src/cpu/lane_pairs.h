// Short series, a pair per lane: one x against a vector's worth of y, row by row.
//
// Under a cut-off, a cell is alive while some lane has a sum within the bound. No path through a
// dead cell can end within it, so each row starts at the first alive cell of the row above, and
// stops once it has passed the last and is dead itself. This is Herrmann and Webb's EAPruned, for
// all lanes together. Dead cells keep whatever sums they had, which are above the bound too.
#pragma once

#include "cpu/lane_inputs.h"

namespace warpline::WARPLINE_ISA {

// With a Fold, the local cost of one dimension is computed in the loop, for several rows at once.
// With void, any local cost is computed a row ahead.
template <class Numbers, class Policy, class Fold>
class LanePairs {
  using Inputs = LaneInputs<Numbers>;
  using V = typename Inputs::V;
  using Narrow = typename Inputs::Narrow;
  using State = typename Policy::State;
  static constexpr int kLanes = V::kLanes;
  static constexpr bool kIsPlain =
      !std::is_void_v<Fold> && Policy::kInlineCosts == InlineCosts::kEverywhere;
  // Enough rows to hide the latency of each one's chain of cells. Plain DTW's cells have the least
  // other work to hide it behind.
  static constexpr int kRowsAtOnce = std::is_void_v<Fold> ? 1 : kIsPlain && kRegisters > 16 ? 6 : 4;
  // Only plain DTW records several rows at once, since each such loop adds to the build.
  static constexpr int kRecordedRowsAtOnce = kIsPlain ? 4 : 1;
  static constexpr int kRowsPerCheck = 12;
  static constexpr int kColumnsPerCheck = 4;

 public:
  static int64_t run(const LaneJob& job) {
    Inputs inputs(job);
    const LanePairs pairs{inputs, Policy(job.problem->plan.recurrence)};
    int64_t cells = 0;
    for (int32_t n = 0; n < job.xCount; ++n) {
      inputs.setX(job.xs[n]);
      End ends[kLanes];
      cells += pairs.sweep(ends);
      for (int lane = 0; lane < job.yCount; ++lane) {
        job.sums[n * kLanes + lane] = ends[lane].cost;
        if (job.ends != nullptr) {
          job.ends[lane] = ends[lane];
        }
      }
    }
    return cells;
  }

 private:
  LanePairs(const Inputs& inputs, const Policy& policy) : inputs_(inputs), policy_(policy) {}

  WARPLINE_INLINE V* above(int64_t column) const {
    return inputs_.cells + (column + 1) * policy_.fields();
  }

  // Returns the cells computed.
  int64_t sweep(End* ends) const {
    for (int32_t column = -1; column < inputs_.columns; ++column) {
      forEachField(policy_, [&](int f) { above(column)[f] = policy_.blank(f); });
    }
    const LaneJob& job = inputs_.job;
    const Boundary& boundary = job.problem->boundary;
    const bool records = job.choices != nullptr;
    const bool prunes = job.cutoff.bound < kInfinity;
    const int32_t several = records ? kRecordedRowsAtOnce : kRowsAtOnce;
    constexpr auto kOneRow = &LanePairs::sweepRows<1, true>;
    const auto severalRows = records ? &LanePairs::sweepRows<kRecordedRowsAtOnce, true>
                                     : &LanePairs::sweepRows<kRowsAtOnce, kRowsAtOnce == 1>;
    // Rows in which a path may end are swept one at a time, so that each can be read.
    const int32_t firstEndRow = boundary.firstEndRow(inputs_.rowCount);
    Range alive{0, prunes ? least(boundary.yStart, inputs_.columns - 1) + 1 : inputs_.columns};
    int64_t cells = 0;
    for (int32_t row = 0; row < inputs_.rowCount;) {
      const int32_t count = row + several <= firstEndRow + 1 ? several : 1;
      const auto* const rows = inputs_.rows + row;
      Range columns{greatest(rows[0].hull.begin, alive.begin), rows[count - 1].hull.end};
      columns.end = (this->*(count == 1 ? kOneRow : severalRows))(row, columns, alive.end);
      cells += least(rows[count].cellsBefore - rows[0].cellsBefore,
                     int64_t{columns.size()} * count * job.yCount);
      row += count;
      if (row > firstEndRow) {
        offerEnds(row - 1, columns, ends);
      }
      if (!prunes) {
        continue;
      }
      alive = aliveAmong(columns);
      if (row <= boundary.xStart) {
        alive = {0, greatest(alive.end, 1)};  // paths may still start in column 0
      } else if (alive.empty() ||
                 (row <= firstEndRow && row % kRowsPerCheck == 0 && exceedsBound(alive))) {
        break;
      }
    }
    return cells;
  }

  // Returns the end of the columns swept. The row above must be dead from `aliveEnd` on.
  template <int kCount, bool kMayRecord>
  __attribute__((noinline, flatten)) int32_t sweepRows(int32_t first, Range columns,
                                                       int32_t aliveEnd) const {
    const Policy policy = policy_;
    const auto* const rows = inputs_.rows + first;
    const Narrow* const source = std::is_void_v<Fold> ? inputs_.costs : inputs_.y;
    V* const cells = above(0);
    const int fields = policy.fields();
    const int64_t choicesPerRow = int64_t{inputs_.columns} * kLanes;
    uint8_t* const choices = inputs_.job.choices;
    State corner;
    State left[kCount];
    Narrow x[kCount];
    Range ordinary = columns;
    forEachField(policy, [&](int f) {
      corner.field[f] = above(columns.begin - 1)[f];
      above(columns.begin - 1)[f] = policy.blank(f);
    });
    unrolled<kCount>([&](int r) {
      forEachField(policy, [&](int f) { left[r].field[f] = policy.blank(f); });
      x[r] = Narrow(inputs_.x[first + r]);
      ordinary = ordinary.within(rows[r].ordinary);
    });
    const auto advance = [&](int64_t column, auto atEdge) {
      State diagonal;
      State up;
      forEachField(policy, [&](int f) {
        diagonal.field[f] = corner.field[f];
        corner.field[f] = up.field[f] = cells[column * fields + f];
      });
      unrolled<kCount>([&](int r) {
        const Local<V> local = localAt(first + r, column, x[r], source[column]);
        State cell;
        V step;
        if constexpr (decltype(atEdge)::value) {
          nextAtEdge(policy, cell, step, diagonal, up, left[r], local,
                     V(static_cast<int32_t>(column)), rows[r].limits);
        } else {
          policy.next(cell, step, diagonal, up, left[r], local);
        }
        if (kMayRecord && (kCount > 1 || choices != nullptr)) {
          storeBytes(step, choices + (first + r) * choicesPerRow + column * kLanes);
        }
        forEachField(policy, [&](int f) {
          diagonal.field[f] = left[r].field[f];
          up.field[f] = left[r].field[f] = cell.field[f];
        });
      });
      forEachField(policy, [&](int f) { cells[column * fields + f] = up.field[f]; });
    };
    int32_t column = columns.begin;
    for (int32_t until = aliveEnd + kCount;; until += kColumnsPerCheck) {
      until = least(until, columns.end);
      if constexpr (std::is_void_v<Fold>) {
        inputs_.computeCosts(first, {column, until});
      }
      const Range plain = ordinary.within({column, until});
      while (column < until) {
        if (column == plain.begin && !plain.empty()) {
          int64_t at = column;
          // In pairs, cells trade registers instead of being copied.
          for (; kCount > 1 && at + 1 < plain.end; at += 2) {
            advance(at, std::false_type());
            advance(at + 1, std::false_type());
          }
          for (; at < plain.end; ++at) {
            advance(at, std::false_type());
          }
          column = plain.end;
        } else {
          advance(column++, std::true_type());
        }
      }
      V lowest(kInfinity);
      unrolled<kCount>([&](int r) {
        forEachField(policy, [&](int f) { lowest = least(lowest, left[r].field[f]); });
      });
      if (until == columns.end || !anyAtMost(lowest, V(inputs_.job.cutoff.bound))) {
        return column;
      }
    }
  }

  WARPLINE_INLINE Local<V> localAt([[maybe_unused]] int32_t row, [[maybe_unused]] int64_t column,
                                   [[maybe_unused]] Narrow x, Narrow source) const {
    if constexpr (!std::is_void_v<Fold>) {
      source = Fold().single(x - source);
    }
    Local<V> local{widen<typename Numbers::Sum>(source), {}, {}};
    if constexpr (Policy::kHasExtraEdges) {
      local.row = V(row);
      local.column = V(static_cast<int32_t>(column));
    }
    if constexpr (Policy::kHasFrameTerms) {
      unrolled<kFrameTerms>([&](int t) { local.x.term[t] = V(inputs_.xTerms[row].term[t]); });
      local.y = inputs_.yTerms[column];
    }
    return local;
  }

  // Trims the dead cells from both ends of the row that was swept last.
  Range aliveAmong(Range columns) const {
    const V bound(inputs_.job.cutoff.bound);
    const auto isAlive = [&](int32_t column) {
      V lowest(kInfinity);
      forEachField(policy_, [&](int f) { lowest = least(lowest, above(column)[f]); });
      return anyAtMost(lowest, bound);
    };
    while (!columns.empty() && !isAlive(columns.end - 1)) {
      --columns.end;
    }
    while (!columns.empty() && !isAlive(columns.begin)) {
      ++columns.begin;
    }
    return columns;
  }

  // Whether what is still to come rules out every lane. Each path within the bound crosses this row
  // in some field of an alive cell, provided that none starts below it.
  bool exceedsBound(Range alive) const {
    const Cutoff& cutoff = inputs_.job.cutoff;
    if (cutoff.toCome == nullptr) {
      return false;
    }
    V lowest(kInfinity);
    for (const V* value = above(alive.begin); value != above(alive.end); ++value) {
      lowest = least(lowest, *value);
    }
    for (int lane = 0; lane < inputs_.job.yCount; ++lane) {
      const int32_t next = least(alive.end, inputs_.yOf(lane).count);
      const double toCome = cutoff.toCome[lane][divideUp(next, Cutoff::kColumnsPerEntry)];
      if ((lowest.lanes[lane] + toCome) * cutoff.safeFraction <= cutoff.bound) {
        return false;
      }
    }
    return true;
  }

  void offerEnds(int32_t row, Range computed, End* ends) const {
    const Boundary& boundary = inputs_.job.problem->boundary;
    for (int lane = 0; lane < inputs_.job.yCount; ++lane) {
      const int32_t length = inputs_.yOf(lane).count;
      const Range diagonals = boundary.endDiagonals(inputs_.rowCount, length);
      const Range columns = computed.within({row + 1 == inputs_.rowCount ? 0 : length - 1, length})
                                .within({row + diagonals.begin, row + diagonals.end});
      for (int32_t column = columns.begin; column < columns.end; ++column) {
        boundary.offer(ends[lane], column - row,
                       [&](int f) { return above(column)[f].lanes[lane]; });
      }
    }
  }

  const Inputs& inputs_;
  Policy policy_;
};

}  // namespace warpline::WARPLINE_ISA
