#include "io/spreadsheet/recognise_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/column_contents.h"
#include "io/spreadsheet/header_text.h"

namespace cutatlas {
namespace {

const Field kIgnored{"ignore"};
constexpr std::size_t kMostRivals = 20;
constexpr double kLargestDrill = 100;  // mm; a greater figure under "Drill" is its number.

// True for a header such as "Drill" or "Hole size", and false for "Part diameter".
std::optional<bool> speaks_of_tool(const std::string& header) {
  const std::string name = fold_name(split_header(header).name);
  const auto has = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return name.find(word) != std::string::npos; });
  };
  if (has({"part", "work", "bar", "stock", "заготовк", "детал"})) return false;
  if (has({"drill", "tool", "cutter", "hole", "сверл", "инструмент", "отверст"})) return true;
  return std::nullopt;
}

class Recogniser {
 public:
  Recogniser(const Table& table, const std::vector<Field>& wanted, const ColumnContext& context,
             std::vector<std::string>& warnings)
      : table_(table),
        wanted_(wanted),
        context_(context),
        warnings_(warnings),
        by_cells_(table.column_count()) {
    for (std::size_t column = 0; column < table.column_count(); ++column) {
      meanings_.push_back(meaning_of(table.header(column), wanted));
      consult_cells(column);
    }
    for (const std::string& text : table.layout().options.columns) {
      ColumnChoice choice = parse_column_choice(text, table, wanted);
      meanings_[choice.index] = std::move(choice.meaning);
      by_cells_[choice.index] = false;
    }
  }

