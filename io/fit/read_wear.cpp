#include "io/fit/read_wear.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/fit/trial_columns.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

double wear_limit_of(const std::string& typed, const TableColumn& wear) {
  const double value = parse_quantity(typed, UnitKind::length, "--wear-limit");
  if (value <= 0) throw InputError(fmt::format("--wear-limit must be above 0, not {}", typed));
  return read_quantity(typed, UnitKind::length).has_unit ? value : wear.unit.to_standard(value);
}

bool is_gap(std::string_view cell) {
  const std::string word = lower_case(cell);
  return word.empty() || word == "-" || word == "—" || word == "nan" || word == "na" ||
         word == "n/a";
}

// With 0 for what is unknown, so that equal conditions compare equal.
std::array<double, kFactors.size()> comparable(const Trial& trial) {
  auto factors = trial.factors;
  for (double& value : factors) value = std::fmax(value, 0);
  return factors;
}

// Sorts readings into curves.
class CurveGatherer {
 public:
  explicit CurveGatherer(std::vector<WearCurve>& curves) : curves_(curves) {}

  void add(const std::string& name, const Trial& trial, WearReading reading) {
    const auto [entry, is_new] = open_.try_emplace({name, comparable(trial)}, curves_.size());
    if (!is_new && name.empty() && reading.age < curves_[entry->second].readings.back().age) {
      entry->second = curves_.size();
    }
    if (entry->second == curves_.size()) {
      curves_.push_back({name.empty() ? std::to_string(curves_.size() + 1) : name, trial.row});
      conditions_.push_back(trial);
    }
    curves_[entry->second].readings.push_back(reading);
  }

  std::vector<Trial> lives_at(double limit) {
    std::vector<Trial> trials;
    for (std::size_t i = 0; i < curves_.size(); ++i) {
      WearCurve& curve = curves_[i];
      std::stable_sort(curve.readings.begin(), curve.readings.end(),
                       [](const WearReading& a, const WearReading& b) { return a.age < b.age; });
      curve.life = life_at_wear(curve.readings, limit);
      if (curve.life.life <= 0) continue;
      Trial& trial = trials.emplace_back(conditions_[i]);
      trial.value = curve.life.life;
      trial.censored = curve.life.censored;
    }
    return trials;
  }

 private:
  std::vector<WearCurve>& curves_;
  std::vector<Trial> conditions_;
  std::map<std::pair<std::string, std::array<double, kFactors.size()>>, std::size_t> open_;
};

}  // namespace

std::vector<Trial> read_wear_curves(const Table& table, const Columns& columns,
                                    const std::vector<std::size_t>& rows, const std::string& limit,
                                    TrialCells& cells, TrialTable& result) {
  const TableColumn& wear = columns.require("wear");
  const TableColumn& age = *life_column(columns);
  const TableColumn* test = columns.find("test");
  result.wear_limit = wear_limit_of(limit, wear);
  const auto not_negative = [&](std::size_t row, const TableColumn& column) {
    const double value = cells.number(row, column);
    if (value < 0) cells.fail(row, column, "it cannot be negative");
    return value;
  };

  CurveGatherer gatherer(result.curves);
  std::optional<Trial> above;
  std::string name;
  for (const std::size_t row : rows) {
    if (test != nullptr && !table.cell(row, test->index).empty() &&
        table.cell(row, test->index) != name) {
      name = table.cell(row, test->index);
      above.reset();
    }
    above = cells.conditions(row, above ? &*above : nullptr);
    const bool unread = is_gap(table.cell(row, wear.index));
    if (unread) result.blank_rows.push_back(table.row_number(row));
    if (table.cell(row, age.index).empty()) {
      if (!unread) cells.fail(row, age, "the cell is blank, though the row has a wear reading");
      continue;
    }
    const WearReading reading{cells.age(row, age, not_negative(row, age)),
                              unread ? kUnknown : not_negative(row, wear)};
    if (!cells.is_skipped(row)) gatherer.add(name, *above, reading);
  }
  cells.finish();
  return gatherer.lives_at(result.wear_limit);
}

bool looks_like_wear_curves(const Table& table, const Columns& columns) {
  const TableColumn* wear = columns.find("wear");
  if (wear == nullptr) return false;
  const TableColumn& age = *life_column(columns);
  if (age.field == "time" || age.field == "cut_length") return true;
  std::size_t continued = 0;
  for (std::size_t row = 1; row < table.row_count(); ++row) {
    const auto rises = [&](const TableColumn& column) {
      return columns.read(row, column).value > columns.read(row - 1, column).value;
    };
    const auto stays = [&](const char* field) {
      const TableColumn* column = columns.find(field);
      const std::string_view cell = column != nullptr ? table.cell(row, column->index) : "";
      return cell.empty() || cell == table.cell(row - 1, column->index);
    };
    if (rises(age) && rises(*wear) && stays("spindle_speed") && stays("cutting_speed") &&
        stays("feed"))
      ++continued;
  }
  return continued > 0 && 5 * continued >= 2 * table.row_count();
}

}  // namespace cutatlas
