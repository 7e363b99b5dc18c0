#include "io/lookup/row_names.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/job/grade_spelling.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/header_text.h"
#include "io/spreadsheet/tool_words.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr double kNotForThisJob = std::numeric_limits<double>::quiet_NaN();

// People use the wider word for the narrower tool, and the other way round.
bool is_kind_of(const std::string& named, const std::string& kind) {
  const auto both = [&](std::string_view a, std::string_view b) {
    return (named == a && kind == b) || (named == b && kind == a);
  };
  return named == kind || both("turning", "boring") || both("mill", "face-mill") ||
         (named == "facing" && (kind == "turning" || kind == "face-mill")) ||
         (named == "threading" && kind == "tap") || (named == "grooving" && kind == "parting");
}

// "Cross hole for M8 tap" describes the work, and not the tool.
bool describes_a_hole(const std::string& header, std::string_view cell) {
  const std::string words = fold_name(cell);
  const auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
  return fold_name(header) == "description" &&
         (has("hole") || has(" for ") || has("отверст") || words == "bore");
}

// "Hardened", "T6" or "32 HRC", and not "dry".
bool is_condition(std::string_view cell) {
  const std::vector<GradeReading> readings = grade_readings(fmt::format("4140 {}", cell));
  return cell.find_first_of("0123456789") != std::string_view::npos ||
         std::any_of(readings.begin(), readings.end(),
                     [](const GradeReading& reading) { return reading.name == "4140"; });
}

}  // namespace

RowNames::RowNames(const Columns& columns, const Family& family, const Job& job,
                   const QueryDefaults& defaults)
    : job_(job),
      materials_(job),
      defaults_(defaults.choice),
      machinability_(columns.find("machinability")),
      material_(columns.find("material")),
      hardness_(columns.find("hardness")),
      condition_(columns.find("condition")),
      machine_(is_chosen_by_cells(Category::machine, family, defaults_) ? columns.find("machine")
                                                                        : nullptr),
      chooses_material_(is_chosen_by_cells(Category::material, family, defaults_)),
      chooses_tool_(is_chosen_by_cells(Category::tool, family, defaults_)) {
  for (const TableColumn& column : columns.all()) {
    if (column.field == "tool" && column.is_text) tools_.push_back(&column);
  }
  if (const CategoryAxis* axis = family.axis(Category::tool)) tool_labels_ = axis->labels;
  tool_labels_.emplace_back("best");
  if (material_ != nullptr && !material_->is_text) material_ = nullptr;  // A variable of that name.
  if (hardness_ != nullptr && !hardness_->is_text) hardness_ = nullptr;
  if (condition_ != nullptr && !condition_->is_text) condition_ = nullptr;

  // Under "Grade" or "Spec" may be anything, unless some cell is a material of the job.
  bool is_sure = material_ != nullptr && material_->firmness > Firmness::loose;
  for (std::size_t row = 0;
       material_ != nullptr && !is_sure && !materials_.empty() && row < columns.table().row_count();
       ++row) {
    is_sure = materials_.find(columns.table().cell(row, material_->index)).has_value();
  }
  material_is_note_ = !is_sure || (materials_.empty() && defaults.point.has(kMachinability));
}

bool RowNames::varies_choice() const {
  return machine_ != nullptr || (chooses_material_ && material_ != nullptr) ||
         (chooses_tool_ && !tools_.empty());
}

// A cell that is no known word may still be meant as one, or it may be a number such as T12.
bool RowNames::names_a_tool(const RowCells& row, const TableColumn& column) const {
  const std::string cell(row.text(&column));
  const std::string header = fold_name(row.header(column));
  return cell.ends_with(".toml") ||
         std::count(tool_labels_.begin(), tool_labels_.end(), lower_case(cell)) > 0 ||
         std::count(tool_labels_.begin(), tool_labels_.end(), cell) > 0 ||
         header.find("material") != std::string::npos ||
         (header == "tool" &&
          (!did_you_mean(cell, tool_labels_).empty() ||
           cell.find_first_of("0123456789") == std::string::npos) &&
          tool_words(cell).kinds.empty() && tool_words(cell).material.empty());
}

bool RowNames::is_law_for(RowCells& row, const TableColumn& column, const std::string& tool) const {
  const std::string& own = job_.tool.material;
  if (tool == own) return true;
  if (own.empty() || (own == "hss" && tool == "cobalt")) {
    row.remark(own.empty() ? "the tool's material was not checked" : "the law is for plain hss");
    return true;
  }
  row.fail(column,
           fmt::format("the law is for {} tools, and '{}' is another tool material", own,
                       row.text(&column)),
           "use a job for it, or a built-in job, which goes by this column");
  return false;
}

