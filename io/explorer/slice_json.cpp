#include "io/explorer/slice_json.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

#include "engine/model/evidence.h"
#include "io/explorer/pack.h"

namespace cutatlas {
namespace {

using nlohmann::json;

constexpr double kRoomQuantum = 2e-4;  // It moves a boundary by less than a pixel.

// Numbers the few different verdicts that a slice's many regimes have.
class VerdictList {
 public:
  std::string pack(const Outcomes& outcomes) {
    std::vector<std::int64_t> numbers(outcomes.broken.size());
    std::size_t last = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const Verdict verdict{outcomes.broken[i], outcomes.extrapolated[i] != 0};
      if (last == known_.size() || known_[last] != verdict) {
        last = std::find(known_.begin(), known_.end(), verdict) - known_.begin();
        if (last == known_.size()) known_.push_back(verdict);
      }
      numbers[i] = static_cast<std::int64_t>(last);
    }
    return pack_integers(numbers);
  }

  [[nodiscard]] json list() const {
    json verdicts = json::array();
    for (const auto& [broken, extrapolated] : known_) {
      verdicts.push_back({{"broken", limit_numbers(broken)}, {"extrapolated", extrapolated}});
    }
    return verdicts;
  }

 private:
  using Verdict = std::pair<LimitMask, bool>;
  std::vector<Verdict> known_;
};

json field_json(const PackedField& field) {
  return {field.logarithmic, field.quantum, field.differences, field.gaps};
}

json cells_json(const PageStyle& style, const Slice& slice) {
  json fields = json::array();
  for (const Quantity& quantity : style.model.quantities()) {
    if (!style.is_mapped(quantity)) {
      fields.push_back(nullptr);
      continue;
    }
    std::vector<double> values = slice.cells.values[fields.size()];
    const OutputUnit unit = output_unit(quantity.unit, style.units);
    if (unit.name != quantity.unit) {
      for (double& value : values) value = unit.shown(value);
    }
    fields.push_back(field_json(pack_field(std::move(values), slice.window.speed.values.size())));
  }
  return fields;
}

json rooms_json(const Slice& slice) {
  json rooms = json::array();
  for (const std::vector<double>& room : slice.rooms) {
    const std::size_t columns = slice.window.speed.values.size();
    rooms.push_back(room.empty() ? json() : field_json(pack_field(room, columns, kRoomQuantum)));
  }
  return rooms;
}

enum class Columns : std::uint8_t { all, mapped, section };

json regimes_json(const PageStyle& style, const Outcomes& outcomes, Columns which,
                  VerdictList& verdicts) {
  if (outcomes.broken.empty()) return nullptr;
  json columns = json::array();
  for (const Quantity& quantity : style.model.quantities()) {
    const bool is_decision = columns.size() < 2;
    const bool wanted =
        which == Columns::all || is_decision ||
        (style.is_mapped(quantity) && (which == Columns::mapped || !quantity.is_response));
    const int digits = which == Columns::all ? kExactDigits : kPlotDigits;
    const std::vector<double>& values = outcomes.values[columns.size()];
    columns.push_back(wanted ? style.numbers(values, quantity.unit, digits) : json());
  }
  return {{"columns", std::move(columns)}, {"verdicts", verdicts.pack(outcomes)}};
}

json path_json(const PageStyle& style, const std::vector<Regime>& regimes) {
  json path = json::array();
  for (const Regime& regime : regimes) {
    path.push_back({style.number(regime.spindle_speed, "rev/min", kPlotDigits - 1),
                    style.number(regime.feed, "mm/rev", kPlotDigits - 1)});
  }
  return path;
}

}  // namespace

json slice_json(const PageStyle& style, const Slice& slice, const Optimum& optimum) {
  VerdictList verdicts;
  json page = json::object();
  page["status"] = name_of(optimum.status);
  page["evidence"] = style.model.job().combination.labels == Choice{}
                         ? json()
                         : json(name_of(evidence_of(style.model, optimum.binding)));
  page["proved"] = is_proved(optimum.proof.gap);
  page["binding"] = limit_numbers(optimum.binding);
  page["conflict"] = limit_numbers(optimum.conflict);
  page["shadowPrices"] = style.numbers(optimum.shadow_prices, "1", kPlotDigits);
  page["effectiveMachinability"] = style.number(slice.effective_machinability, "1", kPlotDigits);

  page["speeds"] = style.numbers(slice.window.speed.values, "rev/min", kExactDigits);
  page["feeds"] = style.numbers(slice.window.feed.values, "mm/rev", kExactDigits);
  page["logarithmic"] = {slice.window.speed.logarithmic, slice.window.feed.logarithmic};
  page["fields"] = cells_json(style, slice);
  page["rooms"] = rooms_json(slice);
  page["cellVerdicts"] = verdicts.pack(slice.cells);

  page["optimum"] = regimes_json(style, slice.optimum, Columns::all, verdicts);
  page["peak"] = regimes_json(style, slice.peak, Columns::all, verdicts);
  page["steps"] = regimes_json(style, slice.steps, Columns::mapped, verdicts);
  page["section"] = regimes_json(style, slice.section, Columns::section, verdicts);
  page["verdicts"] = verdicts.list();

  page["polygon"] = path_json(style, slice.polygon);
  page["responseLines"] = json::array();
  for (const auto& line : slice.response_lines) {
    page["responseLines"].push_back(path_json(style, line));
  }
  return page;
}

}  // namespace cutatlas
