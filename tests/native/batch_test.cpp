// Batches against the same pairs one at a time, for every measure. With the argument "cuda" the
// batches run on that backend. The JVM suite checks the measures themselves against an oracle.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

#include "harness.h"
#include "pair.h"

namespace {

int32_t backend = WARPLINE_BACKEND_CPU;

struct Set {
  int dimensions;
  std::vector<double> values{};
  std::vector<double> times{};
  std::vector<int64_t> offsets{3};  // a set need not start at its array's start

  int count() const { return static_cast<int>(offsets.size()) - 1; }
  warpline_set whole() const {
    return {values.data(),
            WARPLINE_VALUES_DOUBLE,
            count(),
            dimensions,
            times.empty() ? nullptr : times.data(),
            offsets.data()};
  }
  warpline_series at(int n) const {
    return {&values[offsets[n] * dimensions], WARPLINE_VALUES_DOUBLE,
            static_cast<int32_t>(offsets[n + 1] - offsets[n]), dimensions,
            times.empty() ? nullptr : &times[offsets[n]]};
  }
};

class Trial {
 public:
  Trial(unsigned seed, int mostSeries, int longest) : random_(seed) {
    drawOptions();
    // MSM has a path only in one dimension.
    const int dimensions =
        options_.measure == WARPLINE_MEASURE_MSM || below(2) == 0 ? 1 : 2 + below(2);
    x_ = drawSet(1 + below(mostSeries), longest, dimensions);
    oneSet_ = below(2) == 0;
    y_ = oneSet_ ? x_ : drawSet(1 + below(mostSeries), longest, dimensions);
    tuning_ = below(3) == 0 ? "short-up-to=" + std::to_string(1 + below(longest)) : "";
    tuning_ += seed % 3 == 0 ? ",isa=baseline" : "";
    tuning_ += ",processors=3,gpu-from=1";  // the latter spreads even a small batch over all GPUs
    options_.tuning = tuning_.c_str();
    result_.size = sizeof result_;
  }

  void check() {
    std::vector<double> expected(static_cast<size_t>(x_.count()) * y_.count());
    for (int n = 0; n < x_.count() * y_.count(); ++n) {
      expected[n] = onePair(x_.at(n / y_.count()), y_.at(n % y_.count()), n < 3);
    }
    const warpline_set x = x_.whole();
    const warpline_set y = y_.whole();
    std::vector<double> costs(expected.size());
    EXPECT(warpline_pairwise(&x, oneSet_ ? nullptr : &y, &options_, costs.data(), &result_) == 0);
    EXPECT(costs == expected && result_.backend == backend);

    const int k = 1 + below(4);
    std::vector<int32_t> indices(static_cast<size_t>(x.count) * k);
    costs.resize(indices.size());
    EXPECT(warpline_nearest(&x, oneSet_ ? nullptr : &y, &options_, k, indices.data(), costs.data(),
                            &result_) == 0);
    if (!oneSet_) {
      checkPrepared(k, indices, costs);
    }
    checkListedPaths();
    const double sign = options_.measure == WARPLINE_MEASURE_LCS ? -1 : 1;
    for (int query = 0; query < x.count; ++query) {
      std::vector<std::pair<double, int>> ranked;
      for (int j = 0; j < y.count; ++j) {
        if (const double cost = expected[query * y.count + j];
            cost < INFINITY && !(oneSet_ && j == query)) {
          ranked.emplace_back(sign * cost, j);
        }
      }
      std::sort(ranked.begin(), ranked.end());
      ranked.resize(k, {sign * INFINITY, -1});
      for (int rank = 0; rank < k; ++rank) {
        EXPECT(indices[query * k + rank] == ranked[rank].second);
        EXPECT(costs[query * k + rank] == sign * ranked[rank].first);
      }
    }
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % bound); }

