// The life law and the economics. docs/methods/models.md derives both.
#include <fmt/core.h>

#include <array>

#include "engine/base/words.h"
#include "engine/formula/derivative.h"
#include "engine/model/model_builder.h"
#include "engine/model/names.h"

namespace cutatlas {

void ModelBuilder::define_life() {
  model_.effective_machinability_ = scope_["machinability"].id;
  if (job_.life.law == Law::bell) {
    scope_.define("tool_life", [this] { return bell_life(); });
    scope_.define("tool_life_time", [this] { return scope_["tool_life"] / scope_["feed_rate"]; });
    return;
  }
  scope_.define("tool_life_time", [this] {
    const Expr minutes = scope_.compile(job_.life.minutes, "life.minutes");
    uses_machinability_ =
        scope_.is_broken(minutes) || model_.graph_.uses(minutes.id, kMachinability);
    return minutes;
  });
  scope_.define("tool_life", [this] {
    const Expr life = scope_["tool_life_time"] * scope_["feed_rate"];
    model_.log_life_ = life.apply(Op::ln).id;
    return life;
  });
}

Expr ModelBuilder::bell_life() {
  const Life& life = job_.life;
  const std::array<std::pair<const char*, const Formula*>, 5> formulas{
      {{"life.peak_life", &life.peak_life},
       {"life.peak_speed", &life.peak_speed},
       {"life.peak_feed", &life.peak_feed},
       {"life.speed_width", &life.speed_width},
       {"life.feed_width", &life.feed_width}}};
  std::vector<NodeId> figures;
  uses_machinability_ = false;
  for (const auto& [key, formula] : formulas) {
    const Expr figure = scope_.compile_fixed(*formula, key);
    figures.push_back(figure.id);
    uses_machinability_ = uses_machinability_ || scope_.is_broken(figure) ||
                          model_.graph_.uses(figure.id, kMachinability);
  }
  if (uses_machinability_ && !job_.corrections.empty()) correct_machinability(figures);
  for (std::size_t i = 0; i < figures.size(); ++i) {
    require_positive(node(figures[i]), formulas[i].first, formulas[i].second->place);
  }

  const BellNodes bell{figures[0], figures[1], figures[2], figures[3], figures[4]};
  model_.bell_ = bell;
  const Expr u = (scope_["spindle_speed"] - node(bell.peak_speed)) / node(bell.speed_width);
  const Expr w = (scope_["feed"] - node(bell.peak_feed)) / node(bell.feed_width);
  model_.log_life_ = (node(bell.peak_life).apply(Op::ln) - u * u - w * w).id;
  return (node(bell.peak_life) * (-(u * u)).apply(Op::exp)) * (-(w * w)).apply(Op::exp);
}

// The corrections move the peak onto the L1 line of another machinability, at which the five
// figures are then taken.
void ModelBuilder::correct_machinability(std::vector<NodeId>& figures) {
  const std::array peak{figures[1], figures[2]};
  const std::vector<NodeId> slopes = log_slopes(model_.graph_, peak, kDiameter);
  const Expr speed_slope = node(slopes[0]) / node(peak[0]);
  const Expr feed_slope = node(slopes[1]) / node(peak[1]);
  const Expr gap = feed_slope - speed_slope;
  const Expr weight = (gap.apply(Op::abs) < 1e-12).choose(gap.number(0.5), feed_slope / gap);
  const Expr k = scope_["machinability"];
  const Expr effective =
      k * scope_["KV"].apply(Op::power, weight) * scope_["KS"].apply(Op::power, 1 - weight);
  model_.effective_machinability_ = effective.id;
  figures = model_.graph_.substitute(figures, {{k.id, effective.id}});
}

Criterion ModelBuilder::criterion(Objective objective) {
  const auto figure = [&](const char* name) {
    const std::string key = std::string("economics.") + name;
    const bool is_left_out = is_pass_ && find_plant_key(key)->role == PlantKey::Role::per_part;
    return is_left_out ? scope_.number(0) : scope_[key];
  };
  const Expr zero = scope_.number(0);
  const Expr one = scope_.number(1);
  if (objective == Objective::tool_life) return {one.id, zero.id, zero.id};
  if (objective == Objective::feed_rate) return {zero.id, one.id, zero.id};

  const Expr length = figure("cut_length");
  const Expr fed = length + figure("air_length");
  if (objective == Objective::part_time) {
    return {times(length, figure("tool_change_time")).id, fed.id,
            (figure("handling_time") + figure("pass_time")).id};
  }
  if (objective == Objective::energy) {
    return {times(length / 60, times(figure("grinder_power"), figure("regrind_time"))).id,
            times(fed / 60, figure("machine_power")).id, zero.id};
  }
  const Criterion time = criterion(Objective::part_time);
  const Criterion energy = criterion(Objective::energy);
  const auto priced = [&](NodeId minutes, NodeId kilowatt_hours) {
    return times(figure("machine_rate"), node(minutes)) +
           times(figure("energy_price"), node(kilowatt_hours));
  };
  const Expr edge = times(figure("grinder_rate"), figure("regrind_time")) +
                    times(figure("tool_price"), 1 / (figure("edges") * (figure("regrinds") + 1)));
  return {(priced(time.per_wear, energy.per_wear) + times(length, edge)).id,
          priced(time.per_time, energy.per_time).id,
          (priced(time.fixed, energy.fixed) + figure("material_cost")).id};
}

void ModelBuilder::define_economics() {
  for (const Objective objective : {Objective::cost, Objective::part_time, Objective::energy}) {
    scope_.define(name_of(objective), [this, objective] {
      const Criterion parts = criterion(objective);
      const auto over = [&](NodeId weight, const char* name) {
        return node(weight).is(0) ? node(weight) : node(weight) / scope_[name];
      };
      return over(parts.per_wear, "tool_life") + over(parts.per_time, "feed_rate") +
             node(parts.fixed);
    });
  }
}

void ModelBuilder::check_corrections() {
  const bool floats = job_.life.law == Law::bell && uses_machinability_;
  if (floats || scope_.is_broken(scope_["tool_life"])) return;
  for (const Correction& correction : job_.corrections) {
    const bool speed_used = correction.speed != 1 && scope_.was_used("KV");
    const bool feed_used = correction.feed != 1 && scope_.was_used("KS");
    const bool speed_lost = correction.speed != 1 && !speed_used;
    if (!speed_lost && (correction.feed == 1 || feed_used)) continue;
    const std::string hint =
        speed_lost ? "multiply the speed by KV in the life law" : "multiply the feed's limit by KS";
    if (speed_used || feed_used) {
      model_.warnings_.push_back({correction.place,
                                  fmt::format("nothing uses the {} factor of correction '{}'",
                                              speed_lost ? "speed" : "feed", correction.name),
                                  hint});
    } else {
      scope_.fail(correction.place,
                  fmt::format("nothing uses the correction '{}'", correction.name),
                  hint + ", or remove it");
    }
  }
}

void ModelBuilder::mark_extrapolation() {
  Expr inside = scope_.number(1);
  for (const TestedRange& range : ranges_of(job_)) {
    const std::string_view name = full_name(range.quantity);
    if (!scope_.has(name) || !is_formula_name(name)) {
      scope_.fail(range.place,
                  fmt::format("unknown quantity '{}' in {} range", name,
                              range.assumed ? "an assumed" : "a tested"),
                  did_you_mean(name, scope_.names()));
      continue;
    }
    const Expr value =
        name == "machinability" ? node(model_.effective_machinability_) : scope_[name];
    const double low = range.low - kFeasibilityTolerance * std::abs(range.low);
    const double high = range.high + kFeasibilityTolerance * std::abs(range.high);
    inside = inside * (low <= value) * (value <= high);
  }
  model_.extrapolated_ = (1 - inside).id;
}

}  // namespace cutatlas
