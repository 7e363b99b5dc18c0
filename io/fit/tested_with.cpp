#include "io/fit/tested_with.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "io/job/grades.h"
#include "io/job/library.h"
#include "io/job/load_job.h"
#include "io/job/parse_toml.h"
#include "io/spreadsheet/tool_words.h"

namespace cutatlas {
namespace {

// The plain numbers among a library fragment's own parameters.
std::vector<std::pair<std::string, double>> numbers_of(const std::string& fragment) {
  const JobValue body =
      parse_toml(make_source(fragment, std::string(find_in_library(fragment).value().text)));
  std::vector<std::pair<std::string, double>> numbers;
  if (const JobValue* parameters = body.find("parameters")) {
    for (const JobValue& item : parameters->items) {
      if (item.is_number()) numbers.emplace_back(item.key, item.number);
    }
  }
  return numbers;
}

void settle_material(TestedWith& with, std::vector<std::string>& warnings) {
  const bool is_tool = with.stands_for == Category::tool;
  std::string unknown = "no material is named";
  try {
    if (!with.material.empty()) with.group = choose_grade(with.material).group;
  } catch (const InputError& error) {
    unknown = error.diagnostics().front().message;
  }
  if (with.group == 0) {
    warnings.push_back(
        fmt::format("{}, so {}; --material takes a grade such as 4140, or 'VDI 6'", unknown,
                    is_tool ? "this law will serve for any material that the tool is asked about"
                            : "cautious forces will be assumed"));
  }
  if (with.group == 0 || is_tool) return;
  const auto wanted = numbers_of("laws/unknown-material");
  for (const auto& figure : numbers_of(group_fragment(with.group))) {
    const auto is_it = [&](const auto& other) { return other.first == figure.first; };
    if (std::any_of(wanted.begin(), wanted.end(), is_it)) with.forces.push_back(figure);
  }
}

}  // namespace

TestedWith complete_tested_with(TestedWith typed, const Trials& trials,
                                std::vector<std::string>& warnings) {
  const std::string tool = tool_words(typed.tool).material;
  if (tool.empty() || !find_in_library("tools/" + tool)) {
    throw InputError(
        typed.tool.empty()
            ? "a law holds for one tool material, and none is named"
            : fmt::format("--tool: '{}' is not a tool material of the library", typed.tool),
        "give --tool hss, cobalt or carbide");
  }
  typed.tool = tool;
  if (typed.operation.empty() && (trials.knows(Factor::depth) || trials.knows(Factor::diameter))) {
    typed.operation = trials.knows(Factor::depth) ? "turning" : "drilling";
    warnings.push_back(
        fmt::format("the tests are taken to be of {}; --operation names another", typed.operation));
  }
  const std::vector<std::string> operations = built_in_jobs();
  if (std::count(operations.begin(), operations.end(), typed.operation) == 0) {
    throw InputError(
        typed.operation.empty()
            ? "the tests do not show their operation"
            : fmt::format("--operation: there is no built-in job '{}'", typed.operation),
        "give --operation " + list_in_words(operations, "or"));
  }
  if (!trials.is_life() || trials.computed)
    throw InputError("a material or a tool is fitted to the lives of real tests");
  for (const Factor factor : {trials.speed, Factor::feed}) {
    if (trials.knows(factor)) continue;
    throw InputError(
        fmt::format("the tests bound the regime, and they give no {}", words_for(factor)),
        factor == Factor::feed ? "add a column for it, or give --feed"
                               : "add a column for it, or give --cutting-speed");
  }
  typed.has_holes =
      built_in_family(typed.operation)->typical()->job().grid.find("hole_depth") != nullptr;
  settle_material(typed, warnings);
  return typed;
}

}  // namespace cutatlas
