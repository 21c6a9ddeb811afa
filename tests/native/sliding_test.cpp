// warpline_sliding, against warpline_distance of each stretch.
#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "harness.h"
#include "warpline.h"

namespace {

using Values = std::vector<double>;

warpline_series viewOf(const double* values, size_t count, int32_t dimensions = 1) {
  return {values, WARPLINE_VALUES_DOUBLE, static_cast<int32_t>(count) / dimensions, dimensions,
          nullptr};
}

Values walk(size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> step;
  Values values(count);
  double level = 0;
  std::generate(values.begin(), values.end(), [&] { return level += step(random); });
  return values;
}

struct Search {
  Search(Values query, Values series) : query(std::move(query)), series(std::move(series)) {
    options.size = sizeof options;
    options.backend = WARPLINE_BACKEND_CPU;
    result.size = sizeof result;
  }

  int32_t run() {
    const warpline_series x = viewOf(query.data(), query.size(), dimensions);
    const warpline_series y = viewOf(series.data(), series.size(), dimensions);
    costs.assign(std::max(1, y.frames - x.frames + 1), -1);
    return warpline_sliding(&x, &y, &options, &sliding, cutoff, costs.data(), &result);
  }

  double distanceAt(size_t start) {
    const warpline_series x = viewOf(query.data(), query.size(), dimensions);
    const warpline_series y = viewOf(&series[start * dimensions], query.size(), dimensions);
    EXPECT(warpline_distance(&x, &y, &options, &result) == WARPLINE_OK);
    return result.cost;
  }

  Values query;
  Values series;
  int32_t dimensions = 1;
  warpline_options options{};
  warpline_sliding_options sliding{sizeof sliding, 0, 0, 0};
  double cutoff = HUGE_VAL;
  Values costs;
  warpline_result result{};
};

void givesTheHeadersExample() {
  Search search({3, 5}, {9, 3, 5, 9});
  EXPECT(search.run() == WARPLINE_OK);
  EXPECT(search.costs == Values({8, 0, 6}));
}

void aCutoffLeavesOutExactlyTheDearerStretches() {
  for (int32_t seed = 0; seed < 18; ++seed) {
    const int32_t dimensions = 1 + seed % 2;
    Search search(walk((1 + 3 * seed) * dimensions, seed), walk(700 * dimensions, 100 + seed));
    search.dimensions = dimensions;
    search.options.metric = seed % 3;
    search.options.precision = seed / 6;
    search.options.window = WARPLINE_WINDOW_BAND;
    search.options.window_radius = seed;
    search.options.tuning = seed % 4 == 0 ? "isa=baseline,processors=3" : "processors=3";
    Values expected(700 - 3 * seed);
    for (size_t start = 0; start < expected.size(); ++start) {
      expected[start] = search.distanceAt(start);
    }
    Values sorted = expected;
    std::sort(sorted.begin(), sorted.end());
    search.cutoff = sorted[20];
    for (double& cost : expected) {
      cost = cost <= search.cutoff ? cost : HUGE_VAL;
    }
    EXPECT(search.run() == WARPLINE_OK);
    EXPECT(search.costs == expected);
  }
}

void boundsAndRepeatsSpareMostCells() {
  Values periodic(20000);
  for (size_t n = 0; n < periodic.size(); ++n) {
    periodic[n] = static_cast<double>(n % 3);
  }
  Values shifted = walk(20000, 2);
  std::for_each(shifted.begin() + 5000, shifted.end(), [](double& value) { value += 1e12; });
  for (const Values& series : {shifted, periodic, Values(20000, 7)}) {
    Search search(walk(64, 1), series);
    search.options.metric = WARPLINE_METRIC_SQEUCLIDEAN;
    search.options.window = WARPLINE_WINDOW_BAND;
    search.options.window_radius = 3;
    search.options.threads = 1;
    search.sliding = {sizeof search.sliding, 1, 1, 1};
    EXPECT(search.run() == WARPLINE_OK);
    EXPECT(*std::min_element(search.costs.begin(), search.costs.end()) < HUGE_VAL);
    EXPECT(search.result.cells < 20000 * 64 * 7 / 5);
  }
}

void aListenerCancels() {
  Search search(walk(200, 1), walk(5000, 2));
  search.options.tuning = "report-every=0,processors=2";
  search.options.progress = [](double /*fraction*/, void* /*context*/) -> int32_t { return 1; };
  EXPECT(search.run() == WARPLINE_CANCELLED);
}

void badArgumentsAreRefused() {
  const auto refuses = [](const char* words, void (*spoil)(Search&)) {
    Search search({3, 5}, {9, 3, 5, 9});
    spoil(search);
    return search.run() == WARPLINE_INVALID_ARGUMENT &&
           std::string(warpline_last_error()).find(words) != std::string::npos;
  };
  EXPECT(refuses("in frame 3", [](Search& one) { one.series[3] = NAN; }));
  EXPECT(refuses("as many frames", [](Search& one) { one.series = {1}; }));
  EXPECT(refuses("size", [](Search& one) { one.sliding.size = 0; }));
  EXPECT(refuses("top", [](Search& one) { one.sliding.top = -1; }));
  EXPECT(refuses("cut-off", [](Search& one) { one.cutoff = NAN; }));
  EXPECT(refuses("boundary", [](Search& one) { one.options.boundary = WARPLINE_BOUNDARY_FLEX; }));
}

}  // namespace

int main() {
  return runTests({
      {"gives the header's example", givesTheHeadersExample},
      {"a cut-off leaves out exactly the dearer stretches",
       aCutoffLeavesOutExactlyTheDearerStretches},
      {"bounds and repeats spare most cells", boundsAndRepeatsSpareMostCells},
      {"a listener cancels", aListenerCancels},
      {"bad arguments are refused", badArgumentsAreRefused},
  });
}
