#include "io/handbook/ladder_columns.h"

#include <algorithm>
#include <cmath>

#include "engine/handbook/dial.h"
#include "engine/model/names.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr int kStepDigits = 4;
constexpr int kHeldDigits = 7;
constexpr int kExactDigits = 13;
constexpr std::size_t kMostPrintedResponses = 7;

bool has_odd_feed_steps(const Handbook& handbook) {
  const std::vector<double> steps = fixed_settings(handbook.job().machine.feed);
  return handbook.units != UnitSystem::metric &&
         std::any_of(steps.begin(), steps.end(), [&](double step) {
           const double shown = shown_length(handbook, step);
           return shown != round_significant(shown, kStepDigits);
         });
}

bool is_standard_response(std::string_view name) {
  const auto standard = quantities_of(Role::response);
  return std::any_of(standard.begin(), standard.end(),
                     [&](const QuantityName& known) { return known.name == name; });
}

// A job's own response is a result if it has a unit or a limit, and is no step towards another.
bool is_result(const Model& model, const Quantity& response) {
  for (const Quantity& other : model.quantities()) {
    if (!other.is_response || other.node == response.node) continue;
    const std::vector<NodeId> steps = model.graph().needed_by({&other.node, 1});
    if (std::find(steps.begin(), steps.end(), response.node) != steps.end()) return false;
  }
  return !response.unit.empty() ||
         std::any_of(model.limits().begin(), model.limits().end(), [&](const Limit& limit) {
           return limit.lesser == response.node || limit.greater == response.node;
         });
}

bool is_worth_printing(const Model& model, const Quantity& quantity) {
  if (quantity.name == name_of(model.job().objective)) return true;
  if (quantity.name == "energy")
    return figure_of(model.job(), "economics.machine_power")->number != 0;
  return model.graph().value_of(quantity.node) != 0.0;
}

}  // namespace

int LadderColumn::decimals(double shown) const {
  if (kind == Kind::held) return exact_decimals(shown, kHeldDigits);
  if (kind != Kind::setting) return decimals_for(shown, kind == Kind::result ? 3 : 4);
  return std::max({exact_decimals(shown, kExactDigits), decimals_for(shown, 2), least_decimals});
}

int LadderColumn::decimals(const SizeLadder& size) const {
  int most = 0;
  double largest = 0;
  for (std::size_t rung = 0; rung < size.rung_count(); ++rung) {
    const double shown = value(size, rung);
    largest = std::max(largest, std::abs(shown));
    most = std::max(most, decimals(shown));
  }
  // A value that passes through zero must not lend its many places to the others.
  return is_set() ? most : std::min(most, decimals_for(largest, 4));
}

std::vector<LadderColumn> all_columns(const Handbook& handbook) {
  using Kind = LadderColumn::Kind;
  std::vector<LadderColumn> columns;
  for (const Quantity& quantity : handbook.model.quantities()) {
    LadderColumn column{quantity.name, columns.size(), handbook.unit(quantity.unit)};
    if (quantity.name == "spindle_speed") column.kind = Kind::setting;
    if (quantity.name == "feed") {
      column.kind = has_odd_feed_steps(handbook) ? Kind::step : Kind::setting;
      if (held_feed(handbook.job()) != nullptr) column.kind = Kind::held;
      column.is_printed_feed = true;
      if (fixed_settings(handbook.job().machine.feed).empty()) {
        column.least_decimals = handbook.units == UnitSystem::metric ? 3 : 4;
      }
    }
    if (quantity.name == "feed_rate" && held_feed(handbook.job()) != nullptr)
      column.kind = Kind::held;
    if (quantity.name == "cost" || quantity.name == "part_time" || quantity.name == "energy") {
      column.kind = Kind::criterion;
    }
    columns.push_back(std::move(column));
  }
  return columns;
}

PrintedColumns printed_columns(const Handbook& handbook) {
  const std::vector<Quantity>& quantities = handbook.model.quantities();
  PrintedColumns columns;
  std::vector<LadderColumn> own_responses;
  std::size_t responses = 0;
  for (const LadderColumn& column : all_columns(handbook)) {
    const Quantity& quantity = quantities[column.quantity];
    if (quantity.is_response && !is_standard_response(quantity.name)) {
      own_responses.push_back(column);
    } else if (is_worth_printing(handbook.model, quantity)) {
      columns.printed.push_back(column);
      responses += quantity.is_response ? 1 : 0;
    }
    if (column.kind == LadderColumn::Kind::step) {  // The lever is marked in millimetres.
      columns.printed.push_back(
          {column.name, column.quantity, {quantity.unit}, LadderColumn::Kind::setting});
    }
  }
  for (const LadderColumn& column : own_responses) {
    const bool printed = is_result(handbook.model, quantities[column.quantity]) &&
                         responses++ < kMostPrintedResponses;
    (printed ? columns.printed : columns.others).push_back(column);
  }
  return columns;
}

PrintedColumns page_columns(const Handbook& handbook) {
  PrintedColumns columns = printed_columns(handbook);
  const Model& model = handbook.model;
  if (model.job().objective != Objective::part_time &&
      is_worth_printing(model, model.quantity("cost"))) {
    std::erase_if(columns.printed,
                  [](const LadderColumn& column) { return column.name == "part_time"; });
  }
  return columns;
}

int exact_decimals(double value, int most_digits) {
  const int most = decimals_for(value, most_digits);
  int decimals = 0;
  for (double scaled = value; decimals < most; scaled *= 10, ++decimals) {
    if (std::abs(scaled - std::round(scaled)) <= 1e-14 * std::abs(scaled)) break;
  }
  return decimals;
}

int length_decimals(double shown) {
  return std::min(exact_decimals(shown, 5), std::max(4, decimals_for(shown, 2)));
}

std::vector<const Variable*> size_axes(const Job& job) {
  std::vector<const Variable*> axes = job.grid.axes();
  axes.erase(axes.begin());
  return axes;
}

double shown_value(const Handbook& handbook, const Variable& variable, const Point& point) {
  if (handbook.units == UnitSystem::metric) return point[variable.slot];
  return round_significant(handbook.unit(variable.unit).shown(point[variable.slot]), 12);
}

double shown_length(const Handbook& handbook, double millimetres) {
  if (handbook.units == UnitSystem::metric) return millimetres;
  return round_significant(handbook.unit("mm").shown(millimetres), 12);
}

}  // namespace cutatlas
