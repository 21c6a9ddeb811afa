// Built once per instruction set: lower bounds on the DTW of a query to a vector's worth of
// stretches, in floats. Each stage runs only if the one before leaves some lane within the limit.
//
// 1. The PAA bound, as in batch/lower_bounds.h.
// 2. Keogh's bound charges each column the distance of its value from the query's envelope.
// 3. Lemire's LB_Improved moves each value into the envelope. What is left of a cell's cost is at
//    least the distance of the row's value from the envelope of those moved values.
// 4. DTW sweeps only the cells whose sum, with what stages 2 and 3 charge for the later columns and
//    rows, is within the limit in some lane.
#include "base/monitor.h"
#include "cpu/pack.h"
#include "cpu/stretch_bounds.h"

namespace warpline::WARPLINE_ISA {
namespace {

using V = Pack<float>;
static_assert(V::kLanes <= StretchJob::kPadding);

// Rows are swept this many at a time, over all columns that any of them may use. A wider window
// only lowers a bound.
constexpr int32_t kBlock = 4;
constexpr int64_t kCellsPerCheck = 1 << 18;

WARPLINE_INLINE V most(V a, V b) { return ifLess(b, a, a, b); }
WARPLINE_INLINE V clamped(V value, V low, V high) { return least(most(value, low), high); }

struct Box {
  V low{kInfinity};
  V high{-kInfinity};

  WARPLINE_INLINE Box with(Box other) const {
    return {least(low, other.low), most(high, other.high)};
  }
};

template <class Visitor>
WARPLINE_INLINE void forEachOf(Range block, const Visitor& visit) {
  if (block.size() == kBlock) {
    unrolled<kBlock>([&](int64_t n) { visit(block.begin + n); });
  } else {
    for (int32_t n = block.begin; n < block.end; ++n) {
      visit(n);
    }
  }
}

int64_t scratchBytes(const BoundedQuery& query) {
  const int64_t blocks = divideUp(query.frames, kBlock) + 1;
  return ((query.dimensions + 2) * (query.frames + 1) + 3 * blocks) * kVectorBytes;
}

template <class Fold, bool kOneDimension>
class Cascade {
 public:
  static int64_t run(const StretchJob& job) {
    Cascade cascade(job);
    for (int32_t first = 0; first < job.count && cascade.running_; first += V::kLanes) {
      cascade.bound(first, V::load(job.bounds + first)).store(job.bounds + first);
    }
    return cascade.cells_ * V::kLanes;
  }

 private:
  // A root does not split into a part for the column and a part for the row.
  static constexpr bool kSplits = !std::is_same_v<Fold, Euclidean>;

  explicit Cascade(const StretchJob& job)
      : job_(job),
        query_(*job.query),
        frames_(query_.frames),
        above_(static_cast<V*>(job.scratch) + 1),
        columnsToCome_(above_ + frames_),
        rowsToCome_(columnsToCome_ + frames_ + 1),
        stretches_(rowsToCome_ + divideUp(frames_, kBlock) + 1),
        boxes_(reinterpret_cast<Box*>(stretches_ + frames_ * dimensions())) {}

  WARPLINE_INLINE int64_t dimensions() const { return kOneDimension ? 1 : query_.dimensions; }

  WARPLINE_INLINE bool anyWithin(V sums) const { return anyAtMost(sums, V(job_.limit)); }

  static WARPLINE_INLINE V plus(V sum, V difference) {
    if constexpr (std::is_same_v<Fold, Manhattan>) {
      return sum + magnitude(difference);
    } else {
      return multiplyAdd(difference, difference, sum);
    }
  }

  // Adds a local cost to a sum, given the difference in each dimension.
  template <class Difference>
  WARPLINE_INLINE V plusCost(V sum, const Difference& difference) const {
    if constexpr (kOneDimension) {
      return plus(sum, difference(0));
    } else {
      V fold(0);
      for (int64_t k = 0; k < dimensions(); ++k) {
        fold = plus(fold, difference(k));
      }
      return sum + Fold().finish(fold);
    }
  }

  V bound(int32_t first, V start) {
    V sum = paa(first, start);
    if (anyWithin(sum)) {
      sum = start + keogh(first);
    }
    if (anyWithin(sum)) {
      sum = sum + improvement();
    }
    return job_.sweeps && anyWithin(sum) ? sweep(start) : sum;
  }

