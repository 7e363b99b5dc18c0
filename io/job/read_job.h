// From one merged document to the plain types of a job.
#pragma once

#include <span>

#include "engine/job/job.h"
#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

// Reads all that it can; the faults go to `reader`. Files that the study names are folded into
// `document`.
[[nodiscard]] Job read_job(JobValue& document, ValueReader& reader);

// Those that may stand above a job's first table, and its tables.
[[nodiscard]] const std::vector<std::string>& job_keys();

// The document on top of its operation's fragment. An operation of the job's own has none: the job
// declares its [variables] itself.
[[nodiscard]] JobValue with_operation(const JobValue& document, ValueReader& reader);

// The parts of `read_job`. Each finds its own tables in the document.
void read_variables(const JobValue& document, Job& job, ValueReader& reader);
void read_grid(const JobValue& document, Job& job, ValueReader& reader);  // And [materials].
void read_life(const JobValue& document, Job& job, ValueReader& reader);
void read_definitions(const JobValue& document, Job& job, ValueReader& reader);  // Named formulas.
void read_machine_and_economics(const JobValue& document, Job& job, ValueReader& reader);

void read_passes(const JobValue& document, Job& job, ValueReader& reader);

// The `machine` and `economics` among `tables`, whose path in the job is `owner`: "passes.rough.".
void read_plant(const JobValue& tables, const std::string& owner, Machine& machine,
                PlantFigures& figures, ValueReader& reader);

// The entries of a table whose keys the user chooses; none if it is absent or bad.
[[nodiscard]] std::span<const JobValue> named_entries(const JobValue& document, const char* table,
                                                      ValueReader& reader);

}  // namespace cutatlas
