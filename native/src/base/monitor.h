// Counts the cells that a call computes, reports progress to the listener, and checks for
// cancellation.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <thread>

#include "base/tuning.h"
#include "warpline.h"

namespace warpline {

class Monitor {
 public:
  // The longest that a waiting thread goes without calling `advance`.
  static constexpr std::chrono::milliseconds kInterval{20};

  Monitor(const warpline_options& options, const Tuning& tuning);

  // Raises the estimate of how many cells the whole call takes, against which progress is measured.
  // Only the thread that began the call is heard, since no other reads the estimate.
  void expectAtLeast(double cells) {
    if (std::this_thread::get_id() == caller_ && cells > expected_) {
      expected_ = cells;
    }
  }

  // Counts computed cells, and returns false once the call is cancelled. Any thread may call this,
  // but only the thread that began the call ever runs the listener.
  bool advance(int64_t cells);
  // Counts cells that were expected but need not be computed. It returns what `advance` does.
  bool skip(int64_t cells) {
    skipped_.fetch_add(cells, std::memory_order_relaxed);
    return advance(0);
  }

  void throwIfCancelled() const;
  int64_t cells() const { return cells_.load(std::memory_order_relaxed); }

 private:
  warpline_progress listener_;
  void* context_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::chrono::milliseconds betweenReports_;
  std::chrono::steady_clock::time_point due_;
  double expected_ = 1;
  double reported_ = 0;
  std::atomic<int64_t> cells_{0};
  std::atomic<int64_t> skipped_{0};
  std::atomic<bool> cancelled_{false};
};

}  // namespace warpline
