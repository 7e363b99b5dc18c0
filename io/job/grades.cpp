#include "io/job/grades.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <mutex>
#include <numeric>
#include <tuple>

#include "engine/base/words.h"
#include "io/job/grade_spelling.h"
#include "io/job/library.h"
#include "io/job/parse_toml.h"
#include "io/system/embedded.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kRussianStandard = 5;
constexpr int kFirstAluminiumGroup = 21;
constexpr int kLastCopperGroup = 28;

// A condition serves work up to this much harder than itself, if it is also the nearest.
constexpr double kHardnessSlack = 1.1;

std::string_view take_until(std::string_view& text, char separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view part = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return part;
}

int whole_number(std::string_view text) {
  int number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  return failure == std::errc{} && end == text.data() + text.size() ? number : 0;
}

// No cell of the file is quoted.
std::vector<Grade> read_grades() {
  std::string_view text = embedded_file("inputs/library/grades.csv").value();
  take_until(text, '\n');
  std::vector<Grade> rows;
  while (!text.empty()) {
    std::string_view line = take_until(text, '\n');
    Grade& grade = rows.emplace_back();
    for (std::string_view cell = take_until(line, ','); !cell.empty();) {
      grade.groups.push_back(whole_number(take_until(cell, ' ')));
    }
    grade.usual = whole_number(take_until(line, ','));
    grade.hardest = whole_number(take_until(line, ','));
    for (std::vector<std::string_view>& names : grade.names) {
      for (std::string_view cell = take_until(line, ','); !cell.empty();) {
        names.push_back(trim_spaces(take_until(cell, ';')));
      }
    }
    grade.source = line;
  }
  return rows;
}

struct Spelling {
  std::string key;
  std::string_view name;
  const Grade* grade;
  bool is_transliterated;
};

const std::vector<Spelling>& spellings() {
  static const std::vector<Spelling> all = [] {
    std::vector<Spelling> list;
    for (const Grade& grade : grades()) {
      for (const std::vector<std::string_view>& names : grade.names) {
        for (const std::string_view name : names) {
          list.push_back({spelling_key(name), name, &grade, false});
        }
      }
      for (const std::string_view name : grade.names[kRussianStandard]) {
        for (const bool plain_h : {false, true}) {
          list.push_back({transliterated_key(name, plain_h), name, &grade, true});
        }
      }
    }
    return list;
  }();
  return all;
}

// The best matches: in the very letters typed, else in look-alikes, else transliterated. Where the
// metal is said to be aluminium, 1050 is also tried as AA 1050.
std::vector<const Spelling*> matches_of(const GradeReading& reading) {
  const std::string key = spelling_key(reading.name);
  const std::string as_aluminium = reading.least_group == kFirstAluminiumGroup ? "AA" + key : key;
  std::map<int, std::vector<const Spelling*>> by_rank;
  for (const Spelling& known : spellings()) {
    if (known.key != key && known.key != as_aluminium) continue;
    const int group = known.grade->groups.front();
    if (group < reading.least_group || group > reading.most_group) continue;
    const bool is_exact = exact_key(known.name) == exact_key(reading.name);
    by_rank[is_exact ? 0 : known.is_transliterated ? 2 : 1].push_back(&known);
  }
  return by_rank.empty() ? std::vector<const Spelling*>{} : by_rank.begin()->second;
}

std::string group_in_words(int number) {
  const MaterialGroup group = material_group(number);
  return fmt::format("VDI {} ({}, {:g} HB)", number, group.name, group.hardness);
}

