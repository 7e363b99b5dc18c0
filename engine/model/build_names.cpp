// What each name of a formula means.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "engine/model/model_builder.h"
#include "engine/model/names.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostNamedFormulas = 1000;

}  // namespace

void ModelBuilder::define_built_ins() {
  const auto define_variable = [&](const char* name, Slot index) {
    scope_.define(name, [this, index] { return scope_.variable(index); });
  };
  define_variable("spindle_speed", kSpindleSpeed);
  define_variable("feed", kFeed);
  scope_.define("pi", [this] { return scope_.number(std::numbers::pi); });
  scope_.define("cutting_speed", [this] {
    return scope_["diameter"] * (std::numbers::pi / 1000) * scope_["spindle_speed"];
  });
  scope_.define("feed_rate", [this] { return scope_["spindle_speed"] * scope_["feed"]; });

  double speed_factor = 1;
  double feed_factor = 1;
  for (const Correction& correction : job_.corrections) {
    speed_factor *= correction.speed;
    feed_factor *= correction.feed;
  }
  scope_.define("KV", [this, speed_factor] { return scope_.number(speed_factor); });
  scope_.define("KS", [this, feed_factor] { return scope_.number(feed_factor); });
}

void ModelBuilder::define_inputs() {
  std::vector<JobInput> inputs = inputs_of(job_);
  std::vector<std::string> keys;
  keys.reserve(inputs.size());
  for (const JobInput& input : inputs) keys.push_back(input.key);

  const std::vector<FreeInput>& free = model_.free_inputs_;
  const std::vector<std::string> settable = settable_keys(job_);
  for (const PlantKey& row : plant_keys()) {  // A study may add the ceiling of an idle factor.
    if (row.of.empty() || figure_of(job_, row.of) != nullptr) continue;
    inputs.push_back({keys.emplace_back(row.key), figure_of(job_, row.key)});
  }
  for (const FreeInput& input : free) {
    if (input.key.empty() || std::count(keys.begin(), keys.end(), input.key) > 0) continue;
    if (!input.scale && std::count(settable.begin(), settable.end(), input.key) > 0) {
      inputs.push_back({input.key, nullptr});
    } else {
      scope_.fail({}, fmt::format("the job has no number '{}'", input.key),
                  did_you_mean(input.key, keys));
    }
  }

  for (const JobInput& input : inputs) {
    scope_.define(input.key, [this, input, &free] {
      const auto found = std::find_if(
          free.begin(), free.end(), [&](const FreeInput& other) { return other.key == input.key; });
      const auto own = [&] {
        // At a constant cutting speed, the time at feed is no multiple of 1 / feed_rate.
        return input.key == "economics.air_length"
                   ? scope_.compile(*input.formula, input.key)
                   : scope_.compile_fixed(*input.formula, input.key);
      };
      if (found == free.end()) return own();
      const Expr value = scope_.variable(kFirstInput + (found - free.begin()));
      return found->scale ? own() * value : value;
    });
    model_.inputs_.emplace_back(input.key, 0);
  }
}

bool ModelBuilder::may_define(const Definition& definition, bool is_response) {
  const std::string& name = definition.name;
  if (!is_formula_name(name)) {
    scope_.fail(definition.place, fmt::format("a formula could not use the name '{}'", name),
                "use letters, digits and '_', and start with a letter");
  } else if (const std::string owner = owner_of_name(name, is_response, job_); !owner.empty()) {
    scope_.fail(definition.place, fmt::format("the name '{}' is reserved: it is {}", name, owner),
                "choose another name");
  } else if (scope_.has(name)) {
    scope_.fail(definition.place, fmt::format("'{}' is both a parameter and a response", name),
                "rename one of them");
  } else {
    return true;
  }
  return false;
}

void ModelBuilder::define_job_names() {
  if (const std::size_t count = job_.parameters.size() + job_.responses.size();
      model_.free_inputs_.empty() && count > kMostNamedFormulas) {
    const Definition& last =
        job_.responses.empty() ? job_.parameters.back() : job_.responses.back();
    throw InputError(
        {{last.place,
          fmt::format("the job has {} named formulas; the most is {}", count, kMostNamedFormulas),
          {}}});
  }
  for (const Definition& parameter : job_.parameters) {
    if (!may_define(parameter, false)) continue;
    scope_.define(parameter.name,
                  [this, &parameter] { return scope_["parameters." + parameter.name]; });
  }
  for (const Definition& response : job_.responses) {
    if (!may_define(response, true)) continue;
    scope_.define(response.name, [this, &response] {
      return scope_.compile(response.formula, fmt::format("response '{}'", response.name));
    });
  }

  // These yield to the job's own definitions.
  if (scope_.has("torque")) {
    scope_.define("power", [this] {
      return scope_["torque"] * (scope_["spindle_speed"] * (std::numbers::pi / 30000));
    });
  }
  const auto name_figure = [&](std::string_view name, std::string_view key, double otherwise) {
    const bool is_needed = std::any_of(job_.needs.begin(), job_.needs.end(),
                                       [&](const Need& need) { return need.name == name; });
    if (is_needed && !scope_.has(key) && std::isinf(otherwise)) return;
    scope_.define(std::string(name), [this, key, otherwise] {
      return scope_.has(key) ? scope_[key] : scope_.number(otherwise);
    });
  };
  for (const PlantKey& row : plant_keys()) {
    if (row.is_named()) name_figure(row.name(), row.key, HUGE_VAL);
  }
  const std::vector<double>& speeds = job_.machine.spindle_speed.steps;
  name_figure("top_speed", "machine.spindle_speed.max", speeds.empty() ? HUGE_VAL : speeds.back());
}

void ModelBuilder::check_needs() {
  for (const Need& need : job_.needs) {
    if (scope_.has(need.name)) continue;
    const bool is_response =
        std::any_of(quantities_of(Role::response).begin(), quantities_of(Role::response).end(),
                    [&](const QuantityName& known) { return known.name == need.name; });
    const bool has_unit = !need.unit.empty() && need.unit != "1";
    scope_.fail(
        need.place,
        fmt::format("the job must give '{}'{}{}{}", need.name,
                    has_unit ? ", in " + need.unit : ", a plain number",
                    need.about.empty() ? "" : ": ", need.about),
        fmt::format("add '{} = ...' to [{}]", need.name, is_response ? "responses" : "parameters"));
  }
}

void ModelBuilder::list_quantities() {
  std::vector<Quantity>& quantities = model_.quantities_;
  for (const QuantityName& known : quantities_of(Role::regime)) {
    quantities.push_back({std::string(known.name),
                          known.name == "cost" ? job_.economics.currency : std::string(known.unit),
                          std::string(known.long_name), false, scope_[known.name].id});
  }
  const auto add_response = [&](const std::string& name, const std::string& unit) {
    Quantity quantity{name, unit, name, true, scope_[name].id};
    std::replace(quantity.long_name.begin(), quantity.long_name.end(), '_', ' ');
    for (const QuantityName& known : quantities_of(Role::response)) {
      if (known.name != name) continue;
      quantity.long_name = known.long_name;
      if (unit.empty()) quantity.unit = known.unit;
    }
    quantities.push_back(std::move(quantity));
  };
  for (const Definition& response : job_.responses) {
    if (scope_.has(response.name)) add_response(response.name, response.unit);
  }
  if (model_.find_quantity("power") == nullptr && model_.find_quantity("torque") != nullptr) {
    add_response("power", "");
  }
}

}  // namespace cutatlas
