#include "io/format/point_words.h"

#include <algorithm>

#include "io/format/numbers.h"

namespace cutatlas {

std::vector<std::string> point_words(const Model& model, const Point& point, int digits,
                                     UnitSystem units) {
  const Point whole = model.complete(point);
  std::vector<std::string> parts;
  for (const Variable* variable : model.job().grid.stated_at(point)) {
    const OutputUnit unit = output_unit(variable->unit, units);
    std::string& words = parts.emplace_back(variable->option);
    std::replace(words.begin(), words.end(), '_', ' ');
    words += " " + significant(unit.shown(whole[variable->slot]), digits);
    if (unit.name != "1") words += " " + unit.name;
  }
  return parts;
}

}  // namespace cutatlas
