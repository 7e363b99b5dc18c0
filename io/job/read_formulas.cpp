// [life], and the tables of named formulas.
#include <fmt/core.h>

#include <utility>

#include "io/job/read_job.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

void read_ranges(const JobValue& owner, const std::string& owner_name, bool assumed,
                 std::vector<TestedRange>& ranges, ValueReader& reader) {
  const char* const key = assumed ? "assumed" : "tested";
  for (const JobValue& entry : named_entries(owner, key, reader)) {
    const std::string what = fmt::format("{}.{}.{}", owner_name, key, entry.key);
    if (!entry.is_list() || entry.items.size() != 2) {
      reader.error(entry.place, what + " must be a list of two numbers", "write [low, high]");
      continue;
    }
    const Measure measure{.kind = kind_of_quantity(entry.key),
                          .drill_sizes = entry.key == "diameter" || entry.key == "d"};
    const std::optional<double> low = reader.number(entry.items[0], what, measure);
    const std::optional<double> high = reader.number(entry.items[1], what, measure);
    if (!low || !high) continue;
    if (*low > *high) reader.error(entry.place, what + " is reversed", "write the low end first");
    ranges.push_back({entry.key, *low, *high, entry.key_place, assumed});
  }
}

std::vector<TestedRange> read_tested(const JobValue& owner, const std::string& owner_name,
                                     ValueReader& reader) {
  std::vector<TestedRange> ranges;
  for (const bool assumed : {false, true}) read_ranges(owner, owner_name, assumed, ranges, reader);
  return ranges;
}

std::string optional_text(const JobValue& table, const char* key, const std::string& what,
                          ValueReader& reader) {
  const JobValue* value = table.find(key);
  return value == nullptr ? "" : reader.text(*value, what + "." + key).value_or("");
}

Formula read_inequality(const JobValue& value, const std::string& what, ValueReader& reader) {
  if (value.is_text() && !value.text.empty()) return Formula(value.text, value.place);
  reader.error(value.place, what + " must be an inequality in quotes", R"(write "torque <= 250")");
  return Formula("", value.place);
}

// A response is a formula first of all: "1/S" is no price of time.
Formula read_response_formula(const JobValue& value, const std::string& what, UnitKind kind,
                              ValueReader& reader) {
  const bool has_operator = value.text.find_first_of("+*/^(") != std::string::npos;
  if (has_operator && (kind == UnitKind::any || !read_quantity(value.text, kind).value)) {
    return Formula(value.text, value.place);
  }
  return reader.formula(value, what, {kind});
}

Definition read_response(const JobValue& entry, ValueReader& reader) {
  const std::string what = "responses." + entry.key;
  const UnitKind kind = kind_of_quantity(entry.key);
  Definition response{.name = entry.key, .place = entry.key_place};
  if (!entry.is_table()) {
    response.formula = read_response_formula(entry, what, kind, reader);
    return response;
  }
  reader.table(entry, what, {"formula", "unit", "tested", "assumed"});
  if (const JobValue* formula = reader.required(entry, "formula", what, R"(add formula = "...")")) {
    response.formula = read_response_formula(*formula, what, kind, reader);
  }
  response.tested = read_tested(entry, what, reader);
  response.unit = optional_text(entry, "unit", what, reader);
  if (const std::string_view fixed = standard_unit(kind);
      !response.unit.empty() && !fixed.empty()) {
    // The machine's limits and the power take it in its standard unit.
    const std::optional<Unit> unit = find_unit(response.unit, kind);
    if (!unit || unit->name != fixed) {
      reader.error(
          entry.find("unit")->place,
          fmt::format("wrong unit: {} is always in {}, not {}", entry.key, fixed, response.unit),
          unit && unit->offset == 0
              ? fmt::format("multiply the formula by {:.10g}, and leave the unit out", unit->factor)
              : "convert it in the formula, or give the response another name");
    }
    response.unit = fixed;
  }
  return response;
}

// Formulas have lengths in mm but roughness in µm, and only its name tells which a parameter is.
void warn_of_micrometres(const JobValue& entry, double number, ValueReader& reader) {
  const Reading reading = read_quantity(entry.text, UnitKind::roughness);
  if (!reading.has_unit || reading.value != number || number == 0) return;
  const std::string name = "_" + lower_case(entry.key) + "_";
  for (const char* part : {"rough", "finish", "_ra_", "_rz_"}) {
    if (name.find(part) != std::string::npos) return;
  }
  reader.warn(entry.place,
              fmt::format("formulas see '{}' as {}, in µm, but lengths in mm", entry.key, number),
              fmt::format(R"(for a length write "{:.10g} mm", and for a roughness {})",
                          number / 1000, number));
}

