// Inputs that change during a call make its result meaningless, but the call must stay in bounds
// and end. The sanitizers watch the bounds. With the argument "cuda", it runs on a GPU.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstring>
#include <functional>

#include "harness.h"
#include "pair.h"

namespace {

int32_t backend = WARPLINE_BACKEND_CPU;

// The simulated GPU is slow, so it takes one case in this many.
int caseStride() { return backend == WARPLINE_BACKEND_CUDA ? 23 : 1; }

// Calls `overwrite` from the progress callback, at one report or at all from that one on.
struct Intruder {
  std::function<void()> overwrite;
  int64_t firstReport = INT64_MAX;
  bool repeats = false;
  int64_t reports = 0;

  void attachTo(warpline_options& options) {
    reports = 0;
    options.backend = backend;
    options.threads = 1;  // a second one would be a data race, which is not what is tested
    options.progress_context = this;
    options.progress = [](double /*share*/, void* context) -> int32_t {
      auto& self = *static_cast<Intruder*>(context);
      const int64_t report = self.reports++;
      if (report == self.firstReport || (report > self.firstReport && self.repeats)) {
        self.overwrite();
      }
      return 0;
    };
  }
};

// Writes one kind of unwelcome value into some of the places.
void spoil(std::vector<double>& values, std::mt19937& random) {
  const double unwelcome[] = {NAN, -NAN, INFINITY, -INFINITY, DBL_MAX, -1e6, 0, 2};
  const double value = unwelcome[random() % std::size(unwelcome)];
  const size_t stride = 1 + random() % 9;
  for (size_t n = random() % stride; n < values.size(); n += stride) {
    values[n] = value;
  }
}

template <class Index>
void scramble(std::vector<Index>& indices, std::mt19937& random) {
  for (Index& index : indices) {
    index = static_cast<int32_t>(random()) >> random() % 32;
  }
}

constexpr warpline_step kCustomSteps[] = {{1, 1, {2}}, {2, 1, {1, 0, 0, 0, 2}}, {1, 2, {1}}};

void chooseMeasure(warpline_options& options, int choice) {
  switch (choice % 12) {
    case 0:
      options.measure = WARPLINE_MEASURE_TWED;
      break;
    case 1:
      options.measure = WARPLINE_MEASURE_LCS;
      break;
    case 2:
    case 3:
    case 4:
      options.boundary = choice % 12 - 1;
      break;
    case 5:
    case 6:
    case 7:
    case 8:
      options.steps = choice % 12 - 4;
      if (choice / 12 % 7 == 0) {
        options.steps = WARPLINE_STEPS_CUSTOM;
        options.custom_steps = kCustomSteps;
        options.step_count = std::size(kCustomSteps);
      }
      break;
    case 9:
      std::copy_n(std::begin({2.0, 1.0, 0.5}), 3, options.weights);
      options.gap_cost = options.gap_opening = choice / 12 % 2 == 0 ? 0 : 0.5;
      break;
    case 10:
      options.measure = WARPLINE_MEASURE_ERP + choice / 12 % 4;
      options.penalty = options.measure >= WARPLINE_MEASURE_MSM ? 0.5 : 0;
      break;
    default:
      options.metric = choice / 12 % 4;
  }
}

void expectPathWithin(const Pair& pair, const Cells& path) {
  std::pair<int, int> before{-1, -1};
  for (const auto& cell : path) {
    EXPECT(cell.first >= std::max(0, before.first) && cell.second >= std::max(0, before.second));
    EXPECT(cell != before && cell.first < pair.rows() && cell.second < pair.columns());
    before = cell;
  }
  if (pair.options.boundary == WARPLINE_BOUNDARY_FULL &&
      pair.options.measure != WARPLINE_MEASURE_LCS &&
      pair.options.measure != WARPLINE_MEASURE_ERP &&
      pair.options.measure != WARPLINE_MEASURE_NWTW && pair.options.gap_cost == 0) {
    EXPECT(path.front() == std::make_pair(0, 0));
    EXPECT(path.back() == std::make_pair(pair.rows() - 1, pair.columns() - 1));
  }
}

void pathsStayInBounds(int64_t memory, const char* tuning) {
  std::mt19937 random(21);
  int noticed = 0;
  for (int n = 0; n < 720; n += caseStride()) {
    Pair pair = randomPair(random, 150, 130 + n % 41, 1 + n % 5 / 3);
    chooseMeasure(pair.options, n);
    pair.options.precision = n / 7 % 3;
    pair.options.memory = memory;
    pair.tuning = std::string("report-every=0,gpu-from=1,tile-columns=40,") + tuning;
    std::vector<int32_t> ranges;
    for (int row = 0; row < pair.rows(); ++row) {
      const int centre = row * pair.columns() / pair.rows();
      ranges.insert(ranges.end(), {std::max(0, centre - 6), std::min(centre + 7, pair.columns())});
    }
    pair.options.window = n / 12 % 5;
    pair.options.window_radius = pair.options.window == WARPLINE_WINDOW_NONE ? 0 : 5;
    pair.options.window_slope = pair.options.window == WARPLINE_WINDOW_ITAKURA ? 1.8 : 0;
    pair.options.window_ranges =
        pair.options.window == WARPLINE_WINDOW_RANGES ? ranges.data() : nullptr;

    Intruder intruder{[&] {
      spoil(random() % 2 == 0 ? pair.x : pair.y, random);
      scramble(ranges, random);
    }};
    intruder.attachTo(pair.options);
    const bool hasNoSinglePath =
        pair.options.measure == WARPLINE_MEASURE_MSM && pair.dimensions > 1;
    if (hasNoSinglePath || pair.align().status == WARPLINE_NO_PATH) {
      continue;
    }
    EXPECT(intruder.reports > 0);
    intruder.firstReport = static_cast<int64_t>(random()) % intruder.reports;
    intruder.repeats = n % 11 < 4;
    intruder.attachTo(pair.options);
    const Answer answer = pair.align();
    if (answer.status == WARPLINE_OK) {
      expectPathWithin(pair, answer.path);
    }
    noticed += answer.error.find("changed during the call") != std::string::npos;
  }
  EXPECT(noticed > 0);
}

void givenCostsStayInBounds() {
  std::mt19937 random(22);
  int noticed = 0;
  for (int n = 0; n < 120; n += caseStride()) {
    constexpr int32_t kSide = 90;
    std::vector<double> costs = randomPair(random, kSide * kSide, 1).x;
    const warpline_series matrix{costs.data(), WARPLINE_VALUES_DOUBLE, kSide, kSide, nullptr};
    warpline_options options{};
    options.size = sizeof options;
    options.metric = WARPLINE_METRIC_PRECOMPUTED;
    options.memory = n % 2 == 0 ? WARPLINE_MEMORY_DEFAULT : WARPLINE_MEMORY_MINIMAL;
    options.tuning = "report-every=0,leaf=16";
    Intruder intruder{[&] { spoil(costs, random); }, n % 12, true};
    intruder.attachTo(options);
    std::vector<int32_t> rows(2 * kSide - 1);
    std::vector<int32_t> columns(rows.size());
    warpline_result result{};
    result.size = sizeof result;
    if (warpline_align(&matrix, nullptr, &options, rows.data(), columns.data(), &result) ==
        WARPLINE_OK) {
      EXPECT(rows[0] == 0 && columns[0] == 0 && rows[result.path_length - 1] == kSide - 1);
    } else {
      ++noticed;
    }
  }
  EXPECT(noticed > 0);
}

void batchesStayInBounds() {
  std::mt19937 random(23);
  constexpr int32_t kCount = 20;
  constexpr int32_t kNeighbours = 3;
  for (int n = 0; n < 240; n += caseStride()) {
    std::vector<int64_t> offsets{0};
    while (offsets.size() <= kCount) {
      offsets.push_back(offsets.back() + 20 + static_cast<int64_t>(random() % 15));
    }
    const int dimensions = 1 + n % 5 / 3;
    std::vector<double> values = randomPair(random, offsets.back(), 1, dimensions).x;
    const warpline_set set{values.data(), WARPLINE_VALUES_DOUBLE, kCount, dimensions,
                           nullptr,       offsets.data()};
    warpline_options options{};
    options.size = sizeof options;
    chooseMeasure(options, n / 2);
    options.window = n % 7 < 3 ? WARPLINE_WINDOW_BAND : WARPLINE_WINDOW_NONE;
    options.tuning = "report-every=0,short-up-to=30";
    Intruder intruder{[&] {
                        spoil(values, random);
                        scramble(offsets, random);
                      },
                      n % 3, true};
    intruder.attachTo(options);
    warpline_result result{};
    result.size = sizeof result;
    const bool allPairs = n % 2 == 0;
    std::vector<double> costs(kCount * (allPairs ? kCount : kNeighbours));
    std::vector<int32_t> indices(costs.size());
    allPairs ? warpline_pairwise(&set, nullptr, &options, costs.data(), &result)
             : warpline_nearest(&set, nullptr, &options, kNeighbours, indices.data(), costs.data(),
                                &result);
    EXPECT(intruder.reports > intruder.firstReport);
    EXPECT(std::all_of(indices.begin(), indices.end(),
                       [](int32_t index) { return index >= -1 && index < kCount; }));
  }
}

void listedPathsStayInBounds() {
  std::mt19937 random(24);
  constexpr int32_t kCount = 40;
  constexpr int32_t kLength = 25;
  constexpr int32_t kRoom = 2 * kLength - 1;
  for (int n = 0; n < 120; n += caseStride()) {
    std::vector<int64_t> offsets(kCount + 1);
    std::vector<int32_t> xs(kCount);
    std::vector<int32_t> ys(kCount);
    for (int32_t series = 0; series < kCount; ++series) {
      offsets[series + 1] = offsets[series] + kLength;
      xs[series] = series / 9;
      ys[series] = series;
    }
    std::vector<double> values = randomPair(random, offsets.back(), 1).x;
    const warpline_set set{values.data(), WARPLINE_VALUES_DOUBLE, kCount, 1,
                           nullptr,       offsets.data()};
    warpline_options options{};
    options.size = sizeof options;
    chooseMeasure(options, n);
    options.window = n % 7 < 3 ? WARPLINE_WINDOW_BAND : WARPLINE_WINDOW_NONE;
    options.tuning = "report-every=0";
    Intruder intruder{[&] {
                        spoil(values, random);
                        scramble(xs, random);
                        scramble(ys, random);
                      },
                      n % 3, true};
    intruder.attachTo(options);
    std::vector<double> costs(kCount);
    std::vector<int32_t> lengths(kCount);
    std::vector<int32_t> rows(size_t{kCount} * kRoom);
    std::vector<int32_t> columns(rows.size());
    const warpline_pairs pairs{kCount,         xs.data(),   ys.data(),     costs.data(),
                               lengths.data(), rows.data(), columns.data()};
    warpline_result result{};
    result.size = sizeof result;
    warpline_align_pairs(&set, nullptr, &options, &pairs, &result);
    EXPECT(intruder.reports > intruder.firstReport);
    EXPECT(*std::max_element(lengths.begin(), lengths.end()) <= kRoom);
  }
}

}  // namespace

int main(int count, char** arguments) {
  if (count > 1 && std::strcmp(arguments[1], "cuda") == 0) {
    backend = WARPLINE_BACKEND_CUDA;
  }
  return runTests(
      {{"checkpoints", [] { pathsStayInBounds(WARPLINE_MEMORY_DEFAULT, "leaf=8,grid=4"); }},
       {"pruned checkpoints",
        [] { pathsStayInBounds(WARPLINE_MEMORY_DEFAULT, "leaf=16,tile-rows=24,prune-from=1"); }},
       {"checkpoints within a budget", [] { pathsStayInBounds(400000, "leaf=8"); }},
       {"pivots", [] { pathsStayInBounds(WARPLINE_MEMORY_MINIMAL, "leaf=16"); }},
       {"given costs", givenCostsStayInBounds},
       {"batches", batchesStayInBounds},
       {"listed paths", listedPathsStayInBounds}});
}
