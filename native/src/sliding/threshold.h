// The greatest sum that can still matter to a sliding search, which all its threads lower together.
#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>
#include <utility>
#include <vector>

#include "warpline.h"

namespace warpline {

class Threshold {
 public:
  Threshold(const warpline_sliding_options& search, double cutoff, int32_t stretches)
      : top_(int64_t{search.top - 1} * search.separation < stretches ? search.top : 0),
        separation_(search.separation),
        nextTrim_(top_),
        sum_(cutoff) {}

  double sum() const { return sum_.load(std::memory_order_relaxed); }

  void offer(double sum, int32_t start) {
    if (top_ == 0) {
      return;
    }
    const std::lock_guard lock(mutex_);
    kept_.emplace_back(sum, start);
    if (kept_.size() >= nextTrim_) {
      trim();
    }
  }

 private:
  // Takes the best stretches that are far enough apart, and drops what ranks behind `top_` of them.
  void trim() {
    std::sort(kept_.begin(), kept_.end());
    std::set<int64_t> taken;
    for (size_t n = 0; n < kept_.size(); ++n) {
      const auto [sum, start] = kept_[n];
      const auto next = taken.upper_bound(start - separation_);
      if (next == taken.end() || *next >= start + separation_) {
        taken.insert(start);
      }
      if (taken.size() == top_) {
        sum_ = std::min(sum, this->sum());
        kept_.resize(n + 1);
      }
    }
    // Growth by a fraction keeps the sorting in proportion to the offers.
    nextTrim_ = kept_.size() + kept_.size() / 8 + 1;
  }

  const size_t top_;  // 0 if the threshold stays at the cut-off
  const int64_t separation_;
  size_t nextTrim_;
  std::atomic<double> sum_;
  std::mutex mutex_;
  std::vector<std::pair<double, int32_t>> kept_;
};

}  // namespace warpline
