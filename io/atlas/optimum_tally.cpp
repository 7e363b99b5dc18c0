#include "io/atlas/optimum_tally.h"

#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/renumbering.h"
#include "io/atlas/optimum_statuses.h"

namespace cutatlas {

OptimumTally tally_optima(const AtlasReader& atlas, const Model& model) {
  constexpr std::size_t kBlockPoints = 1 << 16;
  OptimumTally tally;
  const std::vector<std::string>& limits = atlas.variable("optimum_binding").spec.flag_meanings;
  const BitMover to_model(limits, model.limit_names(model.all_limits()));
  tally.binding.resize(limits.size());
  const std::vector<std::size_t>& shape = atlas.variable("optimum_status").shape;
  const ChunkGrid blocks(shape, run_chunk(shape, kBlockPoints));
  std::size_t point = 0;
  const auto note = [&](PointCount& counted) {
    if (counted.count++ == 0) counted.first = point;
  };
  for (std::size_t block = 0; block < blocks.count(); ++block) {
    const Hyperslab slab{blocks.origin(block), blocks.extent(block)};
    const auto status = read_optimum_statuses(atlas, slab);
    const auto minutes = atlas.read("optimum_tool_life_time", slab);
    const auto binding = atlas.read_flags("optimum_binding", slab);
    const auto extrapolated = atlas.read_flags("optimum_extrapolated", slab);
    const auto conflict = atlas.read_flags("optimum_conflict", slab);
    for (const double gap : read_optimum_gaps(atlas, model, slab)) tally.unproved.add(gap);
    for (std::size_t i = 0; i < status.size(); ++i, ++point) {
      if (status[i] == Status::infeasible) {
        note(tally.infeasible);
        note(tally.conflicts[conflict[i]]);
      } else if (status[i] == Status::unbounded) {
        note(tally.unbounded);
      } else if (status[i] == Status::optimal) {
        note(tally.optimal);
        if (!is_usable(model, status[i], to_model(binding[i]))) {
          note(tally.unusable);
        } else if (is_short_life(minutes[i])) {
          note(tally.short_lived);
        }
        if (extrapolated[i] != 0) note(tally.extrapolated);
        if (binding[i] == 0) note(tally.unlimited);
        for (std::size_t limit = 0; limit < tally.binding.size(); ++limit) {
          if (((binding[i] >> limit) & 1U) != 0) note(tally.binding[limit]);
        }
      }
    }
  }
  return tally;
}

}  // namespace cutatlas
