#include "batch/pair_paths.h"

#include "base/failure.h"
#include "solve/overflow_check.h"

namespace warpline {

PairPaths::PairPaths(const Batch& batch, const warpline_pairs* given)
    : batch_(batch), out_(given == nullptr ? warpline_pairs{} : *given) {
  if (out_.x_indices == nullptr || out_.y_indices == nullptr || out_.costs == nullptr ||
      out_.path_lengths == nullptr || out_.rows == nullptr || out_.columns == nullptr) {
    refuse("pairs, or one of its arrays, is null");
  }
  requireWithin("the number of pairs", out_.count, 1, INT32_MAX);
  pairs_.resize(out_.count);
  starts_.resize(pairs_.size() + 1);
  for (size_t n = 0; n < pairs_.size(); ++n) {
    const Position pair = pairs_[n] = {out_.x_indices[n], out_.y_indices[n]};
    requireWithin("an index into x", pair.row, 0, batch.x.count - 1);
    requireWithin("an index into y", pair.column, 0, batch.y.count - 1);
    starts_[n + 1] = starts_[n] + batch.x.lengthOf(pair.row) + batch.y.lengthOf(pair.column) - 1;
  }
}

void PairPaths::finish(int32_t n, double sum, int64_t pathLength) const {
  requireNoOverflow(batch_.problem, batch_.x.at(pairs_[n].row), batch_.y.at(pairs_[n].column), sum);
  out_.costs[n] = batch_.problem.reported(sum);
  out_.path_lengths[n] = static_cast<int32_t>(pathLength);
}

}  // namespace warpline
