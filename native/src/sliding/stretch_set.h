// Copies of some stretches of a series, as the set that a batch compares.
#pragma once

#include <vector>

#include "warpline.h"

namespace warpline {

class StretchSet {
 public:
  // Each stretch has `frames` frames. If it is `timed`, its times count from its first frame.
  StretchSet(const warpline_series& series, int32_t frames, bool normalizes, bool timed)
      : series_(series), frames_(frames), normalizes_(normalizes), timed_(timed) {}

  // The result is valid until the next call.
  warpline_set copy(const int32_t* starts, int32_t count);
  int64_t bytes() const;

 private:
  const warpline_series series_;
  const int32_t frames_;
  const bool normalizes_;
  const bool timed_;
  std::vector<double> doubles_;
  std::vector<float> floats_;
  std::vector<double> times_;
  std::vector<int64_t> offsets_;
};

}  // namespace warpline
