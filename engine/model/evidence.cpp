#include "engine/model/evidence.h"

#include <algorithm>

namespace cutatlas {

std::vector<const SourceNote*> sources_under(const Model& model, LimitMask binding) {
  const auto binds = [&](const std::string& name) {
    return (model.limit_bit(name) & binding) != 0;
  };
  std::vector<const SourceNote*> sources;
  for (const SourceNote& source : model.job().sources) {
    if (source.limits.empty() || std::any_of(source.limits.begin(), source.limits.end(), binds)) {
      sources.push_back(&source);
    }
  }
  return sources;
}

Evidence evidence_of(const Model& model, LimitMask binding) {
  std::optional<Evidence> weakest;
  for (const SourceNote* source : sources_under(model, binding)) {
    if (source->evidence && (!weakest || *source->evidence < *weakest)) weakest = source->evidence;
  }
  return weakest.value_or(Evidence::example);
}

}  // namespace cutatlas
