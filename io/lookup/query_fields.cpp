#include "io/lookup/query_fields.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "io/job/value_reader.h"
#include "io/spreadsheet/column_choice.h"

namespace cutatlas {
namespace {

// Words that mean these only in a table of operations.
Field query_field(const std::string& name, UnitKind kind = UnitKind::any) {
  static const std::map<std::string, std::vector<std::string>> aliases{
      {"tool",
       {"type", "kind", "tool type", "tool kind", "tool name", "tool description", "description",
        "cutter", "operation", "op", "process", "werkzeug", "инструмент", "тип", "тип инструмента",
        "операция", "переход"}},
      {"machine", {"machine name", "machine tool", "maschine", "станок", "оборудование"}},
      {"hardness", {"hrc", "hb", "hbw", "bhn", "härte", "твердость"}},
      {"condition",
       {"material condition", "heat treatment", "temper", "zustand", "термообработка"}},
      {"hole_depth", {"thread depth", "thread length", "глубина резьбы", "длина резьбы"}},
      {"depth_ratio", {"l/d", "depth/d", "depth ratio"}},
      {"length_of_cut",
       {"length", "cut length", "cutting length", "длина", "длина обработки", "длина резания"}},
      {"stock", {"allowance", "stock to remove", "radial stock", "припуск"}},
      {"final_diameter",
       {"to diameter", "finished diameter", "finish diameter", "target diameter", "end diameter",
        "конечный диаметр"}},
      {"diameter", {"from diameter", "start diameter", "initial diameter", "начальный диаметр"}},
      {"width", {"width of cut", "cut width", "ae", "ширина"}}};
  Field field{name, kind};
  if (aliases.contains(name)) field.aliases = aliases.at(name);
  return field;
}

}  // namespace

bool makes_holes(const Tool& tool) {
  return tool.kind == "drill" || tool.kind == "reamer" || tool.kind == "tap";
}

ColumnContext column_context(const Job& job) {
  if (job.tool.kind.empty()) return {};
  return {.tool_turns = makes_holes(job.tool) || job.tool.kind.ends_with("mill"),
          .flutes = job.tool.kind == "drill" ? 2 : 0};
}

bool is_chosen_by_cells(Category category, const Family& family, const Choice& given) {
  return family.axis(category) != nullptr || !given[category].empty() ||
         (category == Category::machine && !family.axes().empty());
}

void check_choice(const Family& family, const Choice& given) {
  if (given == Choice{}) return;
  Choice whole = family.labels(0);
  for (const Category category : kCategories) {
    if (!given[category].empty() && given[category] != "best") whole[category] = given[category];
  }
  static_cast<void>(family.find(whole));
}

void add_query_fields(std::vector<Field>& fields, const Family& family, const Choice& given) {
  const auto add = [&](Field field, bool is_text = false) {
    field.is_text = field.is_text || is_text;
    if (!is_wanted(fields, field.name)) fields.push_back(std::move(field));
  };
  const std::shared_ptr<const Model> model = family.typical();
  const Job& job = model->job();
  for (const Variable& variable : job.grid.variables) {
    Field field = query_field(variable.option, measure_in(variable.unit).kind);
    if (variable.option != variable.name) field.aliases.push_back(variable.name);
    add(std::move(field));
  }
  if (makes_holes(job.tool)) {
    add(query_field("hole_depth", UnitKind::length));
    add(query_field("depth_ratio", UnitKind::plain));
  }
  if (job.grid.find("pitch") != nullptr) add(query_field("thread"), true);
  if (job.grid.find("stock") != nullptr && column_context(job).tool_turns == false) {
    add(query_field("final_diameter", UnitKind::length));
  }
  add(query_field("material"), true);
  Field tool = query_field("tool");
  tool.takes_all = true;
  add(std::move(tool), true);
  if (is_chosen_by_cells(Category::machine, family, given)) add(query_field("machine"), true);
  if (is_chosen_by_cells(Category::material, family, given)) {
    add(query_field("hardness"), true);
    add(query_field("condition"), true);
  }
}

}  // namespace cutatlas
