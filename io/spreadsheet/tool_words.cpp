#include "io/spreadsheet/tool_words.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// Bars part the entries. One that ends in a star is the start of a word. Longer names come first.
using WordList = std::pair<std::string_view, std::string_view>;

constexpr WordList kToolKinds[] = {
    {"thread-mill", "thread mill*|threadmill*|резьбофрез*"},
    {"face-mill",
     "face mill*|mill* face|facemill*|shell mill*|planfräs*|торцов* фрез*|торцев* фрез*|фрез* "
     "торцов*|фрез* "
     "торцев*"},
    {"end-mill",
     "end mill*|endmill*|slot drill*|slot mill*|ball nose|ballnose|концев* фрез*|фрез* концев*"},
    {"countersink",
     "countersink*|counter sink*|csk|counterbor*|counter bor*|chamfer mill*|spot "
     "fac*|spotfac*|senk*|зенк*|цеков*"},
    {"drill", "tap drill*|tapping drill*|drill*|bohren|bohrer|spiralbohrer|сверл*|рассверл*"},
    {"reamer", "ream*|reibahle|reiben|разверт*"},
    {"tap", "tap|taps|tapping|tapped|gewindebohr*|метчик*"},
    {"threading", "threading|thread turning|резьб*"},
    {"boring", "boring|bore|ausdrehen|расточ*|растач*"},
    {"parting", "parting|parting off|part off|partoff|cut off|cutoff|abstech*|отрез*"},
    {"grooving", "groov*|канав*"},
    {"turning", "turn|turning|drehen|точен*|точить|обточ*|обтач*|проточ*|проходн*"},
    {"facing", "facing|подрез*"},
    {"mill", "mill|milling|fräs*|фрез*"}};

constexpr WordList kToolMaterials[] = {
    {"cobalt", "hss co*|hssco*|hss e|hsse|hsco|cobalt|m35|m42|р6м5к5|р9к5"},
    {"hss", "hss|hss g|high speed steel|р6м5|p6m5|р18|быстрорез*|быстрореж*"},
    {"carbide",
     "tungsten carbide|carbide|vhm|hm|hartmetall|тверд* сплав*|твердосплав*|вк8|вк6|т15к6|т5к10"},
    {"ceramic", "ceramic*|керамик*"},
    {"cermet", "cermet"},
    {"cbn", "cbn|pcbn|эльбор"},
    {"pcd", "pcd|diamond|алмаз*"}};

constexpr WordList kIdleWords[] = {
    {"", "solid|coated|uncoated|tin|ti|tialn|altin|ticn|twist|insert|flat|right hand|left hand"}};

bool matches(std::string_view word, std::string_view pattern) {
  return pattern.ends_with('*') ? word.starts_with(pattern.substr(0, pattern.size() - 1))
                                : word == pattern;
}

std::vector<std::string_view> split_at(std::string_view text, char mark) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find(mark, at), text.size());
    parts.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return parts;
}

struct Phrase {
  std::string_view name;
  std::vector<std::string_view> patterns;
};

std::vector<Phrase> phrases_of(std::span<const WordList> lists) {
  std::vector<Phrase> phrases;
  for (const auto& [name, list] : lists) {
    for (const std::string_view entry : split_at(list, '|'))
      phrases.push_back({name, split_at(entry, ' ')});
  }
  return phrases;
}

// Takes the phrases out of `words`, and gives their names.
std::vector<std::string> take_phrases(std::vector<std::string_view>& words,
                                      const std::vector<Phrase>& phrases) {
  std::vector<std::string> names;
  for (const auto& [name, patterns] : phrases) {
    const auto found =
        std::search(words.begin(), words.end(), patterns.begin(), patterns.end(), matches);
    if (found == words.end()) continue;
    words.erase(found, found + static_cast<std::ptrdiff_t>(patterns.size()));
    if (names.empty() || names.back() != name) names.emplace_back(name);
  }
  return names;
}

}  // namespace

ToolWords tool_words(std::string_view cell) {
  constexpr std::size_t kLongestDescription = 200;
  const std::string folded = fold_name(cell.substr(0, kLongestDescription));
  std::vector<std::string_view> words = split_at(folded, ' ');
  static const std::array phrases{phrases_of(kToolKinds), phrases_of(kToolMaterials),
                                  phrases_of(kIdleWords)};
  ToolWords tool{take_phrases(words, phrases[0])};
  const std::vector<std::string> materials = take_phrases(words, phrases[1]);
  if (!materials.empty()) tool.material = materials[0];
  take_phrases(words, phrases[2]);
  tool.has_other_words = !words.empty();
  return tool;
}

bool is_tool_material(std::string_view cell) {
  const ToolWords tool = tool_words(cell);
  return !tool.material.empty() && tool.kinds.empty() && !tool.has_other_words;
}

}  // namespace cutatlas
