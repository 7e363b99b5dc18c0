#include "io/atlas/stored_passes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>

#include "engine/atlas/pass_arrays.h"

namespace cutatlas {

std::vector<std::vector<Pass>> read_stored_passes(const AtlasReader& atlas, const Model& model,
                                                  Hyperslab slab) {
  const std::vector<double> counts = atlas.read("optimum_passes", slab);
  const auto most = static_cast<std::size_t>(*std::max_element(counts.begin(), counts.end()));
  if (most > atlas.variable("pass_kind").shape.back()) {
    throw WorkError(
        fmt::format("{} is damaged: a plan has too many passes", atlas.path().string()));
  }
  std::vector<std::vector<Pass>> plans(counts.size());
  if (most == 0) return plans;
  slab.start.push_back(0);
  slab.count.push_back(most);
  const auto binding = atlas.read_flags("pass_binding", slab);
  for (std::size_t i = 0; i < plans.size(); ++i) {
    plans[i].resize(static_cast<std::size_t>(counts[i]));
    for (std::size_t j = 0; j < plans[i].size(); ++j) plans[i][j].binding = binding[i * most + j];
  }
  for (const PassArray& array : pass_arrays(model)) {
    const std::vector<double> cells = atlas.read(array.spec.name, slab);
    for (std::size_t i = 0; i < plans.size(); ++i) {
      for (std::size_t j = 0; j < plans[i].size(); ++j) array.set(plans[i][j], cells[i * most + j]);
    }
  }
  return plans;
}

}  // namespace cutatlas