bool RowNames::read_tool(RowCells& row, Choice& choice) const {
  bool is_sure = false;
  for (const TableColumn* column : tools_) {
    if (row.is_blank(column)) continue;
    const std::string_view cell = row.text(column);
    const bool is_path = cell.ends_with(".toml");
    const ToolWords words =
        is_path || describes_a_hole(row.header(*column), cell) ? ToolWords{} : tool_words(cell);
    const std::string& kind = job_.tool.kind;
    const auto is_ours = [&](const std::string& named) { return is_kind_of(named, kind); };
    if (!kind.empty() && !words.kinds.empty() &&
        std::none_of(words.kinds.begin(), words.kinds.end(), is_ours)) {
      row.fail(*column,
               fmt::format("'{}' is another kind of tool than the job's, which is for {}", cell,
                           job_.operation),
               "cutatlas sheet answers each row by its own operation");
      return false;
    }
    if (!chooses_tool_) {
      if (!words.material.empty() && !is_law_for(row, *column, words.material)) return false;
    } else if (!words.material.empty() &&
               std::count(tool_labels_.begin(), tool_labels_.end(), cell) == 0) {
      choice.tool = words.material;
      is_sure = true;
    } else if (!is_sure && names_a_tool(row, *column)) {
      choice.tool = lower_case(cell) == "best" ? "best" : cell;
    }
  }
  return true;
}

// With the row's hardness, or else its condition: "4140 32 HRC", "17-4PH H900".
std::string RowNames::material_label(RowCells& row) const {
  std::string label =
      row.is_blank(material_) ? defaults_.material : whole_grade_number(row.text(material_));
  if (label.empty()) return label;
  if (row.is_blank(hardness_)) {
    if (row.is_blank(condition_)) return label;
    const std::string_view condition = row.text(condition_);
    if (is_condition(condition)) return fmt::format("{} {}", label, condition);
    row.remark(fmt::format("the condition '{}' is not known, and was not used", condition));
    return label;
  }
  const std::string_view hardness = row.text(hardness_);
  const std::string header = " " + fold_name(row.header(*hardness_)) + " ";
  label.append(" ").append(hardness);
  if (hardness.find_first_not_of("0123456789.,-– ") != std::string_view::npos) return label;
  if (header.find(" hrc ") != std::string::npos) return label + " HRC";
  return header.find(" hb") != std::string::npos || header == " bhn " ? label + " HB" : label;
}

// A name comes first: steel 45 is no index of 45.
double RowNames::given_machinability(RowCells& row) const {
  if (row.is_blank(machinability_)) return kNotGiven;
  const std::string_view cell = row.text(machinability_);
  if (const std::optional<double> named = materials_.find(cell)) return *named;
  if (materials_.empty() || row.read(*machinability_).value || looks_like_number(cell))
    return row.positive(*machinability_);
  return row.fail(*machinability_, materials_.unknown(cell));
}

double RowNames::read(RowCells& row, Choice& choice, std::set<std::string>& unchecked) const {
  constexpr std::size_t kMostUnchecked = 12;
  choice = defaults_;
  if (!row.is_blank(machine_)) choice.machine = row.text(machine_);
  if (!read_tool(row, choice)) return kNotForThisJob;
  const double given = given_machinability(row);
  const std::string_view name = row.is_blank(material_) ? "" : row.text(material_);
  const std::optional<double> named = name.empty() ? std::nullopt : materials_.find(name);
  if (chooses_material_ && !named) choice.material = material_label(row);
  if (name.empty() || (chooses_material_ && !named)) return given;
  if (named) {
    if (given == kNotGiven || std::abs(*named - given) <= 1e-9) return *named;
    return row.fail(*material_, fmt::format("'{}' has the machinability {}, but the row gives {}",
                                            name, shortest(*named), shortest(given)));
  }
  if (is_tool_material(name))
    return is_law_for(row, *material_, tool_words(name).material) ? given : kNotForThisJob;
  if (given == kNotGiven && !material_is_note_) {
    return row.fail(*material_, materials_.unknown(name),
                    materials_.empty() ? "add it there, or give --machinability" : "");
  }
  row.remark(fmt::format("the material '{}' was not checked", name));
  if (unchecked.size() < kMostUnchecked) unchecked.emplace(name);
  return given;
}

}  // namespace cutatlas
