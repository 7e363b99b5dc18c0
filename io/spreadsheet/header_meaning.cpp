#include "io/spreadsheet/header_meaning.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLongestHeader = 200;

bool counts_things(std::string_view unit) {
  constexpr std::array<std::string_view, 10> kWords{"",      "1",  "–",   "pcs",       "count",
                                                    "holes", "шт", "отв", "отверстий", "штук"};
  return std::find(kWords.begin(), kWords.end(), fold_name(unit)) != kWords.end();
}

// Units that only a header can have, with bars between their spellings.
std::optional<Unit> header_unit(const Field& field, std::string_view text) {
  struct Row {
    std::string_view field;  // Empty for any of the unit's kind.
    Unit unit;
    std::string_view spellings;
  };
  constexpr Row kRows[] = {
      {"feed_per_tooth",
       {UnitKind::feed, "mm/tooth"},
       "|mm|мм|mm tooth|mm per tooth|mm z|mm t|mm th|mm flute|mm per flute|mm edge|mm lip|mm "
       "zahn|mmpt|мм зуб|"},
      {"feed_per_tooth",
       {UnitKind::feed, "in/tooth", 25.4},
       "|in|inch|ipt|in tooth|in per tooth|inch tooth|inch per tooth|in z|in t|in flute|in per "
       "flute|"},
      {"diameter", {UnitKind::length, "gauge", 25.4}, "|gauge|gage|wire gauge|"},
      {"hole_depth", {UnitKind::length, "diameters"}, "|xd|x d|×d|d|l d|diameters|"},
      {"", {UnitKind::time, "h", 60}, "|std|stunden|"},
      {"", {UnitKind::time, "h:mm", 60}, "|h mm|hh mm|h min|ч мм|чч мм|ч мин|"},
      {"", {UnitKind::time, "mm:ss"}, "|mm ss|m ss|min s|min sec|мм сс|мин с|мин сек|"},
      {"", {UnitKind::time, "h:mm:ss", 60}, "|h mm ss|hh mm ss|h m s|чч мм сс|ч мм сс|"}};
  const std::string key = "|" + fold_name(text) + "|";
  for (const Row& row : kRows) {
    const bool applies = row.field.empty() ? row.unit.kind == field.kind : row.field == field.name;
    if (applies && row.spellings.find(key) != std::string_view::npos) return row.unit;
  }
  return std::nullopt;
}

std::optional<Unit> unit_for(const Field& field, std::string_view text) {
  if (field.is_text) return Unit{field.kind};
  if (const std::optional<Unit> unit = header_unit(field, text)) return unit;
  if (field.name == "feed_per_tooth") return std::nullopt;
  if (const std::optional<Unit> unit = find_unit(text, field.kind)) return unit;
  if (field.kind == UnitKind::any) return Unit{field.kind};
  if (field.kind == UnitKind::plain) {
    const bool is_money = field.name.ends_with("cost") || field.name.ends_with("price");
    return counts_things(text) || is_money ? std::optional(Unit{}) : std::nullopt;
  }
  // A price may name its currency: "RUB/h".
  const bool is_price = field.kind == UnitKind::time_price || field.kind == UnitKind::energy_price;
  const std::size_t slash = text.find('/');
  if (!is_price || slash == std::string_view::npos) return std::nullopt;
  return find_unit(text.substr(slash), field.kind);
}

// Some units are names in themselves: "RPM", "SFM", "мм/об", "Minutes".
HeaderMeaning meaning_of_unit(const std::string& header, const std::vector<Field>& wanted) {
  constexpr std::array<std::pair<UnitKind, std::string_view>, 5> kTelling{
      {{UnitKind::spindle_speed, "spindle_speed"},
       {UnitKind::cutting_speed, "cutting_speed"},
       {UnitKind::feed, "feed"},
       {UnitKind::feed_rate, "feed_rate"},
       {UnitKind::time, "time"}}};
  const std::optional<Unit> unit = find_unit(header);
  if (!unit && header_unit({"feed_per_tooth"}, header)) {
    return settle_meaning(senses_of("fz", wanted), header);
  }
  const bool has_digit = header.find_first_of("0123456789") != std::string::npos;
  for (const auto& [kind, name] : kTelling) {
    if (!unit || unit->kind != kind || has_digit) continue;
    if (kind == UnitKind::time && header.size() <= 3) continue;  // "Min" may be a least value.
    std::vector<Sense> senses = senses_of(name, wanted);
    for (Sense& sense : senses) sense.firmness = Firmness::word;
    return settle_meaning(std::move(senses), header);
  }
  return {};
}

