// The seam between a sliding search and its lower bounds, which are built once per instruction set.
#pragma once

#include <cstdint>

#include "model/metrics.h"
#include "model/range.h"

namespace warpline {

class Monitor;

// Floats of the query, each array as [dimension][index].
struct BoundedQuery {
  Metric metric;
  int32_t frames;
  int32_t dimensions;
  int32_t segments;  // of the piecewise aggregate approximation (PAA)
  int32_t segmentFrames;
  const float* values;
  const float* lows;  // the envelope: the extremes of the rows that each column may pair with
  const float* highs;
  const float* segmentLows;  // the envelope's means
  const float* segmentHighs;
  const Range* columns;  // for each row, at least those that it may use; both ends rise
};

// Stretches that start at consecutive frames, so that each load fills a vector's lanes. Value j of
// stretch s is values[s + j] * gains[s] + shifts[s].
struct StretchJob {
  // Every array may be read this far beyond its last entry.
  static constexpr int32_t kPadding = 16;

  const BoundedQuery* query;
  int32_t count;
  int64_t stride;  // from one dimension to the next, in each of the four arrays
  const float* values;
  const float* means;  // of the segment that begins at each value
  const float* gains;
  const float* shifts;
  float limit;
  bool sweeps;  // whether DTW in floats follows the cheaper bounds
  // Comes in as 0, or as infinity for a stretch to pass over. Goes out above the limit only where
  // the stretch's DTW is.
  float* bounds;
  void* scratch;
  Monitor* monitor;
};

struct StretchKernel {
  int64_t (*scratchBytes)(const BoundedQuery& query);
  // Returns the cells computed.
  int64_t (*run)(const StretchJob& job);
};

}  // namespace warpline
