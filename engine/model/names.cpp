#include "engine/model/names.h"

#include <algorithm>
#include <initializer_list>

#include "engine/formula/parser.h"
#include "engine/job/plant_keys.h"

namespace cutatlas {
namespace {

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool among(std::string_view name, Role role) {
  const QuantityName* known = known_quantity(name);
  return known != nullptr && known->role == role;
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
  return among(rest, Role::regime) || is_response_of(rest, job) ||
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

bool is_jobs_own(const Job& job, std::string_view name) {
  const auto is_it = [&](const Definition& own) { return own.name == name; };
  return std::any_of(job.parameters.begin(), job.parameters.end(), is_it) ||
         std::any_of(job.responses.begin(), job.responses.end(), is_it) ||
         job.grid.find(name) != nullptr;
}

std::string owner_of_name(std::string_view name, bool is_response, const Job& job) {
  if (is_reserved_function(name)) return "a function";
  if (among(full_name(name), Role::fixed_variable) || among(full_name(name), Role::regime) ||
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
