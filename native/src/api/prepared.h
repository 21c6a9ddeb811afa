// A set that is checked and indexed once, for many searches. Nothing changes it afterwards, so any
// number of threads may share it.
#pragma once

#include "batch/nearest.h"
#include "warpline.h"

struct warpline_prepared {
 public:
  warpline_prepared(const warpline_set* set, const warpline_options& options);

  // See warpline_nearest_prepared.
  warpline_result nearest(const warpline_set* queries, const warpline_options& options, int32_t k,
                          int32_t* indices, double* costs) const;

 private:
  warpline::Batch set_;  // the set against itself, which owns its transform and its terms
  warpline::SetIndex index_;
  int32_t derivative_;
};
