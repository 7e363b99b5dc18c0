#include "io/answer/shown_values.h"

#include "engine/lookup/lookup_rows.h"
#include "engine/optimum/round_regime.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"

namespace cutatlas {

std::vector<std::string> shown_values(const Model& model, const Point& point,
                                      std::span<const double> values, int digits,
                                      UnitSystem units) {
  std::vector<std::string> shown;
  for (const Quantity& quantity : model.quantities()) {
    const std::size_t index = shown.size();
    const double value = output_unit(quantity.unit, units).shown(values[index]);
    shown.push_back(index == kToolLifeIndex || index == kToolLifeTimeIndex
                        ? life_in_words(value, values[kToolLifeTimeIndex], digits)
                        : significant(value, digits));
  }
  const OutputUnit feed = output_unit("mm/rev", units);
  const RoundRegime round = round_to_feasible(
      model, point, {values[kSpindleSpeedIndex], values[kFeedIndex]}, digits, feed.size);
  shown[kSpindleSpeedIndex] = significant(round.regime.spindle_speed, round.digits);
  shown[kFeedIndex] = significant(feed.shown(round.regime.feed), round.digits);
  return shown;
}

}  // namespace cutatlas
