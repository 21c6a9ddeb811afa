// Which backend and devices a call gets. Most cases only ask, so they can be far larger than the
// stand-in could run. Nothing here depends on real time: the CPU is described by the tuning, and
// the stand-in's clock counts instructions.
#include <cmath>
#include <set>
#include <tuple>

#include "api/arguments.h"
#include "child.h"
#include "gpu/image.h"
#include "pair.h"
#include "simulated_gpu.h"
#include "solve/backends.h"

namespace {

using namespace warpline;

// At this pace the self-test measures about what the attributes promise.
const std::pair<const char*, std::string> kPromisedPace{"SIMULATED_GPU_PACE", "2"};

struct Call {
  int32_t frames = 0;
  double pairs = 1;
  int32_t threads = 2;
  int32_t band = 0;
  int32_t precision = WARPLINE_PRECISION_FLOAT64;
  int32_t backend = WARPLINE_BACKEND_AUTO;
  std::string tuning{};
  bool withPaths = false;
  double longPairs = 0;  // besides the others, of 3,000 frames and with paths

  // Returns the numbers of the simulated devices that the call would run on.
  std::set<int> devices() const {
    warpline_options options{};
    options.size = sizeof options;
    options.backend = backend;
    options.precision = precision;
    options.window = band > 0 ? WARPLINE_WINDOW_BAND : WARPLINE_WINDOW_NONE;
    options.window_radius = band;
    const std::vector<double> values(frames);
    const warpline_series series{values.data(), WARPLINE_VALUES_DOUBLE, frames, 1, nullptr};
    const Problem problem = readProblem(&series, &series, readOptions(&options));
    const Tuning parsed = Tuning::parse(
        ("isa=baseline,processors=" + std::to_string(threads) + "," + tuning).c_str());
    std::set<int> numbers;
    Job rest{problem, problem.window, longPairs, false, 0, true};
    rest.window.rows = rest.window.columns = 3000;
    const Job job{problem,
                  problem.window,
                  pairs,
                  frames <= 512,
                  2.0 * frames,
                  withPaths,
                  longPairs > 0 ? &rest : nullptr};
    for (const gpu::Device* device : chooseDevices(job, options, parsed)) {
      numbers.insert(std::stoi(device->description().substr(std::size("simulated GPU"))));
    }
    return numbers;
  }
  bool onGpu() const { return !devices().empty(); }
};

int64_t openDevices() { return simulated_gpu_live("retains"); }

void aContextMustBeRepaid() {
  inChild({kPromisedPace}, [] {
    simulated_gpu_fail("*", 1);
    EXPECT(!Call{20000}.onGpu() && *simulated_gpu_injected() == 0);  // the driver was not asked
    simulated_gpu_reset();
    EXPECT(Call{100000}.onGpu() && openDevices() == 1);
    EXPECT(Call{20000}.onGpu());
    EXPECT(!Call{1000}.onGpu());
  });
}

void manyCallsRepayAContextTogether() {
  inChild({kPromisedPace}, [] {
    const Call block{128, 1e4};  // about 40 ms on the CPU, and far less on a device
    int calls = 1;
    for (; !block.onGpu() && calls < 100; ++calls) {
      EXPECT(openDevices() == 0);
    }
    EXPECT(calls > 10 && calls < 30 && openDevices() == 1);
    const Call larger{256, 1e6};
    EXPECT(larger.devices().size() == 1);
    for (calls = 0; calls < 30; ++calls) {
      larger.devices();
    }
    EXPECT(larger.devices().size() == 2);
  });
  // Calls that a device would not speed up never open one.
  inChild({kPromisedPace}, [] {
    for (int calls = 0; calls < 50; ++calls) {
      EXPECT((!Call{200000, 1, 2, 100}.onGpu() && openDevices() == 0));
    }
  });
}

void theCpuCounts() {
  inChild({kPromisedPace, {"SIMULATED_GPU_MODEL", "desktop"}}, [] {
    Call call{1000000, 1, 64};
    EXPECT(!call.onGpu() && openDevices() == 0);
    call.precision = WARPLINE_PRECISION_FLOAT32;  // this model's doubles are slow
    EXPECT(call.onGpu());
    EXPECT((Call{1000000, 1, 4}.onGpu()));
  });
}

// These times were measured with two threads of a Zen 4, with AVX-512 and without pruning.
void theCpusEstimateFitsItsMeasurements() {
  for (const auto& [frames, dimensions, precision, seconds] :
       {std::tuple{160000, 1, WARPLINE_PRECISION_FLOAT64, 1.6},
        {160000, 1, WARPLINE_PRECISION_FLOAT32, 0.86},
        {40000, 12, WARPLINE_PRECISION_MIXED, 0.52},
        {40000, 100, WARPLINE_PRECISION_MIXED, 2.64}}) {
    warpline_options options = readOptions(nullptr);
    options.precision = precision;
    const std::vector<float> values(static_cast<size_t>(frames) * dimensions);
    const warpline_series series{values.data(), WARPLINE_VALUES_FLOAT, frames, dimensions, nullptr};
    const Problem problem = readProblem(&series, &series, options);
    const Job twoPairs{problem, problem.window, 2};  // a batch, which is not pruned
    const double each = secondsOnCpu(twoPairs, 2, 64) / 2;
    EXPECT(std::abs(each / seconds - 1) < 0.2);
    EXPECT(secondsOnCpu(twoPairs, 2, 32) / 2 > 1.5 * each);
    EXPECT(secondsOnCpu({problem, problem.window}, 2, 64) < 0.7 * each);
  }
}

void narrowWavesStayOnTheCpu() {
  inChild({kPromisedPace}, [] {
    EXPECT((Call{1000000, 1, 2, 20000}.onGpu()));
    EXPECT((!Call{1000000, 1, 2, 100}.onGpu()));
    EXPECT((Call{1000000, 100, 2, 100}.onGpu()));  // many pairs widen the waves
  });
}

void theWorkOfPathsCounts() {
  inChild({kPromisedPace, {"SIMULATED_GPU_DEVICES", "1"}}, [] {
    gpu::Device::open(0);
    const auto withPaths = [](Call call, double longPairs = 0) {
      call.withPaths = true;
      call.longPairs = longPairs;
      return call;
    };
    EXPECT(withPaths({500, 4000}).onGpu());
    EXPECT(!withPaths({60, 100}).onGpu());
    // One thread writes all of a device's paths, and long pairs do not share their launches.
    for (const Call& call : {Call{60, 1e5, 32}, Call{3000, 1000, 16}}) {
      EXPECT(call.onGpu() && !withPaths(call).onGpu());
    }
    EXPECT((withPaths({500, 4000, 16}).onGpu() && !withPaths({500, 4000, 16}, 1000).onGpu()));
  });
}

void theMeasuredRateCounts() {
  inChild({{"SIMULATED_GPU_DEVICES", "1"}, {"SIMULATED_GPU_PACE", "100000"}}, [] {
    EXPECT(!Call{1000000}.onGpu() && openDevices() == 1);
    simulated_gpu_reset();
    EXPECT(!Call{1000000}.onGpu() && simulated_gpu_count("line_float64", "launches") == 0);
    Call forced{1000000};
    forced.tuning = "gpu-from=1";
    EXPECT(forced.onGpu());
  });
}

void onlyNeededDevicesOpen() {
  for (const int32_t backend : {WARPLINE_BACKEND_AUTO, WARPLINE_BACKEND_CUDA}) {
    inChild({kPromisedPace, {"SIMULATED_GPU_DEVICES", "4"}}, [&] {
      const auto count = [&](int32_t frames, double pairs) {
        Call call{frames, pairs};
        call.backend = backend;
        const size_t chosen = call.devices().size();
        EXPECT(openDevices() == static_cast<int64_t>(chosen));
        return chosen;
      };
      EXPECT(count(3000000, 1) == 1);
      EXPECT(count(256, 1e6) == 1);
      EXPECT(count(3000000, 2) == 2);
      EXPECT(count(256, 1e9) == 4);
    });
  }
}

void theFasterDeviceComesFirst() {
  inChild({kPromisedPace, {"SIMULATED_GPU_MODEL", "small,large"}}, [] {
    EXPECT((Call{256, 1e6}.devices() == std::set{1} && openDevices() == 1));
  });
}

void unusableDevicesArePassedOver() {
  inChild({kPromisedPace, {"SIMULATED_GPU_FAIL", "cuDevicePrimaryCtxRetain:1"}}, [] {
    EXPECT((Call{256, 1e9}.devices() == std::set{1}));
  });
  inChild({{"SIMULATED_GPU_CAPABILITY", "61"}}, [] { EXPECT((!Call{256, 1e9}.onGpu())); });
}

void aChosenDeviceRunsTheCall() {
  inChild({kPromisedPace}, [] {
    std::mt19937 random(1);
    Pair pair = randomPair(random, 3000, 3000);
    pair.tuning = "isa=baseline,processors=1";
    const Answer expected = pair.distance();
    pair.options.backend = WARPLINE_BACKEND_AUTO;
    EXPECT(pair.distance().result.backend == WARPLINE_BACKEND_CPU);
    gpu::Device::open(0);
    const Answer answer = pair.distance();
    EXPECT(answer.result.backend == WARPLINE_BACKEND_CUDA);
    EXPECT(answer.result.cost == expected.result.cost);
  });
}

void ptxNeedsTheToolkitsMinorVersion() {
  const gpu::Image image{nullptr, nullptr, 12060, 70, {70, 86}};
  const auto says = [](const std::string& reason, const char* words) {
    return reason.find(words) != std::string::npos;
  };
  EXPECT(says(gpu::whyDriverCannotRun(image, 11080), "CUDA 11.8"));
  EXPECT(gpu::whyDriverCannotRun(image, 12000).empty());
  for (const int capability : {70, 75, 86, 89}) {
    EXPECT(gpu::whyDeviceCannotRun(image, 12000, capability).empty());
  }
  for (const int capability : {80, 90}) {
    EXPECT(says(gpu::whyDeviceCannotRun(image, 12050, capability), "too old to compile"));
    EXPECT(gpu::whyDeviceCannotRun(image, 12060, capability).empty());
    EXPECT(gpu::whyDeviceCannotRun(image, 13000, capability).empty());
  }
  EXPECT(says(gpu::whyDeviceCannotRun(image, 13000, 61), "need sm_70"));
  EXPECT(says(gpu::whyDeviceCannotRun({nullptr, nullptr, 13000, 75, {75}}, 13000, 70), "nvcc 12"));
}

}  // namespace

int main() {
  return runTests({{"a context must be repaid", aContextMustBeRepaid},
                   {"many calls repay a context together", manyCallsRepayAContextTogether},
                   {"the CPU counts", theCpuCounts},
                   {"the CPU's estimate fits its measurements", theCpusEstimateFitsItsMeasurements},
                   {"narrow waves stay on the CPU", narrowWavesStayOnTheCpu},
                   {"the work of paths counts", theWorkOfPathsCounts},
                   {"the measured rate counts", theMeasuredRateCounts},
                   {"only needed devices open", onlyNeededDevicesOpen},
                   {"the faster device comes first", theFasterDeviceComesFirst},
                   {"unusable devices are passed over", unusableDevicesArePassedOver},
                   {"a chosen device runs the call", aChosenDeviceRunsTheCall},
                   {"PTX needs the toolkit's minor version", ptxNeedsTheToolkitsMinorVersion}});
}
