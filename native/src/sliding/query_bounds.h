// The query as the lower bounds read it, and the margins that make those bounds safe.
//
// The bounds are computed in floats, from values that are only near the ones that an exact cost is
// computed from. Let each difference of a query's value and a stretch's be off by at most E. A path
// has fewer than 2m cells for m frames, so by the triangle inequality its cost in d dimensions is
// off by at most 2md * E, and the root of a squared cost by sqrt(2md) * E. `limitFor` adds that to
// a cut-off, and then a fraction for all roundings that are relative to the sum.
//
// With normalisation no value exceeds A = sqrt(m), and none is further than sqrt(2) * A from any
// other. Sums that hold only a stretch's own values, measured from one of them (stretch_filter.h),
// therefore lose at most a factor of m to cancellation. All roundings of doubles then come to less
// than 16 m^2 * 2^-53 * A, and all of floats to less than 12 * 2^-24 * A. Without normalisation
// the same holds for A as the query's largest value, apart from errors relative to the difference.
#pragma once

#include <vector>

#include "cpu/stretch_bounds.h"
#include "problem/problem.h"

namespace warpline {

class QueryBounds {
 public:
  // The problem's x is the query, already normalised if the stretches are to be.
  static bool applyTo(const Problem& problem, const warpline_options& options);

  QueryBounds(const Problem& problem, bool normalizes);
  QueryBounds(const QueryBounds&) = delete;
  QueryBounds& operator=(const QueryBounds&) = delete;

  // A stretch whose bound exceeds this costs more than the cut-off. It may be infinite.
  float limitFor(double cutoff) const;

  const BoundedQuery& query() const { return query_; }
  bool normalizes() const { return normalizes_; }
  // Without normalisation, the bounds see (value - origin) * scale, which keeps floats in range.
  double origin(int32_t dimension) const { return origins_[dimension]; }
  double scale() const { return scale_; }
  // Writes one dimension of some frames, rounded as for an exact cost without normalisation.
  void load(const Frames& frames, int32_t dimension, double* values) const;
  int64_t bytes() const;

 private:
  void envelop(int32_t dimension);

  const Problem& problem_;
  bool normalizes_;
  std::vector<double> origins_;
  double scale_ = 1;
  double error_ = 0;
  std::vector<float> values_;
  std::vector<float> lows_;
  std::vector<float> highs_;
  std::vector<float> segmentLows_;
  std::vector<float> segmentHighs_;
  std::vector<Range> columns_;
  BoundedQuery query_{};
};

// The power of two that brings a magnitude near 1, as far as a normal double can.
double scaleTowardOne(double magnitude);

}  // namespace warpline
