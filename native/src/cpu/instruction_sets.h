#pragma once

#include <string>

#include "cpu/kernel.h"
#include "cpu/stretch_bounds.h"

namespace warpline {

struct InstructionSet {
  const char* name;
  int32_t vectorBytes;
  bool present;
  Kernel (*kernelFor)(const Problem& problem, RecurrenceKind kind, StripHeight height);
  LaneKernel (*laneKernelFor)(const Problem& problem);
  StretchKernel (*stretchKernelFor)(const BoundedQuery& query);
  int operationsPerWord;  // that the cheap pass takes for four dimensions
};

// The named one, or the widest present if the name is empty.
const InstructionSet& chooseInstructionSet(const std::string& name);

}  // namespace warpline
