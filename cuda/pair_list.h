// The shapes and arguments that the host and the batch kernels agree on.
#pragma once

#include "launch.h"

namespace warpline::cuda {

// The rows that a lane of `line_pairs` holds. Sixteen spread a step's shuffle and load thin, and
// leave registers for a window's ranges even beside doubles.
constexpr int kLinePairRows = 16;

// A lane of `pairs` computes this many rows by this many columns at a step. Four floats are the
// widest load, and two such loads feed 32 operations.
constexpr int kPairBlockSide = 4;

// A pair of a batch, as frames of the two sets.
struct PairFrames {
  Range x;
  Range y;
};

struct PairResult {
  double sum;
  int64_t cells;
};

// A path as it leaves the device: its end, and then a byte for each choice that the traceback met.
struct Trail {
  int32_t diagonal;
  int32_t state;

  WARPLINE_INLINE uint8_t* choices() { return reinterpret_cast<uint8_t*>(this + 1); }
  const uint8_t* choices() const { return reinterpret_cast<const uint8_t*>(this + 1); }
};

// What the traceback on a device needs of a Step.
struct StepBack {
  Position back;
  int32_t fromState;
};

// What only the kernels for paths read. See pair_choices.cuh.
struct Tracing {
  uint32_t* choices;
  int64_t wordsPerPair;
  int32_t wordsPerStrip;
  char* trails;
  int64_t bytesPerTrail;
  StepBack steps[2][kMostSteps];  // by the state and the choice
};

// A block is one warp, which is divided into groups of lanes. Group g of the launch takes pairs[g]
// and the g-th slot of each scratch array. The scratch arrays have slots for whole warps.
struct PairList {
  Recurrence recurrence;
  Window window;
  Boundary boundary;
  Inputs inputs;
  const PairFrames* pairs;
  PairResult* results;
  int32_t count;
  int32_t lanes;  // in a group: a power of two, up to kWarp
  void* borders;
  int64_t cellsPerBorder;
  Range* windowRows;
  int64_t rowsPerWindow;
  Tracing tracing;
};

// The sums in one of the kWarp slots of dynamic shared memory through which the lanes of `pairs`
// hand on a block's bottom row. An odd number keeps the slots in different banks.
WARPLINE_INLINE constexpr int sumsPerHandOver(int fields) { return kPairBlockSide * fields + 1; }

}  // namespace warpline::cuda