InputError unknown_grade(std::string_view typed, const std::vector<GradeReading>& readings) {
  const std::size_t space = typed.rfind(' ');
  if (space != std::string_view::npos && whole_number(typed.substr(space + 1)) > 0 &&
      !matches_of(grade_readings(typed.substr(0, space)).back()).empty()) {
    return InputError(fmt::format("unknown material '{}'", typed),
                      fmt::format("a hardness needs its scale: '{0} HRC' or '{0} HB'", typed));
  }
  constexpr std::size_t kMostNearest = 5;
  std::vector<std::tuple<std::size_t, std::size_t, std::string_view>> near;
  for (const GradeReading& reading : {readings.front(), readings.back()}) {
    const std::string key = spelling_key(reading.name).substr(0, 64);
    for (const Spelling& known : spellings()) {
      const auto shared = std::mismatch(key.begin(), key.end(), known.key.begin(), known.key.end());
      const bool goes_on = shared.first == key.end() && key.size() >= 3;
      near.emplace_back(goes_on ? 1 : edit_distance(key, known.key), key.end() - shared.first,
                        known.name);
    }
  }
  std::sort(near.begin(), near.end());
  std::vector<std::string> names;
  for (auto next = near.begin(); next != near.end() && names.size() < kMostNearest; ++next) {
    const std::string name(std::get<2>(*next));
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  return InputError(fmt::format("unknown material '{}'", typed),
                    fmt::format("the nearest names are {}; or give its group, such as 'VDI 6'",
                                list_in_words(names)));
}

void refuse_ambiguity(std::string_view typed, const std::vector<const Spelling*>& matches) {
  std::vector<std::string> meanings;
  std::vector<int> groups;
  for (const Spelling* match : matches) {
    const int group = match->grade->groups.front();
    if (std::find(groups.begin(), groups.end(), group) != groups.end()) continue;
    groups.push_back(group);
    std::string_view other = match->name;
    for (const std::vector<std::string_view>& names : match->grade->names) {
      for (const std::string_view name : names) other = other == match->name ? name : other;
    }
    meanings.push_back(fmt::format("{} in {}", other, group_in_words(group)));
  }
  if (groups.size() == 1) return;
  throw InputError(fmt::format("the material '{}' is ambiguous", typed),
                   "it may be " + list_in_words(meanings, "or"));
}

// Only aluminium and copper are as soft as a Rockwell C figure is when it is read as Brinell.
void refuse_too_soft(std::string_view typed, int group, double hardness) {
  constexpr double kTopOfRockwellC = 70;
  if (hardness <= 0 || hardness > kTopOfRockwellC) return;
  if (group >= kFirstAluminiumGroup && group <= kLastCopperGroup) return;
  throw InputError(fmt::format("'{}' is {:g} HB, and no such metal is so soft", typed, hardness),
                   "check the scale: a figure up to 70 is likely to be in HRC");
}

// The nearest condition, unless the work is too hard for it: then the next.
int condition_for(const std::vector<int>& groups, double hardness) {
  for (std::size_t i = 0; i + 1 < groups.size(); ++i) {
    const double own = material_group(groups[i]).hardness;
    const double next = material_group(groups[i + 1]).hardness;
    if (hardness <= std::min(own * kHardnessSlack, std::midpoint(own, next))) return groups[i];
  }
  return groups.back();
}

GradeChoice condition_of(std::string_view typed, const Spelling& match, double hardness) {
  const Grade& grade = *match.grade;
  if (hardness > grade.hardest) {
    throw InputError(
        fmt::format("'{}' is {:g} HB, and the library knows {} only up to {:g} HB", typed, hardness,
                    match.name, grade.hardest),
        "check the figure and its scale, or give the group that fits, such as 'VDI 38'");
  }
  refuse_too_soft(typed, grade.groups.front(), hardness);
  GradeChoice choice{grade.groups.front(), hardness, "", &grade};
  if (hardness > 0) {
    choice.group = condition_for(grade.groups, hardness);
    choice.condition = fmt::format("{} at {:g} HB is taken as {}.", match.name, hardness,
                                   group_in_words(choice.group));
    return choice;
  }
  choice.condition = fmt::format("{} is taken as {}", match.name, group_in_words(choice.group));
  choice.hardness = grade.usual;
  if (grade.usual > 0) choice.condition += fmt::format(" at its usual {:g} HB", grade.usual);
  std::vector<std::string> others;
  for (std::size_t i = 1; i < grade.groups.size(); ++i) {
    others.push_back(
        fmt::format("VDI {} ({:g} HB)", grade.groups[i], material_group(grade.groups[i]).hardness));
  }
  choice.condition += others.empty() ? "."
                                     : fmt::format(
                                           ", its softest condition. A hardness after the "
                                           "name picks another: {}.",
                                           list_in_words(others, "or"));
  return choice;
}

// "VDI 6", "vdi-6" or "VDI 3323 6".
std::optional<GradeChoice> group_by_number(std::string_view name, double hardness) {
  std::string key = spelling_key(name);
  if (!key.starts_with("VDI")) return std::nullopt;
  key = replace_all(replace_all(key.substr(3), "3323", ""), "GROUP", "");
  if (!find_in_library(group_fragment(whole_number(key)))) {
    throw InputError(fmt::format("unknown material group '{}'", name),
                     "the metals are VDI 1 to VDI 28, and VDI 31 to VDI 41");
  }
  constexpr double kMostOverGroup = 1.5;
  if (hardness > 0 && hardness > kMostOverGroup * material_group(whole_number(key)).hardness) {
    throw InputError(
        fmt::format("{:g} HB is too hard for {}", hardness, group_in_words(whole_number(key))),
        "give the grade's name, or a harder group");
  }
  return GradeChoice{whole_number(key), hardness};
}

}  // namespace

