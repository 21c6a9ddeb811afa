// The functions of warpline.h. Each checks its arguments and hands the work to a layer below.
// Exceptions must not reach a C caller, so `guarded` turns every one into a status and a message.
#include <algorithm>
#include <cfloat>
#include <cstdio>
#include <cstring>
#include <new>

#include "api/arguments.h"
#include "api/by_dimension.h"
#include "api/prepared.h"
#include "api/sliding.h"
#include "base/failure.h"
#include "batch/nearest.h"
#include "batch/pairwise.h"
#include "batch/paths.h"
#include "cpu/processors.h"
#include "measures/list.h"
#include "solve/backends.h"
#include "solve/call.h"
#include "warpline.h"

namespace warpline {
namespace {

// The size in release 0.1.0, which stays valid however the structure grows.
constexpr int32_t kFirstResultSize = 56;

// A plain array, so that reporting a failed allocation allocates nothing.
thread_local char lastError[1024];

int32_t fail(int32_t status, const char* cause) noexcept {
  std::snprintf(lastError, sizeof lastError, "%s", cause);
  return status;
}

template <class Work>
int32_t guarded(const Work& work) noexcept {
  try {
    work();
    return WARPLINE_OK;
  } catch (const Failure& failure) {
    return fail(failure.status(), failure.what());
  } catch (const std::bad_alloc&) {
    return fail(WARPLINE_OUT_OF_MEMORY, "out of native memory");
  } catch (const std::exception& unexpected) {
    return fail(WARPLINE_BACKEND_FAILED, unexpected.what());
  } catch (...) {
    return fail(WARPLINE_BACKEND_FAILED, "an unknown exception was thrown");
  }
}

// Checks the options, runs `work` on them, and copies out its result. A caller with an older header
// has a shorter structure, and gets only the fields that fit.
template <class Work>
int32_t answer(const warpline_options* options, warpline_result* result,
               const Work& work) noexcept {
  return guarded([&] {
    if (result == nullptr || result->size < kFirstResultSize) {
      refuse("result is null, or its size is not set");
    }
    warpline_result full = work(readOptions(options));
    full.size = result->size;
    std::memcpy(result, &full, std::min<size_t>(full.size, sizeof full));
  });
}

void requireOutputs(const void* first, const void* second) {
  if (first == nullptr || second == nullptr) {
    refuse("an array for the output is null");
  }
}

void requireSinglePath(const Problem& problem) {
  if (goesByDimension(problem)) {
    refuse(std::string(problem.measure().name) +
           " in several dimensions is a sum over them, and has no single path");
  }
}

warpline_result distance(const Problem& problem, const warpline_options& options, double cutoff) {
  return goesByDimension(problem) ? distanceByDimension(problem, options, cutoff)
                                  : solve(problem, options, nullptr, cutoff);
}

}  // namespace
}  // namespace warpline

int32_t warpline_distance(const warpline_series* x, const warpline_series* y,
                          const warpline_options* options, warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    return warpline::distance(warpline::readProblem(x, y, checked), checked, warpline::kInfinity);
  });
}

int32_t warpline_distance_within(const warpline_series* x, const warpline_series* y,
                                 const warpline_options* options, double cutoff,
                                 warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    const warpline::Problem problem = warpline::readProblem(x, y, checked);
    if (!(cutoff >= 0) || !problem.measure().sumsOnlyRise) {
      warpline::refuse("a cut-off must not be negative, and does not apply to " +
                       warpline::measuresWhere(&warpline::Measure::sumsOnlyRise, false));
    }
    return warpline::distance(problem, checked, std::min(cutoff, DBL_MAX));
  });
}

int32_t warpline_align(const warpline_series* x, const warpline_series* y,
                       const warpline_options* options, int32_t* rows, int32_t* columns,
                       warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    warpline::requireOutputs(rows, columns);
    const warpline::Problem problem = warpline::readProblem(x, y, checked);
    warpline::requireSinglePath(problem);
    warpline::Path path(rows, columns, int64_t{problem.x.count} + problem.y.count - 1);
    return warpline::solve(problem, checked, &path);
  });
}

int32_t warpline_pairwise(const warpline_set* x, const warpline_set* y,
                          const warpline_options* options, double* costs, warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    warpline::requireOutputs(costs, costs);
    const warpline::Batch batch = warpline::readBatch(x, y, checked);
    return warpline::goesByDimension(batch.problem)
               ? warpline::pairwiseByDimension(batch, checked, costs)
               : warpline::pairwise(batch, checked, costs);
  });
}

int32_t warpline_nearest(const warpline_set* queries, const warpline_set* set,
                         const warpline_options* options, int32_t k, int32_t* indices,
                         double* costs, warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    warpline::requireOutputs(indices, costs);
    const warpline::Batch batch = warpline::readBatch(queries, set, checked);
    return warpline::goesByDimension(batch.problem)
               ? warpline::nearestByDimension(batch, checked, k, indices, costs)
               : warpline::nearest(batch, checked, k, indices, costs);
  });
}

int32_t warpline_prepare(const warpline_set* set, const warpline_options* options,
                         warpline_prepared** prepared) {
  return warpline::guarded([&] {
    warpline::requireOutputs(prepared, prepared);
    *prepared = nullptr;
    *prepared = new warpline_prepared(set, warpline::readOptions(options));
  });
}

int32_t warpline_nearest_prepared(const warpline_set* queries, const warpline_prepared* set,
                                  const warpline_options* options, int32_t k, int32_t* indices,
                                  double* costs, warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    warpline::requireOutputs(indices, costs);
    if (set == nullptr) {
      warpline::refuse("the prepared set is null");
    }
    return set->nearest(queries, checked, k, indices, costs);
  });
}

void warpline_release(warpline_prepared* prepared) { delete prepared; }

int32_t warpline_align_pairs(const warpline_set* x, const warpline_set* y,
                             const warpline_options* options, const warpline_pairs* pairs,
                             warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    const warpline::Batch batch = warpline::readBatch(x, y, checked);
    warpline::requireSinglePath(batch.problem);
    return warpline::alignPairs(batch, checked, warpline::PairPaths(batch, pairs));
  });
}

int32_t warpline_sliding(const warpline_series* query, const warpline_series* series,
                         const warpline_options* options, const warpline_sliding_options* search,
                         double cutoff, double* costs, warpline_result* result) {
  return warpline::answer(options, result, [&](const warpline_options& checked) {
    warpline::requireOutputs(costs, costs);
    return warpline::checkAndSlide(query, series, checked, search, cutoff, costs);
  });
}

int32_t warpline_describe_backend(const warpline_options* options, char* text, int32_t capacity) {
  const auto write = [&](const char* words) {
    if (text != nullptr && capacity > 0) {
      std::snprintf(text, capacity, "%s", words);
    }
  };
  const int32_t status = warpline::guarded(
      [&] { write(warpline::describeBackend(warpline::readOptions(options)).c_str()); });
  if (status != WARPLINE_OK) {
    write(warpline::lastError);
  }
  return status;
}

int32_t warpline_device_count(void) {
  int32_t count = 0;
  warpline::guarded([&] { count = warpline::gpu::Device::visible(); });
  return count;
}

int32_t warpline_default_threads(void) {
  int32_t threads = 1;
  warpline::guarded([&] { threads = warpline::availableProcessors(); });
  return threads;
}

const char* warpline_version(void) { return WARPLINE_VERSION; }

const char* warpline_last_error(void) { return warpline::lastError; }
