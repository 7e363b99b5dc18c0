#include "io/answer/answer_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "engine/base/words.h"
#include "engine/model/correction_effect.h"
#include "io/answer/answer_origins.h"
#include "io/answer/cautions.h"
#include "io/answer/plan_text.h"
#include "io/answer/shown_values.h"
#include "io/format/numbers.h"
#include "io/format/point_words.h"

namespace cutatlas {
namespace {

constexpr int kShownDigits = 6;

std::string with_unit(double value, const std::string& unit, UnitSystem units) {
  const OutputUnit shown = output_unit(unit, units);
  return significant(shown.shown(value), kShownDigits) +
         (shown.name.empty() ? "" : " " + shown.name);
}

std::string heading(const Model& model, const Answer& answer, UnitSystem units) {
  const Job& job = model.job();
  const std::vector<std::string> parts = point_words(model, answer.point, kShownDigits, units);
  return fmt::format("{} {} in {}, at {}\n", is_maximised(job.objective) ? "Most" : "Least",
                     model.objective().long_name, job.operation, list_in_words(parts));
}

std::string quantity_table(const Model& model, const Answer& answer, UnitSystem units) {
  std::size_t width = 0;
  for (const Quantity& quantity : model.quantities()) width = std::max(width, quantity.name.size());
  const bool compares = answer.given && answer.best;
  std::string text =
      compares ? fmt::format("  {:{}} {:>12} {:>12}\n", "", width, "given", "optimum") : "";
  const auto column = [&](const std::optional<Assessment>& regime) {
    return shown_values(model, answer.point, regime.value().values, kShownDigits, units);
  };
  const std::vector<std::string> subject = column(answer.subject());
  const std::vector<std::string> best = compares ? column(answer.best) : subject;
  for (std::size_t i = 0; i < model.quantities().size(); ++i) {
    const Quantity& quantity = model.quantities()[i];
    const bool is_unpriced = quantity.name == "cost" || quantity.name == "energy";
    if (is_unpriced && answer.subject()->values[i] == 0) continue;
    const std::string unit = output_unit(quantity.unit, units).name;
    text += fmt::format("  {:{}} {:>12}{}{}\n", quantity.name, width, subject[i],
                        compares ? fmt::format(" {:>12}", best[i]) : "",
                        unit.empty() || unit == "1" ? "" : "  " + unit);
  }
  return text;
}

// A line for each limit, with its inequality, and its price if there are any.
std::string limit_lines(const Model& model, LimitMask mask,
                        const std::vector<double>& prices = {}) {
  std::string text;
  for (std::size_t i = 0; i < model.limits().size(); ++i) {
    if (((mask >> i) & 1U) == 0) continue;
    std::string inequality = model.limits()[i].text;
    std::replace(inequality.begin(), inequality.end(), '\n', ' ');
    text += fmt::format("  {}: {}\n", model.limits()[i].name, inequality);
    if (prices.empty() || std::isnan(prices[i])) continue;
    text += prices[i] < 1e-9
                ? "    more room in this limit alone would gain nothing\n"
                : fmt::format("    1 % more room would gain {} % in {}\n",
                              significant(prices[i], 3), name_of(model.job().objective));
  }
  if ((mask & kSpeedSteps) != 0)
    text += "  machine_spindle_speed_steps: the speed must be a step of the gearbox\n";
  if ((mask & kFeedSteps) != 0)
    text += "  machine_feed_steps: the feed must be a step of the gearbox\n";
  return text;
}

std::string optimum_notes(const Model& model, const Optimum& optimum) {
  if (optimum.status == Status::unbounded) return "Unbounded: " + optimum.advice + ".\n";
  if (optimum.status == Status::infeasible && !optimum.advice.empty()) {
    const std::string limits = limit_lines(model, optimum.conflict);
    return "Infeasible: " + optimum.advice +
           (limits.empty() ? ".\n" : ". It cannot meet:\n" + limits);
  }
  if (optimum.status == Status::infeasible) {
    const bool several = (optimum.conflict & (optimum.conflict - 1)) != 0;
    return fmt::format("Infeasible: no regime meets {}:\n{}",
                       several ? "these limits together" : "this limit",
                       limit_lines(model, optimum.conflict));
  }
  if (optimum.binding == 0) return "No limit binds at the optimum.\n";
  return "Limits that bind at the optimum:\n" +
         limit_lines(model, optimum.binding, optimum.shadow_prices);
}

std::string given_notes(const Model& model, const Answer& answer, UnitSystem units) {
  std::string text = answer.given->broken == 0 ? "The given regime meets every limit.\n"
                                               : "Infeasible: the given regime breaks:\n" +
                                                     limit_lines(model, answer.given->broken);
  if (!answer.saving) return text;
  const Saving& saving = *answer.saving;
  const char* verb = saving.amount < 0                     ? "Keeping to the limits would lose"
                     : is_maximised(model.job().objective) ? "The optimum would gain"
                                                           : "The optimum would save";
  return text + fmt::format("{} {} of {} ({} %).\n", verb,
                            with_unit(std::abs(saving.amount), model.objective().unit, units),
                            model.objective().name, significant(std::abs(saving.percent), 3));
}

}  // namespace

std::string answer_text(const Model& model, const Answer& answer, UnitSystem units) {
  std::string text =
      heading(model, answer, units) + categories_text(model.job().combination) + "\n";
  if (!answer.passes.empty()) {
    text += plan_text(model, answer, units) + "\n";
  } else if (answer.subject()) {
    text += quantity_table(model, answer, units) + "\n";
  }
  if (answer.given) text += given_notes(model, answer, units);
  text += optimum_notes(model, answer.optimum);
  if (!is_proved(answer.optimum.proof.gap)) {
    text += "This is " + not_proved_note(answer.optimum.status, answer.optimum.proof.gap) + ".\n";
  }
  if (const std::optional<CorrectionEffect> effect = correction_effect(model, answer.point)) {
    text += fmt::format(
        "The corrections make the machinability {:.3g}. That moves the peak's speed by {:.3g} and "
        "its\n"
        "feed by {:.3g}, where the factors ask for {:.3g} and {:.3g}.\n",
        effect->effective_machinability, effect->speed, effect->feed, effect->asked_speed,
        effect->asked_feed);
  }
  return text + extrapolation_text(model, answer, units) + origins_text(model, answer);
}

std::string polygon_text(const Model& model, const Point& point, const FeasiblePolygon& polygon,
                         UnitSystem units) {
  std::string text =
      polygon.corners.empty()
          ? "The feasible polygon is empty.\n"
          : "Corners of the feasible polygon, and the limit on the side to the next:\n";
  for (const FeasiblePolygon::Corner& corner : polygon.corners) {
    const double speed = corner.regime.spindle_speed;
    const std::string place =
        corner.at_infinity
            ? "at infinity"
            : fmt::format(
                  "{:>16} {:>16} {:>18}", with_unit(speed, "rev/min", units),
                  with_unit(point[kDiameter] * (std::numbers::pi / 1000) * speed, "m/min", units),
                  with_unit(corner.regime.feed, "mm/rev", units));
    text += fmt::format("  {:>52}  {}\n", place,
                        corner.limit ? model.limits()[*corner.limit].name : "(open)");
  }
  if (polygon.curved != 0) {
    text += "Not power laws, so they may cut it further: " +
            list_in_words(model.limit_names(polygon.curved)) + ".\n";
  }
  return text;
}

}  // namespace cutatlas
