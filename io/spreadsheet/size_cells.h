// A column of diameters, in which one cell's spelling says how to read another's.
#pragma once

#include <cstddef>

#include "io/spreadsheet/table.h"

namespace cutatlas {

class SizeCells {
 public:
  void survey(const Table& table, std::size_t column);

  [[nodiscard]] bool all_in_inches() const {
    return (letters_ > 0 || gauges_ || fractions_ > 0 || inches_) && bare_ == 0 && !metric_;
  }

  // A length or a drill size. Among letter or fractional drills 29 may be #29, so it is refused
  // unless `unit` says which.
  [[nodiscard]] Reading read(const Table& table, std::size_t row, std::size_t column,
                             const Unit& unit) const;

 private:
  [[nodiscard]] bool is_doubtful(double bare, const Unit& unit) const;

  std::size_t letters_ = 0;  // But for X, which may be a placeholder.
  std::size_t fractions_ = 0, bare_ = 0;
  bool gauges_ = false, inches_ = false, metric_ = false;
  bool large_fractions_ = false;  // "2 1/2"
  bool bare_decimals_ = false;    // "8.5", which no drill is in inches.
};

}  // namespace cutatlas
