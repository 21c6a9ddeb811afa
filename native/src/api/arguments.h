// Checks the arguments of the C API, and turns them into a Problem or a Batch. The layers below
// rely on these checks and do not repeat them.
#pragma once

#include "problem/batch.h"
#include "problem/problem.h"
#include "warpline.h"

namespace warpline {

// Returns a checked copy, in which any field that the caller's older header lacks is zero. A null
// pointer gives the defaults.
warpline_options readOptions(const warpline_options* options);

Problem readProblem(const warpline_series* x, const warpline_series* y,
                    const warpline_options& options);

Batch readBatch(const warpline_set* x, const warpline_set* y, const warpline_options& options);

// For a y that was read before, under the same measure. The batch does not own y's arrays.
Batch readBatchAgainst(const warpline_set* x, const Collection& y, const warpline_options& options);

}  // namespace warpline
