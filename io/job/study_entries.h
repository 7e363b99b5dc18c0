// The entries of a study's tables, each of which names a number of the job.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/job/value_reader.h"

namespace cutatlas {

struct StudyEntry {
  std::string key;        // "economics.tool_price"
  std::string what;       // "study.axes.economics.tool_price", for messages.
  const JobValue* value;  // Within `{ scale = ... }`, if it has that.
  bool scale = false;
  Measure measure;
  Place place;  // Of the whole value.
};

// What a study may vary: the job's inputs, and the figures that its machine could have.
[[nodiscard]] std::vector<std::string> study_keys(const Job& job);

// "did you mean 'economics.tool_price'?", or else what there is to choose from.
[[nodiscard]] std::string study_key_hint(std::string_view typed, const Job& job);

// The entries of the table `what`, whether their keys are dotted, nested or quoted. Reports and
// leaves out an unknown key, and a factor on a figure that the job lacks.
[[nodiscard]] std::vector<StudyEntry> study_entries(const JobValue& table, const std::string& what,
                                                    const Job& job, ValueReader& reader);

// An axis with no values yet.
[[nodiscard]] StudyAxis axis_of_entry(const StudyEntry& entry, const Job& job);

// The job's own figure; null if it lacks the key.
[[nodiscard]] const Formula* own_figure(std::string_view key, const Job& job);

}  // namespace cutatlas
