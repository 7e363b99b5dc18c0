#include "io/fit/trial_cells.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/fit/test_ending.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostCellErrors = 20;
constexpr double kFastestSpindle = 20000;  // rev/min; beyond it, a "d" is more likely a depth.
constexpr double kSlowestCut = 2;          // m/min; the same below it.
constexpr double kFinestFeed = 5e-4;       // mm/rev; below it, a "feed rate" is more likely a feed.

}  // namespace

TrialCells::TrialCells(const Table& table, const Columns& columns, const TrialOptions& options)
    : table_(table), columns_(columns), options_(options) {
  for (const Factor factor : kFactors) {
    const TableColumn* column = columns.find(name_of(factor));
    if (column == nullptr) continue;
    if (options.shared.contains(factor)) {
      throw InputError(
          fmt::format("{} has a column for the {}, so --{} cannot set it", table.name(),
                      words_for(factor), replace_all(name_of(factor), "_", "-")),
          fmt::format("to pick rows, use --where '{}=VALUE'", table.header(column->index)));
    }
    factors_[factor] = column;
  }
  choose_depth();
}

// In a table of drills, "depth" is that of the hole.
void TrialCells::choose_depth() {
  hole_depth_ = columns_.find("hole_depth");
  if (!factors_.contains(Factor::depth)) return;
  const TableColumn& depth = *factors_[Factor::depth];
  const TableColumn* diameter = columns_.find("diameter");
  const auto shared = options_.shared.find(Factor::diameter);
  bool of_holes = columns_.find("holes") != nullptr;
  for (std::size_t row = 0; row < table_.row_count() && !of_holes; ++row) {
    const double across = diameter != nullptr
                              ? columns_.read(row, *diameter).value.value_or(kUnknown)
                          : shared != options_.shared.end() ? shared->second
                                                            : kUnknown;
    of_holes = columns_.read(row, depth).value.value_or(0) > across / 2;
  }
  if (!of_holes) return;
  factors_.erase(Factor::depth);
  if (hole_depth_ == nullptr) hole_depth_ = &depth;
  warnings_.push_back(fmt::format("column '{}' is taken as the depth of the holes, not of a cut",
                                  table_.header(depth.index)));
}

Factor TrialCells::speed() const {
  const bool by_spindle =
      factors_.contains(Factor::spindle_speed) || options_.shared.contains(Factor::spindle_speed);
  return by_spindle ? Factor::spindle_speed : Factor::cutting_speed;
}

Trial TrialCells::conditions(std::size_t row, const Trial* above) {
  Trial trial{.row = table_.row_number(row)};
  for (const auto& [factor, value] : options_.shared) trial[factor] = value;
  for (const auto& [factor, column] : factors_) {
    const bool is_spare = factor == Factor::cutting_speed && speed() != factor;
    if (is_spare && table_.cell(row, column->index).empty() &&
        !std::isnan(trial[Factor::spindle_speed]))
      continue;
    trial[factor] = positive(row, *column, above != nullptr ? (*above)[factor] : kUnknown);
  }
  settle_speed_and_feed(row, trial, above);
  return trial;
}

// In many papers "d" is the depth of cut, and elsewhere a bare diameter may be in inches.
void TrialCells::question_diameter(std::size_t row, const Trial& trial) {
  const TableColumn* diameter = columns_.find("diameter");
  if (diameter == nullptr || diameter->firmness == Firmness::chosen || !errors_.empty()) return;
  const std::string& header = table_.header(diameter->index);
  const bool is_small_d = split_header(header).name == "d";
  const bool too_fast = trial[Factor::spindle_speed] > kFastestSpindle * (is_small_d ? 1 : 1.5) &&
                        speed() == Factor::cutting_speed;
  const bool too_slow =
      trial[Factor::cutting_speed] < kSlowestCut && speed() == Factor::spindle_speed;
  if (!too_fast && !too_slow) return;
  const std::string meaning = too_fast ? fmt::format("{:.0f} rev/min", trial[Factor::spindle_speed])
                                       : fmt::format("{:.2g} m/min", trial[Factor::cutting_speed]);
  const std::string cause = fmt::format("{} is unclear: as a diameter, it would mean {}",
                                        table_.where(row, diameter->index), meaning);
  const bool of_holes = hole_depth_ != nullptr || columns_.find("holes") != nullptr;
  if (diameter->firmness != Firmness::symbol || factors_.contains(Factor::depth) || of_holes) {
    return warn_once("diameter", cause + "; check its unit");
  }
  throw InputError(
      cause,
      fmt::format("say what it is with --column '{0}=depth' or --column '{0}=diameter'", header));
}

