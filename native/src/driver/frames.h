// The caller's series, and its conversion into the layout that sweepers read.
#pragma once

#include <cstdint>

#include "model/lanes.h"

namespace warpline {

struct Frames {
  const void* values = nullptr;
  bool floats = false;
  int32_t count = 0;
  int32_t dimensions = 0;
  bool unitLength = false;        // scale each frame to length 1 on the way; zeros become NaN
  const void* moments = nullptr;  // for TWED: a Moment per frame, in the type of the sums
  bool numbered = false;          // its times are 1, 2, 3...

  Frames slice(int64_t first, int32_t number, int sumBytes) const {
    Frames part = *this;
    part.values = static_cast<const char*>(values) + first * dimensions * (floats ? 4 : 8);
    part.moments =
        moments == nullptr ? nullptr : static_cast<const char*>(moments) + first * 2 * sumBytes;
    part.count = number;
    return part;
  }

  // Writes dimension k of frame first + n * step to to[k * stride + n], for n below `number`.
  void transpose(int32_t first, int32_t step, int32_t number, float* to, int64_t stride) const;
  void transpose(int32_t first, int32_t step, int32_t number, double* to, int64_t stride) const;

  // The first frame with a value that is NaN or outside these bounds, or -1.
  int32_t firstOutside(double lowest, double highest) const;
  int32_t firstBeyond(double limit) const { return firstOutside(-limit, limit); }
};

}  // namespace warpline
