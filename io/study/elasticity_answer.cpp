#include "io/study/elasticity_answer.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "io/format/numbers.h"

namespace cutatlas {

ElasticityAnswer::ElasticityAnswer(const Job& job, const Point& point, const SolverOptions& options)
    : has_steps_(!job.machine.spindle_speed.steps.empty() || !job.machine.feed.steps.empty()),
      figures_(named_figures<Elasticity>(job.objective)) {
  ElasticitySolver solver(job, options);
  inputs_ = solver.inputs();
  elasticities_ = solver.solve(Points::repeat(point));
}

nlohmann::ordered_json ElasticityAnswer::json() const {
  nlohmann::ordered_json json = nlohmann::ordered_json::object();
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    for (const auto& [name, figure] : figures_) json[inputs_[i]][name] = elasticities_[i].*figure;
    json[inputs_[i]]["side"] = name_of(elasticities_[i].side);
  }
  return json;
}

std::string ElasticityAnswer::text() const {
  std::vector<std::size_t> order;
  std::size_t width = 0;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (!std::isnan(elasticities_[i].objective)) order.push_back(i);
    width = std::max(width, inputs_[i].size());
  }
  if (order.empty()) return {};
  const auto size = [&](std::size_t i) {
    return std::round(1e4 * std::abs(elasticities_[i].objective));
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return size(a) > size(b); });

  std::string text = fmt::format(
      "\nElasticities: the per cent by which the optimum moves when an input rises by one per "
      "cent.\n  {:{}}",
      "", width);
  for (const auto& figure : figures_) text += fmt::format("{:>15}", figure.first);
  for (const std::size_t i : order) {
    text += fmt::format("\n  {:{}}", inputs_[i], width);
    for (const auto& figure : figures_) {
      std::string number;
      append_fixed(number, elasticities_[i].*figure.second, 4);
      text += fmt::format("{:>15}", number);
    }
    const Side side = elasticities_[i].side;
    if (side != Side::both) text += fmt::format("  ({} only)", name_of(side));
  }
  if (has_steps_)
    text += "\n  These hold while the optimum stays on the same steps of the gearbox.";
  return text + "\n";
}

}  // namespace cutatlas
