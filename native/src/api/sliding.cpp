#include "api/sliding.h"

#include <cfloat>
#include <cmath>
#include <string>

#include "api/arguments.h"
#include "api/by_dimension.h"
#include "base/failure.h"
#include "sliding/search.h"
#include "sliding/stretch_set.h"

namespace warpline {
namespace {

warpline_sliding_options readSlidingOptions(const warpline_sliding_options* given,
                                            const warpline_options& options) {
  if (given == nullptr || given->size != sizeof *given) {
    refuse("the sliding options are null, or their size is not set");
  }
  const warpline_sliding_options search = *given;
  requireWithin("z_normalize", search.z_normalize, 0, 1);
  requireWithin("top", search.top, 0, INT32_MAX);
  requireWithin("separation", search.separation, 0, INT32_MAX);
  if (options.boundary != WARPLINE_BOUNDARY_FULL) {
    refuse("a sliding search compares whole stretches, and takes only the full boundary");
  }
  if (search.z_normalize != 0 && options.metric == WARPLINE_METRIC_HAVERSINE) {
    refuse("haversine compares places, which cannot be normalised");
  }
  return search;
}

// The bounds skip most stretches, so the batches' own checks would miss bad values.
warpline_series readWhole(const warpline_series* given, const std::string& name, bool narrowed) {
  if (given == nullptr || given->values == nullptr) {
    refuse(name + " is null");
  }
  const warpline_series series = *given;
  requireWithin("the number of frames", series.frames, 1, WARPLINE_MAX_FRAMES);
  requireWithin("the number of dimensions", series.dimensions, 1, INT32_MAX);
  requireWithin("the type of values", series.type, 0, WARPLINE_VALUES_FLOAT);
  const Frames frames{series.values, series.type == WARPLINE_VALUES_FLOAT, series.frames,
                      series.dimensions};
  if (const int32_t frame = frames.firstBeyond(narrowed ? FLT_MAX : DBL_MAX); frame >= 0) {
    refuse(name + " has a value that is NaN or too large in frame " + std::to_string(frame));
  }
  for (int32_t n = 0; series.times != nullptr && n < series.frames; ++n) {
    if (!std::isfinite(series.times[n]) || (n > 0 && series.times[n] < series.times[n - 1])) {
      refuse("the times of " + name + " are not finite or run backward at frame " +
             std::to_string(n));
    }
  }
  return series;
}

warpline_result compareStretches(const warpline_set& query, const warpline_set& stretches,
                                 const warpline_options& options, double cutoff, double* costs) {
  const Batch batch = readBatch(&query, &stretches, options);
  return goesByDimension(batch.problem) ? pairwiseByDimension(batch, options, costs)
                                        : compareWithin(batch, options, cutoff, costs);
}

}  // namespace

warpline_result checkAndSlide(const warpline_series* query, const warpline_series* series,
                              const warpline_options& options,
                              const warpline_sliding_options* search, double cutoff,
                              double* costs) {
  const warpline_sliding_options checked = readSlidingOptions(search, options);
  const bool normalizes = checked.z_normalize != 0;
  const bool narrowed = !normalizes && options.precision != WARPLINE_PRECISION_FLOAT64 &&
                        options.metric != WARPLINE_METRIC_COSINE;
  const warpline_series x = readWhole(query, "the query", narrowed);
  const warpline_series y = readWhole(series, "the series", narrowed);
  if (y.dimensions != x.dimensions || y.frames < x.frames) {
    refuse("the series must have the query's dimensions, and at least as many frames");
  }
  StretchSet copy(x, x.frames, normalizes, x.times != nullptr || y.times != nullptr);
  const int32_t start = 0;
  const warpline_set compared = copy.copy(&start, 1);
  const SlidingRequest request{
      checked, cutoff, y, compared, readBatch(&compared, nullptr, options), compareStretches};
  if (!(cutoff >= 0) || (cutoff < kInfinity && !request.batch.problem.measure().sumsOnlyRise)) {
    refuse("a cut-off must not be negative, and must be infinite where greater is nearer");
  }
  return slide(request, options, costs);
}

}  // namespace warpline
