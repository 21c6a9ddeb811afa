#include "batch/device_paths.h"

namespace warpline {

bool alignOnDevices(BatchCall& /*call*/, const PairPaths& /*paths*/) { return false; }

}  // namespace warpline