  std::vector<TableColumn> run() {
    for (const Field& field : wanted_) take_firmest(field);
    const bool per_tooth = is_open("feed") && !taken_.contains("feed_rate");
    for (const Field& field : fields_named({"feed_per_tooth", "teeth"})) {
      if (per_tooth && !is_wanted(wanted_, field.name)) take_firmest(field);
    }
    for (std::size_t column = 0; column < meanings_.size(); ++column) settle_depth(column);
    for (std::size_t column = 0; column < meanings_.size(); ++column) question(column);
    if (!problems_.empty()) throw InputError(std::move(problems_));

    std::vector<TableColumn> columns;
    for (const auto& [field, column] : taken_) {
      const HeaderMeaning& meaning = meanings_[column];
      TableColumn taken{column,
                        field,
                        meaning.unit,
                        meaning.unit_text,
                        meaning.sense->field.is_text,
                        by_cells_[column],
                        meaning.sense->firmness};
      if (field == "feed_per_tooth" && !is_wanted(wanted_, field)) {
        taken.field = "feed";
        taken.per_tooth = true;
        if (taken_.contains("teeth")) taken.teeth_column = taken_.find("teeth")->second;
      }
      if (is_wanted(wanted_, taken.field)) columns.push_back(std::move(taken));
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

  [[nodiscard]] bool reads_as(std::size_t column, std::string_view field) const {
    return meanings_[column].sense && meanings_[column].sense->field.name == field;
  }

  // "Material" over "HSS" is the tool's, and "N" over 1, 2, 3 is no spindle speed.
  void consult_cells(std::size_t column) {
    HeaderMeaning& meaning = meanings_[column];
    const auto tool = std::find_if(wanted_.begin(), wanted_.end(),
                                   [](const Field& f) { return f.name == "tool"; });
    const bool is_free = meaning.senses.empty() || reads_as(column, "material");
    const bool of_tools =
        reads_as(column, "tool_material") ||
        (is_free && (holds_tool_materials(table_, column) ||
                     (tool != wanted_.end() && holds_tool_kinds(table_, column))));
    if (of_tools) {
      meaning = {};
      if (tool != wanted_.end()) meaning.sense = {*tool, Firmness::name};
    } else if (fold_name(table_.header(column)) == "n" && is_wanted(wanted_, "spindle_speed") &&
               numbers_the_rows(table_, column)) {
      meaning = {};
    } else {
      consult_units(column);
    }
  }

  // "speed" over "80 sfm" is a cutting speed, and "feed" over "120 mm/min" a feed rate.
  void consult_units(std::size_t column) {
    HeaderMeaning& meaning = meanings_[column];
    if (meaning.senses.size() < 2 || !meaning.unit_text.empty()) return;
    const std::string unit = unit_in_cells(table_, column);
    HeaderMeaning told = settle_meaning(meaning.senses, unit);
    if (unit.empty() || !told.sense) return;
    if (meaning.sense && meaning.sense->field.name == told.sense->field.name) return;
    meaning = std::move(told);
    by_cells_[column] = true;
  }

  // Where the tool turns, its diameter comes before the part's; in a lathe, after it.
  [[nodiscard]] int rank_of(std::size_t column) const {
    const Sense& sense = *meanings_[column].sense;
    const std::optional<bool> tool = speaks_of_tool(table_.header(column));
    const bool of_other = sense.field.name == "diameter" && sense.firmness != Firmness::chosen &&
                          tool && context_.tool_turns && tool != context_.tool_turns;
    return of_other ? -1 : static_cast<int>(sense.firmness);
  }

  void take_firmest(const Field& field) {
    std::vector<std::size_t> rivals;
    for (std::size_t column = 0; column < meanings_.size(); ++column) {
      if (reads_as(column, field.name)) rivals.push_back(column);
    }
    std::stable_sort(rivals.begin(), rivals.end(),
                     [&](std::size_t a, std::size_t b) { return rank_of(a) > rank_of(b); });
    for (const std::size_t column : rivals) {
      if (column == rivals[0] || field.takes_all) {
        taken_.emplace(field.name, column);
      } else if (problems_.size() + warnings_.size() < kMostRivals) {
        weigh_rival(field, rivals[0], column);
      }
    }
    if (rivals.empty() || rank_of(rivals[0]) >= 0 || context_.tool_turns != true) return;
    problems_.push_back(
        {{},
         fmt::format("{}: {} is the part's diameter, and no column gives the tool's", table_.name(),
                     called(rivals[0])),
         fmt::format("if it is the tool's too, give {}",
                     suggest_column_choice(table_, rivals[0], field))});
  }

  // A rival that could as well be meant is asked about, and a less likely one is mentioned.
  void weigh_rival(const Field& field, std::size_t taken, std::size_t rival) {
    const Firmness own = meanings_[taken].sense->firmness;
    const Firmness other = meanings_[rival].sense->firmness;
    const bool tied =
        rank_of(taken) == rank_of(rival) && !(field.is_text && own == Firmness::loose);
    if (!tied && own == Firmness::chosen) return;
    const bool differ = field.is_text || columns_differ(table_, taken, meanings_[taken].unit, rival,
                                                        meanings_[rival].unit);
    const bool pointed = differ && field.name == "diameter" && !field.is_text &&
                         speaks_of_tool(table_.header(rival)) && !numbers_the_rows(table_, rival) &&
                         !(table_.number(0, rival).value > kLargestDrill);
    if (tied ||
        (differ && !field.is_text && rank_of(rival) >= 0 && (other >= Firmness::word || pointed))) {
      problems_.push_back(
          {{},
           fmt::format("{}: {} and {} both read as {}", table_.name(),
                       called(std::min(taken, rival)), called(std::max(taken, rival)), field.name),
           fmt::format("rename one, or leave one out with {} or {}",
                       suggest_column_choice(table_, rival, kIgnored),
                       suggest_column_choice(table_, taken, kIgnored))});
    } else if (differ && (!field.is_text || field.name == "material")) {
      warnings_.push_back(fmt::format("{}: {} is read as the {}, and not {}; {} chooses the other",
                                      table_.name(), called(taken), field.name, called(rival),
                                      suggest_column_choice(table_, rival, field)));
    }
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
      taken_.emplace("depth", column);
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
  const ColumnContext& context_;
  std::vector<std::string>& warnings_;
  std::vector<HeaderMeaning> meanings_;
  std::vector<bool> by_cells_;
  std::multimap<std::string, std::size_t> taken_;
  Diagnostics problems_;
};

}  // namespace

std::vector<TableColumn> recognise_columns(const Table& table, const std::vector<Field>& wanted,
                                           const ColumnContext& context,
                                           std::vector<std::string>& warnings) {
  return Recogniser(table, wanted, context, warnings).run();
}

}  // namespace cutatlas
