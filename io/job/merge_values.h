// How one part of a job is laid over another.
#pragma once

#include <string>

#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

// Key by key; the value of a key, such as an axis or { min, max }, is replaced whole and keeps its
// place in the order. `include` and `when` are left out.
void merge_document(JobValue& base, const JobValue& document);

// "table.key=VALUE" as a document. A bare word is text, since a shell takes the quotes off. Throws
// InputError.
[[nodiscard]] JobValue parse_override(const std::string& argument);

// Unlike a merge, it can reach into a value: "machine.feed.max=0.5" keeps the `min`.
void apply_override(JobValue& base, JobValue override, ValueReader& reader);

}  // namespace cutatlas
