// The batch kernels give the CPU's bits for every recurrence, with series of unlike lengths in one
// warp, in groups of every width, and over several passes.
#include <cstdlib>

#include "drawn_batches.h"

namespace {

// More rounds make a longer search for a disagreement.
int rounds = 1;

void everyRecurrence() {
  int seed = 0;
  for (const Variant& variant : kVariants) {
    for (int n = 0; n < 12 * rounds; ++n) {
      Draw draw(seed++);
      const BatchRequest request = draw.request(variant, n % 5 == 0 ? 140 : 40);
      draw.check(request, variant.name);
    }
  }
}

void theLineKernel() {
  constexpr int kLongest[] = {1, 15, 16, 17, 33, 64, 65, 130, 257, 530};
  int seed = 0;
  for (const int longest : kLongest) {
    for (int n = 0; n < (longest > 200 ? 4 : 12) * rounds; ++n) {
      Draw draw(seed++);
      BatchRequest request = draw.request(longest, 1);
      request.options.metric = draw.below(3);
      draw.check(request, "one dimension");
      EXPECT(request.count("line_pairs", "launches") > 0);
    }
  }
}

// Only series as long as these get a whole warp, and several passes with it.
void theWidestGroups() {
  std::mt19937 random(1);
  BatchRequest request{walks(random, {1030, 515}), walks(random, 1, 700)};
  request.options.devices = 1;
  request.checked();
  EXPECT(request.count("line_pairs", "launches") == 1);
  request.x = walks(random, {250, 129});
  request.options.boundary = WARPLINE_BOUNDARY_SUBSEQUENCE;
  request.checked();
  EXPECT(request.count("pairs", "launches") == 1);
}

// Such pairs go through the sweep kernels, and then one warp looks for each pair's best end.
void longPairsWithFreeEnds() {
  for (int seed = 0; seed < 12 * rounds; ++seed) {
    Draw draw(seed);
    BatchRequest request = draw.request(100, 1 + seed % 2);
    request.options.boundary =
        seed < 6 ? WARPLINE_BOUNDARY_SUBSEQUENCE : WARPLINE_BOUNDARY_OPEN_END;
    request.options.tuning = "short-up-to=1";
    draw.check(request, "long pairs");
    EXPECT(request.count("ends", "launches") > 0);
  }
}

}  // namespace

int main(int argc, char** argv) {
  rounds = argc > 1 ? std::atoi(argv[1]) : 1;
  return runTests({{"every recurrence", everyRecurrence},
                   {"the line kernel", theLineKernel},
                   {"the widest groups", theWidestGroups},
                   {"long pairs with free ends", longPairsWithFreeEnds}});
}
