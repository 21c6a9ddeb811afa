// Checks the arguments of a sliding search, and runs it.
#pragma once

#include "warpline.h"

namespace warpline {

warpline_result checkAndSlide(const warpline_series* query, const warpline_series* series,
                              const warpline_options& options,
                              const warpline_sliding_options* search, double cutoff, double* costs);

}  // namespace warpline
