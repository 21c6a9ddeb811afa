#include "solve/backends.h"

#include <algorithm>
#include <atomic>
#include <optional>

#include "cpu/instruction_sets.h"
#include "cpu/processors.h"
#include "solve/gpu_self_test.h"

namespace warpline {
namespace {

// A running total of estimated seconds, for the whole process. It never falls below 0.
class Seconds {
 public:
  double get() const { return total_; }
  void add(double seconds) {
    double before = total_;
    while (!total_.compare_exchange_weak(before, std::max(0.0, before + seconds))) {
    }
  }

 private:
  std::atomic<double> total_{0};
};

// A large job often comes as many calls, such as the blocks of a matrix, of which none alone repays
// the opening of a device. So the time that calls lose for want of one counts towards its cost.
Seconds lostToClosedDevices;
// Likewise, the driver is not even loaded until calls have needed the CPU for that long.
Seconds spentWithoutDriver;

// Picks among the devices that the options allow. It opens the most promising one, corrects its
// estimate by what the self-test measures, and plans again, until the plan's devices are all open.
class DeviceChoice {
 public:
  // `forced` takes a device for each pair, whatever the estimates say.
  DeviceChoice(const Job& job, const warpline_options& options, bool forced)
      : job_(job), options_(options), forced_(forced) {
    for (int32_t n = 0, count = devicesAllowed(); n < count; ++n) {
      const int32_t index = options.device + n;
      attempt([&] {
        candidates_.push_back({index, {gpu::Device::inspect(index)}, gpu::Device::isOpen(index)});
      });
    }
  }

  std::vector<const gpu::Device*> fasterThan(double seconds) {
    for (;;) {
      const auto [count, planned] = plan(seconds, lostToClosedDevices.get());
      std::vector<const gpu::Device*> devices;
      while (devices.size() < count && candidates_[devices.size()].device != nullptr) {
        devices.push_back(candidates_[devices.size()].device);
      }
      if (devices.size() == count) {
        if (candidates_.empty() && firstFailure_ && !cpuMayStandIn(options_, *firstFailure_)) {
          throw Failure(*firstFailure_);
        }
        if (!candidates_.empty()) {
          lostToClosedDevices.add(planned - plan(seconds, kInfinity).seconds);
        }
        return devices;
      }
      const auto next = candidates_.begin() + static_cast<ptrdiff_t>(devices.size());
      if (!attempt([&] { open(*next); })) {
        candidates_.erase(next);
      }
    }
  }

 private:
  struct Candidate {
    int32_t index;
    DeviceSpeed speed;
    bool open;
    const gpu::Device* device = nullptr;  // null until this choice has prepared it
  };

  struct Plan {
    size_t devices;  // how many of the first candidates; 0 for the CPU
    double seconds;  // once they are open
  };

  // The first device is tried even if it does not exist, because the failure tells the caller why.
  int32_t devicesAllowed() {
    int32_t rest = 1;
    if (options_.devices != 1) {
      attempt([&] { rest = std::max(1, gpu::Device::visible() - options_.device); });
    }
    return options_.devices > 0 ? std::min(options_.devices, rest) : rest;
  }

  // Returns false if the device must be passed over, such as one that is too old or busy.
  template <class Step>
  bool attempt(const Step& step) {
    try {
      step();
      return true;
    } catch (const Failure& failure) {
      if (failure.status() != WARPLINE_BACKEND_UNAVAILABLE && !cpuMayStandIn(options_, failure)) {
        throw;
      }
      if (!firstFailure_) {
        firstFailure_ = failure;
      }
      return false;
    }
  }

