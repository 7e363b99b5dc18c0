// A figure of a job, as it was written.
#pragma once

#include <limits>
#include <string>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {

// A number, or the text of a formula. With neither, it stands for a value whose error is already
// reported, so that checking can go on.
struct Formula {
  double number = std::numeric_limits<double>::quiet_NaN();
  std::string text;
  Place place;  // The whole value, with its quotes.

  Formula() = default;
  Formula(double value) : number(value) {}  // NOLINT(google-explicit-constructor)
  explicit Formula(std::string formula, Place where = {})
      : text(std::move(formula)), place(std::move(where)) {}
};

}  // namespace cutatlas
