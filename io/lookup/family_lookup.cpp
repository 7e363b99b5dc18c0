#include "io/lookup/family_lookup.h"

#include <utility>

#include "io/lookup/open_lookup.h"

namespace cutatlas {

FamilyLookup::FamilyLookup(const std::filesystem::path& path,
                           const std::vector<std::string>& overrides)
    : input_(open_family(path, overrides)) {}

MemberLookup FamilyLookup::at(std::size_t member) const {
  constexpr std::size_t kMostKept = 1024;
  const std::scoped_lock lock(mutex_);
  if (const auto kept = members_.find(member); kept != members_.end()) return kept->second;
  if (members_.size() == kMostKept) members_.clear();
  auto [combination, model] = family().member(member);
  return members_[member] = {std::move(combination),
                             model ? make_lookup(model, input_.stored(member), reach_) : nullptr};
}

MemberLookup FamilyLookup::choose(const Choice& choice) const {
  const std::scoped_lock lock(mutex_);
  const auto key = std::tuple(choice.machine, choice.tool, choice.material);
  if (const auto kept = chosen_.find(key); kept != chosen_.end()) return kept->second;
  auto [combination, model] = family().choose(choice);
  const std::optional<std::size_t> index = family().find(choice);
  MemberLookup found{std::move(combination), nullptr, index.has_value()};
  if (model) found.lookup = index ? at(*index).lookup : make_lookup(model, std::nullopt, reach_);
  return chosen_[key] = std::move(found);
}

}  // namespace cutatlas
