#include "io/handbook/each_ladder.h"

#include "engine/handbook/sweep_ladders.h"
#include "engine/lookup/lookup_rows.h"
#include "io/atlas/atlas_reader.h"
#include "io/handbook/stored_optima.h"

namespace cutatlas {
namespace {

std::size_t sizes_per_material(const Grid& grid) {
  return outer_count(grid) / grid[kMachinability].values.size();
}

void count_ladder(const SizeLadder& size, HandbookCounts& counts) {
  ++counts.sizes;
  counts.regimes += size.rung_count();
  counts.infeasible += size.ladder.status == Status::infeasible ? 1 : 0;
  counts.unbounded += size.ladder.status == Status::unbounded ? 1 : 0;
  counts.no_life_limit += size.ladder.status == Status::no_life_limit ? 1 : 0;
  counts.missing_rungs += size.ladder.misses_rungs ? 1 : 0;
  counts.unproved += is_proved(size.ladder.gap) ? 0 : 1;
  bool extrapolated = false;
  for (std::size_t i = 0; i < size.rung_count(); ++i) extrapolated |= size.rung(i).extrapolated;
  counts.extrapolated += extrapolated ? 1 : 0;
}

}  // namespace

HandbookCounts& HandbookCounts::operator+=(const HandbookCounts& other) {
  using C = HandbookCounts;
  for (const auto count :
       {&C::regimes, &C::sizes, &C::infeasible, &C::unbounded, &C::no_life_limit, &C::no_data,
        &C::extrapolated, &C::missing_rungs, &C::short_lived, &C::unproved}) {
    this->*count += other.*count;
  }
  return *this;
}

HandbookCounts for_each_ladder(const Handbook& handbook,
                               const std::function<void(const SizeLadder&)>& visit) {
  const Job& job = handbook.job();
  const std::size_t sizes = sizes_per_material(job.grid);
  const std::size_t depths = sizes / job.grid[kDiameter].values.size();
  HandbookCounts counts;

  const LadderSink sink = [&](std::size_t first, const Ladders& block) {
    const Points points = block.points.view();
    for (std::size_t i = 0; i < points.count; ++i) {
      const std::size_t place = (first + i) % sizes;

      const SizeLadder size{.block = block,
                            .ladder = block.ladders[i],
                            .point = points.at(i),
                            .material = material_name(job, (first + i) / sizes),
                            .size = size_name(job, place / depths),
                            .starts_material = place == 0,
                            .ends_material = place + 1 == sizes};
      count_ladder(size, counts);
      for (std::size_t rung = 0; rung < size.rung_count(); ++rung) {
        if (!is_short_lived_optimum(job, size, rung)) continue;
        ++counts.short_lived;
        break;
      }
      visit(size);
    }
  };
  const OptimaSource stored =
      handbook.atlas != nullptr ? stored_optima(*handbook.atlas, handbook.model) : OptimaSource{};
  sweep_ladders(handbook.model, handbook.unit("mm").size, stored, sink);
  return counts;
}

bool is_short_lived_optimum(const Job& job, const SizeLadder& size, std::size_t rung) {
  return (size.rung(rung).best_for & objective_bit(job.objective)) != 0 &&
         is_short_life(size.value(kToolLifeTimeIndex, rung));
}

bool floats_machinability(const Job& job) {
  return job.life.law == Law::bell && !job.corrections.empty();
}

bool has_page_per_material(const Job& job) {
  constexpr std::size_t kSizesThatFillAPage = 6;
  return sizes_per_material(job.grid) >= kSizesThatFillAPage;
}

}  // namespace cutatlas
