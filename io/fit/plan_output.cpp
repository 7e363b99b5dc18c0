#include "io/fit/plan_output.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "engine/base/rounding.h"
#include "io/format/counts.h"
#include "io/format/csv_writer.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

std::vector<Factor> planned_factors(const Plan& plan) {
  const Trial& first = plan.tests.front();
  std::vector<Factor> factors;
  if (first[Factor::machinability] != 1) factors.push_back(Factor::machinability);
  factors.push_back(Factor::diameter);
  if (first[Factor::depth] > 0) factors.push_back(Factor::depth);
  factors.insert(factors.end(), {Factor::spindle_speed, Factor::cutting_speed, Factor::feed});
  return factors;
}

std::string minutes_in_words(double minutes) {
  return minutes < 120 ? significant(minutes, 3) + " min" : significant(minutes / 60, 3) + " h";
}

}  // namespace

std::string plan_csv(const Plan& plan, bool life_in_minutes, UnitSystem units, CsvDialect dialect,
                     std::size_t first_number) {
  const std::vector<Factor> factors = planned_factors(plan);
  CsvWriter csv({}, dialect);
  csv.header("test");
  for (const Factor factor : factors)
    csv.header(name_of(factor), output_unit(unit_of(factor), units).name);
  csv.header("expected_cutting", "min").header("stopped");
  if (!life_in_minutes) {
    csv.header("tool_life", output_unit("mm", units).name).end_row();
  } else {
    csv.header("tool_life_time", "min").end_row();
  }
  std::size_t number = first_number;
  for (const Trial& test : plan.tests) {
    csv.number(static_cast<double>(number++));
    for (const Factor factor : factors) {
      // The cutting speed is there to be read, not set.
      const int digits = factor == Factor::cutting_speed ? 5 : 10;
      csv.number(round_to_digits(output_unit(unit_of(factor), units).shown(test[factor]), digits));
    }
    csv.number(round_to_digits(test.value, 3)).text("no").blank().end_row();
  }
  return std::string(csv_preamble(dialect)) + csv.take();
}

std::string plan_text(const Plan& plan) {
  return fmt::format("{}: {}.\nExpected machine time: {} ({} of cutting, {} of tool changes).\n",
                     counted(plan.tests.size(), "test"), plan.description,
                     minutes_in_words(plan.cutting_minutes + plan.changing_minutes),
                     minutes_in_words(plan.cutting_minutes),
                     minutes_in_words(plan.changing_minutes));
}

std::string plan_json(const Plan& plan) {
  nlohmann::ordered_json json;
  json["plan"] = plan.description;
  json["machine_time"] = plan.cutting_minutes + plan.changing_minutes;
  json["cutting_time"] = plan.cutting_minutes;
  json["warnings"] = plan.warnings;
  for (const Trial& test : plan.tests) {
    nlohmann::ordered_json& entry = json["tests"].emplace_back();
    for (const Factor factor : planned_factors(plan)) entry[name_of(factor)] = test[factor];
    entry["expected_cutting"] = test.value;
  }
  return json.dump(2) + "\n";
}

}  // namespace cutatlas
