#include "io/verify/challenge_optima.h"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/atlas/member_plans.h"
#include "engine/model/outer_grid.h"
#include "engine/model/regime_evaluator.h"
#include "engine/optimum/solver.h"
#include "io/verify/recompute.h"
#include "io/verify/share_out.h"

namespace cutatlas {
namespace {

constexpr double kOptimumAccuracy = 1e-4;  // The loosest bound: where a formula has pieces.
constexpr double kSurfaceAccuracy = 1e-5;

// Judges boxes of cells on one thread.
class Challenger {
 public:
  explicit Challenger(Inspection& inspection)
      : inspection_(inspection),
        model_(inspection.plan.model()),
        speeds_(inspection.plan.dimension("spindle_speed").values),
        feeds_(inspection.plan.dimension("feed").values),
        optimum_(inspection.atlas.variable("optimum_" + model_.objective().name)),
        sign_(is_maximised(model_.job().objective) ? -1 : 1),
        values_(inspection),
        violations_(inspection),
        optima_(inspection),
        statuses_(inspection) {}

  std::size_t stored_chunk(std::size_t number, const std::vector<std::string>& surfaces) {
    const VariableInfo& objective = inspection_.atlas.variable(surfaces[0]);
    const bool sound = values_.check(objective, number);
    if (!violations_.check(inspection_.atlas.variable(surfaces[1]), number) || !sound) return 0;
    const ChunkGrid grid = chunks_of(objective);
    const double margin = kOptimumAccuracy + kSurfaceAccuracy + rounding_of(model_.job().output);
    return judge({grid.origin(number), grid.extent(number)}, values_.cells(), violations_.cells(),
                 margin);
  }

  // One outer point, a row of feeds at a time.
  std::size_t computed_slice(std::size_t outer) {
    constexpr std::size_t kMostRows = 128;
    const std::optional<Point> point = take_up(outer);
    if (!point) return 0;
    Hyperslab row{unravel(outer, optimum_.shape),
                  std::vector<std::size_t>(optimum_.shape.size(), 1)};
    row.start.insert(row.start.end(), {0, 0});
    row.count.insert(row.count.end(), {1, feeds_.size()});
    std::size_t compared = 0;
    for (const std::size_t speed : spread_sample(speeds_.size(), kMostRows)) {
      row.start[optimum_.shape.size()] = speed;
      const Outcomes& cells =
          evaluator_->evaluate(Points::repeat(*point, feeds_.size()), {&speeds_[speed], 1}, feeds_);
      compared += judge(row, std::vector(cells.values[0]),
                        {cells.broken.begin(), cells.broken.end()}, kOptimumAccuracy);
    }
    return compared;
  }

 private:
  // Turns to the model of the member that this outer point is in. Nothing if it has no data.
  std::optional<Point> take_up(std::size_t outer) {
    const std::size_t points = outer_count(model_.job().grid);
    if (std::exchange(member_, outer / points) != outer / points) {
      const MemberPlans* members = inspection_.plan.members();
      evaluator_.reset();
      if (members != nullptr) kept_ = members->family().member(*member_).model;
      own_ = members != nullptr ? kept_.get() : &model_;
      if (own_ != nullptr) evaluator_.emplace(*own_, std::array{own_->objective().node});
    }
    if (own_ == nullptr) return std::nullopt;
    return outer_point(model_.job().grid, outer % points);
  }

  std::size_t judge(const Hyperslab& box, const std::vector<double>& values,
                    const std::vector<double>& violations, double margin) {
    const std::size_t rank = optimum_.shape.size();
    const Hyperslab outer{{box.start.begin(), box.start.begin() + rank},
                          {box.count.begin(), box.count.begin() + rank}};
    const auto* best = optima_.peek(optimum_, outer);
    const auto* status = statuses_.peek(inspection_.atlas.variable("optimum_status"), outer);
    if (best == nullptr || status == nullptr) return 0;
    const std::size_t slice_cells = box.count[rank] * box.count[rank + 1];
    std::size_t compared = 0;
    for (std::size_t point = 0; point < best->size(); ++point) {
      if ((*status)[point] == static_cast<double>(Status::unbounded)) continue;
      // NaN where there is no optimum: then any feasible cell beats it.
      const double bar = sign_ * (*best)[point] - margin * std::abs((*best)[point]);
      for (std::size_t i = point * slice_cells; i < (point + 1) * slice_cells; ++i) {
        if (violations[i] != 0) continue;
        ++compared;
        if (sign_ * values[i] >= bar || std::isnan(values[i])) continue;
        std::vector<std::size_t> cell = unravel(i, box.count);
        for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] += box.start[axis];
        if (!can_be_used(cell)) continue;
        VariableInfo named{{.name = optimum_.spec.name, .dimensions = optimum_.spec.dimensions}};
        named.spec.dimensions.insert(named.spec.dimensions.end(), {"spindle_speed", "feed"});
        inspection_.findings.add(named, "a feasible cell beats the optimum", cell);
        return compared;
      }
    }
    return compared;
  }

  // A single-precision mask can pass a cell that lies a hair outside a limit.
  bool can_be_used(const std::vector<std::size_t>& cell) {
    const std::size_t rank = optimum_.shape.size();
    const Regime regime{speeds_[cell[rank]], feeds_[cell[rank + 1]]};
    std::size_t outer = 0;
    for (std::size_t axis = 0; axis < rank; ++axis)
      outer = outer * optimum_.shape[axis] + cell[axis];
    const std::optional<Point> point = take_up(outer);
    if (!point) return true;  // With no data, no cell may pass as feasible.
    return own_->off_steps(regime.spindle_speed, regime.feed) == 0 &&
           evaluator_->evaluate(*point, regime).broken.front() == 0;
  }

  Inspection& inspection_;
  const Model& model_;
  const std::vector<double>& speeds_;
  const std::vector<double>& feeds_;
  const VariableInfo& optimum_;
  double sign_;  // Makes less the better.
  std::optional<std::size_t> member_;
  std::shared_ptr<const Model> kept_;
  const Model* own_ = nullptr;
  std::optional<RegimeEvaluator> evaluator_;
  ChunkReader values_, violations_, optima_, statuses_;
};

}  // namespace

std::vector<std::string> challenging_surfaces(const Inspection& inspection) {
  const AtlasReader& atlas = inspection.atlas;
  const std::string& objective = inspection.plan.model().objective().name;
  const bool usable =
      atlas.has(objective) && atlas.has("violations") &&
      atlas.variable(objective).spec.chunk == atlas.variable("violations").spec.chunk;
  if (!usable) return {};
  return {objective, "violations"};
}

std::size_t challenge_optima(Inspection& inspection) {
  constexpr std::size_t kComputedSlices = 128;
  if (sweeps_stock(inspection.plan.model())) return 0;  // No single cell compares with a plan.
  const std::vector<std::string> surfaces = challenging_surfaces(inspection);
  const std::vector<std::size_t> slices =
      spread_sample(inspection.atlas.variable("optimum_status").size(), kComputedSlices);
  const std::size_t count =
      surfaces.empty() ? slices.size() : chunks_of(inspection.atlas.variable(surfaces[0])).count();
  std::atomic<std::size_t> compared{0};
  share_out(count, [&](WorkQueue& queue) {
    Challenger challenger(inspection);
    while (const auto i = queue.next()) {
      compared += surfaces.empty() ? challenger.computed_slice(slices[*i])
                                   : challenger.stored_chunk(*i, surfaces);
    }
  });
  return compared;
}

}  // namespace cutatlas
