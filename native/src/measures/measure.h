// How a measure describes itself to the rest of the library.
//
// Each measure has one header in this folder. It holds the measure's recurrence policies (see
// model/cell.h) and a struct with two members:
//
//   using Recurrences = RecurrenceList<...>;   // the policies that kernels are built for
//   static constexpr Measure describe();       // everything else
//
// The struct is registered in measures/list.h. The layers above ask only for traits, and never
// which measure they run. Every trait is off until a measure switches it on, so a new measure
// accepts no option and gets no shortcut that it has not asked for.
#pragma once

#include <numeric>
#include <optional>
#include <vector>

#include "measures/steps.h"
#include "model/cell.h"
#include "model/metrics.h"
#include "warpline.h"

namespace warpline {

// Larger parameters would overflow as floats.
constexpr double kLargestParameter = 1e30;

// A number in warpline_options that belongs to a measure. Several measures may list the same field.
// It must be 0 under any measure that does not list it.
struct Parameter {
  const char* name = nullptr;
  double warpline_options::*field = nullptr;
  double lowest = 0;
  double highest = kLargestParameter;
  double whenZero = 0;  // the value that 0, which is always accepted, stands for
};

constexpr uint32_t kAnyMetric = ~0U;

struct Plan;

// The facts about a measure that hold whatever its options are.
struct Measure {
  const char* name;
  int32_t number;  // WARPLINE_MEASURE_*
  // Chooses the recurrence and the steps. The parameters are already checked and in the plan.
  void (*fillPlan)(const warpline_options& options, Plan& plan);

  // Each value ends up at the same index of Recurrence::parameters.
  Parameter parameters[kMostParameters] = {};

  // The options that the measure accepts. Any other is refused. Two measures may share a number if
  // they accept different boundaries.
  uint32_t boundaries = 1U << WARPLINE_BOUNDARY_FULL;
  bool takesStepOptions = false;  // `steps` and `weights`, which fillPlan must honour or refuse
  bool takesRelax = false;
  bool takesDerivative = false;
  uint32_t metrics = 1U << WARPLINE_METRIC_EUCLIDEAN;
  bool takesTimes = false;

  // No step lowers a sum, and paths are ranked by their sums. Work can then be abandoned as soon as
  // it exceeds a cut-off.
  bool sumsOnlyRise = false;
  // The measure is a similarity. Its recurrence minimises the negated value.
  bool greaterIsNearer = false;
  // Several dimensions give the sum of the measure in each (api/by_dimension.h).
  bool sumsDimensions = false;
};

template <class... Types>
struct TypeList {};

// Passes a policy to a generic lambda, which then chooses the lane type.
template <template <class> class Policy>
struct RecurrenceTag {
  template <class V>
  using Over = Policy<V>;
};

template <template <class> class... Policies>
using RecurrenceList = TypeList<RecurrenceTag<Policies>...>;

// Defined in measures/list.h. It fails to compile for a policy that no measure lists.
template <template <class> class Policy>
RecurrenceKind kindOf();

// A measure with the options of one call applied.
struct Plan {
  const Measure* measure = nullptr;
  Recurrence recurrence;
  std::vector<Step> steps;  // indexed by the choice that the recurrence reports
  // A cell with two states has this many steps into each. Its choice is the step into state 0, plus
  // this many times the step into state 1.
  int32_t stepsPerState = 0;
  double degree = 2;  // of the norm between frames, where the metric is Euclidean
  // The policy's `start` runs on all of row 0 and column 0. This serves a measure whose matrix has
  // an extra first row and column that are not infinite.
  bool startsOnEdges = false;
  // Cells count frames in the type of the sums, which limits the length of series in float32.
  bool countsFrames = false;
  // Every path charges each frame of x, or of both series, equally. The cost over their number is
  // then reported as the normalised cost.
  enum class Normalized { kNever, kOverX, kOverBoth } normalized = Normalized::kNever;
  // The value of every dimension of SeriesFrame::constant, if the frame terms need that frame.
  std::optional<double> constantValue;

