// The paths of a batch on devices are those that warpline_align finds for each pair on the CPU, and
// come many to a launch.
#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "drawn_batches.h"

namespace {

// The devices, as `main` sets them up.
constexpr int kSmallDevice = 0;
constexpr int kLargeDevice = 1;

struct Alignment {
  double cost = INFINITY;
  std::vector<int32_t> rows{};
  std::vector<int32_t> columns{};

  bool operator==(const Alignment& other) const {
    return cost == other.cost && rows == other.rows && columns == other.columns;
  }
};

struct PathsAnswer {
  int32_t status = 0;
  warpline_result result{};
  std::vector<Alignment> alignments{};
};

warpline_series seriesOf(const Set& set, int n) {
  return {&set.values[set.offsets[n] * set.dimensions], WARPLINE_VALUES_DOUBLE,
          static_cast<int32_t>(set.offsets[n + 1] - set.offsets[n]), set.dimensions, nullptr};
}

// The pairs that had a path, over all calls of `checked`.
int pathsCompared = 0;

struct PathsRequest : BatchRequest {
  std::vector<int32_t> xs{};
  std::vector<int32_t> ys{};

  // Lists each x with each y, in an order that is neither that of the sets nor that of the lengths.
  explicit PathsRequest(const BatchRequest& batch) : BatchRequest(batch) {
    for (int j = y.count() - 1; j >= 0; --j) {
      for (int i = 0; i < x.count(); ++i) {
        xs.push_back(i);
        ys.push_back(j);
      }
    }
  }

  warpline_options optionsOn(int32_t backend) const {
    warpline_options all = options;
    all.size = sizeof all;
    all.backend = backend;
    return all;
  }
  size_t roomFor(size_t n) const {
    return seriesOf(x, xs[n]).frames + seriesOf(y, ys[n]).frames - 1;
  }

  Alignment aloneOnCpu(size_t n) const {
    const warpline_options all = optionsOn(WARPLINE_BACKEND_CPU);
    const warpline_series first = seriesOf(x, xs[n]);
    const warpline_series second = seriesOf(y, ys[n]);
    Alignment one{0, std::vector<int32_t>(roomFor(n)), std::vector<int32_t>(roomFor(n))};
    warpline_result result{};
    result.size = sizeof result;
    const int32_t status =
        warpline_align(&first, &second, &all, one.rows.data(), one.columns.data(), &result);
    if (status == WARPLINE_NO_PATH) {
      return {};
    }
    EXPECT(status == WARPLINE_OK);
    ++pathsCompared;
    one.cost = result.cost;
    one.rows.resize(result.path_length);
    one.columns.resize(result.path_length);
    return one;
  }

  PathsAnswer together(int32_t backend = WARPLINE_BACKEND_CUDA) const {
    size_t room = 0;
    for (size_t n = 0; n < xs.size(); ++n) {
      room += roomFor(n);
    }
    std::vector<double> costs(xs.size());
    std::vector<int32_t> lengths(xs.size());
    std::vector<int32_t> rows(room);
    std::vector<int32_t> columns(room);
    const warpline_pairs pairs{static_cast<int32_t>(xs.size()),
                               xs.data(),
                               ys.data(),
                               costs.data(),
                               lengths.data(),
                               rows.data(),
                               columns.data()};
    const warpline_options all = optionsOn(backend);
    const warpline_set first = x.whole();
    const warpline_set second = y.whole();
    PathsAnswer answer;
    answer.result.size = sizeof answer.result;
    answer.status = warpline_align_pairs(&first, &second, &all, &pairs, &answer.result);
    for (size_t n = 0, start = 0; n < xs.size(); start += roomFor(n++)) {
      const auto pathIn = [&](const std::vector<int32_t>& cells) {
        return std::vector<int32_t>(&cells[start], &cells[start] + lengths[n]);
      };
      answer.alignments.push_back({costs[n], pathIn(rows), pathIn(columns)});
    }
    return answer;
  }

