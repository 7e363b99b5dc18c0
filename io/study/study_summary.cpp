#include "io/study/study_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/atlas/atlas_plan.h"
#include "engine/base/words.h"
#include "engine/study/scenario_product.h"
#include "engine/tiling/chunk_grid.h"
#include "io/atlas/atlas_reader.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/study/study_results.h"

namespace cutatlas {
namespace {

// A figure for each input, averaged over the outer points where it is known.
class InputRanking {
 public:
  explicit InputRanking(std::vector<std::string> keys)
      : keys_(std::move(keys)), sums_(keys_.size()) {}

  void add(std::size_t input, double value) {
    if (std::isnan(value)) return;
    sums_[input].value += value;
    sums_[input].size += std::abs(value);
    ++sums_[input].count;
  }

  // The three that are largest on average, whatever their sign; "" if none is known.
  [[nodiscard]] std::string top_three() const {
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      if (sums_[i].count > 0) order.push_back(i);
    }
    // Sizes that differ only by the solver's noise keep the job's order.
    const auto size = [&](std::size_t i) {
      return std::round(1e6 * sums_[i].size / sums_[i].count);
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return size(a) > size(b); });
    order.resize(std::min<std::size_t>(3, order.size()));
    std::vector<std::string> words;
    words.reserve(order.size());
    for (const std::size_t i : order) {
      std::string& word = words.emplace_back(keys_[i] + " ");
      append_fixed(word, sums_[i].value / sums_[i].count, 2);
    }
    return join(words, ", ");
  }

 private:
  struct Sum {
    double value = 0, size = 0;
    std::size_t count = 0;
  };
  std::vector<std::string> keys_;
  std::vector<Sum> sums_;
};

// The file is read only where this process has not solved every scenario itself.
ScenarioTally tally_scenarios(const AtlasReader& atlas, const AtlasPlan& plan) {
  for (const PlanPart& part : plan.parts()) {
    if (const auto tally = scenario_tally_of(*part.product)) return *tally;
  }
  const VariableInfo& variable = atlas.variable("study_status");
  const ChunkGrid chunks(variable.shape, variable.spec.chunk);
  const LimitMask backstop = plan.model().backstop();
  ScenarioTally tally;
  for (std::size_t i = 0; i < chunks.count(); ++i) {
    const Hyperslab slab{chunks.origin(i), chunks.extent(i)};
    for (const std::uint64_t status : atlas.read_flags("study_status", slab)) {
      ++tally.by_status.at(status);
    }
    for (const LimitMask mask : atlas.read_flags("study_binding", slab)) {
      tally.worn += (mask & backstop) != 0 ? 1 : 0;
    }
  }
  return tally;
}

void warn_of_backstop(StudySummary& summary, const std::string& where) {
  summary.warnings.push_back(
      {{},
       fmt::format("tool_survives binds {}: the tool would last only 1 mm there", where),
       "add a life limit to [limits], such as life = \"tool_life_time >= 15\""});
}

void summarise_scenarios(const ScenarioTally& tally, const StudySpec& study,
                         StudySummary& summary) {
  const auto& [counts, worn] = tally;
  std::string line =
      fmt::format("Study: {} at each point, {} in all", counted(study.scenario_count(), "scenario"),
                  counted(counts[0], "optimum", "optima"));
  for (std::size_t status = 1; status < counts.size(); ++status) {
    if (counts[status] == 0) continue;
    line += fmt::format("; {} {}", counted(counts[status], "case is", "cases are"),
                        name_of(static_cast<Status>(status)));
  }
  summary.lines.push_back(line + ".");
  if (worn > 0) {
    warn_of_backstop(summary, fmt::format("at {} of the study's optima", with_commas(worn)));
  }
}

