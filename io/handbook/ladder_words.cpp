#include "io/handbook/ladder_words.h"

#include <array>
#include <bit>

#include "io/format/numbers.h"

namespace cutatlas {

std::string operation_words(const std::string& operation, Language language) {
  constexpr auto kOperations = std::to_array<Phrase>({{"drilling", "сверлении"},
                                                      {"reaming", "развёртывании"},
                                                      {"tapping", "нарезании резьбы"},
                                                      {"turning", "точении"},
                                                      {"boring", "растачивании"},
                                                      {"parting", "отрезке"},
                                                      {"face-milling", "торцовом фрезеровании"}});
  for (const Phrase& known : kOperations) {
    if (known.english == operation) return std::string(known.in(language));
  }
  return operation;
}

std::string handbook_title(const Handbook& handbook) {
  if (!handbook.job().title.empty()) return handbook.job().title;
  return handbook.say({"Speeds and feeds for ", "Режимы резания при "}) +
         operation_words(handbook.job().operation, handbook.language);
}

std::string objective_words(Objective objective, Language language) {
  constexpr std::array<Phrase, kObjectives.size()> kWords{{{"least cost", "мин. затраты"},
                                                           {"least time", "мин. время"},
                                                           {"least electricity", "мин. энергия"},
                                                           {"longest life", "макс. стойкость"},
                                                           {"fastest", "самый быстрый"}}};
  return std::string(kWords.at(static_cast<std::size_t>(objective)).in(language));
}

std::string material_heading(const Handbook& handbook, std::string_view name,
                             double machinability) {
  const std::string index = significant(machinability, 6, decimal_mark(handbook.language));
  if (name.empty()) return quantity_label("machinability", handbook.language) + " " + index;
  return std::string(name) + handbook.say({" — machinability ", " — обрабатываемость "}) + index;
}

std::string size_label(const Handbook& handbook, std::string_view name) {
  if (handbook.language == Language::russian) {
    const std::string number(name.substr(0, name.rfind(' ')));
    if (name.ends_with(" tap")) return "под " + number;
    if (name.ends_with(" in")) return number + "″";
  }
  return std::string(name);
}

std::string legend_of_marks(const Handbook& handbook) {
  std::string legend = std::string(kOptimumMark) + " " +
                       objective_words(handbook.job().objective, handbook.language) +
                       handbook.say({": start here.", ": основной режим."});
  if (handbook.model.graph().value_of(handbook.model.extrapolated()) == 0.0) return legend;
  return legend + "   " + std::string(kUntestedMark) + " " + outside_the_range(handbook) +
         handbook.say({": make a trial cut first.", ": сначала сделайте пробный проход."});
}

std::string outside_the_range(const Handbook& handbook) {
  const std::string basis = range_basis(handbook.job());
  if (handbook.language == Language::english) return "outside the " + basis + " range";
  return basis == "tested" ? "вне диапазона опытов" : "вне принятого диапазона модели";
}

std::string note_on_italics(const Handbook& handbook) {
  return handbook.say({"Italics: ", "Курсив: "}) + outside_the_range(handbook) +
         handbook.say({"; make a trial cut first.", "; сначала сделайте пробный проход."});
}

std::string endless_life(Language language) {
  return std::string(Phrase{"over 10,000", "более 10 000"}.in(language));
}

bool LadderWords::is_optimum(const Rung& rung) const {
  return (rung.best_for & objective_bit(handbook_.job().objective)) != 0;
}

std::string_view LadderWords::role(const Rung& rung) {
  const auto [entry, is_new] = roles_.try_emplace(rung.best_for);
  if (!is_new) return entry->second;
  if (is_optimum(rung)) {
    entry->second = std::string(kOptimumMark) + " " +
                    objective_words(handbook_.job().objective, handbook_.language);
  } else if (rung.best_for != 0) {
    const auto first = static_cast<Objective>(std::countr_zero(rung.best_for));
    entry->second = objective_words(first, handbook_.language);
  }
  return entry->second;
}

std::string_view LadderWords::limits(LimitMask binding) {
  const auto [entry, is_new] = limits_.try_emplace(binding);
  if (is_new) {
    entry->second = limits_in_words(handbook_.model.limit_names(binding), handbook_.language);
  }
  return entry->second;
}

std::string_view LadderWords::remark(const SizeLadder& size, std::size_t rung) {
  const std::string_view held_by = limits(size.rung(rung).binding);
  remark_.clear();
  if (is_short_lived_optimum(handbook_.job(), size, rung)) {
    remark_ = handbook_.say({"the tool lasts under 3 minutes! ", "стойкость менее 3 минут! "});
  }
  if (!is_proved(size.ladder.gap) && is_optimum(size.rung(rung))) {
    remark_ += handbook_.say({"not proved; ", "не доказано; "});
  }
  if (held_by.empty()) remark_.erase(remark_.find_last_not_of("; ") + 1);
  return remark_ += held_by;
}

std::string_view LadderWords::why_no_regime(const Ladder& ladder) {
  constexpr Phrase kUnbounded{
      "No regime: nothing bounds the optimum. Add a limit on feed, finish or speed.",
      "Режима нет: оптимум ничем не ограничен. Задайте предел подачи, шероховатости или частоты."};
  constexpr Phrase kNoLifeLimit{
      "No regime: the optimum would destroy the tool at once. Add a life limit.",
      "Режима нет: на оптимуме инструмент сразу выйдет из строя. Задайте предел стойкости."};
  constexpr Phrase kOne{"No regime keeps this limit: ", "Режима нет, невыполнимо ограничение: "};
  constexpr Phrase kMany{"No regime keeps these limits together: ",
                         "Режима нет, несовместимы ограничения: "};
  if (ladder.status == Status::unbounded) return kUnbounded.in(handbook_.language);
  if (ladder.status == Status::no_life_limit) return kNoLifeLimit.in(handbook_.language);
  const auto [entry, is_new] = conflicts_.try_emplace(ladder.conflict);
  if (is_new) {
    entry->second = handbook_.say(std::has_single_bit(ladder.conflict) ? kOne : kMany) +
                    std::string(limits(ladder.conflict)) + ".";
  }
  if (is_proved(ladder.gap)) return entry->second;
  return remark_ = entry->second + handbook_.say({" This is not proved.", " Это не доказано."});
}

}  // namespace cutatlas