  V paa(int32_t first, V sum) const {
    for (int64_t segment = 0; segment < query_.segments; ++segment) {
      sum = plusCost(sum, [&](int64_t k) {
        const int64_t at = k * job_.stride + first;
        const int64_t box = k * query_.segments + segment;
        const V mean = multiplyAdd(V::load(job_.means + at + segment * query_.segmentFrames),
                                   V::load(job_.gains + at), V::load(job_.shifts + at));
        return mean - clamped(mean, V(query_.segmentLows[box]), V(query_.segmentHighs[box]));
      });
    }
    return sum * V(query_.segmentFrames);
  }

  // Also lays out the stretches for the later stages.
  V keogh(int32_t first) const {
    const StretchJob job = job_;
    const BoundedQuery query = query_;
    V* const stretches = stretches_;
    V* const toCome = columnsToCome_;
    V sum = toCome[query.frames] = V(0);
    for (int64_t column = query.frames - 1; column >= 0; --column) {
      toCome[column] = sum =
          sum + plusCost(V(0), [&](int64_t k) {
            const int64_t at = k * job.stride + first;
            const int64_t box = k * query.frames + column;
            const V value = multiplyAdd(V::load(job.values + at + column), V::load(job.gains + at),
                                        V::load(job.shifts + at));
            stretches[column * dimensions() + k] = value;
            return value - clamped(value, V(query.lows[box]), V(query.highs[box]));
          });
    }
    return sum;
  }

  // What LB_Improved adds to Keogh's bound.
  V improvement() const {
    for (int64_t block = divideUp(frames_, kBlock); block >= 0; --block) {
      rowsToCome_[block] = V(0);
    }
    for (int64_t k = 0; kSplits && k < dimensions(); ++k) {
      chargeRows(k);
    }
    return rowsToCome_[0];
  }

  // The blocks of columns that a block of rows may use slide toward the start. Their box is joined
  // from two: one that grows as blocks enter, up to `middle`, and one of those that were stored for
  // each end beyond it. Each block is thus read twice, however wide the window.
  void chargeRows(int64_t k) const {
    const float* const values = query_.values + k * frames_;
    Box* const boxes = boxes_;
    int32_t entered = divideUp(frames_, kBlock);
    int32_t middle = entered;
    Box growing;
    V sum(0);
    for (int32_t block = entered - 1; block >= 0; --block) {
      const Range rows = blockAt(block);
      const Range columns = columnsOf(rows);
      while (entered * kBlock > columns.begin) {
        --entered;
        growing = growing.with(boxes[entered] = movedBox(entered, k));
      }
      const int32_t last = (columns.end - 1) / kBlock;
      if (last < middle) {
        middle = entered;
        growing = {};
        for (int32_t n = middle; n < last; ++n) {
          boxes[n + 1] = boxes[n + 1].with(boxes[n]);
        }
      }
      const Box box = growing.with(boxes[last]);
      V own(0);
      forEachOf(rows, [&](int64_t row) {
        own = plus(own, V(values[row]) - clamped(V(values[row]), box.low, box.high));
      });
      sum = sum + own;
      rowsToCome_[block] = rowsToCome_[block] + sum;
    }
  }

  // The extremes of a block of values, once each has been moved into the query's envelope.
  WARPLINE_INLINE Box movedBox(int32_t block, int64_t k) const {
    const float* const lows = query_.lows + k * frames_;
    const float* const highs = query_.highs + k * frames_;
    Box box;
    forEachOf(blockAt(block), [&](int64_t column) {
      const V moved =
          clamped(stretches_[column * dimensions() + k], V(lows[column]), V(highs[column]));
      box = box.with({moved, moved});
    });
    return box;
  }

  WARPLINE_INLINE Range blockAt(int64_t block) const {
    const auto begin = static_cast<int32_t>(block * kBlock);
    return {begin, least(begin + kBlock, frames_)};
  }

  WARPLINE_INLINE Range columnsOf(Range rows) const {
    return {query_.columns[rows.begin].begin, query_.columns[rows.end - 1].end};
  }