const std::vector<Grade>& grades() {
  static const std::vector<Grade> rows = read_grades();
  return rows;
}

std::string group_fragment(int group) { return fmt::format("materials/vdi-{}", group); }

MaterialGroup material_group(int group) {
  static std::mutex mutex;
  static std::map<int, MaterialGroup> known;
  const std::scoped_lock lock(mutex);
  if (const auto found = known.find(group); found != known.end()) return found->second;
  const std::optional<LibraryEntry> entry = find_in_library(group_fragment(group));
  if (!entry) throw InputError(fmt::format("the library has no group VDI {}", group));
  const JobValue head = parse_toml(
      make_source(entry->name, std::string(entry->text.substr(0, entry->text.find("\n[when")))));
  const JobValue& table = *head.find("material");
  return known[group] = {group, table.find("name")->text, table.find("hardness")->number};
}

GradeChoice choose_grade(std::string_view typed) {
  const std::optional<TypedHardness> split = split_hardness(typed);
  const std::string_view name = split ? split->name : typed;
  if (const auto group = group_by_number(name, split ? split->brinell : 0)) {
    refuse_too_soft(typed, group->group, group->hardness);
    return *group;
  }
  const std::vector<GradeReading> readings = grade_readings(name);
  for (const GradeReading& reading : readings) {
    const std::vector<const Spelling*> matches = matches_of(reading);
    if (matches.empty()) continue;
    refuse_ambiguity(typed, matches);
    const double hardness = split ? split->brinell : reading.hardness;
    if (reading.heat_treated && hardness == 0 && matches[0]->grade->groups.size() > 1) {
      throw InputError(fmt::format("'{}' does not say how hard it is", typed),
                       fmt::format("give its hardness, as in '{} 32 HRC'", matches[0]->name));
    }
    return condition_of(typed, *matches[0], hardness);
  }
  throw unknown_grade(typed, readings);
}

std::vector<IndexedGrade> index_of_grades(const std::vector<int>& groups) {
  std::map<std::pair<std::string, int>, IndexedGrade> sorted;
  for (const Grade& grade : grades()) {
    for (const int group : grade.groups) {
      if (std::find(groups.begin(), groups.end(), group) == groups.end()) continue;
      for (std::size_t standard = 0; standard < grade.names.size(); ++standard) {
        for (const std::string_view name : grade.names.at(standard)) {
          sorted.insert({{exact_key(name), group},
                         {name, kGradeStandards.at(standard), group, group != grade.groups[0]}});
        }
      }
    }
  }
  std::vector<IndexedGrade> index;
  index.reserve(sorted.size());
  for (const auto& [key, line] : sorted) index.push_back(line);
  return index;
}

}  // namespace cutatlas
