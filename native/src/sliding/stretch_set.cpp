#include "sliding/stretch_set.h"

#include <algorithm>
#include <cmath>

namespace warpline {
namespace {

// Gives one dimension of a stretch mean 0 and population standard deviation 1. The order of the
// operations is that of Java's ZNormalization, so that both give the same bits.
void zNormalize(double* values, int64_t count, int64_t step) {
  const int64_t end = count * step;
  double largest = 0;
  for (int64_t n = 0; n < end; n += step) {
    largest = std::max(largest, std::fabs(values[n]));
  }
  // A power of two scales exactly, and keeps the squares from overflowing or vanishing.
  const double scale = std::ldexp(1, -std::max(std::ilogb(largest), -1023));
  // Measured from the first value, a constant is exactly 0 and a large offset costs no digits.
  const double origin = values[0] * scale;
  double sum = 0;
  for (int64_t n = 0; n < end; n += step) {
    sum += values[n] = values[n] * scale - origin;
  }
  const double mean = sum / count;
  double squares = 0;
  for (int64_t n = 0; n < end; n += step) {
    values[n] -= mean;
    squares += values[n] * values[n];
  }
  const double deviation = std::sqrt(squares / count);
  for (int64_t n = 0; n < end; n += step) {
    values[n] = deviation == 0 ? 0 : values[n] / deviation;
  }
}

}  // namespace

warpline_set StretchSet::copy(const int32_t* starts, int32_t count) {
  const int64_t dimensions = series_.dimensions;
  const int64_t each = frames_ * dimensions;
  const bool fromFloats = series_.type == WARPLINE_VALUES_FLOAT;
  const bool toFloats = fromFloats && !normalizes_;
  toFloats ? floats_.resize(count * each) : doubles_.resize(count * each);
  times_.clear();
  offsets_.assign(1, 0);
  for (int64_t n = 0; n < count; ++n) {
    const int64_t start = starts[n];
    const auto copyFrom = [&](const auto* values) {
      toFloats ? (void)std::copy_n(values + start * dimensions, each, &floats_[n * each])
               : (void)std::copy_n(values + start * dimensions, each, &doubles_[n * each]);
    };
    fromFloats ? copyFrom(static_cast<const float*>(series_.values))
               : copyFrom(static_cast<const double*>(series_.values));
    for (int64_t k = 0; normalizes_ && k < dimensions; ++k) {
      zNormalize(&doubles_[n * each + k], frames_, dimensions);
    }
    const double* times = series_.times;
    for (int32_t frame = 0; timed_ && frame < frames_; ++frame) {
      times_.push_back(times == nullptr ? frame : times[start + frame] - times[start]);
    }
    offsets_.push_back((n + 1) * frames_);
  }
  return {toFloats ? static_cast<const void*>(floats_.data()) : doubles_.data(),
          toFloats ? WARPLINE_VALUES_FLOAT : WARPLINE_VALUES_DOUBLE,
          count,
          series_.dimensions,
          timed_ ? times_.data() : nullptr,
          offsets_.data()};
}

int64_t StretchSet::bytes() const {
  return static_cast<int64_t>(sizeof(float) * floats_.capacity() +
                              sizeof(double) *
                                  (doubles_.capacity() + times_.capacity() + offsets_.capacity()));
}

}  // namespace warpline