  // Runs on the simulated GPU, whose counts are then this call's, and requires the CPU's answers.
  PathsAnswer checked() const {
    simulated_gpu_reset();
    PathsAnswer answer = together();
    if (answer.status != WARPLINE_OK) {
      throw std::runtime_error(warpline_last_error());
    }
    EXPECT(answer.result.backend == WARPLINE_BACKEND_CUDA);
    for (size_t n = 0; n < xs.size(); ++n) {
      EXPECT(answer.alignments[n] == aloneOnCpu(n));
    }
    return answer;
  }
};

PathsRequest onOneDevice(Set x, Set y, int device = kLargeDevice) {
  PathsRequest request({std::move(x), std::move(y)});
  request.options.device = device;
  request.options.devices = 1;
  return request;
}

// Whole numbers give many paths of equal cost.
void roundValues(PathsRequest& request) {
  for (Set* set : {&request.x, &request.y}) {
    for (double& value : set->values) {
      value = std::round(value);
    }
  }
}

// More rounds make a longer search for a disagreement.
int rounds = 1;

void everyRecurrence() {
  int seed = 0;
  for (const Variant& variant : kVariants) {
    pathsCompared = 0;
    for (int n = 0; n < 12 * rounds; ++n) {
      Draw draw(seed++);
      PathsRequest request(draw.request(variant, n % 12 == 5 ? 100 : 30));
      request.options.device = kLargeDevice;
      if (request.options.measure == WARPLINE_MEASURE_MSM) {
        request.x.dimensions = request.y.dimensions = 1;  // in more it has no path
      }
      if (draw.below(2) == 0) {
        roundValues(request);
      }
      draw.check(request, variant.name);
    }
    EXPECT(pathsCompared >= 36 * rounds);
  }
}

void theLineKernel() {
  int seed = 0;
  for (const int longest : {1, 15, 16, 17, 33, 65, 130}) {
    for (int n = 0; n < (longest > 100 ? 4 : 12) * rounds; ++n) {
      Draw draw(seed++);
      PathsRequest request(draw.request(longest, 1));
      request.options.device = kLargeDevice;
      request.options.metric = draw.below(3);
      if (draw.below(2) == 0) {
        roundValues(request);
      }
      draw.check(request, "one dimension");
      EXPECT(request.count("line_paths", "launches") == 1);
    }
  }
}

void pairsWithoutAPath() {
  std::mt19937 random(1);
  PathsRequest request = onOneDevice(walks(random, {4, 20}), walks(random, {5, 21}));
  request.options.steps = WARPLINE_STEPS_SLOPE2;
  for (const char* tuning : {"", "short-up-to=1"}) {
    request.options.tuning = tuning;
    const std::vector<Alignment> found = request.checked().alignments;
    EXPECT(std::count(found.begin(), found.end(), Alignment{}) == 2);
  }
}

// The listed series lie in the middle of their sets, and TWED has terms that must move with them.
void onlyTheListedSeriesGoUp() {
  std::mt19937 random(1);
  PathsRequest request =
      onOneDevice(walks(random, {7, 9, 10, 3}, 2), walks(random, {5, 6, 11, 8, 4}, 2));
  request.options.measure = WARPLINE_MEASURE_TWED;
  request.xs = {2, 1, 2, 2};
  request.ys = {3, 2, 2, 3};
  request.checked();
}

void launchesAreFilledFirst() {
  std::mt19937 random(1);
  for (const int series : {1, 300}) {
    const PathsRequest request = onOneDevice(walks(random, 2, 9), walks(random, series, 8));
    request.checked();
    EXPECT(request.count("line_paths", "launches") == 1);
  }
  // With three, the first launch's memory is used again. The launches' trails differ in length.
  std::vector<int> lengths(70, 1);
  lengths.resize(140, 5);
  const PathsRequest request =
      onOneDevice(walks(random, lengths), walks(random, 140, 2), kSmallDevice);
  request.checked();
  EXPECT(request.count("line_paths", "launches") >= 3 &&
         request.count("line_paths", "launches") <= 6);
}

void aBandNeedsChoicesOnlyForItsCells() {
  std::mt19937 random(1);
  PathsRequest request = onOneDevice(walks(random, 1, 1000), walks(random, 32, 1000));
  request.options.window = WARPLINE_WINDOW_BAND;
  request.options.window_radius = 2;
  // Two bits for each cell of the matrices would be 8 MB.
  EXPECT(request.checked().result.working_bytes < 1500000);
}

void longPairsGoOneByOneOnEveryDevice() {
  std::mt19937 random(1);
  PathsRequest request({walks(random, {20, 90}), walks(random, {25, 30, 70})});
  request.options.tuning = "gpu-from=1,short-up-to=40,leaf=32";
  request.checked();
  EXPECT(request.count("line", "launches") >= 4 && request.count("line_paths", "launches") == 2);
}

void aPairTooSlowForOneWarpGetsTheDevice() {
  std::mt19937 random(1);
  PathsRequest request =
      onOneDevice(walks(random, {5, 100}, 2), walks(random, 1, 100, 2), kSmallDevice);
  request.options.measure = WARPLINE_MEASURE_TWED;
  request.options.degree = 2.3;
  request.checked();
  EXPECT(request.count("patch", "launches") > 0);
}

void overflowIsReported() {
  PathsRequest request = onOneDevice({1, {3e30, 0}, {0, 2}}, {1, {-3e30}, {0, 1}});
  request.options.metric = WARPLINE_METRIC_SQEUCLIDEAN;
  request.options.precision = WARPLINE_PRECISION_FLOAT32;
  EXPECT(request.together().status == WARPLINE_OVERFLOW);
}

void everyFailureIsReportedAndLeaksNothing() {
  std::mt19937 random(1);
  PathsRequest request = onOneDevice(walks(random, {6, 12}), walks(random, 1, 7));
  request.options.tuning = "gpu-from=1,short-up-to=8";
  const PathsAnswer expected = request.checked();
  const int64_t allocations = simulated_gpu_live("allocations");
  const int64_t streams = simulated_gpu_live("streams");
  std::string function = "none yet";
  for (int nth = 1; !function.empty(); ++nth) {
    simulated_gpu_fail("*", nth);
    const PathsAnswer answer = request.together();
    function = simulated_gpu_injected();
    EXPECT(*simulated_gpu_last_fault() == 0);
    simulated_gpu_reset();
    EXPECT(answer.status == WARPLINE_OK
               ? answer.alignments == expected.alignments
               : std::string(warpline_last_error()).find(function) != std::string::npos);
    EXPECT(simulated_gpu_live("allocations") <= allocations &&
           simulated_gpu_live("streams") <= streams && simulated_gpu_live("pushes") == 0);
  }
  // For `auto`, the CPU takes over from a device that is full. The first call runs the self-tests.
  EXPECT(request.together(WARPLINE_BACKEND_AUTO).result.backend == WARPLINE_BACKEND_CUDA);
  simulated_gpu_fail("cuMemAlloc", 3);
  const PathsAnswer answer = request.together(WARPLINE_BACKEND_AUTO);
  EXPECT(answer.result.backend == WARPLINE_BACKEND_CPU && answer.alignments == expected.alignments);
}

void cancellingStopsTheLaunches() {
  std::mt19937 random(1);
  PathsRequest request = onOneDevice(walks(random, 200, 3), walks(random, 200, 2), kSmallDevice);
  request.options.tuning = "report-every=0";
  request.options.progress = [](double, void*) -> int32_t {
    return simulated_gpu_count("line_paths_float64", "launches") > 0;
  };
  simulated_gpu_reset();
  const PathsAnswer answer = request.together();
  EXPECT(answer.status == WARPLINE_CANCELLED && *simulated_gpu_last_fault() == 0);
  EXPECT(std::any_of(answer.alignments.begin(), answer.alignments.end(),
                     [](const Alignment& one) { return one.rows.empty(); }));
}

// Prints the lane slots of the whole kernel for each cell of the window, idle lanes included. The
// pairs are enough to leave no warp half empty.
void expectSlotsAtMost(double limit, const char* family, int frames, int dimensions, int radius,
                       int pairs) {
  std::mt19937 random(1);
  PathsRequest request =
      onOneDevice(walks(random, 1, frames, dimensions), walks(random, pairs, frames, dimensions));
  request.options.window = radius > 0 ? WARPLINE_WINDOW_BAND : WARPLINE_WINDOW_NONE;
  request.options.window_radius = radius;
  for (request.options.precision = 0; request.options.precision < 3; ++request.options.precision) {
    const auto cells = static_cast<double>(request.checked().result.cells);
    const double slots = 32 * static_cast<double>(request.count(family, "issues")) / cells;
    std::printf("%-19s %4d frames, %2d dimensions, band %2d: %6.2f slots per cell\n",
                request.kernel(family).c_str(), frames, dimensions, radius, slots);
    EXPECT(slots >= 2 * dimensions && slots <= limit);
  }
}

void instructionsPerCell() {
  expectSlotsAtMost(30, "line_paths", 256, 1, 0, 2);
  expectSlotsAtMost(33, "line_paths", 60, 1, 0, 8);
  expectSlotsAtMost(43, "line_paths", 256, 1, 25, 32);
  expectSlotsAtMost(98, "paths", 256, 12, 0, 2);
}

}  // namespace

int main(int argc, char** argv) {
  rounds = argc > 1 ? std::atoi(argv[1]) : 1;
  setenv("SIMULATED_GPU_MODEL", "small,large", 1);
  return runTests(
      {{"every recurrence", everyRecurrence},
       {"the line kernel", theLineKernel},
       {"pairs without a path", pairsWithoutAPath},
       {"only the listed series go up", onlyTheListedSeriesGoUp},
       {"launches are filled first", launchesAreFilledFirst},
       {"a band needs choices only for its cells", aBandNeedsChoicesOnlyForItsCells},
       {"long pairs go one by one on every device", longPairsGoOneByOneOnEveryDevice},
       {"a pair too slow for one warp gets the device", aPairTooSlowForOneWarpGetsTheDevice},
       {"overflow is reported", overflowIsReported},
       {"every failure is reported and leaks nothing", everyFailureIsReportedAndLeaksNothing},
       {"cancelling stops the launches", cancellingStopsTheLaunches},
       {"instructions per cell", instructionsPerCell}});
}