  // Swapping x and y gives the same bits, so half of a pairwise matrix is enough.
  bool symmetric = false;
  // Every path pays the local cost of some cell in each column, so Keogh's lower bound and its PAA
  // form hold (batch/lower_bounds.h).
  bool keoghBoundHolds = false;
  // The recurrence that sweeps from the end, if there is one. It has the forward one's fields, in
  // which it keeps the cost of the rest of the way, and may have one more. The steps must reach
  // only a cell's three neighbours. Pruning then works from both ends (solve/pruning.h).
  RecurrenceKind backward = RecurrenceKind::kNone;
  // Minimal memory uses pivots (solve/pivots.h). They need `backward`, and a single field forward.
  bool takesPivots = false;
  // The most additions that one step makes to a sum, each of which rounds.
  int32_t additionsPerStep = 1;
  // A path that starts n frames along an edge has paid at least n times this.
  double edgeCost = 0;
  // Adapts the parameters to series that are shorter by this factor, if they need it.
  void (*coarsen)(Recurrence& recurrence, int32_t factor) = nullptr;

  // These two serve the check for overflow. The recurrence treats all local costs above the
  // threshold alike. The function bounds what a step adds besides local costs, given the terms of a
  // series' first and last frames, which are zeros if it has none.
  double costThreshold = kInfinity;
  double (*largestCharge)(const Recurrence& recurrence, const FrameTerms<double>& first,
                          const FrameTerms<double>& last) = nullptr;

  // These are derived from the steps once fillPlan has run.
  int32_t reach = 1;  // the most rows in a step
  double leastWeight = 1;
  double greatestWeight = 1;

  // Returns the index of the step that a choice stands for, on a path that is in this state.
  size_t stepIndex(int32_t state, int32_t choice) const {
    const int32_t each = stepsPerState;
    return each == 0 ? choice : state == 0 ? choice % each : each + choice / each;
  }

  template <template <class> class Policy>
  void use() {
    recurrence.kind = kindOf<Policy>();
    recurrence.fields = Policy<double>::kFields;
    if (Policy<double>::kHasExtraEdges) {
      startsOnEdges = countsFrames = true;
    }
  }

  template <template <class> class Policy>
  void useBackward() {
    static_assert(Policy<double>::kRunsBackward);
    backward = kindOf<Policy>();
  }
};

// A `largestCharge` for a recurrence whose parameters are all penalties.
inline double sumOfParameters(const Recurrence& recurrence, const FrameTerms<double>& /*first*/,
                              const FrameTerms<double>& /*last*/) {
  return std::accumulate(recurrence.parameters, recurrence.parameters + kMostParameters, 0.0);
}

// One frame of a series, as a policy's `termsOf` sees it. The first frame is its own predecessor.
template <class Cost, class Sum>
struct SeriesFrame {
  Metric metric;
  double degree;
  int32_t dimensions;
  const Cost* values;    // [dimension][the previous frame, this frame]
  const Cost* constant;  // the frame of Plan::constantValue, converted as the series is
  int32_t index = 0;
  Sum time = 0;
  FrameTerms<Sum> previousTerms{};  // zeros at the first frame

  Cost value(int64_t dimension) const { return values[2 * dimension + 1]; }
  Cost previousValue(int64_t dimension) const { return values[2 * dimension]; }

  // Returns the local cost between this frame and the one whose values are `other(dimension)`.
  template <class Other>
  Sum costAgainst(const Other& other) const {
    return withMetric(metric, degree, [&](auto policy) {
      Cost sum = 0;
      for (int32_t k = 0; k < dimensions; ++k) {
        sum = policy.add(sum, value(k), other(k));
      }
      return policy.finish(sum);
    });
  }
};

}  // namespace warpline
