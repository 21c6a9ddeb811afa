#include "cpu/instruction_sets.h"

#include "base/failure.h"

namespace warpline {

// Each is kernels.cpp, lane_kernels.cpp and stretch_kernels.cpp, built with other flags.
namespace avx512 {
Kernel kernelFor(const Problem& problem, RecurrenceKind kind, StripHeight height);
LaneKernel laneKernelFor(const Problem& problem);
StretchKernel stretchKernelFor(const BoundedQuery& query);
}  // namespace avx512
namespace avx2 {
Kernel kernelFor(const Problem& problem, RecurrenceKind kind, StripHeight height);
LaneKernel laneKernelFor(const Problem& problem);
StretchKernel stretchKernelFor(const BoundedQuery& query);
}  // namespace avx2
namespace baseline {
Kernel kernelFor(const Problem& problem, RecurrenceKind kind, StripHeight height);
LaneKernel laneKernelFor(const Problem& problem);
StretchKernel stretchKernelFor(const BoundedQuery& query);
}  // namespace baseline

#ifdef __x86_64__
// The first processors with AVX-512 lack the 8-bit products that its cheap pass needs.
static Kernel avx512KernelFor(const Problem& problem, RecurrenceKind kind, StripHeight height) {
  return problem.isCheap() && !__builtin_cpu_supports("avx512vnni")
             ? avx2::kernelFor(problem, kind, height)
             : avx512::kernelFor(problem, kind, height);
}
#endif

const InstructionSet& chooseInstructionSet(const std::string& name) {
  static const InstructionSet kWidestFirst[] = {
#ifdef __x86_64__
      {"avx512", 64,
       __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"),
       avx512KernelFor, avx512::laneKernelFor, avx512::stretchKernelFor,
       __builtin_cpu_supports("avx512vnni") ? 1 : 6},
      {"avx2", 32, __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"), avx2::kernelFor,
       avx2::laneKernelFor, avx2::stretchKernelFor, 4},
#endif
      {"baseline", 16, true, baseline::kernelFor, baseline::laneKernelFor,
       baseline::stretchKernelFor, 4}};
  for (const InstructionSet& set : kWidestFirst) {
    if (set.present && (name.empty() || name == set.name)) {
      return set;
    }
  }
  throw Failure(WARPLINE_BACKEND_UNAVAILABLE,
                "this processor does not have the instruction set '" + name + "'");
}

}  // namespace warpline
