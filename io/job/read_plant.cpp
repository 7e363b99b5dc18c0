// [machine] and [economics].
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "engine/base/rounding.h"
#include "engine/job/plant_keys.h"
#include "io/job/read_axis.h"
#include "io/job/read_job.h"

namespace cutatlas {
namespace {

constexpr double kWidestGearStep = 4;  // Two values further apart were likely meant as a range.
constexpr std::int64_t kMostSeriesSteps = 200;
constexpr std::size_t kMostCurveKnots = 32;

// The number of ISO 3's series R40 that is nearest by ratio.
double nearest_preferred(double value) {
  constexpr std::array kR40{100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212,
                            224, 236, 250, 265, 280, 300, 315, 335, 355, 375, 400, 425, 450, 475,
                            500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950, 1000};
  const double scale = std::pow(10, std::floor(std::log10(value)) - 2);
  const auto distance = [&](int number) { return std::abs(std::log(number * scale / value)); };
  const auto nearest = std::min_element(kR40.begin(), kR40.end(),
                                        [&](int a, int b) { return distance(a) < distance(b); });
  return round_to_digits(*nearest * scale, 3);
}

// The ends are the machine's own, and stay as they are.
Drive read_series(const JobValue& value, const std::string& what, UnitKind kind,
                  ValueReader& reader) {
  const auto end = [&](const char* key) {
    const JobValue* found = reader.required(value, key, what, "'steps' needs both min and max");
    return found == nullptr ? std::nullopt : reader.number(*found, what + "." + key, {kind, true});
  };
  const std::optional<double> low = end("min");
  const std::optional<double> high = end("max");
  const JobValue& steps = *value.find("steps");
  const auto count = reader.integer(steps, what + ".steps", 2, kMostSeriesSteps);
  if (!low || !high || !count) return {};
  if (*low >= *high) {
    reader.error(value.place, what + " has steps, so its min must be below its max");
    return {};
  }
  Drive drive{.steps = {*low}, .assumed = true};
  for (int i = 1; i + 1 < *count; ++i) {
    const double share = i / static_cast<double>(*count - 1);
    drive.steps.push_back(nearest_preferred(std::pow(*low, 1 - share) * std::pow(*high, share)));
  }
  drive.steps.push_back(*high);
  if (std::adjacent_find(drive.steps.begin(), drive.steps.end(), std::greater_equal()) !=
      drive.steps.end()) {
    reader.error(steps.place,
                 fmt::format("{}: {} steps from {} to {} lie closer than the R40 preferred numbers",
                             what, *count, *low, *high),
                 "list the steps, or leave 'steps' out for a stepless drive");
    return {};
  }
  return drive;
}

Drive read_drive(const JobValue& machine, const std::string& owner, const std::string& key,
                 ValueReader& reader) {
  const JobValue* value = machine.find(key);
  const std::string what = owner + "machine." + key;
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
  reader.table(*value, what, {"min", "max", "steps"});
  if (value->find("steps") != nullptr) return read_series(*value, what, kind, reader);
  const auto end = [&](const char* which) -> std::optional<Formula> {
    const JobValue* found = value->find(which);
    if (found == nullptr) return std::nullopt;
    return reader.formula(*found, what + "." + which, {kind});
  };
  return {end("min"), end("max")};
}

// Empty after an error.
std::vector<CurveKnot> read_curve(const JobValue& value, const std::string& what, UnitKind kind,
                                  ValueReader& reader) {
  constexpr const char* kHint = "write { curve = [[rev/min, value], [rev/min, value]] }";
  const auto refuse = [&](const JobValue& at, const std::string& problem, const char* hint) {
    reader.error(at.place, what + ".curve " + problem, hint);
    return std::vector<CurveKnot>{};
  };
  reader.table(value, what, {"curve"});
  const JobValue* list = reader.required(value, "curve", what, kHint);
  if (list == nullptr || !reader.list(*list, what + ".curve")) return {};
  if (list->items.empty() || list->items.size() > kMostCurveKnots) {
    return refuse(*list, fmt::format("must have from 1 to {} points", kMostCurveKnots), kHint);
  }
  std::vector<CurveKnot> curve;
  for (const JobValue& pair : list->items) {
    if (!pair.is_list() || pair.items.size() != 2) return refuse(pair, "must hold pairs", kHint);
    const auto speed =
        reader.number(pair.items[0], "a speed of " + what, {UnitKind::spindle_speed});
    const auto level = reader.number(pair.items[1], "a value of " + what, {kind});
    if (!speed || !level) return {};
    if (*speed < 0 || *level < 0) return refuse(pair, "has a negative number", kHint);
    if (!curve.empty() && *speed <= curve.back().spindle_speed) {
      return refuse(pair, "must have rising speeds",
                    "put the speed first in each pair, and the pairs in order of speed");
    }
    curve.push_back({*speed, *level});
  }
  return curve;
}

void read_figures(const JobValue& table, const std::string& owner, std::vector<std::string> keys,
                  Machine& machine, PlantFigures& figures, ValueReader& reader) {
  for (const PlantKey& row : plant_keys()) {
    if (row.table() != table.key || row.role == PlantKey::Role::drive) continue;
    const JobValue* value = table.find(keys.emplace_back(row.name()));
    if (value == nullptr) continue;
    const std::string key(row.key);
    if (row.role != PlantKey::Role::curve || !value->is_table()) {
      figures[key] = reader.formula(*value, owner + key, measure_of(row));
      continue;
    }
    Formula& peak = figures[key];
    peak.place = value->place;
    for (const CurveKnot& point : read_curve(*value, owner + key, measure_of(row).kind, reader)) {
      peak.number = std::fmax(peak.number, point.value);
      machine.curves[key].push_back(point);
    }
  }
  reader.table(table, "[" + owner + table.key + "]", keys);
}

}  // namespace

void read_plant(const JobValue& tables, const std::string& owner, Machine& machine,
                PlantFigures& figures, ValueReader& reader) {
  if (const JobValue* table = tables.find("machine")) {
    machine.spindle_speed = read_drive(*table, owner, "spindle_speed", reader);
    machine.feed = read_drive(*table, owner, "feed", reader);
    read_figures(*table, owner, {"spindle_speed", "feed"}, machine, figures, reader);
  }
  if (const JobValue* table = tables.find("economics")) {
    read_figures(*table, owner, std::vector<std::string>(owner.empty() ? 1 : 0, "currency"),
                 machine, figures, reader);
  }
}

void read_machine_and_economics(const JobValue& document, Job& job, ValueReader& reader) {
  read_plant(document, "", job.machine, job.figures, reader);
  for (const auto& [key, drive] : {std::pair{"machine.spindle_speed", &job.machine.spindle_speed},
                                   {"machine.feed", &job.machine.feed}}) {
    if (!drive->assumed) continue;
    job.sources.push_back(
        {.name = key,
         .text =
             fmt::format("The {} steps from {:g} to {:g} are assumed: a geometric series, in R40 "
                         "numbers. Check them against the machine's plate.",
                         drive->steps.size(), drive->steps.front(), drive->steps.back()),
         .assumed = true});
  }
  const JobValue* table = document.find("economics");
  job.economics.place = table != nullptr ? table->place : job.objective_place;
  if (const JobValue* currency = table != nullptr ? table->find("currency") : nullptr) {
    job.economics.currency = reader.text(*currency, "economics.currency").value_or("");
  }
}

}  // namespace cutatlas
