// A lookup for each machine, tool and material of a job or an atlas.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/lookup/lookup.h"
#include "engine/model/family.h"
#include "io/atlas/job_or_atlas.h"

namespace cutatlas {

struct MemberLookup {
  Combination combination;
  std::shared_ptr<const Lookup> lookup;  // Null where there is no data.
  bool on_axes = true;                   // False for names that the job's grid lacks.
};

// Each lookup is made when it is first asked for, and then kept. Threads may share it.
class FamilyLookup {
 public:
  // An atlas that the overrides change counts as a job: every point is solved again. Throws as
  // `open_family` does.
  FamilyLookup(const std::filesystem::path& path, const std::vector<std::string>& overrides);
  FamilyLookup(FamilyOrAtlas input, Reach reach) : input_(std::move(input)), reach_(reach) {}

  [[nodiscard]] const Family& family() const { return *input_.family; }

  [[nodiscard]] MemberLookup at(std::size_t member) const;

  // Stored answers serve under any name of a member. Throws as `Family::choose` does.
  [[nodiscard]] MemberLookup choose(const Choice& choice) const;

 private:
  FamilyOrAtlas input_;
  Reach reach_ = Reach::grid;
  mutable std::recursive_mutex mutex_;
  mutable std::map<std::size_t, MemberLookup> members_;
  mutable std::map<std::tuple<std::string, std::string, std::string>, MemberLookup> chosen_;
};

}  // namespace cutatlas
