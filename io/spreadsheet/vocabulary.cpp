#include "io/spreadsheet/vocabulary.h"

#include <algorithm>
#include <array>
#include <map>

#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// Each list has bars between its entries. Case, spaces and punctuation do not count.
struct KnownField {
  std::string_view name;
  UnitKind kind;  // `any` for text.
  std::string_view words, symbols, loose, vague;
};

constexpr KnownField kKnownFields[] = {
    {"machinability", UnitKind::plain,
     "machinability index|machinability rating|machinability factor|обрабатываемость|"
     "коэффициент обрабатываемости|коэф обрабатываемости|индекс обрабатываемости",
     "k|к|kобр|кобр"},
    {"material", UnitKind::any,
     "work material|workpiece material|material name|материал|обрабатываемый материал|"
     "материал заготовки|марка материала|марка стали",
     "",
     "mat|matl|mat'l|mtl|grade|alloy|steel|steel grade|metal|workpiece|stock type|spec|werkstoff|"
     "werkstoffnummer|werkstoff nr|matière|matériau|materiale|марка|сталь|сплав|матер|заготовка"},
    {"tool_material", UnitKind::any,
     "drill material|cutter material|cutting material|insert material|bit material|substrate|bmc|"
     "schneidstoff|материал инструмента|материал сверла|материал резца|материал режущей части|"
     "инструментальный материал"},
    {"unit", UnitKind::any, "", "",
     "units|uom|unit of measure|tool unit|einheit|ед|ед изм|единица|единицы|единица измерения"},
    {"thread", UnitKind::any, "thread size|tap size|gewinde|резьба", "", "tap|метчик"},
    {"pitch", UnitKind::length, "thread pitch|шаг|шаг резьбы"},
    {"teeth", UnitKind::plain,
     "flutes|number of flutes|no of flutes|number of teeth|no of teeth|число зубьев", "z|nof"},
    {"diameter", UnitKind::length,
     "dia|diam|drill diameter|drill dia|drill size|tool diameter|hole diameter|hole dia|hole size|"
     "work diameter|workpiece diameter|диаметр|диам|диаметр сверла|диаметр отверстия|"
     "диаметр заготовки|диаметр обработки|диаметр детали|диаметр инструмента|размер сверла|"
     "part diameter|bar diameter|drill Ø|drill ø|hole Ø|hole ø|Ø сверла|ø сверла|d сверла|"
     "Ø отверстия|ø отверстия|d отверстия|part dia|part Ø|part ø|bar dia|work dia|stock diameter|"
     "tool dia|cutter diameter|cutter dia|durchmesser",
     "d|dc|д|Ø|ø|⌀|∅", "size|drill|tap drill|размер|сверло"},
    {"depth", UnitKind::length, "depth of cut|cut depth|cutting depth|doc|глубина|глубина резания",
     "ap", "", "t|т"},
    {"spindle_speed", UnitKind::spindle_speed,
     "rotational speed|rotation speed|частота вращения|частота вращения шпинделя|обороты|"
     "обороты шпинделя|число оборотов|скорость шпинделя|скорость вращения",
     "n", "", "speed|spindle|s|скорость|частота"},
    {"cutting_speed", UnitKind::cutting_speed,
     "surface speed|cut speed|скорость резания|скор резания", "v|vc", "", "speed|скорость"},
    {"feed", UnitKind::feed, "feed per rev|feed per revolution|feed rev|подача|подача на оборот",
     "s|f|fn|so|s0|sо|sоб", "", "feed rate|скорость подачи"},
    {"feed_rate", UnitKind::feed_rate,
     "table feed|feed per minute|plunge feed rate|plunge rate|минутная подача|скорость подачи",
     "vf|sm|sм|sмин", "cutting feed rate", "feed|подача|f|s|speed|скорость"},
    {"feed_per_tooth", UnitKind::feed,
     "chip load|feed per flute|feed tooth|feed flute|подача на зуб", "fz|sz|fpt", "",
     "feed|feed rate|подача|f|s"},
    {"tool_life", UnitKind::length, "life length|tool life length|путь до отказа", "", "",
     "life|tool life|drill life|edge life|l|стойкость|стойкость инструмента|стойкость сверла|"
     "наработка"},
    {"tool_life_time", UnitKind::time, "время до отказа|период стойкости", "", "",
     "life|tool life|drill life|edge life|life time|t|т|стойкость|стойкость инструмента|"
     "стойкость сверла|наработка"},
    {"holes", UnitKind::plain,
     "hole count|number of holes|no of holes|holes drilled|holes per drill|life holes|"
     "tool life holes|число отверстий|количество отверстий|кол во отверстий|отверстий|отверстия",
     "", "",
     "life|tool life|drill life|стойкость|стойкость инструмента|стойкость сверла|наработка"},
    {"hole_depth", UnitKind::length,
     "depth of hole|hole length|drilling depth|drill depth|bohrtiefe|глубина отверстия|глубина "
     "сверления"},
    {"wear", UnitKind::length, "flank wear|tool wear|wear land|износ|износ по задней поверхности",
     "vb|vbmax|hз"},
    {"time", UnitKind::time,
     "cutting time|cut time|elapsed time|machining time|время|время резания|время работы", "τ"},
    {"cut_length", UnitKind::length, "length of cut|cutting length|длина резания|путь резания", "",
     "length|distance|длина|путь"},
    {"torque", UnitKind::torque, "момент|крутящий момент", "mc|mz|mкр|мкр", "", "m|м"},
    {"thrust", UnitKind::force, "thrust force|axial force|feed force|осевая сила|осевое усилие",
     "ff|po|p0|pо|ро|pос"},
    {"cutting_force", UnitKind::force,
     "tangential force|main force|сила резания|тангенциальная сила", "fc|pz|рz", "",
     "force|f|сила"},
    {"radial_force", UnitKind::force, "passive force|радиальная сила", "fp|py|ру"},
    {"temperature", UnitKind::temperature,
     "temp|cutting temperature|температура|температура резания", "θ|Θ|theta", "", "t|т"},
    {"roughness", UnitKind::roughness, "surface roughness|surface finish|шероховатость", "ra",
     "finish"},
    {"power", UnitKind::power, "cutting power|spindle power|мощность|мощность резания", "pc", "",
     "p|n"},
    {"nose_radius", UnitKind::length, "corner radius|tip radius|радиус при вершине|радиус вершины",
     "r|re|rε", "radius|радиус"},
    {"angle", UnitKind::angle, "tool angle|clearance angle|relief angle|угол|задний угол",
     "α|alpha"},
    {"test", UnitKind::any,
     "test id|test no|test number|case|curve|tool id|tool no|опыт|номер опыта|№ опыта", "",
     "tool|инструмент"},
    {"censored", UnitKind::any,
     "stopped|stopped early|not worn|not worn out|right censored|interrupted|suspended|"
     "survived|цензурировано|остановлен|прерван"},
    {"worn", UnitKind::any,
     "worn out|wore out|failed|failure|reached wear limit|wear limit reached|изношен|изношено|"
     "отказ"},
};

