// The operation, and the variables that it and the job declare.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/base/words.h"
#include "engine/job/quantities.h"
#include "io/job/library.h"
#include "io/job/merge_values.h"
#include "io/job/parse_toml.h"
#include "io/job/read_job.h"

namespace cutatlas {
namespace {

const std::map<std::string, JobValue>& built_in_operations() {
  static const auto operations = [] {
    constexpr std::string_view kFolder = "operations/";
    std::map<std::string, JobValue> all;
    for (const LibraryEntry& entry : library_entries()) {
      if (!entry.name.starts_with(kFolder)) continue;
      all[entry.name.substr(kFolder.size())] =
          parse_toml(make_source(entry.name, std::string(entry.text)));
    }
    return all;
  }();
  return operations;
}

// A parameter or response wins over a variable of its name, which a later release may have added.
// One that replaces another is there only for a job that sweeps it or plans passes.
bool gives_way(const JobValue& entry, const JobValue& document, ValueReader& reader) {
  const JobValue* grid = document.find("grid");
  const bool is_swept = grid != nullptr && grid->find(entry.key) != nullptr;
  const JobValue* passes = document.find("passes");
  const bool plans = passes != nullptr && passes->find("finish") != nullptr;
  if (entry.find("replaces") != nullptr && !is_swept && !plans) return true;
  for (const char* table : {"parameters", "responses"}) {
    const JobValue* names = document.find(table);
    const JobValue* rival = names != nullptr ? names->find(entry.key) : nullptr;
    if (rival == nullptr) continue;
    if (is_swept || rival->key_place.source == entry.key_place.source) {
      reader.error(rival->key_place, fmt::format("'{}' is also a variable", entry.key),
                   fmt::format("rename one of them, or take it out of [{}]", table));
    }
    return true;
  }
  return false;
}

void read_variable(const JobValue& entry, Variable& variable, ValueReader& reader) {
  const std::string what = "variables." + entry.key;
  variable.place = entry.key_place;
  if (!reader.table(entry, what,
                    {"unit", "about", "default", "above", "min", "max", "why", "option", "optional",
                     "replaces"})) {
    return;
  }
  for (const auto& [key, text] : {std::pair{"unit", &variable.unit},
                                  {"about", &variable.about},
                                  {"why", &variable.why},
                                  {"option", &variable.option},
                                  {"replaces", &variable.replaces}}) {
    const JobValue* value = entry.find(key);
    if (value == nullptr || (value->is_text() && value->text.empty())) continue;
    *text = reader.text(*value, what + "." + key).value_or(*text);
  }
  if (const QuantityName* known = known_quantity(entry.key);
      variable.slot < kFirstDeclared && variable.unit != known->unit) {
    reader.error(entry.find("unit")->place,
                 fmt::format("the unit of {} is always {}", entry.key, known->unit),
                 "write each value with its unit instead");
  }
  for (const auto& [key, formula] : {std::pair{"default", &variable.default_value},
                                     {"above", &variable.above},
                                     {"min", &variable.min},
                                     {"max", &variable.max}}) {
    if (const JobValue* value = entry.find(key)) {
      *formula = reader.formula(*value, what + "." + key, measure_in(variable.unit));
    }
  }
  variable.optional = !variable.replaces.empty();
  if (const JobValue* optional = entry.find("optional")) {
    variable.optional = reader.boolean(*optional, what + ".optional").value_or(false);
  }
}

}  // namespace

JobValue with_operation(const JobValue& document, ValueReader& reader) {
  std::vector<std::string> names;
  for (const auto& known : built_in_operations()) names.push_back(known.first);
  const JobValue* typed = reader.required(document, "operation", "the job",
                                          R"(add operation = "drilling", or "turning")");
  std::string name = typed != nullptr ? typed->text : "";
  const bool is_own = !is_operation(name) && document.find("variables") != nullptr &&
                      !name.empty() && did_you_mean(name, names).empty();
  if (is_own) return document;
  if (typed == nullptr || !reader.choice(*typed, "operation", names)) {
    // The likeliest brings no false errors with it.
    const JobValue* grid = document.find("grid");
    name = grid != nullptr && grid->find("depth") != nullptr ? "turning" : "drilling";
  }
  JobValue whole = built_in_operations().at(name);
  merge_document(whole, document);
  return whole;
}

void read_variables(const JobValue& document, Job& job, ValueReader& reader) {
  std::vector<Variable>& variables = job.grid.variables;
  std::size_t next = kFirstDeclared;
  for (const JobValue& entry : named_entries(document, "variables", reader)) {
    if (const Variable* always = job.grid.find(entry.key)) {
      read_variable(entry, variables[always->slot], reader);
    } else if (entry.key == "depth") {
      Variable depth{"depth", kDepth, "mm", std::string(known_quantity("depth")->long_name)};
      read_variable(entry, *variables.insert(variables.begin() + kDepth, depth), reader);
    } else if (gives_way(entry, document, reader)) {
      continue;
    } else if (next == kMostVariables) {
      reader.error(entry.key_place,
                   fmt::format("a job has at most {} variables beside machinability, diameter and "
                               "depth",
                               int{kMostVariables} - kFirstDeclared),
                   "make those that need no sweep parameters");
      return;
    } else {
      variables.push_back({.name = entry.key, .slot = next++, .about = entry.key});
      std::replace(variables.back().about.begin(), variables.back().about.end(), '_', ' ');
      read_variable(entry, variables.back(), reader);
    }
  }
  for (const Variable& variable : variables) {
    const Variable* replaced = job.grid.find(variable.replaces);
    if (variable.replaces.empty() || (replaced != nullptr && replaced->slot > kDiameter)) continue;
    reader.error(variable.place,
                 fmt::format("'{}' cannot replace '{}'", variable.name, variable.replaces),
                 "name another entry of [variables]");
  }
}

}  // namespace cutatlas