  void checkPrepared(int k, const std::vector<int32_t>& indices, const std::vector<double>& costs) {
    const warpline_set x = x_.whole();
    const warpline_set y = y_.whole();
    warpline_options windowless = options_;
    windowless.window = windowless.window_radius = 0;
    windowless.window_slope = 0;
    warpline_prepared* prepared = nullptr;
    EXPECT(warpline_prepare(&y, &windowless, &prepared) == WARPLINE_OK);
    const std::unique_ptr<warpline_prepared, void (*)(warpline_prepared*)> owner(prepared,
                                                                                 warpline_release);
    std::vector<int32_t> ownIndices(indices.size());
    std::vector<double> ownCosts(costs.size());
    const auto search = [&](const warpline_options& options) {
      return warpline_nearest_prepared(&x, prepared, &options, k, ownIndices.data(),
                                       ownCosts.data(), &result_);
    };
    EXPECT(search(options_) == WARPLINE_OK && ownIndices == indices && ownCosts == costs);
    warpline_options other = options_;
    other.precision = (other.precision + 1) % 3;
    EXPECT(search(other) == WARPLINE_INVALID_ARGUMENT);
  }

  // Most pairs share an x, and so the lanes of a vector.
  void checkListedPaths() {
    const int count = 1 + below(2 * y_.count());
    std::vector<int32_t> xs(count);
    std::vector<int32_t> ys(count);
    size_t room = 0;
    for (int n = 0; n < count; ++n) {
      xs[n] = below(4) == 0 ? below(x_.count()) : 0;
      ys[n] = below(y_.count());
      room += x_.at(xs[n]).frames + y_.at(ys[n]).frames - 1;
    }
    std::vector<double> costs(count);
    std::vector<int32_t> lengths(count);
    std::vector<int32_t> rows(room);
    std::vector<int32_t> columns(room);
    const warpline_pairs pairs{count,          xs.data(),   ys.data(),     costs.data(),
                               lengths.data(), rows.data(), columns.data()};
    const warpline_set x = x_.whole();
    const warpline_set y = y_.whole();
    EXPECT(warpline_align_pairs(&x, oneSet_ ? nullptr : &y, &options_, &pairs, &result_) == 0);
    warpline_options onCpu = options_;
    onCpu.backend = WARPLINE_BACKEND_CPU;
    for (int n = 0, start = 0; n < count; ++n) {
      const warpline_series first = x_.at(xs[n]);
      const warpline_series second = y_.at(ys[n]);
      const int longest = first.frames + second.frames - 1;
      std::vector<int32_t> path(2 * static_cast<size_t>(longest));
      if (warpline_align(&first, &second, &onCpu, path.data(), &path[longest], &result_) == 0) {
        EXPECT(costs[n] == result_.cost && lengths[n] == result_.path_length);
        EXPECT(std::equal(&rows[start], &rows[start] + lengths[n], path.data()));
        EXPECT(std::equal(&columns[start], &columns[start] + lengths[n], &path[longest]));
      } else {
        EXPECT(costs[n] == INFINITY && lengths[n] == 0);
      }
      start += longest;
    }
    ys.back() = y_.count();
    EXPECT(warpline_align_pairs(&x, &y, &options_, &pairs, &result_) == WARPLINE_INVALID_ARGUMENT);
  }

  void drawOptions() {
    options_.size = sizeof options_;
    options_.backend = backend;
    options_.precision = below(3);
    options_.threads = 1 + below(3);
    options_.window = below(2) * below(4);
    if (options_.window != WARPLINE_WINDOW_NONE) {
      options_.window_radius = below(8);
      options_.window_slope = 1.5 + below(3);
    }
    options_.measure = below(2) * below(7);
    if (options_.measure == WARPLINE_MEASURE_TWED) {
      options_.nu = below(3) / 4.0;
      options_.lambda = below(3);
      options_.degree = 1 + below(5) / 2.0;
      return;
    }
    if (options_.measure == WARPLINE_MEASURE_MSM || options_.measure == WARPLINE_MEASURE_NWTW) {
      options_.penalty = 1 + below(2);
      return;
    }
    options_.metric = below(4);
    if (options_.measure == WARPLINE_MEASURE_ERP || options_.measure == WARPLINE_MEASURE_FRECHET) {
      return;
    }
    if (options_.measure == WARPLINE_MEASURE_LCS) {
      options_.epsilon = below(3);
      return;
    }
    if (below(8) == 0) {
      options_.gap_cost = 1 + below(2);
      options_.gap_opening = below(3);
      return;
    }
    options_.boundary = below(2) * below(4);
    if (options_.boundary == WARPLINE_BOUNDARY_FULL && below(4) == 0) {
      std::generate_n(options_.relax, 4, [&] { return below(2) * below(20); });
    }
    options_.steps = options_.boundary == WARPLINE_BOUNDARY_FLEX ? 0 : below(2) * below(5);
    if (options_.steps <= WARPLINE_STEPS_SLOPE2 && below(3) == 0) {
      std::generate_n(options_.weights, 3, [&] { return (1 + below(3)) / 2.0; });
    }
  }

