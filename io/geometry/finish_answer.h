// Which tool geometries reach a finish, for people and for programs.
#pragma once

#include <optional>
#include <string>

#include "engine/geometry/finish_table.h"

namespace cutatlas {

// An angle or a radius that is not given ranges over the table's.
struct FinishQuestion {
  std::optional<double> roughness, angle, nose_radius;
};

struct FinishAnswer {
  std::string text, json;
  bool reachable = true;  // False where a finish is asked and no geometry in question reaches it.
};

// Throws InputError for an angle or a radius outside the table.
[[nodiscard]] FinishAnswer answer_finish(const FinishTable& table, const FinishQuestion& question);

}  // namespace cutatlas
