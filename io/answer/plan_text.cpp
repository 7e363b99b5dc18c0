#include "io/answer/plan_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/base/words.h"
#include "engine/passes/plan_solver.h"
#include "io/answer/shown_values.h"
#include "io/format/numbers.h"

namespace cutatlas {

std::string plan_text(const Model& model, const Answer& answer, UnitSystem units) {
  constexpr int kDigits = 5;
  std::vector<std::vector<std::string>> shown;
  std::vector<std::vector<std::string>> columns;
  const OutputUnit length = output_unit("mm", units);
  for (const char* name : {"diameter", "depth"}) columns.push_back({name, length.name});
  for (const Pass& pass : answer.passes) {
    shown.push_back(shown_values(model_of_pass(model, pass),
                                 point_of_pass(model, answer.point, pass), pass.values, kDigits,
                                 units));
    columns[0].push_back(significant(length.shown(pass.diameter), kDigits));
    columns[1].push_back(significant(length.shown(pass.depth), kDigits));
  }
  for (const auto& [heading, name] : {std::pair{"speed", "spindle_speed"},
                                      {"feed", "feed"},
                                      {"cutting", "cutting_speed"},
                                      {"life", "tool_life_time"},
                                      {"time", "part_time"},
                                      {"cost", "cost"},
                                      {"energy", "energy"}}) {
    const Quantity& quantity = model.quantity(name);
    const std::size_t index = &quantity - model.quantities().data();
    const double total = answer.best.value().values[index];
    if (total == 0) continue;
    columns.push_back({heading, output_unit(quantity.unit, units).name});
    for (const std::vector<std::string>& pass : shown) columns.back().push_back(pass[index]);
    if (adds_up(index)) columns.back().push_back(significant(total, kDigits));
  }

  std::string text;
  for (std::size_t line = 0; line < answer.passes.size() + 3; ++line) {
    const Pass* pass = line - 2 < answer.passes.size() ? &answer.passes[line - 2] : nullptr;
    text += fmt::format("  {:6}", pass != nullptr ? pass->kind : line < 2 ? "" : "total");
    for (const std::vector<std::string>& column : columns) {
      std::size_t width = 0;
      for (const std::string& cell : column) width = std::max(width, cell.size());
      text += fmt::format("  {:>{}}", line < column.size() ? column[line] : "", width);
    }
    if (pass != nullptr) text += "  " + join(model.limit_names(pass->binding), " ");
    if (line == 0) text += "  held by";
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace cutatlas
