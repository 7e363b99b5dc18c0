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
  std::string unit;    // Of the values; "" where it is unknown.
  std::vector<double> values;
  Place place;

  [[nodiscard]] std::string description() const { return scale ? "factor on " + key : key; }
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
  std::size_t samples = 8192;  // A power of two.
  std::uint64_t seed = 1;
  double reliability = 0.95;  // The share of samples in which the robust regime must be feasible.
  std::vector<double> quantiles{0.05, 0.5, 0.95};
  Place place;

  // At each outer point; 0 with neither axes nor scenarios. The reader refuses an overflow.
  [[nodiscard]] std::size_t scenario_count() const {
    std::size_t count = scenario_names.empty() ? 1 : scenario_names.size();
    for (const StudyAxis& axis : axes) count *= axis.values.size();
    return axes.empty() && scenario_names.empty() ? 0 : count;
  }
};

}  // namespace cutatlas
