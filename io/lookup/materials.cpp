#include "io/lookup/materials.h"

#include <fmt/core.h>

#include <vector>

#include "engine/base/words.h"
#include "io/job/grade_spelling.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostListed = 8;

std::string loose_material_name(std::string_view name) {
  return spelling_key(whole_grade_number(name));
}

}  // namespace

std::string whole_grade_number(std::string_view name) {
  const std::size_t mark = name.find_first_not_of("0123456789");
  if (mark >= 2 && mark != std::string_view::npos &&
      (name.substr(mark) == ".0" || name.substr(mark) == ",0")) {
    return std::string(name.substr(0, mark));
  }
  const bool is_number = name.size() >= 4 && name.size() <= 6 && name[0] >= '0' && name[0] <= '3' &&
                         (name[1] == '.' || name[1] == ',') &&
                         name.find_first_not_of("0123456789", 2) == std::string_view::npos;
  return is_number ? fmt::format("{}.{:0<4}", name[0], name.substr(2)) : std::string(name);
}

MaterialNames::MaterialNames(const Job& job) {
  for (const Material& material : job.materials) {
    exact_.emplace(material.name, material.machinability);
    const auto entry = loose_.emplace(loose_material_name(material.name), material.machinability);
    if (entry.first->second != material.machinability) entry.first->second.reset();
  }
}

std::optional<double> MaterialNames::find(std::string_view name) const {
  if (exact_.empty()) return std::nullopt;
  if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  const auto found = loose_.find(loose_material_name(name));
  return found == loose_.end() ? std::nullopt : found->second;
}

std::string MaterialNames::unknown(std::string_view name) const {
  std::vector<std::string> names;
  names.reserve(exact_.size());
  for (const auto& entry : exact_) names.push_back(entry.first);
  std::string guess = names.empty() ? "it names none in [materials]" : did_you_mean(name, names);
  if (guess.empty() && names.size() <= kMostListed) guess = "it has " + list_in_words(names);
  return fmt::format("'{}' is not a material of the job{}{}", name, guess.empty() ? "" : "; ",
                     guess);
}

}  // namespace cutatlas
