#include "sliding/query_bounds.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <deque>
#include <functional>
#include <numeric>

#include "batch/lower_bounds.h"

namespace warpline {
namespace {

// Beyond this many values, the margins would leave little of a bound, and a thread's vectors of
// stretches would take too much memory.
constexpr int64_t kMostBoundedValues = 1 << 18;
constexpr int32_t kFewestSegments = 16;

// For each column, the value that comes first in this order among the rows that may use it.
template <class Order>
void extremesByColumn(const float* values, const std::vector<Range>& columns, const Order& before,
                      float* extremes) {
  const auto count = static_cast<int32_t>(columns.size());
  std::deque<int32_t> rows;
  for (int32_t column = 0, next = 0; column < count; ++column) {
    for (; next < count && columns[next].begin <= column; ++next) {
      while (!rows.empty() && !before(values[rows.back()], values[next])) {
        rows.pop_back();
      }
      rows.push_back(next);
    }
    while (columns[rows.front()].end <= column) {
      rows.pop_front();
    }
    extremes[column] = values[rows.front()];
  }
}

}  // namespace

double scaleTowardOne(double magnitude) {
  return magnitude == 0 ? 1 : std::ldexp(1, -std::clamp(std::ilogb(magnitude), -1000, 1000));
}

bool QueryBounds::applyTo(const Problem& problem, const warpline_options& options) {
  // A derivative has other values at the ends of each stretch. The last condition keeps the
  // distance of any value from the origin finite.
  return LowerBounds::applyTo(problem) && options.derivative == 0 &&
         int64_t{problem.x.count} * problem.x.dimensions <= kMostBoundedValues &&
         problem.x.firstBeyond(1e150) < 0;
}

QueryBounds::QueryBounds(const Problem& problem, bool normalizes)
    : problem_(problem), normalizes_(normalizes) {
  const int32_t frames = problem.x.count;
  const int32_t dimensions = problem.x.dimensions;
  std::vector<double> exact(static_cast<size_t>(frames) * dimensions);
  double largest = 0;
  for (int32_t k = 0; k < dimensions; ++k) {
    double* line = &exact[k * frames];
    load(problem.x, k, line);
    origins_.push_back(normalizes ? 0 : line[0]);
    for (int32_t n = 0; n < frames; ++n) {
      line[n] -= origins_[k];
      largest = std::max(largest, std::fabs(line[n]));
    }
  }
  scale_ = normalizes ? 1 : scaleTowardOne(largest);
  for (const double value : exact) {
    values_.push_back(static_cast<float>(value * scale_));
  }
  // The last two terms are what a square can lose to underflow, in an exact cost and in a bound.
  const double amplitude = normalizes ? std::sqrt(frames) : largest * scale_;
  error_ = amplitude * (0x1p-20 + 0x1p-49 * frames * frames) +
           std::sqrt(problem.costBytes() == sizeof(float) ? FLT_MIN : DBL_MIN) * scale_ + 0x1p-60;

  // With the diagonal added, every row and every column has a cell.
  for (int32_t row = 0; row < frames; ++row) {
    const Range allowed = problem.window.allowed(row);
    columns_.push_back({std::min(allowed.begin, row), std::max(allowed.end, row + 1)});
  }
  query_.segmentFrames = std::max(1, frames / kFewestSegments);
  query_.segments = frames / query_.segmentFrames;
  lows_.resize(values_.size());
  highs_.resize(values_.size());
  for (int32_t k = 0; k < dimensions; ++k) {
    envelop(k);
  }
  query_ = {problem.metric, frames,       dimensions,    query_.segments,     query_.segmentFrames,
            values_.data(), lows_.data(), highs_.data(), segmentLows_.data(), segmentHighs_.data(),
            columns_.data()};
}

void QueryBounds::envelop(int32_t dimension) {
  const int64_t first = dimension * problem_.x.count;
  extremesByColumn(&values_[first], columns_, std::less<>(), &lows_[first]);
  extremesByColumn(&values_[first], columns_, std::greater<>(), &highs_[first]);
  const int32_t width = query_.segmentFrames;
  const auto mean = [&](const float* from) {
    return static_cast<float>(std::accumulate(from, from + width, 0.0) / width);
  };
  for (int32_t segment = 0; segment < query_.segments; ++segment) {
    segmentLows_.push_back(mean(&lows_[first + segment * width]));
    segmentHighs_.push_back(mean(&highs_[first + segment * width]));
  }
}

float QueryBounds::limitFor(double cutoff) const {
  const double cells = 2.0 * query_.frames;
  const double terms = cells * query_.dimensions;
  // Weights and penalties leave at least this fraction of the plain DTW, apart from underflow.
  const double lost = cells * (problem_.costBytes() == sizeof(float) ? FLT_MIN : DBL_MIN);
  const double plain = (cutoff + lost) / problem_.plan.leastWeight;
  const double widened = problem_.metric == Metric::kSquaredEuclidean
                             ? std::pow(std::sqrt(plain) * scale_ + std::sqrt(terms) * error_, 2)
                             : plain * scale_ + terms * error_;
  const double limit = widened * (1 + 4 * (cells + query_.dimensions + 16) * FLT_EPSILON);
  // Under a higher limit, a square that overflows would not prove that its root is beyond it.
  return limit < 0x1p60 ? static_cast<float>(limit) : HUGE_VALF;
}

void QueryBounds::load(const Frames& frames, int32_t dimension, double* values) const {
  const int64_t step = frames.dimensions;
  const auto copy = [&](const auto* from) {
    if (step == 1) {
      std::copy_n(from, frames.count, values);
    }
    for (int64_t n = 0; step > 1 && n < frames.count; ++n) {
      values[n] = from[n * step + dimension];
    }
  };
  frames.floats ? copy(static_cast<const float*>(frames.values))
                : copy(static_cast<const double*>(frames.values));
  if (!normalizes_ && problem_.costBytes() == sizeof(float)) {
    std::transform(values, values + frames.count, values,
                   [](double value) { return static_cast<float>(value); });
  }
}

int64_t QueryBounds::bytes() const {
  return static_cast<int64_t>(sizeof(float) * (3 * values_.size() + 2 * segmentLows_.size()) +
                              sizeof(Range) * columns_.size());
}

}  // namespace warpline
