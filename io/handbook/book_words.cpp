// Cells and words that the pages of a book share.
#include <algorithm>
#include <array>
#include <cmath>

#include "engine/handbook/dial.h"
#include "io/format/numbers.h"
#include "io/handbook/chapter.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {

PageCell speed_cell(const DialledCut& cut) { return PageCell::exact(cut.spindle_speed); }

// A tap's is the speed times the pitch. Any other is rounded down, so as not to pass a limit.
PageCell feed_rate_cell(const Handbook& handbook, const DialledCut& cut) {
  if (held_feed(handbook.job()) != nullptr)
    return PageCell::exact(round_significant(cut.feed_rate, 12), 6);
  const int decimals = decimals_for(cut.feed_rate, 3);
  const double power = std::pow(10.0, decimals);
  return PageCell::of(std::floor(cut.feed_rate * power * (1 + 1e-12)) / power, decimals);
}

std::string tool_label(const std::string& name, Language language) {
  constexpr auto kTools = std::to_array<std::pair<std::string_view, Phrase>>({
      {"hss", {"HSS", "Быстрорез"}},
      {"cobalt", {"Cobalt", "С кобальтом"}},
      {"carbide", {"Carbide", "Тв. сплав"}},
      {"", {"Regime", "Режим"}},
  });
  for (const auto& [known, phrase] : kTools) {
    if (known == name) return std::string(phrase.in(language));
  }
  return name;
}

std::string evidence_words(Evidence evidence, Language language) {
  constexpr std::array<Phrase, kEvidenceNames.size()> kWords{{
      {"Evidence: an example; make a trial cut.", "Основание: пример; сделайте пробный проход."},
      {"Evidence: makers' catalogues.", "Основание: каталоги изготовителей."},
      {"Evidence: a handbook.", "Основание: справочник."},
      {"Evidence: measured.", "Основание: измерения."},
  }};
  return std::string(kWords.at(static_cast<std::size_t>(evidence)).in(language));
}

std::vector<std::string> notes_on_marks(const Handbook& handbook,
                                        const std::vector<PageRow>& rows) {
  bool italic = false, endless = false, dash = false;
  for (const PageRow& row : rows) {
    for (const PageCell& cell : row) {
      italic = italic || cell.untested;
      endless = endless || cell.text == "∞";
      dash = dash || cell.text == "—";
    }
  }
  std::vector<std::string> notes;
  if (italic) {
    notes.push_back(handbook.say({"Italics: ", "Курсив: "}) + outside_the_range(handbook) +
                    handbook.say({", or a life under 3 minutes; make a trial cut first.",
                                  " или стойкость менее 3 минут; сделайте пробный проход."}));
  }
  if (endless) {
    notes.push_back(handbook.say({"∞: a life of ", "∞: стойкость "}) +
                    endless_life(handbook.language) + handbook.say({" minutes.", " минут."}));
  }
  if (dash) notes.push_back(handbook.say({"A dash: no regime.", "Прочерк: режима нет."}));
  if (held_feed(handbook.job()) != nullptr) {
    notes.push_back(handbook.say(
        {"The feed is the pitch. If you change the speed, change the feed rate with it.",
         "Подача равна шагу. Меняя частоту, меняйте и минутную подачу."}));
  }
  return notes;
}

}  // namespace cutatlas
