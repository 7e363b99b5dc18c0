#include "io/lookup/open_lookup.h"

#include <fmt/core.h>

#include <utility>

#include "engine/model/outer_grid.h"
#include "io/atlas/job_or_atlas.h"
#include "io/atlas/optimum_statuses.h"
#include "io/atlas/run_slab.h"
#include "io/atlas/stored_passes.h"

namespace cutatlas {
namespace {

LookupRows read_stored_rows(const AtlasReader& atlas, const Model& model, std::size_t first,
                            std::size_t count) {
  const std::vector<std::size_t> shape = outer_shape(model.job().grid);
  if (atlas.variable("optimum_status").shape != shape) {
    throw WorkError(
        fmt::format("{} is damaged: its optima do not fit its job", atlas.path().string()));
  }
  LookupRows rows;
  rows.reset(count, model);
  for (std::size_t done = 0; done < count;) {
    const Hyperslab slab = run_slab(shape, first + done, count - done);
    std::vector<std::vector<double>> columns;
    for (const Quantity& quantity : model.quantities()) {
      columns.push_back(atlas.read("optimum_" + quantity.name, slab));
    }
    const auto status = read_optimum_statuses(atlas, slab);
    const auto extrapolated = atlas.read_flags("optimum_extrapolated", slab);
    const auto binding = atlas.read_flags("optimum_binding", slab);
    const auto conflict = atlas.read_flags("optimum_conflict", slab);
    const auto gap = read_optimum_gaps(atlas, model, slab);
    for (std::size_t i = 0; i < status.size(); ++i) {
      rows.set(done++, {status[i], extrapolated[i] != 0, binding[i], conflict[i], gap[i]}, columns,
               i);
    }
    if (!sweeps_stock(model)) continue;
    std::size_t row = done - status.size();
    for (std::vector<Pass>& plan : read_stored_passes(atlas, model, slab)) {
      rows.set_passes(row++, std::move(plan));
    }
  }
  return rows;
}

}  // namespace

std::unique_ptr<const Lookup> make_lookup(const std::shared_ptr<const Model>& model,
                                          std::optional<AtlasReader> stored, Reach reach) {
  if (!stored) return std::make_unique<const Lookup>(model, ReadStoredRows{}, reach);
  const auto atlas = std::make_shared<const AtlasReader>(std::move(*stored));
  return std::make_unique<const Lookup>(model,
                                        [atlas, model](std::size_t first, std::size_t count) {
                                          return read_stored_rows(*atlas, *model, first, count);
                                        });
}

}  // namespace cutatlas