  // Walks on whole numbers: full of ties, and far enough apart for lower bounds to bite.
  Set drawSet(int count, int longest, int dimensions) {
    Set set{dimensions};
    const bool alike = below(2) == 0;
    for (int n = 0; n < count; ++n) {
      set.offsets.push_back(set.offsets.back() + (alike ? longest : 1 + below(longest)));
    }
    set.values.resize(set.offsets.back() * dimensions);
    for (size_t n = dimensions; n < set.values.size(); ++n) {
      set.values[n] = set.values[n - dimensions] + below(3) - 1;
    }
    if (options_.measure == WARPLINE_MEASURE_TWED && below(2) == 0) {
      set.times.resize(set.offsets.back());
      for (size_t n = 1; n < set.times.size(); ++n) {
        set.times[n] = set.times[n - 1] + below(3);
      }
    }
    return set;
  }

  double onePair(const warpline_series& x, const warpline_series& y, bool thoroughly) {
    warpline_options options = options_;
    options.backend = WARPLINE_BACKEND_CPU;
    const int32_t status = warpline_distance(&x, &y, &options, &result_);
    EXPECT(status == WARPLINE_OK || status == WARPLINE_NO_PATH);
    const double cost = status == WARPLINE_OK ? result_.cost : INFINITY;
    if (thoroughly && status == WARPLINE_OK) {
      checkPathsAndCutoffs(x, y, cost);
    }
    return cost;
  }

  void checkPathsAndCutoffs(const warpline_series& x, const warpline_series& y, double cost) {
    warpline_options tiled = options_;
    tiled.tuning = "leaf=9,grid=3,tile-rows=5,tile-columns=7,gpu-from=500";
    std::vector<int32_t> paths[2];
    for (const int n : {0, 1}) {
      paths[n].resize(2 * static_cast<size_t>(x.frames + y.frames));
      EXPECT(warpline_align(&x, &y, n == 0 ? &options_ : &tiled, paths[n].data(),
                            &paths[n][x.frames + y.frames], &result_) == WARPLINE_OK);
      EXPECT(result_.cost == cost);
    }
    EXPECT(paths[0] == paths[1]);
    if (options_.measure == WARPLINE_MEASURE_LCS) {
      EXPECT(static_cast<double>(result_.path_length) == cost);
    } else if (options_.boundary != WARPLINE_BOUNDARY_FLEX && cost > 0) {
      EXPECT(warpline_distance_within(&x, &y, &tiled, cost, &result_) == 0 && result_.cost == cost);
      EXPECT(warpline_distance_within(&x, &y, &tiled, std::nextafter(cost, 0), &result_) == 0);
      EXPECT(result_.cost == INFINITY);
    }
  }

  std::mt19937 random_;
  warpline_options options_{};
  std::string tuning_;
  warpline_result result_{};
  Set x_{};
  Set y_{};
  bool oneSet_ = false;
};

void runTrials(int trials, int mostSeries, int longest) {
  const bool slow = backend == WARPLINE_BACKEND_CUDA;
  for (int seed = 0; seed < (slow ? trials / 3 : trials); ++seed) {
    try {
      Trial(seed, slow ? mostSeries / 6 : mostSeries, longest).check();
    } catch (const std::runtime_error& failure) {
      throw std::runtime_error(failure.what() + (" with seed " + std::to_string(seed)) + ": " +
                               warpline_last_error());
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc > 1 && std::strcmp(argv[1], "cuda") == 0) {
    backend = WARPLINE_BACKEND_CUDA;
  }
  return runTests({{"many tiny series", [] { runTrials(120, 40, 12); }},
                   {"a few longer series", [] { runTrials(60, 18, 140); }}});
}
