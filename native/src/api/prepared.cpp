#include "api/prepared.h"

#include <algorithm>

#include "api/arguments.h"
#include "api/by_dimension.h"
#include "base/failure.h"

namespace warpline {
namespace {

// Whether the two problems convert frames, and derive their terms, in the same way.
bool readFramesAlike(const Problem& a, const Problem& b) {
  const double* parameters = a.plan.recurrence.parameters;
  return a.plan.measure == b.plan.measure && a.metric == b.metric && a.precision == b.precision &&
         a.plan.degree == b.plan.degree && a.plan.constantValue == b.plan.constantValue &&
         std::equal(parameters, parameters + kMostParameters, b.plan.recurrence.parameters);
}

}  // namespace
}  // namespace warpline

warpline_prepared::warpline_prepared(const warpline_set* set, const warpline_options& options)
    : set_(warpline::readBatch(set, nullptr, options)),
      index_(set_, 1),
      derivative_(options.derivative) {}

warpline_result warpline_prepared::nearest(const warpline_set* queries,
                                           const warpline_options& options, int32_t k,
                                           int32_t* indices, double* costs) const {
  const warpline::Batch batch = warpline::readBatchAgainst(queries, set_.y, options);
  if (!warpline::readFramesAlike(batch.problem, set_.problem) ||
      options.derivative != derivative_) {
    warpline::refuse("the set was prepared with another measure, parameter, metric or precision");
  }
  return warpline::goesByDimension(batch.problem)
             ? warpline::nearestByDimension(batch, options, k, indices, costs)
             : warpline::nearest(batch, options, k, indices, costs, &index_);
}