// "SpindleSpeed" and "v_c" then match too.
std::string squeezed(std::string_view name) { return replace_all(fold_name(name), " ", ""); }

Field field_of(const KnownField& known) {
  return {std::string(known.name), known.kind, known.kind == UnitKind::any};
}

const std::map<std::string, std::vector<Sense>>& senses_by_word() {
  static const auto senses = [] {
    std::map<std::string, std::vector<Sense>> all;
    for (const KnownField& known : kKnownFields) {
      const auto add = [&](std::string_view list, Firmness firmness) {
        for (std::size_t at = 0; at < list.size();) {
          const std::size_t end = std::min(list.find('|', at), list.size());
          all[squeezed(list.substr(at, end - at))].push_back({field_of(known), firmness});
          at = end + 1;
        }
      };
      if (known.name != "tool_life") add(known.name, Firmness::name);
      add(known.words, Firmness::word);
      add(known.symbols, Firmness::symbol);
      add(known.loose, Firmness::loose);
      add(known.vague, Firmness::vague);
    }
    return all;
  }();
  return senses;
}

std::vector<Sense> senses_of_word(std::string_view word, const std::vector<Field>& wanted) {
  const std::string key = squeezed(word);
  if (key.empty()) return {};
  const auto found = senses_by_word().find(key);
  std::vector<Sense> senses =
      found == senses_by_word().end() ? std::vector<Sense>{} : found->second;
  // Only the exact name is in millimetres: people who write "Tool life" may well mean minutes.
  if (lower_case(word) == "tool_life") senses.front().firmness = Firmness::name;

  for (const Field& field : wanted) {
    const auto same = std::find_if(senses.begin(), senses.end(),
                                   [&](const Sense& s) { return s.field.name == field.name; });
    const bool aliased = std::any_of(field.aliases.begin(), field.aliases.end(),
                                     [&](const std::string& a) { return squeezed(a) == key; });
    if (same != senses.end()) {
      same->field = field;
      if (aliased) same->firmness = std::max(same->firmness, Firmness::word);
    } else if (aliased || squeezed(field.name) == key) {
      senses.insert(senses.begin(), {field, aliased ? Firmness::word : Firmness::name});
    }
  }
  return senses;
}

