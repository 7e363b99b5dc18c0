// The figures of an optimum that a study follows.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/job/job.h"

namespace cutatlas {

template <typename Figures>
using NamedFigures = std::vector<std::pair<std::string, double Figures::*>>;

// Each name once, the objective's first: it may itself be the tool life.
template <typename Figures>
[[nodiscard]] NamedFigures<Figures> named_figures(Objective objective) {
  NamedFigures<Figures> figures{{name_of(objective), &Figures::objective},
                                {"spindle_speed", &Figures::spindle_speed},
                                {"feed", &Figures::feed}};
  if (objective != Objective::tool_life) figures.emplace_back("tool_life", &Figures::tool_life);
  return figures;
}

}  // namespace cutatlas
