// From a job or an atlas to something that answers lookups.
#pragma once

#include <memory>

#include "io/api/request.h"
#include "io/lookup/family_lookup.h"

namespace cutatlas {

// It answers within the grid, but anywhere for an operation's name, whose grid is only an example.
// Throws as `open_family` does.
[[nodiscard]] std::shared_ptr<const FamilyLookup> open_lookups(const JobSource& source);

}  // namespace cutatlas