void read_parameters(const JobValue& document, Job& job, ValueReader& reader) {
  for (const JobValue& entry : named_entries(document, "needs", reader)) {
    const std::string what = "needs." + entry.key;
    if (!reader.table(entry, what, {"unit", "about"})) continue;
    job.needs.push_back({entry.key, optional_text(entry, "unit", what, reader),
                         optional_text(entry, "about", what, reader), entry.key_place});
  }
  for (const JobValue& entry : named_entries(document, "parameters", reader)) {
    const std::string what = "parameters." + entry.key;
    const Measure measure = measure_of_input(what, job);
    const Formula formula = reader.formula(entry, what, measure);
    job.parameters.push_back({entry.key, entry.key_place, formula});
    if (!entry.is_text() || !formula.text.empty()) continue;
    if (measure.kind == UnitKind::any) warn_of_micrometres(entry, formula.number, reader);
    const std::size_t slash = entry.text.rfind('/');
    const std::string divisor = entry.text.substr(entry.text.find_last_of("/ ") + 1);
    if (slash != std::string::npos && document.find("parameters")->find(divisor) != nullptr) {
      reader.warn(entry.place,
                  fmt::format("'{}' is read here as a unit, not as the parameter", divisor),
                  fmt::format("to divide by the parameter, write ({})", divisor));
    }
  }
}

}  // namespace

void read_life(const JobValue& document, Job& job, ValueReader& reader) {
  const JobValue* table = reader.required(document, "life", "the job",
                                          R"(add [life], or include = ["drilling/hss-stainless"])");
  if (table == nullptr || !reader.table(*table, "life")) return;
  Life& life = job.life;
  life.place = table->place;
  const JobValue* law =
      reader.required(*table, "law", "[life]", R"(add law = "bell" or "formula")");
  if (law != nullptr && (law->text == "bell" || law->text == "formula")) {
    life.law = law->text == "bell" ? Law::bell : Law::formula;
  } else {
    const bool has_peak = table->find("peak_life") != nullptr;
    life.law = has_peak ? Law::bell : Law::formula;
    if (has_peak || table->find("minutes") != nullptr) {
      if (law != nullptr) reader.choice(*law, "life.law", {"bell", "formula"});
    } else {  // Its keys are for a law that we lack, and to list each would bury the cause.
      if (law == nullptr) return;
      return reader.error(law->place, "life.law must be bell or formula",
                          R"~(for Taylor's law, write "formula" and minutes = "(300 / v)^4")~");
    }
  }

  const std::string title =
      life.law == Law::bell ? "[life] with the bell law" : "[life] with a formula";
  std::vector<std::string> keys{"law", "tested", "assumed"};
  const auto figure = [&](const std::string& key, UnitKind kind) {
    keys.push_back(key);
    const JobValue* value = reader.required(*table, key, title, "add " + key + R"( = "...")");
    return value == nullptr ? Formula() : reader.formula(*value, "life." + key, {kind});
  };
  if (life.law == Law::bell) {
    life.peak_life = figure("peak_life", UnitKind::length);
    life.peak_speed = figure("peak_speed", UnitKind::spindle_speed);
    life.peak_feed = figure("peak_feed", UnitKind::feed);
    life.speed_width = figure("speed_width", UnitKind::spindle_speed);
    life.feed_width = figure("feed_width", UnitKind::feed);
  } else {
    life.minutes = figure("minutes", UnitKind::time);
  }
  reader.table(*table, title, keys);
  life.tested = read_tested(*table, "life", reader);
}

void read_definitions(const JobValue& document, Job& job, ValueReader& reader) {
  read_parameters(document, job, reader);
  for (const JobValue& entry : named_entries(document, "responses", reader)) {
    job.responses.push_back(read_response(entry, reader));
  }
  for (const JobValue& entry : named_entries(document, "limits", reader)) {
    job.limits.push_back(
        {entry.key, entry.key_place, read_inequality(entry, "limits." + entry.key, reader)});
  }
  for (const JobValue& entry : named_entries(document, "checks", reader)) {
    const std::string what = "checks." + entry.key;
    if (!reader.table(entry, what, {"that", "message"})) continue;
    if (const JobValue* that = reader.required(entry, "that", what, R"(add that = "a <= b")")) {
      job.checks.push_back({entry.key, read_inequality(*that, what + ".that", reader),
                            optional_text(entry, "message", what, reader)});
    }
  }
}

}  // namespace cutatlas
