// Seeded batches of every recurrence, precision, window and boundary.
#pragma once

#include "sets.h"

constexpr warpline_step kSteps[] = {{1, 1, {2}}, {2, 1, {1, 0, 0, 0, 2}}, {1, 3, {1, 0.5, 2}}};

struct Variant {
  const char* name;
  void (*set)(warpline_options& options);
  bool takesBoundaries = false;
  bool takesMetrics = true;
};

inline const Variant kVariants[] = {
    {"standard", [](auto&) {}, true},
    {"weights", [](auto& o) { o.weights[0] = 2, o.weights[1] = 1, o.weights[2] = 0.7; }, true},
    {"penalty", [](auto& o) { o.penalty = 0.3; }, true},
    {"gaps", [](auto& o) { o.gap_cost = 0.9, o.gap_opening = 0.4; }},
    {"slope2", [](auto& o) { o.steps = WARPLINE_STEPS_SLOPE2; }, true},
    {"slope3", [](auto& o) { o.steps = WARPLINE_STEPS_SLOPE3; }, true},
    {"symmetric P1", [](auto& o) { o.steps = WARPLINE_STEPS_SYMMETRIC_P1; }, true},
    {"asymmetric", [](auto& o) { o.steps = WARPLINE_STEPS_ASYMMETRIC; }, true},
    {"custom",
     [](auto& o) { o.steps = WARPLINE_STEPS_CUSTOM, o.custom_steps = kSteps, o.step_count = 3; },
     true},
    {"flex", [](auto& o) { o.boundary = WARPLINE_BOUNDARY_FLEX; }},
    {"TWED", [](auto& o) { o.measure = WARPLINE_MEASURE_TWED, o.nu = 0.01, o.lambda = 0.7; }, false,
     false},
    {"TWED of degree 1.5", [](auto& o) { o.measure = WARPLINE_MEASURE_TWED, o.degree = 1.5; },
     false, false},
    {"LCS", [](auto& o) { o.measure = WARPLINE_MEASURE_LCS, o.epsilon = 1.1; }, false, false},
    {"ERP", [](auto& o) { o.measure = WARPLINE_MEASURE_ERP, o.gap_value = 0.2; }, false, false},
    {"Frechet", [](auto& o) { o.measure = WARPLINE_MEASURE_FRECHET; }},
    {"MSM", [](auto& o) { o.measure = WARPLINE_MEASURE_MSM, o.penalty = 0.6; }, false, false},
    {"NWTW", [](auto& o) { o.measure = WARPLINE_MEASURE_NWTW, o.penalty = 1.2; }}};

class Draw {
 public:
  explicit Draw(int seed) : seed_(seed), random_(seed) {}

  int below(int bound) { return static_cast<int>(random_() % bound); }

  // Seeds in a row go through every precision with every window.
  BatchRequest request(int longest, int dimensions) {
    BatchRequest request{set(longest, dimensions), set(longest, dimensions)};
    warpline_options& options = request.options;
    options.devices = 1;
    options.precision = seed_ % 3;
    options.window = seed_ % 4;
    if (options.window != WARPLINE_WINDOW_NONE) {
      options.window_radius = below(2 + longest / 4);
      options.window_slope = 1.5 + below(3);
    }
    return request;
  }

  // Series of up to `limit` frames, with whatever else the variant takes.
  BatchRequest request(const Variant& variant, int limit) {
    const int dimensions = 1 + below(3);
    BatchRequest drawn = request(1 + below(limit), dimensions);
    variant.set(drawn.options);
    if (variant.takesBoundaries) {
      chooseBoundary(drawn.options);
    }
    if (variant.takesMetrics) {
      const bool places = dimensions == 2 && below(2) == 0;
      drawn.options.metric = places ? WARPLINE_METRIC_HAVERSINE : below(4);
      drawn.options.precision = places ? WARPLINE_PRECISION_FLOAT64 : drawn.options.precision;
    }
    return drawn;
  }

  void chooseBoundary(warpline_options& options) {
    options.boundary = below(3);
    if (options.boundary == WARPLINE_BOUNDARY_FULL && below(2) == 0) {
      for (int32_t& frames : options.relax) {
        frames = below(7);
      }
    }
  }

  template <class Request>
  void check(const Request& request, const char* name) const {
    try {
      request.checked();
    } catch (const std::runtime_error& failure) {
      throw std::runtime_error(failure.what() + (" with seed " + std::to_string(seed_)) + ", " +
                               name);
    }
  }

 private:
  // Two series are near the longest, so that steep steps and narrow windows leave them a path.
  Set set(int longest, int dimensions) {
    return walks(random_, {1 + below(longest), longest - below(1 + longest / 4), longest},
                 dimensions);
  }

  int seed_;
  std::mt19937 random_;
};
