#include "sliding/stretch_filter.h"

#include <algorithm>
#include <cmath>

namespace warpline {
namespace {

// Values are clamped to this, so that they stay finite as floats. That only brings one nearer to
// the query, and under normalisation it leaves the stretch's variance out of range.
constexpr double kLargestValue = 0x1p80;
constexpr float kLargestVariance = 0x1p120F;

}  // namespace

int32_t StretchFilter::groupSize(int32_t frames) {
  constexpr int32_t kWholeVectors = StretchJob::kPadding;
  return frames < kWholeVectors ? frames : std::min(frames / kWholeVectors * kWholeVectors, 1024);
}

StretchFilter::StretchFilter(const QueryBounds& bounds, const Frames& series, StretchKernel kernel,
                             bool sweeps, Monitor& monitor)
    : bounds_(bounds),
      series_(series),
      kernel_(kernel),
      frames_(bounds.query().frames),
      stride_(groupSize(frames_) + frames_ + StretchJob::kPadding),
      scratch_(hostMemory(), meter_, kernel.scratchBytes(bounds.query())),
      line_(stride_),
      sums_(stride_),
      squares_(stride_),
      values_(stride_ * series.dimensions),
      means_(values_.size()),
      gains_(values_.size(), 1),
      shifts_(values_.size()),
      lowerBounds_(stride_),
      unbounded_(stride_) {
  meter_.add(stride_ * (3 * sizeof(double) + (4 * series.dimensions + 2) * sizeof(float)));
  job_ = {&bounds.query(), 0, stride_, values_.data(),      means_.data(),   gains_.data(),
          shifts_.data(),  0, sweeps,  lowerBounds_.data(), scratch_.data(), &monitor};
}

int64_t StretchFilter::filter(Range starts, double cutoff, std::vector<int32_t>& left) {
  job_.limit = bounds_.limitFor(cutoff);
  int64_t cells = 0;
  for (int32_t first = starts.begin; first < starts.end; first += job_.count) {
    job_.count = std::min(groupSize(frames_), starts.end - first);
    std::fill_n(unbounded_.begin(), job_.count, 0);
    std::fill_n(unbounded_.begin() + job_.count, StretchJob::kPadding, HUGE_VALF);
    if (job_.limit < HUGE_VALF) {
      for (int32_t k = 0; k < series_.dimensions; ++k) {
        prepare({first, first + job_.count}, k);
      }
      std::copy_n(unbounded_.begin(), job_.count + StretchJob::kPadding, lowerBounds_.begin());
      cells += kernel_.run(job_);
    }
    // Most groups leave nothing, which a count in vectors shows soonest.
    const auto isLeft = [&](int32_t n) {
      return static_cast<int32_t>(!(lowerBounds_[n] > job_.limit)) |
             static_cast<int32_t>(unbounded_[n] != 0);
    };
    int32_t remaining = 0;
    for (int32_t n = 0; n < job_.count; ++n) {
      remaining += isLeft(n);
    }
    for (int32_t n = 0; remaining > 0 && n < job_.count; ++n) {
      if (isLeft(n) != 0) {
        left.push_back(first + n);
      }
    }
  }
  return cells;
}

void StretchFilter::prepare(Range starts, int32_t dimension) {
  const int32_t length = starts.size() + frames_ - 1;
  const int32_t pivot = starts.size() - 1;
  double* const line = line_.data();
  bounds_.load(series_.slice(starts.begin, length, 0), dimension, line);
  const bool normalizes = bounds_.normalizes();
  const double origin = normalizes ? line[pivot] : bounds_.origin(dimension);
  const double scale = normalizes ? scaleTowardOne(std::fabs(origin)) : bounds_.scale();
  Range flat{pivot, pivot + 1};
  while (flat.begin > 0 && line[flat.begin - 1] == origin) {
    --flat.begin;
  }
  while (flat.end < length && line[flat.end] == origin) {
    ++flat.end;
  }
  float* const values = &values_[dimension * stride_];
  for (int32_t n = 0; n < length; ++n) {
    line[n] = least(greatest((line[n] - origin) * scale, -kLargestValue), kLargestValue);
    values[n] = static_cast<float>(line[n]);
  }
  double* const sums = sums_.data();
  double* const squares = squares_.data();
  double sum = sums[pivot] = 0;
  double square = squares[pivot] = 0;
  for (int32_t n = pivot; n < length; ++n) {
    const double value = line[n];
    sums[n + 1] = sum += value;
    squares[n + 1] = square += value * value;
  }
  sum = square = 0;
  for (int32_t n = pivot - 1; n >= 0; --n) {
    const double value = line[n];
    sums[n] = sum -= value;
    squares[n] = square -= value * value;
  }
  const int32_t width = bounds_.query().segmentFrames;
  const double perFrame = 1.0 / width;
  float* const means = &means_[dimension * stride_];
  for (int32_t n = 0; n + width <= length; ++n) {
    means[n] = static_cast<float>((sums[n + width] - sums[n]) * perFrame);
  }
  if (normalizes) {
    normalize(starts.size(), flat, &gains_[dimension * stride_], &shifts_[dimension * stride_]);
  }
}

// `flat` is the run of values around the pivot that equal it.
void StretchFilter::normalize(int32_t count, Range flat, float* gains, float* shifts) {
  const int32_t frames = frames_;
  const double perFrame = 1.0 / frames;
  const double* const sums = sums_.data();
  const double* const squares = squares_.data();
  int32_t outOfRange = 0;
  for (int32_t n = 0; n < count; ++n) {
    const double mean = (sums[n + frames] - sums[n]) * perFrame;
    const auto variance =
        static_cast<float>((squares[n + frames] - squares[n]) * perFrame - mean * mean);
    gains[n] = 1 / std::sqrt(variance);
    shifts[n] = -static_cast<float>(mean) * gains[n];
    outOfRange += !(variance > 1 / kLargestVariance) | !(variance < kLargestVariance);
  }
  const float largestGain = std::sqrt(kLargestVariance);
  for (int32_t n = 0; outOfRange > 0 && n < count; ++n) {
    if (!(gains[n] > 1 / largestGain && gains[n] < largestGain)) {
      gains[n] = shifts[n] = 0;  // which is exact for a flat stretch
      if (n < flat.begin || n + frames > flat.end) {
        unbounded_[n] = HUGE_VALF;
      }
    }
  }
}

}  // namespace warpline