// "RPM" for "Current RPM".
std::string without_qualifier(const std::string& name) {
  constexpr const char* kGaps = " _";
  const std::size_t first = name.find_first_of(kGaps);
  const std::size_t last = name.find_last_of(kGaps);
  if (first == std::string::npos) return name;
  if (is_qualifier(fold_name(name.substr(0, first)))) return name.substr(first + 1);
  return is_qualifier(fold_name(name.substr(last + 1))) ? name.substr(0, last) : name;
}

// A unit with no brackets or comma before it: "feed_mm_rev", "Speed in sfm", "d / mm". It counts
// only where it fits, as "d_min" is not a diameter in minutes.
HeaderMeaning meaning_with_suffix(const std::string& header, const std::vector<Field>& wanted) {
  for (std::size_t gap = header.size(); gap-- > 1;) {
    if (std::string_view(" _/-\n").find(header[gap]) == std::string_view::npos) continue;
    const std::vector<Sense> senses = senses_of(header.substr(0, gap), wanted);
    std::string suffix(trim_spaces(header.substr(gap + 1)));
    for (const std::string_view word : {"in ", "в "}) {
      if (suffix.starts_with(word)) suffix.erase(0, word.size());
    }
    for (const char* joint : {" ", "/"}) {
      std::string unit = replace_all(suffix, "_", joint);
      const bool usual = find_unit(unit).has_value();
      HeaderMeaning meaning = settle_meaning(senses, std::move(unit));
      if (!meaning.sense || meaning.sense->field.is_text) continue;
      if (usual || (meaning.unit_text.size() > 1 && !meaning.unit.name.empty())) return meaning;
    }
  }
  return {};
}

}  // namespace

HeaderMeaning settle_meaning(std::vector<Sense> senses, std::string unit_text) {
  HeaderMeaning meaning{.senses = std::move(senses), .unit_text = std::move(unit_text)};
  const std::optional<Unit> usual = find_unit(meaning.unit_text);
  int best = 0;
  for (const Sense& sense : meaning.senses) {
    std::optional<Unit> unit = Unit{sense.field.kind};
    if (!meaning.unit_text.empty()) unit = unit_for(sense.field, meaning.unit_text);
    if (!unit || (meaning.unit_text.empty() && sense.firmness == Firmness::vague)) continue;
    // mm/min could be a cutting speed, but is more likely a feed rate.
    const int fit = usual && usual->kind == sense.field.kind ? 2 : 1;
    // "Feed (mm)" says nothing of teeth.
    if (sense.field.name == "feed_per_tooth" && sense.firmness == Firmness::vague && usual)
      continue;
    if (fit <= best) continue;
    best = fit;
    meaning.sense = {sense.field,
                     sense.firmness == Firmness::vague ? Firmness::symbol : sense.firmness};
    meaning.unit = *unit;
  }
  return meaning;
}

HeaderMeaning meaning_of(std::string_view header, const std::vector<Field>& wanted) {
  if (header.size() > kLongestHeader) return {};
  auto [name, unit] = split_header(header);
  if (unit.find('_') != std::string::npos && unit.find('/') == std::string::npos &&
      !find_unit(replace_all(unit, "_", "/"))) {
    // A program's own key for the column: "Diameter (tool_diameter)".
    HeaderMeaning named = meaning_of(name, wanted);
    HeaderMeaning keyed = settle_meaning(senses_of(unit, wanted), {});
    return keyed.sense && (keyed.sense->field.is_text || !named.sense) ? keyed : named;
  }
  std::vector<Sense> senses = senses_of(name, wanted);
  if (!unit.empty()) {
    HeaderMeaning meaning = settle_meaning(std::move(senses), unit);
    if (meaning.sense || (find_unit(unit) && !meaning.senses.empty())) return meaning;
    // The brackets may hold a symbol instead: "Diameter (D)".
    HeaderMeaning whole = settle_meaning(senses_of(header, wanted), {});
    if (!whole.senses.empty()) return whole;
    return meaning;
  }
  if (!senses.empty()) return settle_meaning(std::move(senses), {});
  HeaderMeaning meaning = meaning_with_suffix(name, wanted);
  return meaning.sense ? meaning : meaning_of_unit(without_qualifier(name), wanted);
}

std::optional<Firmness> header_firmness(std::string_view cell) {
  std::optional<Firmness> firmest;
  for (const Sense& sense : meaning_of(cell).senses) {
    if (!sense.field.is_text || sense.firmness > Firmness::loose)
      firmest = std::max(firmest, {sense.firmness});
  }
  return firmest;
}

}  // namespace cutatlas
