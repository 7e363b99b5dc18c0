#include "io/job/read_uncertain.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "engine/base/words.h"
#include "engine/study/sample_design.h"
#include "io/job/read_axis.h"
#include "io/job/read_distribution.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostUncertainInputs = 64;
constexpr std::int64_t kFewestSamples = 64;
constexpr std::int64_t kMostSamples = 1 << 20;
constexpr std::size_t kMostDesignNumbers = std::size_t{1} << 25U;
constexpr std::size_t kMostQuantiles = 101;

// A correlation's path is two keys in a row, however the user dotted, nested or quoted them.
class CorrelationReader {
 public:
  CorrelationReader(StudySpec& study, ValueReader& reader) : study_(study), reader_(reader) {
    for (const UncertainInput& input : study.uncertain) keys_.push_back(input.key);
  }

  void walk(const JobValue& table, const std::string& prefix, std::optional<std::size_t> first) {
    for (const JobValue& item : table.items) {
      const std::string key = prefix + item.key;
      const std::size_t index = std::find(keys_.begin(), keys_.end(), key) - keys_.begin();
      const auto continues = [&](const std::string& known) { return known.starts_with(key + "."); };
      if (index < keys_.size() && first) {
        add(*first, index, item);
      } else if (index < keys_.size()) {
        if (reader_.table(item, "study.correlations." + key)) walk(item, "", index);
      } else if (item.is_table() && std::any_of(keys_.begin(), keys_.end(), continues)) {
        walk(item, key + ".", first);
      } else {
        reader_.error(item.key_place,
                      fmt::format("study.correlations names '{}', which is not uncertain", key),
                      keys_.empty() ? "add it to [study.uncertain]"
                                    : "[study.uncertain] has " + list_in_words(keys_));
      }
    }
  }

 private:
  void add(std::size_t first, std::size_t second, const JobValue& typed) {
    const std::string what =
        fmt::format("the correlation of {} and {}", keys_[first], keys_[second]);
    const std::optional<double> value = reader_.number(typed, what);
    if (!value) return;
    const auto same = [&](const Correlation& pair) {
      return std::minmax(pair.first, pair.second) == std::minmax(first, second);
    };
    if (first == second) {
      reader_.error(typed.place, "an input has no correlation with itself", "leave it out");
    } else if (std::abs(*value) >= 1) {
      reader_.error(typed.place, fmt::format("{} must lie between -1 and 1, not {}", what, *value),
                    "make two figures that move as one follow from a single parameter");
    } else if (std::any_of(study_.correlations.begin(), study_.correlations.end(), same)) {
      reader_.error(typed.place, what + " is given twice", "give each pair once");
    } else {
      study_.correlations.push_back({first, second, *value, typed.place});
    }
  }

  StudySpec& study_;
  ValueReader& reader_;
  std::vector<std::string> keys_;
};

void read_correlations(const JobValue& table, StudySpec& study, ValueReader& reader) {
  if (!reader.table(table, "study.correlations")) return;
  CorrelationReader(study, reader).walk(table, "", {});
  if (!correlations_are_possible(study)) {
    reader.error(table.place, "no inputs can have all these correlations at once",
                 "their matrix must be positive definite; rounding them can spoil that");
  }
}

void read_sampling(const JobValue& table, StudySpec& study, ValueReader& reader) {
  if (const JobValue* typed = table.find("samples")) {
    if (const auto count = reader.integer(*typed, "study.samples", kFewestSamples, kMostSamples)) {
      study.samples = std::bit_ceil(static_cast<std::size_t>(*count));
      if (study.samples != static_cast<std::size_t>(*count)) {
        reader.warn(typed->place, fmt::format("study.samples is rounded up to {}", study.samples),
                    "Sobol points are even only in powers of two");
      }
    }
  }
  if (const JobValue* typed = table.find("seed")) {
    study.seed = reader.integer(*typed, "study.seed", 0, std::numeric_limits<std::int64_t>::max())
                     .value_or(0);
  }
  if (const JobValue* typed = table.find("reliability")) {
    study.reliability = reader.number(*typed, "study.reliability", {.positive = true}).value_or(1);
    if (study.reliability > 1) {
      reader.error(typed->place, "study.reliability must be at most 1", "write 0.95 for 95 %");
    }
  }
  const JobValue* typed = table.find("quantiles");
  if (typed == nullptr) return;
  if (const std::optional<Axis> axis = read_axis(*typed, "study.quantiles", {}, reader)) {
    study.quantiles = axis->values;
    if (axis->values.front() < 0 || axis->values.back() > 1) {
      reader.error(typed->place, "study.quantiles must lie from 0 to 1", "write 0.95 for 95 %");
    } else if (axis->values.size() > kMostQuantiles) {
      reader.error(typed->place, fmt::format("study.quantiles takes at most {}", kMostQuantiles));
    }
  }
}

}  // namespace

void read_uncertainty(const JobValue& table, const Job& job, StudySpec& study,
                      ValueReader& reader) {
  read_sampling(table, study, reader);
  const std::size_t errors = reader.errors().size();
  const JobValue* uncertain = table.find("uncertain");
  if (uncertain != nullptr) {
    for (const StudyEntry& entry : study_entries(*uncertain, "study.uncertain", job, reader)) {
      if (auto input = read_distribution(entry, job, reader)) study.uncertain.push_back(*input);
    }
    if (study.uncertain.size() > kMostUncertainInputs) {
      reader.error(uncertain->place, fmt::format("study.uncertain has {} inputs; the most is {}",
                                                 study.uncertain.size(), kMostUncertainInputs));
    }
  }
  if (reader.errors().size() > errors) return;  // A correlation might name an entry in error.
  if (const JobValue* pairs = table.find("correlations")) read_correlations(*pairs, study, reader);
  if (design_size(study) > kMostDesignNumbers) {
    const JobValue* samples = table.find("samples");
    reader.error(
        (samples != nullptr ? *samples : table).place,
        fmt::format("{} samples of these inputs would take more than 256 MiB", study.samples),
        "lower study.samples");
  }
}

}  // namespace cutatlas