// A name beside its symbol, as in "Cutting speed Vc", means what both can mean.
std::vector<Sense> common_senses(const std::vector<Sense>& first,
                                 const std::vector<Sense>& second) {
  std::vector<Sense> common;
  for (const Sense& a : first) {
    for (const Sense& b : second) {
      if (a.field.name != b.field.name) continue;
      common.push_back({a.field, std::max(a.firmness, b.firmness)});
    }
  }
  return common;
}

// What `name` means with a word beside it that adds nothing. Some words do so only for a test's
// result: "Insert life" is a life, but "Insert diameter" is not the diameter.
std::vector<Sense> senses_beside(std::string_view word, std::string_view name,
                                 const std::vector<Field>& wanted) {
  constexpr std::array<std::string_view, 19> kResultWords{
      "tool",    "drill",    "insert",   "edge",       "cutter",      "test",   "avg",
      "average", "mean",     "observed", "инструмент", "инструмента", "сверла", "резец",
      "резца",   "пластины", "опыт",     "средняя",    "средний"};
  constexpr std::array<std::string_view, 6> kResults{"tool_life", "tool_life_time", "holes",
                                                     "wear",      "censored",       "worn"};
  if (is_qualifier(word)) return senses_of_word(name, wanted);
  const bool is_symbol = name.size() <= 2;  // "Drill L" is a length.
  if (is_symbol || std::count(kResultWords.begin(), kResultWords.end(), word) == 0) return {};
  std::vector<Sense> senses = senses_of_word(name, wanted);
  std::erase_if(senses, [&](const Sense& sense) {
    return std::count(kResults.begin(), kResults.end(), sense.field.name) == 0;
  });
  return senses;
}

// "Part material" and "Material no.", but not "Material cost".
bool speaks_of_material(const std::string& folded) {
  const auto has = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
      return folded.find(word) != std::string::npos;
    });
  };
  return has({"material", "материал", "werkstoff"}) &&
         std::count(folded.begin(), folded.end(), ' ') < 3 &&
         !has({"cost", "price", "remov", "weight", "thick", "hard", "tool", "цена", "стоимость",
               "расход"});
}

}  // namespace

std::vector<Field> fields_named(const std::vector<std::string>& names) {
  std::vector<Field> fields;
  for (const std::string& name : names) {
    const auto* known = std::find_if(std::begin(kKnownFields), std::end(kKnownFields),
                                     [&](const KnownField& field) { return field.name == name; });
    fields.push_back(known != std::end(kKnownFields) ? field_of(*known)
                                                     : Field{name, kind_of_quantity(name)});
  }
  return fields;
}

std::vector<Sense> senses_of(std::string_view name, const std::vector<Field>& wanted) {
  std::vector<Sense> senses = senses_of_word(name, wanted);
  const std::string folded = fold_name(name);
  for (const std::size_t gap : {folded.find(' '), folded.rfind(' ')}) {
    if (!senses.empty() || gap == std::string::npos) break;
    const std::string front = folded.substr(0, gap);
    const std::string back = folded.substr(gap + 1);
    senses = senses_beside(front, back, wanted);
    if (senses.empty()) senses = senses_beside(back, front, wanted);
    if (senses.empty()) {
      senses = common_senses(senses_of_word(front, wanted), senses_of_word(back, wanted));
    }
  }
  if (senses.empty() && speaks_of_material(folded)) return senses_of_word("alloy", wanted);
  return senses;
}

}  // namespace cutatlas
