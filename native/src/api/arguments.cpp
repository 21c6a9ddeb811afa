#include "api/arguments.h"

#include <algorithm>
#include <cfloat>
#include <cstring>
#include <string>

#include "base/failure.h"
#include "measures/list.h"
#include "problem/frame_terms.h"
#include "problem/transforms.h"

namespace warpline {
namespace {

// The size in release 0.1.0, which stays valid however the structure grows. Anything less is a
// slip, such as the size of a pointer.
constexpr int64_t kFirstOptionsSize = sizeof(void*) == 8 ? 168 : 148;

Frames readShape(const warpline_series* series, const std::string& name,
                 const warpline_options& options, const Measure& measure) {
  if (series != nullptr && series->frames == 0) {
    refuse(name + " is empty");
  }
  if (series == nullptr || series->values == nullptr) {
    refuse(name + " is null");
  }
  if (series->times != nullptr && !measure.takesTimes) {
    refuse(name + " has times, which only " + measuresWhere(&Measure::takesTimes, true) + " uses");
  }
  requireWithin("the number of frames", series->frames, 1, WARPLINE_MAX_FRAMES);
  requireWithin("the number of dimensions", series->dimensions, 1, INT32_MAX);
  requireWithin("the type of values", series->type, 0, WARPLINE_VALUES_FLOAT);
  return {series->values,          series->type == WARPLINE_VALUES_FLOAT,    series->frames,
          series->dimensions,      options.metric == WARPLINE_METRIC_COSINE, nullptr,
          series->times == nullptr};
}

// Refuses values that are not finite, or too large for the precision. The name is a function so
// that it is built only for an error.
template <class Name>
void requireValues(const Frames& frames, const warpline_options& options, const Name& name) {
  const bool narrowed = options.precision != WARPLINE_PRECISION_FLOAT64 && !frames.unitLength;
  const int32_t suspect = frames.firstBeyond(narrowed ? FLT_MAX : DBL_MAX);
  if (suspect < 0) {
    return;
  }
  if (const int32_t frame = frames.firstBeyond(DBL_MAX); frame >= 0) {
    refuse(name() + " has a NaN or infinite value in frame " + std::to_string(frame));
  }
  throw Failure(WARPLINE_OVERFLOW, "overflow: frame " + std::to_string(suspect) + " of " + name() +
                                       " does not fit a float; use the precision float64");
}

void requireSameDimensions(const Frames& x, const Frames& y) {
  if (x.dimensions != y.dimensions) {
    refuse("x has " + std::to_string(x.dimensions) + " dimensions but y has " +
           std::to_string(y.dimensions));
  }
}

// A float counts exactly only up to 2^24.
void requireCountable(const Problem& problem, int64_t frames) {
  if (problem.precision == Precision::kFloat32 && problem.plan.countsFrames &&
      frames > 1 << FLT_MANT_DIG) {
    refuse("float32 cannot count the length of a path beyond 16777216 frames in all");
  }
}

Boundary readBoundary(const warpline_options& options, const Plan& plan) {
  constexpr int32_t kAny = Boundary::kAny;
  if (plan.startsOnEdges) {
    Boundary boundary{kAny, 0, kAny, 0};
    boundary.endsInEitherState = plan.stepsPerState > 0;
    return boundary;
  }
  switch (options.boundary) {
    case WARPLINE_BOUNDARY_SUBSEQUENCE:
      return {0, 0, kAny, kAny};
    case WARPLINE_BOUNDARY_OPEN_END:
      return {0, 0, 0, kAny};
    case WARPLINE_BOUNDARY_FLEX:
      return {kAny, kAny, kAny, kAny, /*flex=*/true, options.buffer};
    default:
      return {options.relax[0], options.relax[1], options.relax[2], options.relax[3]};
  }
}

// Reads everything about a problem except its series.
Problem readMeasure(const warpline_options& options, int32_t dimensions) {
  Problem problem;
  problem.plan = readPlan(options);
  problem.metric =
      problem.plan.degree == 2 ? static_cast<Metric>(options.metric) : Metric::kMinkowski;
  const bool isNorm = problem.metric == Metric::kEuclidean || problem.metric == Metric::kMinkowski;
  if (isNorm && (dimensions == 1 || problem.plan.degree == 1)) {
    problem.metric = Metric::kManhattan;
  }
  problem.precision = static_cast<Precision>(options.precision);
  problem.window.kind = static_cast<WindowKind>(options.window);
  problem.window.reach = problem.plan.reach;
  problem.window.radius = options.window_radius;
  problem.window.slope = options.window_slope;
  problem.boundary = readBoundary(options, problem.plan);
  return problem;
}

// Returns the frames that the sweeps are to read: the given ones, or room for their transform.
Frames reserveTransform(Frames frames, const warpline_options& options, Problem& problem) {
  if (options.metric == WARPLINE_METRIC_HAVERSINE) {
    frames.floats = false;
    frames.dimensions = kPlaceDimensions;
    frames.values = problem.derive<double>(int64_t{kPlaceDimensions} * frames.count);
  } else if (options.derivative != 0) {
    frames.values = problem.standIn<double>(divideUp<int64_t>(frames.bytes(), sizeof(double)));
  }
  return frames;
}

// Checks one series, and fills in its transform and its terms where `swept` has room for them.
template <class Name>
void prepareSeries(const Frames& given, const Frames& swept, const double* times,
                   const warpline_options& options, const Problem& problem, const Name& name) {
  requireValues(given, options, name);
  // Both arrays belong to the problem, and only the sweeps must not write to them.
  void* const transform = const_cast<void*>(swept.values);
  void* const terms = const_cast<void*>(swept.terms);
  if (options.metric == WARPLINE_METRIC_HAVERSINE) {
    writeUnitVectors(given, name(), static_cast<double*>(transform));
  } else if (options.derivative != 0) {
    writeDerivative(given, name(), transform);
    requireValues(swept, options, [&] { return "the derivative of " + name(); });
  }
  if (terms != nullptr) {
    computeTerms(problem, swept, times, name(), terms);
  }
}

Frames readSeries(const warpline_series* series, const std::string& name,
                  const warpline_options& options, Problem& problem) {
  const Frames given = readShape(series, name, options, problem.measure());
  Frames swept = reserveTransform(given, options, problem);
  swept.terms = needsTerms(problem) ? reserveTerms(problem, swept) : nullptr;
  prepareSeries(given, swept, series->times, options, problem, [&] { return name; });
  return swept;
}

// With precomputed costs there is no series y. This returns a stand-in that has only a length.
Frames readColumns(const Frames& matrix, const warpline_series* y) {
  if (y != nullptr) {
    refuse("with precomputed costs, y must be null");
  }
  requireWithin("the number of columns", matrix.dimensions, 1, WARPLINE_MAX_FRAMES);
  if (const int32_t row = matrix.firstOutside(0, DBL_MAX); row >= 0) {
    refuse("the cost matrix has a negative value in row " + std::to_string(row));
  }
  return {nullptr, false, matrix.dimensions, 1};
}

Collection readSet(const warpline_set* given, const std::string& name,
                   const warpline_options& options, Problem& problem) {
  const warpline_set set = given == nullptr ? warpline_set{} : *given;
  const int64_t* offsets = set.offsets == nullptr || set.count < 1
                               ? nullptr
                               : problem.copyOf(set.offsets, int64_t{set.count} + 1);
  if (offsets == nullptr || offsets[0] < 0) {
    refuse("set " + name + " is null or empty");
  }
  const auto nameOf = [&](int32_t n) { return "series " + std::to_string(n) + " of " + name; };
  Collection collection{{}, offsets, set.count, 0, problem.sumBytes()};
  for (int32_t n = 0; n < set.count; ++n) {
    if (offsets[n + 1] <= offsets[n]) {
      refuse(nameOf(n) + " is empty");
    }
    requireWithin("the number of frames in a set", offsets[n + 1] - offsets[0], 1,
                  WARPLINE_MAX_FRAMES);
    collection.longest = std::max(collection.longest, collection.lengthOf(n));
  }
  const warpline_series all{set.values, set.type, collection.firstFrameOf(set.count),
                            set.dimensions, set.times};
  collection.all =
      readShape(&all, "set " + name, options, problem.measure()).slice(offsets[0], all.frames, 0);
  Collection swept = collection;
  swept.all = reserveTransform(collection.all, options, problem);
  swept.all.terms = needsTerms(problem) ? reserveTerms(problem, swept.all) : nullptr;
  for (int32_t n = 0; n < set.count; ++n) {
    prepareSeries(collection.at(n), swept.at(n),
                  set.times == nullptr ? nullptr : set.times + offsets[n], options, problem,
                  [&] { return nameOf(n); });
  }
  return swept;
}

// Copies and checks a window of ranges, and computes its envelope (see model/window.h).
void readRanges(const int32_t* ranges, Problem& problem) {
  Window& window = problem.window;
  if (ranges == nullptr) {
    refuse("window_ranges is null");
  }
  static_assert(sizeof(Range) == 2 * sizeof(int32_t));
  window.table = problem.copyOf(reinterpret_cast<const Range*>(ranges), window.rows);
  auto* envelope = problem.derive<Range>(window.rows);
  window.envelope = envelope;
  for (int32_t row = 0, end = 0; row < window.rows; ++row) {
    const Range range = window.table[row];
    if (range.begin < 0 || range.end < range.begin || range.end > window.columns) {
      refuse("row " + std::to_string(row) + " of the window is not a range within " +
             std::to_string(window.columns) + " columns");
    }
    envelope[row].end = end = range.empty() ? end : std::max(end, range.end);
  }
  for (int32_t row = window.rows - 1, begin = window.columns; row >= 0; --row) {
    const Range range = window.table[row];
    envelope[row].begin = begin = range.empty() ? begin : std::min(begin, range.begin);
  }
}

// Reads all of a batch but its y.
Batch readRows(const warpline_set* x, const warpline_options& options) {
  if (options.memory != WARPLINE_MEMORY_DEFAULT || options.metric == WARPLINE_METRIC_PRECOMPUTED ||
      options.window == WARPLINE_WINDOW_RANGES) {
    refuse("a batch takes no memory budget, precomputed costs or window of ranges");
  }
  Batch batch{readMeasure(options, x == nullptr ? 0 : x->dimensions), {}, {}, false};
  batch.x = readSet(x, "x", options, batch.problem);
  return batch;
}

void setColumns(Batch& batch, const Collection& y) {
  batch.y = y;
  requireSameDimensions(batch.x.all, batch.y.all);
  requireCountable(batch.problem, static_cast<int64_t>(batch.x.longest) + batch.y.longest);
  batch.problem.setSeries(batch.x.at(0), batch.y.at(0));
}

}  // namespace

warpline_options readOptions(const warpline_options* options) {
  warpline_options copy{};
  if (options == nullptr) {
    return copy;
  }
  // A larger size comes from a newer header, whose options this library could only drop.
  requireWithin("options.size", options->size, kFirstOptionsSize, sizeof copy);
  std::memcpy(&copy, options, options->size);
  requireWithin("metric", copy.metric, 0, static_cast<int>(Metric::kCount) - 1);
  requireWithin("precision", copy.precision, 0, WARPLINE_PRECISION_FLOAT32);
  requireWithin("backend", copy.backend, 0, WARPLINE_BACKEND_CUDA);
  requireWithin("device", copy.device, 0, INT32_MAX);
  requireWithin("threads", copy.threads, 0, INT32_MAX);
  requireWithin("steps", copy.steps, 0, WARPLINE_STEPS_CUSTOM);
  requireWithin("window", copy.window, 0, WARPLINE_WINDOW_RANGES);
  requireWithin("window_radius", copy.window_radius, 0, INT32_MAX);
  requireWithin("boundary", copy.boundary, 0, WARPLINE_BOUNDARY_FLEX);
  requireWithin("buffer", copy.buffer, 0, copy.boundary == WARPLINE_BOUNDARY_FLEX ? INT32_MAX : 0);
  requireWithin("memory", copy.memory, WARPLINE_MEMORY_MINIMAL, INT64_MAX);
  requireWithin("devices", copy.devices, 0, INT32_MAX);
  for (const int32_t frames : copy.relax) {
    requireWithin("relax", frames, 0, INT32_MAX);
  }
  requireWithin("derivative", copy.derivative, 0, 1);
  requireWithin("reserved", copy.reserved, 0, 0);
  if (copy.derivative != 0 &&
      (copy.metric == WARPLINE_METRIC_PRECOMPUTED || copy.metric == WARPLINE_METRIC_HAVERSINE)) {
    refuse("derivative does not apply to precomputed costs or haversine");
  }
  checkMeasure(copy);
  if (copy.window == WARPLINE_WINDOW_NONE &&
      (copy.window_radius != 0 || copy.window_slope != 0 || copy.window_ranges != nullptr)) {
    refuse("a window's radius, slope or ranges are given, but `window` is not set");
  }
  if (copy.window == WARPLINE_WINDOW_ITAKURA &&
      !(copy.window_slope >= 1 && copy.window_slope <= DBL_MAX)) {
    refuse("the slope of an Itakura window must be finite and at least 1");
  }
  return copy;
}

Problem readProblem(const warpline_series* x, const warpline_series* y,
                    const warpline_options& options) {
  Problem problem = readMeasure(options, x == nullptr ? 0 : x->dimensions);
  const Frames first = readSeries(x, "series x", options, problem);
  if (problem.metric == Metric::kPrecomputed) {
    problem.setSeries(first, readColumns(first, y));
  } else {
    problem.setSeries(first, readSeries(y, "series y", options, problem));
    requireSameDimensions(problem.x, problem.y);
  }
  requireCountable(problem, static_cast<int64_t>(problem.x.count) + problem.y.count);
  if (options.window == WARPLINE_WINDOW_RANGES) {
    readRanges(options.window_ranges, problem);
  }
  return problem;
}

Batch readBatch(const warpline_set* x, const warpline_set* y, const warpline_options& options) {
  Batch batch = readRows(x, options);
  batch.oneSet = y == nullptr;
  setColumns(batch, batch.oneSet ? batch.x : readSet(y, "y", options, batch.problem));
  return batch;
}

Batch readBatchAgainst(const warpline_set* x, const Collection& y,
                       const warpline_options& options) {
  Batch batch = readRows(x, options);
  setColumns(batch, y);
  return batch;
}

}  // namespace warpline
