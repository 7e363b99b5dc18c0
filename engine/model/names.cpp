#include "engine/model/names.h"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "engine/formula/parser.h"
#include "engine/job/plant_keys.h"

namespace cutatlas {
namespace {

constexpr std::array<QuantityName, 3> kOuterQuantities{{
    {"machinability", "k", "1", "machinability index"},
    {"diameter", "d", "mm", "diameter"},
    {"depth", "t", "mm", "depth of cut"},
}};

constexpr std::array<QuantityName, 9> kRegimeQuantities{{
    {"spindle_speed", "n", "rev/min", "spindle speed"},
    {"feed", "S", "mm/rev", "feed"},
    {"cutting_speed", "v", "m/min", "cutting speed"},
    {"feed_rate", "", "mm/min", "feed rate"},
    {"tool_life", "", "mm", "tool life"},
    {"tool_life_time", "", "min", "tool life in minutes"},
    {"cost", "", "", "cost of a part"},
    {"part_time", "", "min", "time for a part"},
    {"energy", "", "kWh", "energy for a part"},
}};

constexpr std::array<QuantityName, 7> kStandardResponses{{
    {"torque", "", "N·m", "torque"},
    {"thrust", "", "N", "thrust"},
    {"cutting_force", "", "N", "cutting force"},
    {"radial_force", "", "N", "radial force"},
    {"temperature", "", "°C", "temperature"},
    {"roughness", "", "µm", "roughness"},
    {"power", "", "kW", "cutting power"},
}};

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool among(std::string_view name, std::span<const QuantityName> quantities) {
  return std::any_of(quantities.begin(), quantities.end(),
                     [&](const QuantityName& quantity) { return quantity.name == name; });
}

bool is_response_of(std::string_view name, const Job& job) {
  return name == "power" ||
         std::any_of(job.responses.begin(), job.responses.end(),
                     [&](const Definition& other) { return other.name == name; });
}

// The atlas names its variables as a family, '_', and a quantity or a word of its own.
bool is_atlas_variable(std::string_view name, const Job& job) {
  if (among(name, {"violations", "effective_machinability", "life_fraction", "line_side",
                   "input_name", "sobol_first", "sobol_total"})) {
    return true;
  }
  const std::size_t split = name.find('_');
  const std::string_view family = name.substr(0, split);
  if (among(family, {"thrust", "torque", "temperature"})) {
    return among(name.substr(family.size()), {"_line_spindle_speed", "_line_feed", "_line_value"});
  }
  if (split == std::string_view::npos ||
      !among(family, {"optimum", "peak", "line", "study", "elasticity"})) {
    return false;
  }
  const std::string_view rest = name.substr(split + 1);
  return among(rest, kRegimeQuantities) || is_response_of(rest, job) ||
         among(rest, {"status", "binding", "extrapolated", "violations", "regret"});
}

// Keys, columns and variables that outputs hold beside the responses.
bool is_taken_in_outputs(std::string_view name) {
  const std::string_view family = name.substr(0, name.find('_'));
  return among(name, {"limit", "input", "scenario", "quantile", "regret", "shadow_price", "advice",
                      "optimum", "saving", "polygon", "elasticities", "objective", "currency",
                      "warnings", "material", "change", "saving_percent", "peak_shift"}) ||
         (family != name &&
          among(family, {"optimum", "study", "elasticity", "sobol", "robust", "quantile", "sample",
                         "scenario", "economics", "parameters"})) ||
         name.starts_with("binding_change") || name.ends_with("_name");
}

}  // namespace

std::span<const QuantityName> outer_quantities() { return kOuterQuantities; }
std::span<const QuantityName> regime_quantities() { return kRegimeQuantities; }
std::span<const QuantityName> standard_responses() { return kStandardResponses; }

std::string_view full_name(std::string_view name) {
  for (const auto& quantities : {outer_quantities(), regime_quantities()}) {
    for (const QuantityName& quantity : quantities) {
      if (!name.empty() && quantity.symbol == name) return quantity.name;
    }
  }
  return name;
}

std::string owner_of_name(std::string_view name, bool is_response, const Job& job) {
  if (is_reserved_function(name)) return "a function";
  if (among(full_name(name), kOuterQuantities) || among(full_name(name), kRegimeQuantities) ||
      among(name, {"pi", "KV", "KS"})) {
    return "a built-in quantity";
  }
  if (among(name, {"status", "binding", "shadow_prices", "extrapolated", "conflict"})) {
    return "a key of the JSON output";
  }
  if (is_atlas_variable(name, job)) return "a variable of the atlas";
  return is_response && is_taken_in_outputs(name) ? "a name that the outputs keep for themselves"
                                                  : "";
}

bool is_built_in_limit(std::string_view name) {
  const auto is_its_limit = [&](const PlantKey& row) {
    const auto same = [](char a, char b) { return a == (b == '.' ? '_' : b); };
    return (row.is_ceiling() || row.role == PlantKey::Role::drive) &&
           std::equal(name.begin(), name.end(), row.key.begin(), row.key.end(), same);
  };
  return std::any_of(plant_keys().begin(), plant_keys().end(), is_its_limit) ||
         among(name, {"machine_spindle_speed_steps", "machine_feed_steps", "tool_survives"});
}

}  // namespace cutatlas
