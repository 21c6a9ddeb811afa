#include "gpu/device.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <optional>

#include "base/failure.h"
#include "gpu/image.h"
#include "gpu/launch_log.h"
#include "launch.h"

namespace warpline::gpu {
namespace {

constexpr const char* kKernelNames[] = {
    "line_",       "patch_", "pattern_",       "line_pairs_", "pairs_", "pattern_pairs_",
    "line_paths_", "paths_", "pattern_paths_", "crossing_",   "ends_",  "cheap_"};
constexpr const char* kPrecisionNames[] = {"float64", "mixed", "float32"};

struct Found {
  int handle = 0;
  std::string description;
  Attributes attributes{};
};

Attributes attributesOf(int handle) {
  const auto ask = [handle](int attribute) {
    int value = 0;
    driver().deviceGetAttribute(&value, attribute, handle);
    return value;
  };
  // Launches and estimates divide by these, so none may be 0.
  const auto positive = [&](int attribute) { return std::max(1, ask(attribute)); };
  return {ask(kComputeCapabilityMajor) * 10 + ask(kComputeCapabilityMinor),
          positive(kMultiprocessorCount),
          positive(kThreadsPerMultiprocessor),
          positive(kSharedBytesPerMultiprocessor),
          positive(kClockKilohertz) * 1e3,
          ask(kKernelTimeout) != 0,
          positive(kSingleToDoubleRatio)};
}

Found find(int32_t index) {
  const DriverApi& api = driver();
  const int count = Device::visible();
  if (index >= count) {
    throw Failure(WARPLINE_BACKEND_UNAVAILABLE, "there is no CUDA device " + std::to_string(index) +
                                                    ": " + std::to_string(count) + " visible");
  }
  Found found;
  api.deviceGet(&found.handle, index);
  char name[256] = {};
  api.deviceGetName(name, sizeof name - 1, found.handle);
  found.attributes = attributesOf(found.handle);
  const int capability = found.attributes.capability;
  found.description = std::string(name) + " (device " + std::to_string(index) + " of " +
                      std::to_string(count) + ", sm_" + std::to_string(capability) + ")";
  return found;
}

void requireSuitable(const Found& found) {
  const std::string reason =
      whyDeviceCannotRun(kernelImage(), driver().version, found.attributes.capability);
  if (!reason.empty()) {
    throw Failure(WARPLINE_BACKEND_UNAVAILABLE, found.description + " " + reason);
  }
}

// Whatever stops a device from opening makes the backend unavailable, not failed.
template <class Step>
auto orUnavailable(const Step& step) {
  try {
    return step();
  } catch (const Failure& failure) {
    throw Failure(WARPLINE_BACKEND_UNAVAILABLE, failure.what());
  }
}

struct Registry {
  std::mutex mutex;
  std::map<int32_t, const Device*> opened;
  std::map<int32_t, std::optional<Found>> inspected;
  std::atomic<bool> anyOpened{false};
};

// Never destroyed: a daemon thread may still be in a call while the process exits.
Registry& registry() {
  static auto* const devices = new Registry;
  return *devices;
}

}  // namespace

std::string symbolOf(KernelName name, Precision precision) {
  return std::string(kKernelNames[static_cast<int>(name)]) +
         kPrecisionNames[static_cast<int>(precision)];
}

int32_t Device::visible() {
  int count = 0;
  orUnavailable([&] { driver().deviceGetCount(&count); });
  return count;
}

Attributes Device::inspect(int32_t index) {
  // The answers are kept, because every call that might take the device asks again.
  const std::lock_guard lock(registry().mutex);
  std::optional<Found>& found = registry().inspected[index];
  if (!found) {
    found = orUnavailable([&] { return find(index); });
  }
  requireSuitable(*found);
  return found->attributes;
}

bool Device::isOpen(int32_t index) {
  const std::lock_guard lock(registry().mutex);
  return registry().opened[index] != nullptr;
}

bool Device::anyIsOpen() { return registry().anyOpened; }

const Device& Device::open(int32_t index) {
  const std::lock_guard lock(registry().mutex);
  const Device*& device = registry().opened[index];
  if (device == nullptr) {
    device = orUnavailable([&] { return new Device(index); });
    registry().anyOpened = true;
  }
  return *device;
}

Device Device::guardedBy(Guard guard) const {
  Device guarded = *this;
  guarded.guard_ = guard;
  return guarded;
}

void Device::launch(KernelName name, Precision precision, LaunchShape shape, Stream stream,
                    void** arguments) const {
  if (guard_ != nullptr) {
    guard_(index_, name, precision);
  }
  const auto enqueue = [&] {
    driver().launchKernel(kernel(name, precision), shape.blocks, shape.layers, 1, shape.threads, 1,
                          1, shape.sharedBytes, stream, arguments, nullptr);
  };
  if (LaunchLog* log = LaunchLog::current()) {
    log->record(name, int64_t{shape.blocks} * shape.layers * shape.threads / cuda::kWarp, stream,
                enqueue);
  } else {
    enqueue();
  }
}

Device::Device(int32_t index) : index_(index) {
  const DriverApi& api = driver();
  const Found found = find(index);
  requireSuitable(found);
  description_ = found.description;
  attributes_ = found.attributes;
  api.primaryContextRetain(&context_, found.handle);
  try {
    loadKernels();
  } catch (...) {
    api.primaryContextRelease.unchecked(found.handle);
    throw;
  }
}

void Device::loadKernels() {
  const DriverApi& api = driver();
  const CurrentContext current(context_);
  Module module = nullptr;
  api.moduleLoadData(&module, kernelImage().bytes);
  try {
    for (int name = 0; name < static_cast<int>(KernelName::kCount); ++name) {
      for (int precision = 0; precision < 3; ++precision) {
        const auto kernel = static_cast<KernelName>(name);
        if (const auto in = static_cast<Precision>(precision); isBuilt(kernel, in)) {
          api.moduleGetFunction(&kernels_[name][precision], module, symbolOf(kernel, in).c_str());
        }
      }
    }
    // A large pattern takes a block past 48 KB of shared memory, which a kernel must ask for.
    constexpr int kSharedBytes =
        cuda::patchSharedBytes(kMostFields * sizeof(double), sizeof(double), false);
    for (int precision = 0; precision < 3; ++precision) {
      api.functionSetAttribute(kernel(KernelName::kPattern, static_cast<Precision>(precision)),
                               kMostDynamicSharedBytes, kSharedBytes);
    }
  } catch (...) {
    api.moduleUnload.unchecked(module);
    throw;
  }
}

}  // namespace warpline::gpu
