// The choices that a batch kernel records for one pair, and the traceback through them.
//
// A strip is the rows that one lane holds. Its choices in one column fill one word, so no two lanes
// write the same word. Its words begin at the first column that the window allows it.
#pragma once

#include "pair_list.h"

namespace warpline::cuda {

template <int kRows>
class StripChoices {
  static constexpr int kBits = 32 / kRows;
  static constexpr uint32_t kMask = (1 << kBits) - 1;

 public:
  // Stands for kPathStarts, which does not fit two bits.
  static constexpr int kStarts = kPathStarts & kMask;

  // The pair's first strip begins at row `top`, and this one at `firstRow`. Either may lie outside
  // the matrix.
  __device__ __forceinline__ StripChoices(const Tracing& tracing, int32_t slot,
                                          const Window& window, int32_t top, int32_t firstRow)
      : words_(tracing.choices + slot * tracing.wordsPerPair +
               static_cast<int64_t>((firstRow - top) / kRows) * tracing.wordsPerStrip),
        from_(window.allowed(least(greatest(firstRow, 0), window.rows - 1)).begin),
        count_(firstRow < window.rows ? tracing.wordsPerStrip : 0) {}

  // Ignores columns that no path through this strip can enter.
  template <class Sum>
  __device__ __forceinline__ void record(int32_t column, const Sum (&steps)[kRows]) const {
    // Conversions to integers are slow, so each half is put together first. A float holds 16 bits.
    const auto half = [&](int first) {
      Sum bits = steps[first + kRows / 2 - 1];
#pragma unroll
      for (int r = kRows / 2 - 2; r >= 0; --r) {
        bits = fused(bits, Sum(1 << kBits), steps[first + r]);
      }
      return static_cast<uint32_t>(bits);
    };
    if (static_cast<unsigned>(column - from_) < count_) {
      words_[column - from_] = half(0) | half(kRows / 2) << 16;
    }
  }

  __device__ __forceinline__ int at(int r, int32_t column) const {
    const int choice = static_cast<int>(words_[column - from_] >> r * kBits & kMask);
    return choice == kStarts ? kPathStarts : choice;
  }

 private:
  uint32_t* words_;
  int32_t from_;
  unsigned count_;
};

// Follows the choices back from the path's end, and writes down those that it meets. Every step
// goes back by a frame at least, so they fit the trail.
template <int kRows>
__device__ __forceinline__ void layTrail(const Tracing& tracing, int32_t slot, const Window& window,
                                         int32_t top, const End& end) {
  Trail& trail = *reinterpret_cast<Trail*>(tracing.trails + slot * tracing.bytesPerTrail);
  const auto diagonal = static_cast<int32_t>(end.diagonal);
  trail = {diagonal, end.state};
  uint8_t* next = trail.choices();
  Position cell = lastCellOn(diagonal, window.rows, window.columns);
  int32_t state = end.state;
#pragma unroll 1
  while (cell.row >= 0 && window.allowed(cell.row).contains(cell.column)) {
    const int r = (cell.row - top) & (kRows - 1);
    const int choice =
        StripChoices<kRows>(tracing, slot, window, top, cell.row - r).at(r, cell.column);
    *next++ = static_cast<uint8_t>(choice);
    if (choice >= kMostSteps) {
      break;
    }
    const StepBack& step = tracing.steps[state][choice];
    cell = {cell.row - step.back.row, cell.column - step.back.column};
    state = step.fromState;
  }
}

}  // namespace warpline::cuda
