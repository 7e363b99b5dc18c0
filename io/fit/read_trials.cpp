#include "io/fit/read_trials.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "engine/base/words.h"
#include "engine/model/names.h"
#include "io/fit/read_wear.h"
#include "io/fit/test_ending.h"
#include "io/fit/trial_cells.h"
#include "io/fit/trial_columns.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

std::vector<std::size_t> selected_rows(const Table& table, const std::vector<std::string>& where) {
  std::vector<std::size_t> rows(table.row_count());
  std::iota(rows.begin(), rows.end(), 0);
  for (const std::string& condition : where) {
    const std::size_t equals = condition.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("--where takes HEADER=VALUE, not '{}'", condition));
    }
    const std::size_t column =
        column_called(table, std::string(trim_spaces(condition.substr(0, equals))), "--where");
    const std::string wanted = lower_case(trim_spaces(condition.substr(equals + 1)));
    const std::optional<double> number = read_quantity(wanted, UnitKind::plain).value;
    std::erase_if(rows, [&](std::size_t row) {
      return lower_case(table.cell(row, column)) != wanted &&
             (!number || table.number(row, column).value != number);
    });
    if (rows.empty()) throw InputError(fmt::format("{}: no row has {}", table.name(), condition));
  }
  return rows;
}

std::string response_unit(const TableColumn& column) {
  for (const QuantityName& known : quantities_of(Role::response)) {
    if (known.name == column.field) return std::string(known.unit);
  }
  const std::string_view standard = standard_unit(column.unit.kind);
  return standard.empty() ? column.unit_text : std::string(standard);
}

class TrialReader {
 public:
  TrialReader(const Table& table, const Columns& columns, const TrialOptions& options)
      : table_(table),
        columns_(columns),
        options_(options),
        cells_(table, columns, options),
        rows_(selected_rows(table, options.where)) {}

  TrialTable read() {
    result_.selection = list_in_words(options_.where);
    if (const TableColumn* life = life_column(columns_)) read_lives(*life);
    for (const TableColumn* response : response_columns(columns_)) {
      add_set({response->field, response_unit(*response)}, read_column(*response, false));
    }
    result_.warnings.insert(result_.warnings.end(), cells_.warnings().begin(),
                            cells_.warnings().end());
    warn_of_mixed_materials();
    if (options_.responses.empty() && life_column(columns_) != nullptr)
      mention_unfitted_responses();
    return std::move(result_);
  }

 private:
  void read_lives(const TableColumn& life) {
    const bool in_minutes = life.unit.kind == UnitKind::time;
    const Trials kind{in_minutes ? "tool_life_time" : "tool_life", in_minutes ? "min" : "mm"};
    result_.age_unit = kind.unit;
    if (options_.wear_limit) {
      add_set(kind,
              read_wear_curves(table_, columns_, rows_, *options_.wear_limit, cells_, result_));
      count_blanks(result_.blank_rows, "wear reading", "wear readings", "bridged");
    } else if (looks_like_wear_curves(table_, columns_)) {
      throw InputError(
          fmt::format("{} holds wear curves, and no wear limit is given", table_.name()),
          fmt::format("say when a tool is worn out, as in --wear-limit 0.3; if each row "
                      "is a whole life, give --column '{}=ignore'",
                      table_.header(columns_.require("wear").index)));
    } else {
      add_set(kind, read_column(life, true));
      warn_of_unread_endings();
    }
    const Trials& lives = result_.sets.back();
    if (in_minutes || (lives.knows(Factor::spindle_speed) && lives.knows(Factor::feed))) return;
    throw InputError(
        fmt::format("{}: the life is a length, and without the {} it gives no time", table_.name(),
                    lives.knows(Factor::feed) ? "spindle speed" : "feed"),
        !lives.knows(Factor::feed) ? "add a column for the feed, or give --feed"
        : lives.knows(lives.speed) ? "add a column for the diameter, or give --diameter"
                                   : "add a column for it, or give --spindle-speed");
  }

