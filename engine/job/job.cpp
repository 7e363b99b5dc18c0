#include "engine/job/job.h"

#include <array>

namespace cutatlas {

const char* name_of(Operation operation) {
  return operation == Operation::drilling ? "drilling" : "turning";
}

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

std::vector<JobInput> inputs_of(const Job& job) {
  const Economics& economics = job.economics;
  std::vector<JobInput> inputs{{"economics.cut_length", &economics.cut_length},
                               {"economics.machine_rate", &economics.machine_rate},
                               {"economics.grinder_rate", &economics.grinder_rate},
                               {"economics.tool_change_time", &economics.tool_change_time},
                               {"economics.handling_time", &economics.handling_time},
                               {"economics.regrind_time", &economics.regrind_time},
                               {"economics.tool_price", &economics.tool_price},
                               {"economics.edges", &economics.edges},
                               {"economics.regrinds", &economics.regrinds},
                               {"economics.material_cost", &economics.material_cost},
                               {"economics.machine_power", &economics.machine_power},
                               {"economics.grinder_power", &economics.grinder_power},
                               {"economics.energy_price", &economics.energy_price}};
  for (const Definition& parameter : job.parameters) {
    inputs.push_back({"parameters." + parameter.name, &parameter.formula});
  }
  const auto add = [&](const char* key, const std::optional<Formula>& formula) {
    if (formula) inputs.push_back({key, &*formula});
  };
  const Machine& machine = job.machine;
  add("machine.spindle_speed.min", machine.spindle_speed.min);
  add("machine.spindle_speed.max", machine.spindle_speed.max);
  add("machine.feed.min", machine.feed.min);
  add("machine.feed.max", machine.feed.max);
  add("machine.power", machine.power);
  if (machine.power) inputs.push_back({"machine.efficiency", &machine.efficiency});
  add("machine.torque", machine.torque);
  add("machine.thrust", machine.thrust);
  add("machine.feed_rate", machine.feed_rate);
  return inputs;
}

}  // namespace cutatlas
