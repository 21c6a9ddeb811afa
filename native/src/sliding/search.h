// A sliding search: lower bounds rule out most stretches, and the rest are copied into batches.
#pragma once

#include "problem/batch.h"
#include "warpline.h"

namespace warpline {

// Writes the cost of the query with each stretch. One above the cut-off may be any higher value.
using StretchComparison = warpline_result (*)(const warpline_set& query,
                                              const warpline_set& stretches,
                                              const warpline_options& options, double cutoff,
                                              double* costs);

// A checked request. See warpline_sliding.
struct SlidingRequest {
  warpline_sliding_options search;
  double cutoff;
  warpline_series series;
  warpline_set query;  // as it is compared: normalised, and with times if either series has them
  Batch batch;         // the query against itself, which has the shape of every pair
  // Reading a batch belongs to the layer above, which therefore supplies this.
  StretchComparison compare;
};

warpline_result slide(const SlidingRequest& request, const warpline_options& options,
                      double* costs);

// The usual work of a StretchComparison, for a batch whose x is the query. Only the CPU abandons.
warpline_result compareWithin(const Batch& batch, const warpline_options& options, double cutoff,
                              double* costs);

}  // namespace warpline