void TrialCells::settle_speed_and_feed(std::size_t row, Trial& trial, const Trial* above) {
  const double stated = trial[Factor::cutting_speed];
  trial.derive_speed(speed());
  if (std::abs(stated / trial[Factor::cutting_speed] - 1) > 0.05) {
    warn_once("speeds",
              fmt::format("in row {} the cutting speed is {:.4g} m/min, but the spindle speed "
                          "and diameter give {:.4g}; the spindle speed is used throughout",
                          trial.row, stated, trial[Factor::cutting_speed]));
  }
  question_diameter(row, trial);

  const TableColumn* rate = columns_.find("feed_rate");
  if (rate == nullptr || factors_.contains(Factor::feed) || options_.shared.contains(Factor::feed))
    return;
  if (std::isnan(trial[Factor::spindle_speed]) && errors_.empty() && !is_skipped(row)) {
    throw InputError(
        fmt::format("{}: a feed rate gives no feed without the spindle speed", table_.name()),
        "add a column for it or for the diameter, or give --diameter");
  }
  const double before =
      above != nullptr ? (*above)[Factor::feed] * (*above)[Factor::spindle_speed] : kUnknown;
  trial[Factor::feed] = positive(row, *rate, before) / trial[Factor::spindle_speed];
  if (rate->unit_text.empty() && trial[Factor::feed] < kFinestFeed) {
    throw InputError(fmt::format("{} is unclear: it is too small for a feed rate in mm/min",
                                 table_.where(row, rate->index)),
                     "give its unit, as in " +
                         suggest_column_choice(table_, rate->index, {"feed", UnitKind::feed}));
  }
}

double TrialCells::number(std::size_t row, const TableColumn& column) {
  const Reading reading = columns_.read(row, column);
  if (!reading.problem.empty()) fail(row, column, reading.problem, reading.hint);
  return reading.value.value_or(kUnknown);
}

double TrialCells::positive(std::size_t row, const TableColumn& column, double if_blank) {
  const std::string_view text = table_.cell(row, column.index);
  if (text.empty()) {
    if (std::isnan(if_blank))
      fail(row, column, "the cell is blank", "fill it in, or delete the row");
    return if_blank;
  }
  const double value = number(row, column);
  if (value <= 0) fail(row, column, fmt::format("it must be above 0, not {}", text));
  return value > 0 ? value : kUnknown;
}

double TrialCells::age(std::size_t row, const TableColumn& column, double figure) {
  const bool in_holes = column.field == "holes";
  if (!in_holes && column.field != "parts") return figure;
  const TableColumn* length =
      in_holes && hole_depth_ != nullptr ? hole_depth_ : columns_.find("cut_length");
  const std::optional<double> given =
      in_holes && options_.hole_depth ? options_.hole_depth : options_.cut_length;
  if (length == nullptr) {
    if (given) return figure * *given;
    throw InputError(fmt::format("{}: the life is in {}, and nothing gives the length of one",
                                 table_.name(), column.field),
                     in_holes ? "add a column 'hole_depth [mm]', or give --hole-depth"
                              : "add a column 'cut_length [mm]', or give --cut-length");
  }
  last_length_ =
      positive(row, *length, options_.wear_limit ? last_length_ : given.value_or(kUnknown));
  return figure * last_length_;
}

// The table reader cannot see a number behind a sign, so its rule for decimal marks is made again.
Reading TrialCells::bound(std::size_t row, const TableColumn& column, std::string_view figure) {
  if (std::string problem = table_.row_problem(row); !problem.empty()) return {.problem = problem};
  if (!bound_rule_) {
    DecimalEvidence own, all;
    for (std::size_t i = 0; i < table_.row_count(); ++i) {
      const std::string_view cell = table_.cell(i, column.index);
      own.add(lower_bound_in(cell).value_or(cell));
      for (std::size_t j = 0; j < table_.column_count(); ++j) all.add(table_.cell(i, j));
    }
    bound_rule_ =
        decimal_rule(own, all, table_.layout().delimiter, table_.layout().options.decimal_mark);
  }
  const Respelling plain = respell_number(figure, *bound_rule_);
  if (!plain.problem.empty()) return {.problem = plain.problem};
  Reading reading = read_quantity(plain.text, column.unit.kind);
  if (reading.value && !reading.has_unit) {
    if (column.cells_carry_units) return {.problem = "it has no unit, and nor has the header"};
    reading.value = column.unit.to_standard(*reading.value);
  }
  return reading;
}

