#pragma once

#include "model/lanes.h"

namespace warpline {

// Indices from `begin` up to but not including `end`. Empty when end <= begin.
struct Range {
  int32_t begin = 0;
  int32_t end = 0;

  WARPLINE_INLINE bool empty() const { return end <= begin; }
  WARPLINE_INLINE int32_t size() const { return empty() ? 0 : end - begin; }
  WARPLINE_INLINE bool contains(int32_t index) const { return begin <= index && index < end; }
  WARPLINE_INLINE Range within(Range other) const {
    return {greatest(begin, other.begin), least(end, other.end)};
  }
};

// The first index at which a test holds, or the end. From there on it must always hold.
template <class Test>
WARPLINE_INLINE int32_t firstWhere(Range range, const Test& holds) {
  while (!range.empty()) {
    const int32_t middle = range.begin + range.size() / 2;
    range = holds(middle) ? Range{range.begin, middle} : Range{middle + 1, range.end};
  }
  return range.begin;
}

template <class T>
WARPLINE_INLINE constexpr T divideUp(T value, T divisor) {
  return (value + divisor - 1) / divisor;
}

template <class T>
WARPLINE_INLINE constexpr T roundUp(T value, T multiple) {
  return divideUp(value, multiple) * multiple;
}

}  // namespace warpline
