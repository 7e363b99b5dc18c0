#include "io/job/implausible.h"

#include <fmt/format.h>

#include <cmath>
#include <string>

#include "engine/job/plant_keys.h"
#include "engine/job/quantities.h"
#include "engine/model/model.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

enum class Side : bool { at_most, at_least };

// A figure on that side of the bound is doubted. With a `meant` unit, only a bare number is.
struct Doubt {
  std::string_view keys;  // Between spaces. "table.*" is any key of the table.
  Side side;
  double bound;
  std::string_view meant;  // The unit that was likely meant, or else
  std::string_view hint = {};
};

constexpr const char* kThousands = "a point is a decimal mark: write 12000, not 12.000";

constexpr const char* kRateUnit = R"(check its unit: an hour's rate is written "60 /h")";

constexpr Doubt kDoubts[] = {
    {" economics.machine_rate economics.grinder_rate ", Side::at_least, 20, "/h"},
    {" economics.machine_rate economics.grinder_rate ", Side::at_least, 1000, "", kRateUnit},
    {" economics.machine_rate ", Side::at_most, 2.0 / 60, "", kRateUnit},
    {" economics.energy_price ", Side::at_least, 5, "/MWh"},
    {" economics.tool_change_time economics.handling_time ", Side::at_least, 30, "s"},
    {" economics.pass_time ", Side::at_least, 3, "s"},
    {" economics.regrind_time ", Side::at_least, 120, "s"},
    {" economics.cut_length ", Side::at_most, 0.49, "m"},
    {" machine.power economics.machine_power economics.grinder_power ", Side::at_least, 350, "W"},
    {" machine.power ", Side::at_least, 1000, "", "a spindle has some 1 to 100 kW"},
    {" machine.torque ", Side::at_least, 20'000, "N·mm"},
    {" machine.thrust ", Side::at_most, 50, "kN"},
    {" machine.feed_rate ", Side::at_most, 40, "m/min"},
    {" machine.rapid ", Side::at_most, 200, "m/min"},
    {" machine.feed.max ", Side::at_most, 0.03, "in/rev"},
    {" machine.feed machine.feed.min machine.feed.max grid.feed ", Side::at_least, 30, "",
     "a feed is for one revolution; machine.feed_rate bounds the feed for a minute"},
    {" machine.spindle_speed.max ", Side::at_most, 30, "", kThousands},
    {" machine.spindle_speed ", Side::at_most, 5, "", kThousands},
    {" machine.spindle_speed machine.spindle_speed.max ", Side::at_least, 200'000, "",
     "count its zeros"},
    {" machine.efficiency ", Side::at_most, 0.2, "", "it is the share that is left, not that lost"},
    {" grid.diameter ", Side::at_most, 0.03, "m"},
    {" grid.diameter ", Side::at_least, 10'000, "µm"},
    {" grid.depth ", Side::at_least, 100, "µm"},
    {" grid.roughness grid.required_ra ", Side::at_least, 32, "µin"},
    {" parameters.kc1 ", Side::at_most, 20, "GPa"},
    {" corrections.* ", Side::at_least, 5, "%"},
    {" grid.machinability materials.* ", Side::at_least, kMostMachinability + 1e-9, "",
     R"(1 is the law's own material: write 66 % as "66%", and a grade in grid.material)"},
};

// Those in which a machine's minute may well cost 20.
bool has_small_units(std::string_view currency) {
  constexpr std::string_view kSmall =
      " amd ars bdt clp cop crc czk dzd egp huf idr inr iqd irr isk jpy kes kgs krw kzt lkr "
      "mkd mnt mxn ngn php pkr pyg rsd rub rur thb try twd uah ugx uzs vnd zar "
      "₽ ¥ 円 ₩ ₹ ₴ ₸ ₫ ₺ ¢ "
      "р руб рубль рубли рублей коп грн тенге "
      "yen won rs rupee rupees rouble roubles ruble rubles "
      "kopeck kopecks ft kč c ct cent cents p pence ";
  std::string word = lower_case(trim_spaces(currency));
  std::erase(word, '.');
  return kSmall.find(" " + word + " ") != std::string_view::npos;
}

// The key of the job's own figure, where this is a study's value of it or the end of a range.
std::string_view own_key(std::string_view key) {
  constexpr std::string_view kOfCurve = "a value of ";
  if (key.starts_with(kOfCurve)) return key.substr(kOfCurve.size());
  if (!key.starts_with("study.") && !key.starts_with("grid.")) return key;
  for (const std::string_view part : {"study.axes.", "study.uncertain."}) {
    if (key.starts_with(part)) key.remove_prefix(part.size());
  }
  for (const std::string_view end : {".from", ".to", ".mean", ".median", ".mode"}) {
    if (key.ends_with(end)) return key.substr(0, key.size() - end.size());
  }
  const bool is_bound = key.ends_with(".min") || key.ends_with(".max");
  return is_bound && key.starts_with("economics.") ? key.substr(0, key.size() - 4) : key;
}

// 0.375 and 0.3125 are sizes in inches, but 0.25 and 0.5 are metric drills too.
bool is_inch_size(double size) {
  return size < 2 && std::fmod(size, 1.0 / 64) == 0 && std::fmod(size, 0.25) != 0;
}

}  // namespace

std::optional<Diagnostic> doubt_about(const TypedFigure& figure, std::string_view currency) {
  const std::string_view key = own_key(figure.key);
  const double number = figure.number;
  const std::string_view unit = standard_unit(figure.kind);
  const auto read_as = [&] {
    return fmt::format("{} is read as {:.10g}{}{}", key, number, unit.empty() ? "" : " ", unit);
  };
  const auto either = [&](std::string_view meant) {
    return fmt::format(R"(did you mean "{:.10g} {}"?)", number, meant) +
           (unit.empty() ? "" : fmt::format(R"( If not, write "{:.10g} {}")", number, unit));
  };
  if (key == "grid.diameter" && !figure.has_unit && is_inch_size(number)) {
    return Diagnostic{figure.place, read_as(), either("in")};
  }
  for (const Doubt& doubt : kDoubts) {
    if (doubt.side == Side::at_least ? number < doubt.bound : number > doubt.bound) continue;
    if (figure.has_unit && !doubt.meant.empty()) continue;
    const auto lists = [&](std::string_view name, std::string_view end) {
      return doubt.keys.find(name) != std::string_view::npos &&
             doubt.keys.find(fmt::format(" {}{}", name, end)) != std::string_view::npos;
    };
    if (!lists(key, " ") && !lists(key.substr(0, key.find('.')), ".* ")) continue;
    if (unit.starts_with('/') && has_small_units(currency)) continue;
    const std::string an_hour = figure.kind == UnitKind::time_price
                                    ? fmt::format(", which is {:.10g} an hour", 60 * number)
                                    : ", which is unlikely";
    return Diagnostic{figure.place, read_as() + an_hour,
                      doubt.meant.empty() ? std::string(doubt.hint) : either(doubt.meant)};
  }
  return std::nullopt;
}

Diagnostics doubts_about_formulas(const Job& job,
                                  const std::function<bool(const Place&)>& is_users) {
  Diagnostics doubts;
  const auto is_free = [&](const char* key) { return figure_of(job, key)->number == 0; };
  if (job.objective == Objective::cost && job.life.law == Law::formula && !job.study &&
      is_free("economics.machine_rate") && is_free("economics.energy_price")) {
    doubts.push_back({job.economics.place, "time costs nothing, so the slowest cut is the cheapest",
                      R"(give economics.machine_rate, such as "60 /h")"});
  }
  Diagnostics faults;
  std::optional<Model> model;
  for (const auto& [key, formula] : inputs_of(job)) {
    const PlantKey* row = find_plant_key(key);
    if (row == nullptr || formula->text.empty() || !formula->place.source ||
        !is_users(formula->place)) {
      continue;
    }
    if (!model) model.emplace(job, faults);
    if (!faults.empty()) break;  // The check of the job reports them.
    const std::optional<double> value = model->graph().value_of(model->input(key));
    if (!(value > 0)) continue;
    const UnitKind kind = find_unit(row->unit).value_or(Unit{}).kind;
    if (auto doubt =
            doubt_about({key, *value, kind, false, formula->place}, job.economics.currency)) {
      doubts.push_back(std::move(*doubt));
    }
  }
  return doubts;
}

}  // namespace cutatlas
