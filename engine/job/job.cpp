#include "engine/job/job.h"

#include <array>

#include "engine/job/plant_keys.h"

namespace cutatlas {
namespace {

const Drive& drive_of(const Job& job, const PlantKey& end) {
  return end.name().starts_with("feed.") ? job.machine.feed : job.machine.spindle_speed;
}

}  // namespace

const char* name_of(Objective objective) {
  constexpr std::array kNames{"cost", "part_time", "energy", "tool_life", "feed_rate"};
  return kNames.at(static_cast<std::size_t>(objective));
}

std::vector<TestedRange> ranges_of(const Job& job) {
  std::vector<TestedRange> ranges = job.life.tested;
  for (const Definition& response : job.responses) {
    ranges.insert(ranges.end(), response.tested.begin(), response.tested.end());
  }
  return ranges;
}

const char* range_basis(const Job& job) {
  bool tested = false;
  bool assumed = false;
  for (const TestedRange& range : ranges_of(job)) (range.assumed ? assumed : tested) = true;
  return !assumed ? "tested" : tested ? "tested or assumed" : "assumed";
}

const Formula* figure_of(const Job& job, std::string_view key) {
  static const PlantFigures usual = [] {
    PlantFigures figures;
    for (const PlantKey& row : plant_keys()) {
      if (row.usual) figures.emplace(row.key, *row.usual);
    }
    return figures;
  }();
  for (const PlantFigures* figures : {&job.figures, &usual}) {
    if (const auto found = figures->find(key); found != figures->end()) return &found->second;
  }
  const PlantKey* row = find_plant_key(key);
  if (row == nullptr || row->role != PlantKey::Role::drive) return nullptr;
  const Drive& drive = drive_of(job, *row);
  const std::optional<Formula>& end = key.ends_with(".min") ? drive.min : drive.max;
  return end ? &*end : nullptr;
}

std::vector<std::string> settable_keys(const Job& job) {
  std::vector<std::string> keys;
  for (const PlantKey& row : plant_keys()) {
    if (row.role != PlantKey::Role::drive || drive_of(job, row).steps.empty()) {
      keys.emplace_back(row.key);
    }
  }
  return keys;
}

std::vector<JobInput> inputs_of(const Job& job) {
  std::vector<JobInput> inputs;
  const auto add_table = [&](std::string_view table) {
    for (const PlantKey& row : plant_keys()) {
      const Formula* formula = row.table() == table ? figure_of(job, row.key) : nullptr;
      const bool is_idle = !row.of.empty() && figure_of(job, row.of) == nullptr;
      if (formula != nullptr && !is_idle) inputs.push_back({std::string(row.key), formula});
    }
  };
  add_table("economics");
  for (const Definition& parameter : job.parameters) {
    inputs.push_back({"parameters." + parameter.name, &parameter.formula});
  }
  add_table("machine");
  return inputs;
}

}  // namespace cutatlas
