// The plan that each member of a family would have alone, and the union of their layouts.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "engine/atlas/framing.h"
#include "engine/model/family.h"

namespace cutatlas {

// Whether a dimension lists a model's own limits, inputs or passes. Every other is the job's.
[[nodiscard]] inline bool may_differ(const std::string& dimension) {
  return dimension == "limit" || dimension == "input" || dimension == "pass";
}

struct MemberPlan {
  MemberPlan(std::shared_ptr<const Model> compiled, const DecisionAxes& axes)
      : model(std::move(compiled)), plan(*model, axes) {}

  std::shared_ptr<const Model> model;
  AtlasPlan plan;
};

// One product, with the arrays that any member has of it. They lack the category dimensions.
struct UnitedPart {
  std::string name;
  std::size_t tile_count = 0;
  std::vector<ArraySpec> arrays;
};

// Threads may share it.
class MemberPlans {
 public:
  // Compiles every member, in parallel. Throws InputError for the first that has a fault, or that
  // cannot share an atlas with those before it.
  MemberPlans(std::shared_ptr<const Family> family, DecisionAxes axes);

  [[nodiscard]] const Family& family() const { return *family_; }
  [[nodiscard]] const std::vector<Dimension>& dimensions() const { return dimensions_; }
  [[nodiscard]] const Dimension& dimension(const std::string& name) const;
  [[nodiscard]] const std::vector<UnitedPart>& parts() const { return parts_; }
  [[nodiscard]] std::size_t count_with_data() const { return with_data_; }

  // The first of those about each place in the job.
  [[nodiscard]] const Diagnostics& warnings() const { return warnings_; }

  // Null for a member with no data.
  [[nodiscard]] std::shared_ptr<const MemberPlan> plan(std::size_t index) const;

 private:
  [[nodiscard]] std::shared_ptr<const MemberPlan> make_plan(std::size_t index) const;
  void unite(const MemberPlan& member);
  void unite(const Dimension& own, const MemberPlan& member);
  void unite(UnitedPart& part, const ArraySpec& own, const MemberPlan& member);
  void finish(ArraySpec& array) const;
  [[noreturn]] void refuse(const MemberPlan& member, const std::string& what) const;

  std::shared_ptr<const Family> family_;
  DecisionAxes axes_;
  std::vector<std::shared_ptr<const MemberPlan>> kept_;  // The first; the rest are made anew.
  std::shared_ptr<const MemberPlan> first_;
  std::vector<Dimension> dimensions_;
  std::vector<UnitedPart> parts_;
  Diagnostics warnings_;
  std::size_t with_data_ = 0;
};

}  // namespace cutatlas
