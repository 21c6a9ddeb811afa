// The listed pairs of a batch, and the places of their paths in the caller's arrays.
#pragma once

#include <vector>

#include "problem/batch.h"
#include "solve/path.h"
#include "warpline.h"

namespace warpline {

// Different threads may write the results of different pairs.
class PairPaths {
 public:
  // Copies and checks the indices.
  PairPaths(const Batch& batch, const warpline_pairs* given);

  int32_t count() const { return out_.count; }
  // An index into x and one into y.
  Position pair(int32_t n) const { return pairs_[n]; }
  int64_t bytes() const { return count() * int64_t{sizeof(Position) + sizeof(int64_t)}; }

  // Returns the room for a pair's path, as an empty path.
  Path emptyPath(int32_t n) const {
    return {out_.rows + starts_[n], out_.columns + starts_[n], starts_[n + 1] - starts_[n]};
  }
  // Records a pair's result, unless it may have overflowed. An infinite sum means no path.
  void finish(int32_t n, double sum, int64_t pathLength) const;

 private:
  const Batch& batch_;
  warpline_pairs out_;
  std::vector<Position> pairs_;
  std::vector<int64_t> starts_;
};

}  // namespace warpline
