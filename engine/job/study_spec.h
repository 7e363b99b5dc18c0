// The [study] table of a job, as plain types.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/error.h"

namespace cutatlas {

// One entry of [study.axes], or one column of the scenarios.
struct StudyAxis {
  std::string key;     // As in `JobInput`.
  bool scale = false;  // The values multiply the job's own instead of replacing it.
  std::vector<double> values;
  Place place;
};

enum class Distribution : std::uint8_t { uniform, normal, lognormal, triangular };

// One entry of [study.uncertain].
struct UncertainInput {
  std::string key;
  bool scale = false;
  Distribution distribution = Distribution::uniform;
  double min = 0, max = 0;       // Uniform and triangular; cut-offs of the others, else -+inf.
  double mode = 0;               // Triangular.
  double mean = 0, sd = 0;       // Normal.
  double median = 0, sigma = 0;  // Log-normal: sigma is the deviation of the logarithm.
  Place place;
};

// One entry of [study.correlations]: between the normal scores of two uncertain inputs.
struct Correlation {
  std::size_t first = 0, second = 0;  // Indices into `StudySpec::uncertain`.
  double value = 0;
  Place place;
};

struct StudySpec {
  std::vector<StudyAxis> axes;       // Every combination is solved.
  std::vector<StudyAxis> scenarios;  // Columns of equal length: each row is solved.
  std::vector<std::string> scenario_names;
  std::vector<UncertainInput> uncertain;
  std::vector<Correlation> correlations;
  std::size_t samples = 1024;
  std::uint64_t seed = 1;
  double reliability = 0.95;  // The share of samples in which the robust regime must be feasible.
  std::vector<double> quantiles{0.05, 0.5, 0.95};
  Place place;
};

}  // namespace cutatlas
