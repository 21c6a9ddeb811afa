// A GPU with the kernels loaded into its primary context.
#pragma once

#include <string>

#include "gpu/driver_api.h"
#include "model/lanes.h"

namespace warpline::gpu {

enum class KernelName {
  kLine,
  kPatch,
  kPattern,
  kLinePairs,
  kPairs,
  kPatternPairs,
  kLinePaths,
  kPaths,
  kPatternPaths,
  kCrossing,
  kEnds,
  kCheap,
  kCount
};

// Every kernel exists in every precision, except that of the cheap pass.
inline bool isBuilt(KernelName name, Precision precision) {
  return name != KernelName::kCheap || precision == Precision::kMixed;
}

// Returns the kernel's name in cuda/kernels.cu, such as "line_float32".
std::string symbolOf(KernelName name, Precision precision);

// What a device says about itself, for sizing launches and estimating times.
struct Attributes {
  int32_t capability;  // 86 is sm_86
  int32_t multiprocessors;
  int32_t threadsPerMultiprocessor;  // the most that can be resident at once
  int32_t sharedBytesPerMultiprocessor;
  double clockHertz;
  bool watchdog;           // a kernel that runs for seconds is killed, as where a screen is driven
  int32_t singleToDouble;  // how many times faster floats are than doubles
};

struct LaunchShape {
  int32_t blocks;
  int32_t threads;
  int32_t sharedBytes;
  int32_t layers = 1;  // the grid's second dimension
};

class Device {
 public:
  // Opens a device on first use. It then stays open until the process ends, since making a context
  // takes longer than most calls. Throws WARPLINE_BACKEND_UNAVAILABLE with the reason.
  static const Device& open(int32_t index);
  static int32_t visible();
  // Throws as `open` does for a device that is absent or unsuitable, but makes no context.
  static Attributes inspect(int32_t index);
  static bool isOpen(int32_t index);
  // Neither loads the driver nor waits for a device that another thread is opening.
  static bool anyIsOpen();

  // Returns the same device, except that it calls `guard` before each launch. The guard may throw.
  using Guard = void (*)(int32_t index, KernelName name, Precision precision);
  Device guardedBy(Guard guard) const;

  const std::string& description() const { return description_; }
  const Attributes& attributes() const { return attributes_; }
  Context context() const { return context_; }

  // Every kernel is launched here, so that none escapes the guard. The context must be current.
  void launch(KernelName name, Precision precision, LaunchShape shape, Stream stream,
              void** arguments) const;

 private:
  explicit Device(int32_t index);
  void loadKernels();
  Function kernel(KernelName name, Precision precision) const {
    return kernels_[static_cast<int>(name)][static_cast<int>(precision)];
  }

  int32_t index_;
  Guard guard_ = nullptr;
  std::string description_;
  Attributes attributes_{};
  Context context_ = nullptr;
  Function kernels_[static_cast<int>(KernelName::kCount)][3] = {};
};

// Makes a context current on this thread, and restores the caller's afterwards.
class CurrentContext {
 public:
  explicit CurrentContext(Context context) : api_(driver()) { api_.contextPush(context); }
  CurrentContext(const CurrentContext&) = delete;
  CurrentContext& operator=(const CurrentContext&) = delete;
  ~CurrentContext() {
    Context popped = nullptr;
    api_.contextPop.unchecked(&popped);
  }

 private:
  const DriverApi& api_;
};

}  // namespace warpline::gpu
