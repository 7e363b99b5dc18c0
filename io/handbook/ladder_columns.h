// The quantities that a ladder shows, and how many digits of each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/handbook/each_ladder.h"

namespace cutatlas {

struct LadderColumn {
  enum class Kind : std::uint8_t {
    setting,   // What the machinist sets: shown with every digit that it has.
    step,      // A gearbox's feed in a unit in which it is not round.
    held,      // A tap's feed and feed rate: exact, or to seven digits.
    result,    // Three digits.
    criterion  // Four, as the rungs near an optimum differ little.
  };

  std::string name;
  std::size_t quantity = 0;  // Among the model's.
  OutputUnit unit;
  Kind kind = Kind::result;
  bool is_printed_feed = false;
  int least_decimals = 0;  // Of a setting.

  [[nodiscard]] bool is_set() const { return kind != Kind::result && kind != Kind::criterion; }

  [[nodiscard]] double value(const SizeLadder& size, std::size_t rung) const {
    return is_printed_feed ? size.rung(rung).printed_feed : unit.shown(size.value(quantity, rung));
  }

  // Places after the mark: for one value, or the same for a whole ladder, so that digits line up.
  [[nodiscard]] int decimals(double shown) const;
  [[nodiscard]] int decimals(const SizeLadder& size) const;
};

// Every quantity of the model, in its order.
[[nodiscard]] std::vector<LadderColumn> all_columns(const Handbook& handbook);

struct PrintedColumns {
  std::vector<LadderColumn> printed;  // The regime first.
  std::vector<LadderColumn> others;  // Responses that are only steps of a calculation, or too many.

  [[nodiscard]] bool needs_landscape() const { return printed.size() > 10; }
};

// Leaves out a cost or an energy that the job has no figures for.
[[nodiscard]] PrintedColumns printed_columns(const Handbook& handbook);

// For A4, which has no room for the time per part beside the cost unless it is the objective.
[[nodiscard]] PrintedColumns page_columns(const Handbook& handbook);

// The places after the mark that show `value` exactly, or to `most_digits` significant digits.
[[nodiscard]] int exact_decimals(double value, int most_digits);

// The diameter, and the axes after it: together they make a size.
[[nodiscard]] std::vector<const Variable*> size_axes(const Job& job);

// A variable in the handbook's unit, without the noise of the conversion.
[[nodiscard]] double shown_value(const Handbook& handbook, const Variable& variable,
                                 const Point& point);

// A diameter or a depth in the handbook's unit, without the noise of the conversion.
[[nodiscard]] double shown_length(const Handbook& handbook, double millimetres);

// The places after the mark for such a length: at most four, as on a drill chart.
[[nodiscard]] int length_decimals(double shown);

}  // namespace cutatlas
