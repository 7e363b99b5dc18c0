#include "io/handbook/fact_list.h"

#include <utility>
#include <vector>

#include "engine/base/words.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : text) {
    const bool is_space = c == ' ' || c == '\n' || c == '\r' || c == '\t';
    if (!is_space) line += c;
    if (is_space && !line.empty() && line.back() != ' ') line += ' ';
  }
  return line;
}

// A converted figure has no last digit to keep.
int fact_digits(const OutputUnit& unit) { return unit.size == 1 ? 9 : 4; }

}  // namespace

FactList::FactList(const Handbook& handbook, Phrase title, Width width)
    : handbook_(handbook), table_{.title = handbook.say(title), .narrow = width == Width::half} {}

void FactList::add_text(std::string label, std::string_view text) {
  table_.rows.push_back({{std::move(label)}, {on_one_line(text)}});
}

void FactList::add(const std::string& label, std::string_view unit, const Formula& formula) {
  if (!formula.text.empty()) return add_text(with_unit(label, unit), formula.text);
  const OutputUnit shown = handbook_.unit(unit);
  table_.rows.push_back({{with_unit(label, shown.name)},
                         PageCell::exact(shown.shown(formula.number), fact_digits(shown))});
}

void FactList::add_quantity(std::string_view name, std::string_view unit, const Formula& formula) {
  add(quantity_label(name, handbook_.language), unit, formula);
}

void FactList::add_numbers(const std::string& label, std::string_view unit,
                           std::span<const double> values, std::string_view separator) {
  const OutputUnit shown = handbook_.unit(unit);
  std::vector<std::string> texts;
  for (const double value : values) {
    texts.push_back(
        significant(shown.shown(value), fact_digits(shown), decimal_mark(handbook_.language)));
  }
  add_text(with_unit(label, shown.name), join(texts, separator));
}

std::string FactList::with_unit(const std::string& label, std::string_view unit) const {
  const std::string words = unit_label(unit, handbook_.language);
  return words.empty() ? label : label + ", " + words;
}

}  // namespace cutatlas