void rank_by_elasticity(const AtlasReader& atlas, const Model& model, StudySummary& summary) {
  const std::string name = "elasticity_" + model.objective().name;
  const VariableInfo& variable = atlas.variable(name);
  const ChunkGrid chunks(variable.shape, variable.spec.chunk);  // Each has all the inputs.
  InputRanking ranking(study_inputs(model.job()));
  for (std::size_t chunk = 0; chunk < chunks.count(); ++chunk) {
    const std::vector<double> cells =
        atlas.read(name, {chunks.origin(chunk), chunks.extent(chunk)});
    const std::size_t points = cells.size() / variable.shape[0];
    for (std::size_t i = 0; i < cells.size(); ++i) ranking.add(i / points, cells[i]);
  }
  if (const std::string top = ranking.top_three(); !top.empty()) {
    summary.lines.push_back(fmt::format("Inputs that matter most (mean elasticity of {}): {}",
                                        model.objective().name, top));
  }
}

struct UncertaintyTally {
  std::size_t points = 0, robust = 0, worn = 0, plans = 0;
  double infeasible = 0;
  Unproved unproved;

  void add(const UncertaintyResult& result, LimitMask backstop) {
    ++points;
    infeasible += result.infeasible_share;
    unproved.add(result.robust.gap);
    if (result.robust.status == Status::optimal) ++robust;
    if (result.robust.status == Status::invalid) ++plans;
    if (result.backstop_share > 0 || (result.robust.binding & backstop) != 0) ++worn;
  }

  void report(const StudySpec& study, StudySummary& summary) const {
    summary.lines.push_back(
        fmt::format("Uncertainty: {} samples at each point, {} % of them with no feasible regime.",
                    with_commas(study.samples), significant(100 * infeasible / points, 3)));
    summary.lines.push_back(
        plans > 0
            ? "No robust regime is sought for a plan of passes."
            : fmt::format("A robust regime, feasible in {} % of the samples, exists at {} of {}.",
                          significant(100 * study.reliability, 6), with_commas(robust),
                          counted(points, "point")));
    if (unproved.count > 0) {
      summary.warnings.push_back({{},
                                  fmt::format("at {} the robust regime is {}",
                                              counted(unproved.count, "point"), unproved.note()),
                                  {}});
    }
    if (worn > 0)
      warn_of_backstop(summary, fmt::format("in samples at {}", counted(worn, "point")));
  }
};

void summarise_samples(const AtlasReader& atlas, const Model& model, StudySummary& summary) {
  const StudySpec& study = *model.job().study;
  std::vector<std::string> keys;
  keys.reserve(study.uncertain.size());
  for (const UncertainInput& input : study.uncertain) keys.push_back(input.key);
  InputRanking ranking(keys);
  UncertaintyTally tally;
  // A correlated input may have no variance of its own, and still explain all of it.
  const bool correlated = !study.correlations.empty();
  for_each_point_study(atlas, model, [&](std::size_t, const PointStudy& point) {
    tally.add(*point.uncertainty, model.backstop());
    for (std::size_t i = 0; i < keys.size(); ++i) {
      const SobolIndices& indices = point.uncertainty->indices[i];
      ranking.add(i, correlated ? indices.first.value : indices.total.value);
    }
  });
  if (const std::string top = ranking.top_three(); !top.empty()) {
    summary.lines.push_back(
        fmt::format("Uncertain inputs that matter most (mean {} Sobol index): {}",
                    correlated ? "first-order" : "total", top));
  }
  tally.report(study, summary);
}

}  // namespace

StudySummary summarise_study(const AtlasReader& atlas, const AtlasPlan& plan) {
  const Model& model = plan.model();
  StudySummary summary;
  const std::optional<StudySpec>& study = model.job().study;
  if (!study) return summary;
  if (study->scenario_count() > 0)
    summarise_scenarios(tally_scenarios(atlas, plan), *study, summary);
  rank_by_elasticity(atlas, model, summary);
  if (!study->uncertain.empty()) summarise_samples(atlas, model, summary);
  return summary;
}

}  // namespace cutatlas