  std::vector<Trial> read_column(const TableColumn& column, bool is_life) {
    std::vector<Trial> trials;
    std::vector<std::size_t> blanks;
    for (const std::size_t row : rows_) {
      if (table_.cell(row, column.index).empty() && table_.row_problem(row).empty()) {
        blanks.push_back(table_.row_number(row));
        continue;
      }
      if (const std::string problem = table_.row_problem(row); !problem.empty()) {
        cells_.fail(row, column, problem);
        continue;
      }
      Trial trial = cells_.conditions(row);
      if (is_life) {
        cells_.read_life(row, column, trial);
      } else {
        trial.value = cells_.number(row, column);
      }
      if (!cells_.is_skipped(row)) trials.push_back(trial);
    }
    cells_.finish();
    if (trials.empty() && blanks.size() < rows_.size()) {
      throw InputError(fmt::format("{}: every row is bad", table_.name()),
                       "leave out --skip-bad-rows to see why");
    }
    if (trials.empty()) {
      throw InputError(fmt::format("{}: column {} ('{}') is blank in all {} rows", table_.name(),
                                   column.index + 1, table_.header(column.index), rows_.size()),
                       "fill in the results of the tests first");
    }
    count_blanks(blanks, is_life ? "life" : column.field,
                 is_life ? "lives" : "values of " + column.field, "left out");
    std::vector<std::size_t> all;
    std::set_union(blanks.begin(), blanks.end(), result_.blank_rows.begin(),
                   result_.blank_rows.end(), std::back_inserter(all));
    result_.blank_rows = std::move(all);
    return trials;
  }

  void add_set(Trials kind, std::vector<Trial> trials) {
    if (trials.empty()) {
      throw InputError(
          fmt::format("{}: no wear curve has a reading after its start", table_.name()));
    }
    kind.speed = cells_.speed();
    kind.states_machinability = columns_.find("machinability") != nullptr ||
                                options_.shared.contains(Factor::machinability);
    kind.rows = std::move(trials);
    result_.sets.push_back(std::move(kind));
  }

  void count_blanks(const std::vector<std::size_t>& blanks, const std::string& one,
                    const std::string& many, const char* fate) {
    if (blanks.empty()) return;
    const bool several = blanks.size() > 1;
    result_.warnings.push_back(fmt::format("{} blank {} {} {}: {}", blanks.size(),
                                           several ? many : one, several ? "are" : "is", fate,
                                           rows_in_words(blanks)));
  }

  void warn_of_mixed_materials() {
    const TableColumn* material = columns_.find("material");
    if (material == nullptr || result_.sets[0].varies(Factor::machinability)) return;
    std::set<std::string> names;
    for (const std::size_t row : rows_) names.insert(lower_case(table_.cell(row, material->index)));
    names.erase("");
    if (names.size() < 2) return;
    result_.warnings.push_back(
        fmt::format("the table holds {} materials, and they are fitted as one; fit each alone, as "
                    "with --where '{}={}'",
                    names.size(), table_.header(material->index), *names.begin()));
  }

  // A stopped test that counts as worn out shortens the fitted life.
  void warn_of_unread_endings() {
    for (const char* field : {"censored", "worn", "status"}) {
      if (columns_.find(field) != nullptr) return;
    }
    for (std::size_t column = 0; column < table_.column_count(); ++column) {
      const std::string& header = table_.header(column);
      const auto is_answer = [&](std::size_t row) {
        return table_.cell(row, column).empty() || yes_or_no(table_.cell(row, column)).has_value();
      };
      if (!hints_at_ending(header) || !std::all_of(rows_.begin(), rows_.end(), is_answer)) continue;
      result_.warnings.push_back(fmt::format(
          "column '{0}' is not used; if it marks the tests that were stopped early, give "
          "--column '{0}=censored', or '{0}=worn' if it marks the others",
          header));
    }
  }

  void mention_unfitted_responses() {
    for (const std::string& header : table_.layout().headers) {
      const std::optional<Sense> sense = meaning_of(header).sense;
      for (const QuantityName& known : quantities_of(Role::response)) {
        if (!sense || sense->field.name != known.name) continue;
        result_.warnings.push_back(fmt::format(
            "column '{}' is not fitted unless you ask: --response {}", header, known.name));
      }
    }
  }

  const Table& table_;
  const Columns& columns_;
  const TrialOptions& options_;
  TrialCells cells_;
  std::vector<std::size_t> rows_;
  TrialTable result_;
};

}  // namespace

TrialTable read_trials(const Table& table, const Columns& columns, const TrialOptions& options) {
  if (table.row_count() == 0)
    throw InputError(fmt::format("{} has no tests below its header", table.name()));
  return TrialReader(table, columns, options).read();
}

}  // namespace cutatlas
