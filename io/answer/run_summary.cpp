#include "io/answer/run_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/atlas/member_plans.h"
#include "engine/atlas/optimum_product.h"
#include "engine/base/words.h"
#include "engine/model/correction_effect.h"
#include "engine/model/outer_grid.h"
#include "engine/passes/plan_solver.h"
#include "io/answer/sample_table.h"
#include "io/atlas/optimum_tally.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/format/point_words.h"
#include "io/study/study_summary.h"

namespace cutatlas {
namespace {

std::string point_in_words(const Model& model, const Point& point) {
  return join(point_words(model, point, 5), ", ");
}

std::string first_of(const AtlasPlan& plan, const PointCount& points) {
  const Model& model = plan.model();
  const std::size_t count = outer_count(model.job().grid);
  const std::string labels =
      plan.member_count() > 1
          ? in_words(plan.members()->family().labels(points.first / count)) + ", "
          : "";
  return (points.count == 1 ? "at " : "first at ") + labels +
         point_in_words(model, outer_point(model.job().grid, points.first % count));
}

std::vector<std::string> names_in_mask(const VariableInfo& variable, LimitMask mask) {
  std::vector<std::string> names;
  for (std::size_t bit = 0; bit < variable.spec.flag_meanings.size(); ++bit) {
    if (((mask >> bit) & 1U) != 0) names.push_back(variable.spec.flag_meanings[bit]);
  }
  return names;
}

const char* goal_in_words(Objective objective) {
  constexpr std::array kGoals{"least cost", "least time", "least energy", "longest tool life",
                              "highest feed rate"};
  return kGoals.at(static_cast<std::size_t>(objective));
}

void describe_binding(const AtlasReader& atlas, const AtlasPlan& plan, const OptimumTally& tally,
                      std::string& text) {
  if (tally.optimal.count == 0) return;
  std::vector<std::pair<std::size_t, std::string>> lines;
  for (std::size_t i = 0; i < tally.binding.size(); ++i) {
    // A limit of one name may read otherwise in each member of a family.
    lines.emplace_back(tally.binding[i].count,
                       atlas.variable("optimum_binding").spec.flag_meanings[i] +
                           (plan.member_count() > 1 ? "" : ": " + plan.model().limits()[i].text));
  }
  lines.emplace_back(tally.unlimited.count, "no limit binds");
  std::stable_sort(lines.begin(), lines.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  text += fmt::format("\nWhat binds, at how many of the {}:\n",
                      counted(tally.optimal.count, "optimum", "optima"));
  for (const auto& [count, line] : lines) {
    if (count > 0) text += fmt::format("{:>9}  {}\n", with_commas(count), line);
  }
}

void describe_infeasible(const AtlasReader& atlas, const AtlasPlan& plan, const OptimumTally& tally,
                         std::string& text) {
  constexpr std::size_t kMostConflicts = 5;
  if (tally.infeasible.count == 0) return;
  std::vector<std::pair<LimitMask, PointCount>> conflicts(tally.conflicts.begin(),
                                                          tally.conflicts.end());
  std::stable_sort(conflicts.begin(), conflicts.end(),
                   [](const auto& a, const auto& b) { return a.second.count > b.second.count; });
  text += fmt::format("\n{} infeasible: no regime there meets these limits together.\n",
                      counted(tally.infeasible.count, "point is", "points are"));
  std::size_t left = tally.infeasible.count;
  conflicts.resize(std::min(conflicts.size(), kMostConflicts));
  for (const auto& [mask, points] : conflicts) {
    text += fmt::format("{:>9}  {} ({})\n", with_commas(points.count),
                        list_in_words(names_in_mask(atlas.variable("optimum_conflict"), mask)),
                        first_of(plan, points));
    left -= points.count;
  }
  if (left > 0) text += fmt::format("{:>9}  other sets of limits\n", with_commas(left));
}

void describe_unbounded(const AtlasPlan& plan, const PointCount& points, std::string& text) {
  if (points.count == 0) return;
  const std::size_t count = outer_count(plan.model().job().grid);
  const auto member =
      plan.members() != nullptr ? plan.members()->plan(points.first / count) : nullptr;
  const Model& model = member ? *member->model : plan.model();
  text += fmt::format(
      "\n{} unbounded ({}):\n  {}\n", counted(points.count, "point is", "points are"),
      first_of(plan, points),
      answer_or_plan(model, outer_point(model.job().grid, points.first % count)).optimum.advice);
}

void describe_missing(const MemberPlans& members, std::string& text) {
  constexpr std::size_t kMostListed = 5;
  const Family& family = members.family();
  const std::size_t count = family.size() - members.count_with_data();
  if (count == 0) return;
  text += fmt::format("\n{} no data:\n", counted(count, "combination has", "combinations have"));
  for (std::size_t index = 0, listed = 0; listed < std::min(count, kMostListed); ++index) {
    const Member member = family.member(index);
    if (member.model) continue;
    text += fmt::format("  {}: {}\n", in_words(family.labels(index)), member.combination.no_data);
    ++listed;
  }
  if (count > kMostListed) text += fmt::format("  and {} more\n", with_commas(count - kMostListed));
}

// Of a family, the lines are those of its first member with data, and the warnings those of
// the first that has any.
StudySummary summarise_studies(const AtlasReader& atlas, const AtlasPlan& plan) {
  if (plan.members() == nullptr) return summarise_study(atlas, plan);
  const Family& family = plan.members()->family();
  StudySummary all;
  for (std::size_t index = 0; plan.model().job().study && index < family.size(); ++index) {
    const auto member = plan.members()->plan(index);
    if (!member) continue;
    StudySummary own = summarise_study(atlas.member(family, index), member->plan);
    const std::string labels = in_words(family.labels(index));
    if (all.lines.empty()) {
      all.lines = std::move(own.lines);
      all.lines.insert(all.lines.begin(), "For " + labels + ":");
    }
    for (Diagnostic& warning : own.warnings) warning.message += " (for " + labels + ")";
    if (all.warnings.empty()) all.warnings = std::move(own.warnings);
  }
  return all;
}

void describe_corrections(const Model& model, std::string& text) {
  const Grid& grid = model.job().grid;
  Point point = outer_point(grid, 0);
  point[kMachinability] = grid[kMachinability].values[sample_cells(grid).front().front()];
  const std::optional<CorrectionEffect> effect = correction_effect(model, point);
  if (!effect) return;
  text += fmt::format(
      "\nThe corrections ask for speed x {:.3g} and feed x {:.3g}. At {}\n"
      "they give the effective machinability k* = {:.3g}, which really moves the peak of tool "
      "life\nby speed x {:.3g} and feed x {:.3g}.\n",
      effect->asked_speed, effect->asked_feed, point_in_words(model, point),
      effect->effective_machinability, effect->speed, effect->feed);
}

Diagnostics tally_warnings(const AtlasPlan& plan, const OptimumTally& tally) {
  Diagnostics warnings;
  if (tally.unproved.count > 0) {
    warnings.push_back({{},
                        fmt::format("at {} the answer is {}",
                                    counted(tally.unproved.count, "point"), tally.unproved.note()),
                        fmt::format("{} has the gap of each point", gap_variable(plan.model()))});
  }
  if (tally.short_lived.count > 0) {
    warnings.push_back({{},
                        fmt::format("at {} ({}) {}", counted(tally.short_lived.count, "point"),
                                    first_of(plan, tally.short_lived), kShortLifeWarning),
                        {}});
  }
  if (tally.unusable.count > 0) {
    warnings.push_back(
        {{},
         fmt::format("at {} only the backstop tool_survives stops the optimum, and the tool lasts "
                     "1 mm ({})",
                     counted(tally.unusable.count, "point"), first_of(plan, tally.unusable)),
         "use no such regime: add a life limit under [limits], such as life = \"tool_life_time "
         ">= 15\""});
  }
  return warnings;
}

}  // namespace

RunSummary summarise_run(const AtlasReader& atlas, const AtlasPlan& plan) {
  const Model& model = plan.model();
  const OptimumTally tally = tally_optima(atlas, model);
  const MemberPlans* members = plan.members();
  std::string text;
  if (members == nullptr || members->count_with_data() > 0) {
    const bool are_several = plan.member_count() > 1;
    const bool are_few =
        are_several || outer_count(model.job().grid) > sample_cells(model.job().grid).size();
    text = fmt::format("\nRegimes of {}{}:\n", goal_in_words(model.job().objective),
                       are_few ? ", at a few of the points" : "");
    text += members == nullptr ? sample_table(atlas, model)
            : are_several      ? sample_table(atlas, members->family())
                               : sample_table(atlas.member(members->family(), 0), model);
  }
  if (tally.extrapolated.count > 0) {
    text += fmt::format("  * Extrapolated beyond the {} range: {} of {}. Prove these by trial.\n",
                        range_basis(model.job()), with_commas(tally.extrapolated.count),
                        counted(tally.optimal.count, "optimum", "optima"));
  }
  describe_binding(atlas, plan, tally, text);
  describe_infeasible(atlas, plan, tally, text);
  describe_unbounded(plan, tally.unbounded, text);
  if (members != nullptr) describe_missing(*members, text);
  describe_corrections(model, text);
  StudySummary study = summarise_studies(atlas, plan);
  if (!study.lines.empty()) text += "\n" + join(study.lines, "\n") + "\n";
  for (Diagnostic& warning : tally_warnings(plan, tally)) {
    study.warnings.push_back(std::move(warning));
  }
  return {std::move(text), std::move(study.warnings)};
}

std::string contents_in_words(const AtlasPlan& plan) {
  const Job& job = plan.model().job();
  const std::size_t with_data = plan.members() != nullptr ? plan.members()->count_with_data() : 1;
  std::vector<std::string> contents;
  if (plan.surface_cells() > 0) contents.push_back(counted(plan.surface_cells(), "cell"));
  contents.push_back(counted(with_data * outer_count(job.grid), "optimum", "optima"));
  if (job.study) {
    const std::size_t scenarios = job.study->scenario_count();
    contents.push_back(scenarios > 0 ? "a study of " + counted(scenarios, "scenario") : "a study");
  }
  return list_in_words(contents);
}

}  // namespace cutatlas