void TrialCells::read_life(std::size_t row, const TableColumn& column, Trial& trial) {
  const std::string_view text = table_.cell(row, column.index);
  const std::optional<std::string_view> at_least = lower_bound_in(text);
  const Reading reading = at_least ? bound(row, column, *at_least) : columns_.read(row, column);
  if (!reading.value) {
    fail(row, column,
         reading.problem.empty() ? fmt::format("'{}' is not a life", text) : reading.problem,
         !reading.hint.empty() ? reading.hint
                               : "write the life as a number, >NUMBER for a test stopped early, or "
                                 "nothing for a test not run");
  } else if (*reading.value <= 0) {
    fail(row, column, fmt::format("a life must be above 0, not {}", text),
         "for a tool that broke at once, enter how far it got, or leave the cell blank");
  }
  trial.value = age(row, column, reading.value.value_or(kUnknown));
  trial.censored = says_stopped(row) || at_least || reached_end(column, reading.value.value_or(0));

  const TableColumn* note = columns_.find("note");
  if (!trial.censored && note != nullptr && hints_at_stop(table_.cell(row, note->index))) {
    warn_once("note",
              fmt::format("{} suggests a test that was stopped early, but it counts as worn "
                          "out; if it was stopped, write its life as >{}",
                          table_.where(row, note->index), text));
  }
}

// A bare figure is in the column's own unit.
bool TrialCells::reached_end(const TableColumn& column, double life) const {
  if (!options_.stopped_at) return false;
  const std::string& typed = *options_.stopped_at;
  const double end = parse_quantity(typed, column.unit.kind, "--stopped-at");
  if (end <= 0) throw InputError(fmt::format("--stopped-at must be above 0, not {}", typed));
  const bool has_unit = read_quantity(typed, column.unit.kind).has_unit;
  return life >= (has_unit ? end : column.unit.to_standard(end)) * (1 - 1e-9);
}

bool TrialCells::says_stopped(std::size_t row) {
  bool stopped = false;
  for (const char* field : {"censored", "worn", "status"}) {
    const TableColumn* column = columns_.find(field);
    if (column == nullptr) continue;
    const std::string_view text = table_.cell(row, column->index);
    if (text.empty() && column->field != "worn") continue;
    std::optional<bool> answer = ending_is_stop(text);
    if (!answer && column->field != "status") {
      if (const std::optional<bool> yes = yes_or_no(text))
        answer = *yes == (column->field == "censored");
    }
    if (!answer) {
      fail(row, *column, fmt::format("'{}' does not say whether the tool wore out", text),
           fmt::format("write {}, or leave the column out with --column '{}=ignore'",
                       column->field == "status" ? "worn or stopped" : "yes or no",
                       table_.header(column->index)));
    }
    stopped = stopped || answer.value_or(false);
  }
  return stopped;
}

void TrialCells::warn_once(std::string topic, std::string warning) {
  if (std::count(topics_.begin(), topics_.end(), topic) > 0) return;
  topics_.push_back(std::move(topic));
  warnings_.push_back(std::move(warning));
}

void TrialCells::fail(std::size_t row, const TableColumn& column, const std::string& problem,
                      std::string hint) {
  const std::string fault = table_.where(row, column.index) + ": " + problem;
  if (options_.skips_bad_rows) {
    if (skipped_.insert(row).second) warnings_.push_back(fault + "; the row is left out");
    return;
  }
  errors_.push_back({{}, fault, std::move(hint)});
  if (errors_.size() >= kMostCellErrors) finish();
}

void TrialCells::finish() {
  if (errors_.empty()) return;
  std::string& hint = errors_.back().hint;
  hint += fmt::format("{}--skip-bad-rows leaves out such rows", hint.empty() ? "" : "; ");
  throw InputError(errors_);
}

}  // namespace cutatlas
