// What an answer rests on.
#pragma once

#include <vector>

#include "engine/model/model.h"

namespace cutatlas {

// Every source of the job but those that are only about limits, none of which binds.
[[nodiscard]] std::vector<const SourceNote*> sources_under(const Model& model, LimitMask binding);

// The weakest that any of those states. A job that states none is an example.
[[nodiscard]] Evidence evidence_of(const Model& model, LimitMask binding);

}  // namespace cutatlas
