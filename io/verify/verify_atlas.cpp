#include "io/verify/verify_atlas.h"

#include <algorithm>

#include "engine/base/version.h"
#include "io/atlas/open_atlas.h"
#include "io/verify/challenge_optima.h"
#include "io/verify/recompute.h"
#include "io/verify/share_out.h"
#include "kernels/lanes/target.h"

namespace cutatlas {
namespace {

// With the decision axes that the run chose, which another build might choose otherwise.
AtlasPlan plan_as_run(const AtlasReader& atlas) {
  try {
    const std::shared_ptr<const Family> family = atlas.family();
    const Grid& grid = family->typical()->job().grid;
    const auto as_run = [&](const Axis& own, const char* name) {
      return own.values.empty() ? atlas.axis(name) : own.values;
    };
    return AtlasPlan(family,
                     {as_run(grid.spindle_speed, "spindle_speed"), as_run(grid.feed, "feed")});
  } catch (const InputError& error) {
    throw_damaged(atlas.path(), std::string("its job cannot be run again\n") + error.what());
  }
}

bool nearly_equal_axes(const std::vector<double>& a, const std::vector<double>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](double x, double y) { return std::abs(x - y) <= 1e-12 * std::abs(y); });
}

// False if the cells cannot even be matched with their places. A variable that only a later
// version writes is not missed.
bool check_layout(Inspection& inspection, bool same_version) {
  const AtlasReader& atlas = inspection.atlas;
  bool sound = true;
  const auto expect = [&](const std::string& name, const std::vector<std::size_t>& shape) {
    const bool needed = same_version || name == "optimum_status" ||
                        name == "optimum_" + inspection.plan.model().objective().name;
    if (atlas.has(name) ? atlas.variable(name).shape != shape : needed) {
      inspection.findings.add(name, atlas.has(name) ? "has the wrong shape" : "is missing");
      sound = false;
    }
    return sound && atlas.has(name);
  };
  for (const Dimension& axis : inspection.plan.dimensions()) {
    try {
      if (!axis.values.empty() && expect(axis.name, {axis.values.size()}) &&
          !nearly_equal_axes(atlas.axis(axis.name), axis.values)) {
        inspection.findings.add(axis.name, "does not match the embedded job");
      }
      if ((same_version || axis.is_category) && atlas.labels(axis.name) != axis.labels) {
        inspection.findings.add(axis.name + (axis.is_category ? "" : "_name"),
                                "does not match the embedded job");
      }
    } catch (const WorkError&) {
      inspection.findings.add(axis.name, "its values or their names cannot be read");
    }
  }
  for (const auto& [spec, grid] : inspection.plan.arrays()) expect(spec.name, grid.shape());
  return sound;
}

void check_chunks(Inspection& inspection, const VariableInfo& variable) {
  if (variable.size() == 0) return;
  share_out(chunks_of(variable).count(), [&](WorkQueue& queue) {
    ChunkReader reader(inspection);
    while (const auto number = queue.next()) reader.check(variable, *number);
  });
}

std::vector<std::size_t> tiles_to_recompute(const AtlasPlan& plan, bool all) {
  constexpr std::size_t kFewestTiles = 256;
  std::vector<std::size_t> tiles;
  for (const PlanPart& part : plan.parts()) {
    const std::size_t count = all ? part.tile_count : std::max(kFewestTiles, part.tile_count / 100);
    for (const std::size_t tile : spread_sample(part.tile_count, count)) {
      tiles.push_back(part.first_tile + tile);
    }
  }
  std::sort(tiles.begin(), tiles.end());
  return tiles;
}

}  // namespace

Verification verify_atlas(const AtlasReader& atlas, const VerifyOptions& options) {
  const AtlasPlan plan = plan_as_run(atlas);
  Inspection inspection{atlas, plan};
  const bool same_version = atlas.attribute("program_version") == program_version() &&
                            atlas.attribute("program_commit") == program_commit();
  Verification verdict{
      .tiles = plan.tile_count(),
      .same_build = same_version && atlas.attribute("vector_target") == vector_target()};

  const bool sound = check_layout(inspection, same_version);
  std::vector<std::string> checked_later;
  if (sound) checked_later = challenging_surfaces(inspection);
  for (const VariableInfo& variable : atlas.variables()) {
    if (std::count(checked_later.begin(), checked_later.end(), variable.spec.name) == 0) {
      check_chunks(inspection, variable);
    }
  }
  if (sound) {
    verdict.compared_cells = challenge_optima(inspection);
    const std::vector<std::size_t> tiles =
        tiles_to_recompute(plan, options.recompute_all || inspection.unprotected_chunks > 0);
    recompute_tiles(inspection, tiles, verdict.same_build);
    verdict.recomputed_tiles = tiles.size();
  }
  verdict.faults = inspection.findings.in_words();
  verdict.chunks = inspection.chunks;
  verdict.unprotected_chunks = inspection.unprotected_chunks;
  return verdict;
}

}  // namespace cutatlas
