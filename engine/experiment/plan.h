// The design of experiments: which tests to run. docs/methods/fitting.md compares the designs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/experiment/test_region.h"
#include "engine/fit/fit.h"
#include "engine/model/model.h"

namespace cutatlas {

enum class PlanDesign : std::uint8_t { three_by_three, five_by_five, two_level, d_optimal };

struct PlanOptions {
  PlanDesign design = PlanDesign::d_optimal;
  std::optional<FitLaw> law;         // For a D-optimal plan; by default the kind that the job has.
  std::optional<std::size_t> tests;  // In all; for a two-level plan, at each outer point.
  std::size_t repeats = 1;           // Of every test.
  std::uint64_t seed = 1;

  // Left out, they are taken from the job's grid.
  std::optional<double> machinability;
  std::vector<double> diameters, depths;
  RegimeRanges ranges;

  std::optional<Trials> done;  // Tool lives so far: the plan is for the tests that follow them.
};

struct Plan {
  std::string description;   // "a D-optimal plan for the bell law"
  std::vector<Trial> tests;  // In random order. Each value is the expected life in minutes.
  double cutting_minutes = 0;
  double changing_minutes = 0;
  std::vector<std::string> warnings;
};

// Every test meets the job's limits and lies on its gearbox steps. Throws InputError where the
// design cannot.
[[nodiscard]] Plan make_plan(const Model& model, const PlanOptions& options);

}  // namespace cutatlas
