#include "io/spreadsheet/recognise_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/column_choice.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

const Field kIgnored{"ignore"};

// The unit in the column's first cell that is not blank, or "".
std::string unit_in_cells(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.cell(row, column).empty()) continue;
    const std::string text = table.respell(row, column).text;
    const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::string_view unit = trim_spaces(std::string_view(text).substr(end));
    return std::string(end > 0 && find_unit(unit) ? unit : "");
  }
  return {};
}

// It is not blank, and yet no cell has a digit.
bool holds_only_words(const Table& table, std::size_t column) {
  bool filled = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view cell = table.cell(row, column);
    if (cell.find_first_of("0123456789") != std::string_view::npos) return false;
    filled = filled || !cell.empty();
  }
  return filled;
}

class Recogniser {
 public:
  Recogniser(const Table& table, const std::vector<Field>& wanted)
      : table_(table), wanted_(wanted), by_cells_(table.column_count()) {
    for (std::size_t column = 0; column < table.column_count(); ++column) {
      meanings_.push_back(meaning_of(table.header(column), wanted));
      consult_cells(column);
    }
    for (const std::string& text : table.layout().column_choices) {
      ColumnChoice choice = parse_column_choice(text, table, wanted);
      meanings_[choice.index] = std::move(choice.meaning);
      by_cells_[choice.index] = false;
    }
  }

  std::vector<TableColumn> run() {
    for (const Field& field : wanted_) take_firmest(field);
    for (std::size_t column = 0; column < meanings_.size(); ++column) settle_depth(column);
    for (std::size_t column = 0; column < meanings_.size(); ++column) question(column);
    if (!problems_.empty()) throw InputError(std::move(problems_));

    std::vector<TableColumn> columns;
    for (const auto& [field, column] : taken_) {
      const HeaderMeaning& meaning = meanings_[column];
      columns.push_back({column, field, meaning.unit, meaning.unit_text,
                         meaning.sense->field.is_text, by_cells_[column]});
    }
    std::sort(columns.begin(), columns.end(),
              [](const TableColumn& a, const TableColumn& b) { return a.index < b.index; });
    return columns;
  }

 private:
  [[nodiscard]] bool is_open(const std::string& field) const {
    return is_wanted(wanted_, field) && !taken_.contains(field);
  }

  [[nodiscard]] std::string called(std::size_t column) const {
    return fmt::format("column {} ('{}')", column + 1, table_.header(column));
  }

  // "speed" over "80 sfm" is a cutting speed, and "feed" over "120 mm/min" a feed rate.
  void consult_cells(std::size_t column) {
    HeaderMeaning& meaning = meanings_[column];
    if (meaning.senses.size() < 2 || !meaning.unit_text.empty()) return;
    const std::string unit = unit_in_cells(table_, column);
    HeaderMeaning told = settle_meaning(meaning.senses, unit);
    if (unit.empty() || !told.sense) return;
    if (meaning.sense && meaning.sense->field.name == told.sense->field.name) return;
    meaning = std::move(told);
    by_cells_[column] = true;
  }

  void take_firmest(const Field& field) {
    std::vector<std::size_t> best;
    Firmness firmest = Firmness::vague;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      const std::optional<Sense>& sense = meanings_[column].sense;
      if (!sense || sense->field.name != field.name || sense->firmness < firmest) continue;
      if (sense->firmness > firmest) best.clear();
      firmest = sense->firmness;
      best.push_back(column);
    }
    if (!best.empty()) taken_[field.name] = best[0];
    if (best.size() < 2) return;
    problems_.push_back({{},
                         fmt::format("{}: {} and {} both read as {}", table_.name(),
                                     called(best[0]), called(best[1]), field.name),
                         fmt::format("rename one, or leave one out, as with {}",
                                     suggest_column_choice(table_, best[1], kIgnored))});
  }

  // A small t is the symbol of the depth of cut, unless the table's tool life could be under it.
  void settle_depth(std::size_t column) {
    HeaderMeaning& meaning = meanings_[column];
    if (table_.header(column) != "t" || meaning.sense || !is_open("depth")) return;
    const std::vector<std::string>& headers = table_.layout().headers;
    const bool life_elsewhere = !is_open("tool_life_time") || taken_.contains("tool_life") ||
                                taken_.contains("holes") || taken_.contains("time") ||
                                std::find(headers.begin(), headers.end(), "T") != headers.end();
    for (const Sense& sense : meaning.senses) {
      if (sense.field.name != "depth" || !life_elsewhere) continue;
      meaning.sense = sense;
      meaning.unit = {UnitKind::length};
      taken_["depth"] = column;
    }
  }

  // An unclear header matters only if it could be something that is still missing.
  void question(std::size_t column) {
    const HeaderMeaning& meaning = meanings_[column];
    if (meaning.sense) return;
    std::vector<std::string> names;
    std::vector<std::string> choices;
    for (const Sense& sense : meaning.senses) {
      if (!is_open(sense.field.name)) continue;
      names.push_back(sense.field.name);
      choices.push_back(suggest_column_choice(table_, column, sense.field));
    }
    if (names.empty() || holds_only_words(table_, column)) return;
    choices.push_back(suggest_column_choice(table_, column, kIgnored));
    const std::string cause =
        !meaning.unit_text.empty()
            ? fmt::format("'{}' is not a unit of {}", meaning.unit_text, list_in_words(names, "or"))
            : fmt::format("with no unit, it could be {}{}", list_in_words(names, "or"),
                          names.size() == 1 ? " or something else" : "");
    problems_.push_back(
        {{},
         fmt::format("{}: {} is unclear: {}", table_.name(), called(column), cause),
         "put its unit in the header, or say what it is with " + list_in_words(choices, "or")});
  }

  const Table& table_;
  const std::vector<Field>& wanted_;
  std::vector<HeaderMeaning> meanings_;
  std::vector<bool> by_cells_;
  std::map<std::string, std::size_t> taken_;
  Diagnostics problems_;
};

}  // namespace

std::vector<TableColumn> recognise_columns(const Table& table, const std::vector<Field>& wanted) {
  return Recogniser(table, wanted).run();
}

}  // namespace cutatlas