  // Sorts the candidates, best first, and finds how many of them finish soonest together. `paid`
  // seconds of the cost of opening them do not count.
  Plan plan(double secondsToBeat, double paid) {
    const auto toOpen = [paid](int closed) {
      return std::max(0.0, closed * kSecondsToOpenDevice - paid);
    };
    const auto alone = [&](const Candidate& one) {
      return secondsOnDevices(job_, {one.speed}) + toOpen(one.open ? 0 : 1);
    };
    std::stable_sort(candidates_.begin(), candidates_.end(),
                     [&](const Candidate& a, const Candidate& b) {
                       return std::pair(alone(a), !a.open) < std::pair(alone(b), !b.open);
                     });
    Plan best{0, secondsToBeat};
    double least = secondsToBeat;
    std::vector<DeviceSpeed> speeds;
    int closed = 0;
    for (const Candidate& candidate : candidates_) {
      speeds.push_back(candidate.speed);
      closed += candidate.open ? 0 : 1;
      const double seconds = secondsOnDevices(job_, speeds);
      if (forced_ || seconds + toOpen(closed) < least) {
        least = seconds + toOpen(closed);
        best = {speeds.size(), seconds};
      }
      if (static_cast<double>(speeds.size()) >= job_.allPairs()) {
        break;
      }
    }
    return best;
  }

  void open(Candidate& candidate) const {
    lostToClosedDevices.add(candidate.open ? 0 : -kSecondsToOpenDevice);
    const bool automatic = options_.backend == WARPLINE_BACKEND_AUTO;
    candidate.device =
        automatic ? &selfTestingDevice(candidate.index) : &gpu::Device::open(candidate.index);
    candidate.open = true;
    if (automatic && !forced_) {
      candidate.speed.warpSecondsPerCell = measureWarp(candidate.index, job_.problem.precision);
    }
  }

  const Job& job_;
  const warpline_options& options_;
  bool forced_;
  std::vector<Candidate> candidates_;
  std::optional<Failure> firstFailure_;
};

}  // namespace

bool cpuMayStandIn(const warpline_options& options, const Failure& failure) {
  // A device that was asked for by number must exist. describeBackend tells why device 0 does not.
  return options.backend == WARPLINE_BACKEND_AUTO &&
         (failure.status() == WARPLINE_OUT_OF_MEMORY ||
          (failure.status() == WARPLINE_BACKEND_UNAVAILABLE && options.device == 0));
}

const gpu::Device* chooseDevice(const Problem& problem, const warpline_options& options,
                                const Tuning& tuning) {
  warpline_options one = options;
  one.devices = 1;
  const double values = valuesIn(problem.x, problem.y);
  const auto devices = chooseDevices({problem, problem.window, 1, false, values}, one, tuning);
  return devices.empty() ? nullptr : devices.front();
}

std::vector<const gpu::Device*> chooseDevices(const Job& job, const warpline_options& options,
                                              const Tuning& tuning) {
  if (options.backend == WARPLINE_BACKEND_CPU) {
    return {};
  }
  const bool forced =
      tuning.gpuFrom > 0 && job.cells() * job.problem.workPerCell() >= tuning.gpuFrom;
  if (forced || options.backend == WARPLINE_BACKEND_CUDA) {
    return DeviceChoice(job, options, forced).fasterThan(kInfinity);
  }
  const double onCpu = secondsOnCpu(job, threadsToUse(options.threads, tuning.processors),
                                    chooseInstructionSet(tuning.isa).vectorBytes);
  if (tuning.gpuFrom > 0 || onCpu <= kSecondsPerDeviceCall) {
    return {};
  }
  spentWithoutDriver.add(onCpu);
  if (spentWithoutDriver.get() <= kSecondsToOpenDevice && !gpu::Device::anyIsOpen()) {
    return {};
  }
  return DeviceChoice(job, options, false).fasterThan(onCpu);
}

std::string describeBackend(const warpline_options& options) {
  if (options.backend == WARPLINE_BACKEND_CUDA) {
    return gpu::Device::open(options.device).description();
  }
  return chooseInstructionSet(Tuning::parse(options.tuning).isa).name;
}

}  // namespace warpline
