// [machine] and [economics].
#include <fmt/core.h>

#include <utility>

#include "io/job/read_axis.h"
#include "io/job/read_job.h"

namespace cutatlas {
namespace {

constexpr double kWidestGearStep = 4;  // Two values further apart were likely meant as a range.

std::optional<Formula> read_figure(const JobValue& table, const std::string& owner, const char* key,
                                   UnitKind kind, ValueReader& reader) {
  const JobValue* value = table.find(key);
  if (value == nullptr) return std::nullopt;
  return reader.formula(*value, owner + "." + key, {kind});
}

Drive read_drive(const JobValue& machine, const std::string& key, ValueReader& reader) {
  const JobValue* value = machine.find(key);
  const std::string what = "machine." + key;
  const UnitKind kind = kind_of_quantity(key);
  if (value == nullptr) return {};
  if (value->is_list()) {
    std::vector<double> steps =
        read_axis(*value, what, {kind, true}, reader).value_or(Axis{}).values;
    if (steps.size() == 2 && steps[1] > kWidestGearStep * steps[0]) {
      reader.warn(value->place, what + " is read as a gearbox with only these two steps",
                  fmt::format("for a range, write {{ min = {}, max = {} }}", steps[0], steps[1]));
    }
    return {.steps = std::move(steps)};
  }
  if (!value->is_table()) {
    reader.error(value->place, what + " must be { min, max } or a list of gearbox steps",
                 "write { max = ... } for an upper bound, or [ ... ] for the only setting");
    return {};
  }
  reader.table(*value, what, {"min", "max"});
  return {read_figure(*value, what, "min", kind, reader),
          read_figure(*value, what, "max", kind, reader)};
}

}  // namespace

void read_machine(const JobValue& document, Job& job, ValueReader& reader) {
  const JobValue* table = document.find("machine");
  if (table == nullptr || !reader.table(*table, "[machine]",
                                        {"spindle_speed", "feed", "power", "efficiency", "torque",
                                         "thrust", "feed_rate"})) {
    return;
  }
  const auto figure = [&](const char* key) {
    return read_figure(*table, "machine", key, kind_of_quantity(key), reader);
  };
  job.machine = {.spindle_speed = read_drive(*table, "spindle_speed", reader),
                 .feed = read_drive(*table, "feed", reader),
                 .power = figure("power"),
                 .torque = figure("torque"),
                 .thrust = figure("thrust"),
                 .feed_rate = figure("feed_rate"),
                 .efficiency = figure("efficiency").value_or(job.machine.efficiency)};
}

void read_economics(const JobValue& document, Job& job, ValueReader& reader) {
  constexpr std::pair<const char*, Formula Economics::*> kFigures[] = {
      {"cut_length", &Economics::cut_length},
      {"machine_rate", &Economics::machine_rate},
      {"grinder_rate", &Economics::grinder_rate},
      {"tool_change_time", &Economics::tool_change_time},
      {"handling_time", &Economics::handling_time},
      {"regrind_time", &Economics::regrind_time},
      {"tool_price", &Economics::tool_price},
      {"edges", &Economics::edges},
      {"regrinds", &Economics::regrinds},
      {"material_cost", &Economics::material_cost},
      {"machine_power", &Economics::machine_power},
      {"grinder_power", &Economics::grinder_power},
      {"energy_price", &Economics::energy_price}};
  Economics& economics = job.economics;
  const JobValue* table = document.find("economics");
  economics.place = table != nullptr ? table->place : job.objective_place;
  if (table == nullptr) return;

  std::vector<std::string> keys;
  for (const auto& [key, member] : kFigures) {
    keys.emplace_back(key);
    const auto figure = read_figure(*table, "economics", key, kind_of_quantity(key), reader);
    if (figure) economics.*member = *figure;
  }
  keys.emplace_back("currency");
  reader.table(*table, "[economics]", keys);
  if (const JobValue* currency = table->find("currency")) {
    economics.currency = reader.text(*currency, "economics.currency").value_or("");
  }
}

}  // namespace cutatlas
