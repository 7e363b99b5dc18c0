#include "engine/atlas/member_plans.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <exception>
#include <stdexcept>
#include <utility>

#include "engine/model/status.h"
#include "engine/tiling/renumbering.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {
namespace {

constexpr std::size_t kKeptPlans = 1024;
constexpr std::size_t kPlansAtOnce = 256;
constexpr std::size_t kMostUnitedLimits = 47;

template <typename Item>
Item* find_named(std::vector<Item>& items, const std::string& name) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.name == name; });
  return found == items.end() ? nullptr : &*found;
}

// The bits from the first unused one on have fixed places.
void unite_bits(std::vector<std::string>& all, const std::vector<std::string>& own) {
  if (all == own) return;
  const std::vector<std::string> fixed = all;
  const bool has_gap = std::find(own.begin(), own.end(), "") != own.end();
  all.erase(std::find(all.begin(), all.end(), ""), all.end());
  merge_in_order(all, {own.begin(), std::find(own.begin(), own.end(), "")});
  if (all.size() > kMostUnitedLimits) {
    throw InputError(
        fmt::format("the combinations have more than {} limits between them", kMostUnitedLimits),
        "give limits that are alike the same name, or make several atlases");
  }
  if (has_gap) all.insert(all.end(), fixed.begin() + all.size(), fixed.end());
}

}  // namespace

MemberPlans::MemberPlans(std::shared_ptr<const Family> family, DecisionAxes axes)
    : family_(std::move(family)), axes_(std::move(axes)) {
  for (std::size_t first = 0; first < family_->size(); first += kPlansAtOnce) {
    const std::size_t count = std::min(kPlansAtOnce, family_->size() - first);
    std::vector<std::shared_ptr<const MemberPlan>> plans(count);
    std::vector<std::exception_ptr> failures(count);
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      try {
        plans[i] = make_plan(first + i);
      } catch (const InputError&) {
        failures[i] = std::current_exception();
      }
    });
    for (std::size_t i = 0; i < count; ++i) {
      if (failures[i]) std::rethrow_exception(failures[i]);
      if (kept_.size() < kKeptPlans) kept_.push_back(plans[i]);
      if (!plans[i]) continue;
      if (++with_data_ == 1) first_ = plans[i];
      unite(*plans[i]);
    }
  }
  if (!first_) unite(*(first_ = std::make_shared<const MemberPlan>(family_->typical(), axes_)));
  for (UnitedPart& part : parts_) {
    for (ArraySpec& array : part.arrays) finish(array);
  }
}

std::shared_ptr<const MemberPlan> MemberPlans::make_plan(std::size_t index) const {
  std::shared_ptr<const Model> model = family_->member(index).model;
  return model ? std::make_shared<const MemberPlan>(std::move(model), axes_) : nullptr;
}

std::shared_ptr<const MemberPlan> MemberPlans::plan(std::size_t index) const {
  return index < kept_.size() ? kept_[index] : make_plan(index);
}

const Dimension& MemberPlans::dimension(const std::string& name) const {
  for (const Dimension& known : dimensions_) {
    if (known.name == name) return known;
  }
  throw std::logic_error("no member declares the dimension " + name);
}

void MemberPlans::refuse(const MemberPlan& member, const std::string& what) const {
  throw InputError({{family_->axes().back().place,
                     fmt::format("({}) and ({}) cannot share an atlas: they differ in {}",
                                 in_words(first_->model->job().combination.labels),
                                 in_words(member.model->job().combination.labels), what),
                     "state that in the job, and not in a machine, tool or material"}});
}

void MemberPlans::unite(const MemberPlan& member) {
  const Job& job = member.model->job();
  const Job& first = first_->model->job();
  if (job.objective != first.objective) refuse(member, "the objective");
  if (job.economics.currency != first.economics.currency) refuse(member, "the currency");
  if (job.study.has_value() != first.study.has_value()) refuse(member, "the study");
  for (const Diagnostic& warning : job.warnings) {
    const auto same = [&](const Diagnostic& known) {
      return known.place.source == warning.place.source &&
             (known.place.source ? known.place.offset == warning.place.offset
                                 : known.message == warning.message);
    };
    if (std::none_of(warnings_.begin(), warnings_.end(), same)) warnings_.push_back(warning);
  }
  for (const Dimension& own : member.plan.dimensions()) unite(own, member);

  const std::vector<PlanPart>& own_parts = member.plan.parts();
  for (std::size_t i = 0; i < own_parts.size(); ++i) {
    const PlanPart& own = own_parts[i];
    UnitedPart* part = find_named(parts_, own.name);
    if (part == nullptr) part = &parts_.emplace_back(UnitedPart{own.name, own.tile_count});
    if (part->tile_count != own.tile_count) refuse(member, "the layout of the " + own.name);
    for (const PlannedArray& array : member.plan.arrays_of(i)) unite(*part, array.spec, member);
  }
}

void MemberPlans::unite(const Dimension& own, const MemberPlan& member) {
  Dimension* all = find_named(dimensions_, own.name);
  if (all == nullptr) return dimensions_.push_back(own);
  if (all->values == own.values && all->labels == own.labels) return;
  if (!may_differ(own.name)) refuse(member, "the axis " + own.name);
  merge_in_order(all->values, own.values);
  merge_in_order(all->labels, own.labels);
}

void MemberPlans::unite(UnitedPart& part, const ArraySpec& own, const MemberPlan& member) {
  ArraySpec* all = find_named(part.arrays, own.name);
  if (all == nullptr) return part.arrays.push_back(own);
  if (all->unit != own.unit) refuse(member, "the unit of " + own.name);
  bool alike = all->dimensions == own.dimensions && (own.is_mask || all->type == own.type);
  for (std::size_t axis = 0; alike && axis < own.chunk.size(); ++axis) {
    alike = all->chunk[axis] == own.chunk[axis] || may_differ(own.dimensions[axis]);
  }
  if (!alike) refuse(member, "the layout of " + own.name);
  if (own.is_mask) unite_bits(all->flag_meanings, own.flag_meanings);
}

// A status gains a code for no data. So does a mask of broken limits, where 0 would mean feasible.
void MemberPlans::finish(ArraySpec& array) const {
  for (std::size_t axis = 0; axis < array.chunk.size(); ++axis) {
    const Dimension& along = dimension(array.dimensions[axis]);
    if (may_differ(along.name)) array.chunk[axis] = length_of(along);
  }
  std::vector<std::string>& meanings = array.flag_meanings;
  const bool is_status =
      !array.is_mask && !meanings.empty() && meanings.front() == name_of(Status::optimal);
  const bool is_violations = array.is_mask && array.name.ends_with("violations");
  if ((is_status && meanings.back() != name_of(Status::no_data)) ||
      (is_violations && with_data_ < family_->size())) {
    meanings.emplace_back(name_of(Status::no_data));
  }
  if (array.is_mask) array.type = mask_type(meanings.size());
}

}  // namespace cutatlas
