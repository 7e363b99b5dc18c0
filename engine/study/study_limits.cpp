#include "engine/study/study_limits.h"

#include <algorithm>

#include "engine/model/names.h"
#include "engine/study/scenario_grid.h"

namespace cutatlas {

StudyLimits::StudyLimits(const Model& model) : names_(model.limit_names(model.all_limits())) {
  const auto add = [&](const auto& inputs) {
    for (const auto& input : inputs) {
      const std::string name = variable_name(input.key);
      if (is_built_in_limit(name) && std::count(names_.begin(), names_.end(), name) == 0) {
        names_.push_back(name);
      }
    }
  };
  const StudySpec& study = model.job().study.value();
  add(study.scenarios);
  add(study.axes);
  add(study.uncertain);
}

std::vector<std::string> StudyLimits::names(LimitMask mask) const {
  std::vector<std::string> chosen;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (((mask >> i) & 1U) != 0) chosen.push_back(names_[i]);
  }
  return chosen;
}

LimitMask StudyLimits::from(const Model& varied, LimitMask mask) const {
  LimitMask ours = 0;
  for (std::size_t i = 0; mask >> i != 0; ++i) {
    if (((mask >> i) & 1U) == 0) continue;
    const auto name = std::find(names_.begin(), names_.end(), varied.limits().at(i).name);
    ours |= LimitMask{1} << (name - names_.begin());
  }
  return ours;
}

}  // namespace cutatlas
