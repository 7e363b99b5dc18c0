// The family of a job that is read from text.
#pragma once

#include <functional>
#include <memory>

#include "engine/model/family.h"
#include "io/job/job_outline.h"

namespace cutatlas {

// From the document of one combination to its checked model. It folds the files that a study names
// into the document. Throws InputError.
using FinishJob = std::function<std::shared_ptr<const Model>(JobDraft&)>;

// Throws InputError if the axes make more combinations than an atlas may have.
[[nodiscard]] std::shared_ptr<const Family> make_job_family(
    std::unique_ptr<const JobOutline> outline, FinishJob finish);

}  // namespace cutatlas
