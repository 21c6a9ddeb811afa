#include "batch/paths.h"

#include "batch/device_paths.h"
#include "batch/long_pair.h"

namespace warpline {

warpline_result alignPairs(const Batch& batch, const warpline_options& options,
                           const PairPaths& paths) {
  BatchCall call(batch, options);
  call.account(paths.bytes());
  call.expect(paths.count());
  const bool onDevice = alignOnDevices(call, paths);
  if (!onDevice) {
    call.distribute(paths.count(), call.threads,
                    [&](int32_t /*member*/, const BatchCall::NextItem& next) {
                      for (int64_t n = 0; next(n);) {
                        alignLongPair(call, paths, static_cast<int32_t>(n), 1);
                      }
                    });
  }
  return call.result(onDevice);
}

}  // namespace warpline