  V sweep(V start) {
    above_[-1] = start;
    Range live{-1, 0};  // the columns of the row above that a path within the limit may cross
    for (int64_t block = 0; block * kBlock < frames_; ++block) {
      const Range rows = blockAt(block);
      const V later = rowsToCome_[block + 1];
      if (rows.size() == kBlock) {
        live = sweepRows<kBlock>(rows.begin, live, later);
      }
      for (int32_t row = rows.begin; rows.size() < kBlock && row < rows.end; ++row) {
        live = sweepRows<1>(row, live, later);
      }
      if (cells_ >= nextCheck_) {
        nextCheck_ = cells_ + kCellsPerCheck;
        running_ = job_.monitor->advance(0);
      }
      if (live.empty() || !running_) {
        return V(kInfinity);
      }
    }
    return live.end == frames_ ? above_[frames_ - 1] : V(kInfinity);
  }

  // Returns the live columns of the last row. `later` bounds what the rows after these add.
  template <int kRows>
  Range sweepRows(int32_t first, Range live, V later) {
    const Range allowed = columnsOf({first, first + kRows});
    const int32_t begin = greatest(allowed.begin, live.begin);
    const int64_t frames = frames_;
    const float* const rows = query_.values + first;
    const V* const stretches = stretches_;
    V* const above = above_;
    V corner = live.contains(begin - 1) ? above[begin - 1] : V(kInfinity);
    V left[kRows];
    V own[kRows];
    unrolled<kRows>([&](int r) {
      left[r] = V(kInfinity);
      own[r] = V(rows[r]);
    });
    const auto advance = [&](int64_t column, V up) {
      V diagonal = corner;
      corner = up;
      unrolled<kRows>([&](int r) {
        const V best = leastSum(leastSum(diagonal, left[r]), up);
        diagonal = left[r];
        up = left[r] = plusCost(best, [&](int64_t k) {
          return (kOneDimension ? own[r] : V(rows[k * frames + r])) -
                 stretches[column * dimensions() + k];
        });
      });
      above[column] = up;
    };
    const auto isLive = [&](V sums, int64_t column) {
      return anyWithin(sums + later + columnsToCome_[column + 1]);
    };
    int32_t end = begin;
    for (const int32_t until = least(live.end, allowed.end); end < until; ++end) {
      advance(end, above[end]);
    }
    // Beyond the row above, a path can only go on from the column before.
    for (bool goesOn = true; goesOn && end < allowed.end;) {
      for (const int32_t until = least(end + kBlock, allowed.end); end < until; ++end) {
        advance(end, V(kInfinity));
      }
      V lowest = left[0];
      unrolled<kRows>([&](int r) { lowest = leastSum(lowest, left[r]); });
      goesOn = isLive(lowest, end - 1);
    }
    cells_ += int64_t{kRows} * (end - begin);
    Range next{begin, end};
    while (!next.empty() && !isLive(above[next.begin], next.begin)) {
      ++next.begin;
    }
    while (!next.empty() && !isLive(above[next.end - 1], next.end - 1)) {
      --next.end;
    }
    return next;
  }

  const StretchJob& job_;
  const BoundedQuery& query_;
  const int32_t frames_;
  V* const above_;          // the last row of DTW, from column -1 on
  V* const columnsToCome_;  // what the columns from each on add at least
  V* const rowsToCome_;     // likewise, for the rows from each block on
  V* const stretches_;      // [column][dimension]
  Box* const boxes_;        // one for each block of columns
  int64_t cells_ = 0;       // in each lane
  int64_t nextCheck_ = kCellsPerCheck;
  bool running_ = true;
};

}  // namespace

StretchKernel stretchKernelFor(const BoundedQuery& query) {
  const bool one = query.dimensions == 1;
  if (query.metric == Metric::kManhattan) {
    return {scratchBytes, one ? Cascade<Manhattan, true>::run : Cascade<Manhattan, false>::run};
  }
  if (query.metric == Metric::kEuclidean) {
    return {scratchBytes, Cascade<Euclidean, false>::run};
  }
  return {scratchBytes,
          one ? Cascade<SquaredEuclidean, true>::run : Cascade<SquaredEuclidean, false>::run};
}

}  // namespace warpline::WARPLINE_ISA
