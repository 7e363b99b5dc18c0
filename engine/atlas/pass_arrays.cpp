#include "engine/atlas/pass_arrays.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cutatlas {

std::vector<PassArray> pass_arrays(const Model& model) {
  std::vector<PassArray> arrays{
      {{.name = "pass_kind",
        .long_name = "kind of the pass",
        .type = ValueType::uint8,
        .flag_meanings = {"none", "rough", "finish"}},
       [](const Pass& pass) { return pass.kind == "rough" ? 1 : 2; },
       [](Pass& pass, double code) { pass.kind = code == 1 ? "rough" : "finish"; }},
      {{"pass_diameter", "diameter that the pass meets", "mm"},
       &Pass::diameter,
       [](Pass& pass, double value) { pass.diameter = value; }},
      {{"pass_depth", "depth of cut of the pass", "mm"},
       &Pass::depth,
       [](Pass& pass, double value) { pass.depth = value; }},
      {{.name = "pass_extrapolated",
        .long_name = "whether the pass lies outside the range of a law",
        .type = ValueType::uint8,
        .flag_meanings = {"tested", "extrapolated"}},
       &Pass::extrapolated,
       [](Pass& pass, double code) { pass.extrapolated = code != 0; }}};
  for (std::size_t i = 0; i < model.quantities().size(); ++i) {
    const Quantity& quantity = model.quantities()[i];
    arrays.push_back({{"pass_" + quantity.name, quantity.long_name + " in the pass", quantity.unit},
                      [i](const Pass& pass) { return pass.values[i]; },
                      [](Pass& pass, double value) { pass.values.push_back(value); }});
  }
  return arrays;
}

// A least depth that varies is taken as one step, and then a first pass may be less than a step.
Dimension pass_dimension(const Model& model) {
  constexpr double kMostPasses = 500;
  const Planning& planning = model.planning().value();
  const Passes& passes = model.job().passes;
  const auto least = [&](const PassModel& kind) {
    return kind.model->graph().value_of(kind.least_depth).value_or(0);
  };
  const double stock = model.job().grid[planning.stock].values.back();
  const double rough = std::max(0.0, stock - least(planning.kinds.back()));
  const double shallowest = least(planning.kinds.front());
  const double count = planning.kinds.size() == 1        ? 1
                       : shallowest >= passes.depth_step ? 1 + std::floor(rough / shallowest + 1e-6)
                                                         : 1 + std::ceil(rough / passes.depth_step);
  if (count > kMostPasses) {
    throw InputError({{passes.place,
                       fmt::format("a stock of {:g} mm could take {:g} passes; an atlas holds {:g}",
                                   stock, count, kMostPasses),
                       "raise passes.rough.depth.min, or the step"}});
  }
  Dimension dimension{"pass", "number of the pass", "1",
                      std::vector<double>(static_cast<std::size_t>(count))};
  std::iota(dimension.values.begin(), dimension.values.end(), 1);
  return dimension;
}

}  // namespace cutatlas
