#include "engine/atlas/atlas_plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "engine/atlas/bell_product.h"
#include "engine/atlas/family_product.h"
#include "engine/atlas/optimum_product.h"
#include "engine/explorer/response_line_product.h"
#include "engine/model/check_job.h"
#include "engine/study/study_products.h"
#include "engine/surface/surface_product.h"
#include "engine/tiling/outer_product.h"

namespace cutatlas {
namespace {

// Past this, sizes in bytes would no longer fit in 64 bits.
void check_countable(double cells) {
  constexpr double kMostCells = 1e17;
  if (cells > kMostCells) {
    throw InputError(fmt::format("a grid of {:.2g} cells cannot fit on any disk", cells),
                     "put fewer points on its axes");
  }
}

// Renumbers one product's arrays as the plan's.
class OffsetSink : public ChunkSink {
 public:
  OffsetSink(ChunkSink& sink, std::size_t first_array) : sink_(sink), first_array_(first_array) {}

  void put(std::size_t array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    sink_.put(first_array_ + array, origin, cells);
  }

 private:
  ChunkSink& sink_;
  std::size_t first_array_;
};

}  // namespace

AtlasPlan::AtlasPlan(const Model& model, const DecisionAxes& axes) : model_(model) {
  plan_model(axes);
}

AtlasPlan::AtlasPlan(const std::shared_ptr<const Family>& family, const DecisionAxes& axes)
    : family_(family), model_(*family->typical()) {
  if (family->axes().empty()) {
    plan_model(axes);
  } else {
    plan_members(axes);
  }
}

void AtlasPlan::plan_members(const DecisionAxes& given) {
  require_whole_grid(model_);
  members_ = std::make_shared<const MemberPlans>(
      family_, given.feed.empty() ? decision_axes(*family_) : given);
  for (const CategoryAxis& axis : family_->axes()) {
    const std::string name = name_of(axis.category);
    if (model_.job().grid.find(name) != nullptr) {
      throw InputError({{axis.place, fmt::format("'{}' is also a variable", name), "rename it"}});
    }
    dimensions_.push_back({name, name, "", {}, axis.labels, true});
  }
  dimensions_.insert(dimensions_.end(), members_->dimensions().begin(),
                     members_->dimensions().end());
  for (const UnitedPart& part : members_->parts()) {
    add_part(part.name, make_family_product(members_, part));
  }
}

void AtlasPlan::plan_model(const DecisionAxes& given) {
  const Model& model = model_;
  dimensions_ = outer_dimensions(model.job());
  require_whole_grid(model);
  const DecisionAxes axes = given.feed.empty() ? decision_axes(model) : given;
  const auto add_decision = [&](const Quantity& quantity, const std::vector<double>& values) {
    dimensions_.push_back({quantity.name, quantity.long_name, quantity.unit, values});
  };
  add_decision(model.quantity("spindle_speed"), axes.spindle_speed);
  add_decision(model.quantity("feed"), axes.feed);

  add_part("optima", make_optimum_product(model));
  const bool has_planes = !sweeps_stock(model);
  if (has_planes && model.bell()) add_part("lines", make_bell_product(model));
  if (has_planes && has_response_lines(model)) {
    add_part("response lines", make_response_line_product(model, dimension("life_fraction")));
  }
  std::vector<std::unique_ptr<Product>> study = make_study_products(model);
  if (study.size() > 1) add_part("scenarios", std::move(study.front()));
  if (!study.empty()) add_part("study", std::move(study.back()));
  add_part("surfaces", make_surface_product(model, axes.spindle_speed, axes.feed));
}

void AtlasPlan::add_part(std::string name, std::unique_ptr<Product> product) {
  const auto refuse_twice = [&](const std::string& variable) {
    const bool taken =
        std::any_of(arrays_.begin(), arrays_.end(),
                    [&](const auto& array) { return array.spec.name == variable; }) ||
        std::any_of(dimensions_.begin(), dimensions_.end(),
                    [&](const auto& axis) { return axis.name == variable; });
    if (taken) {
      throw InputError(fmt::format("the atlas would have two variables named '{}'", variable),
                       "rename the response or parameter that this name comes from");
    }
  };
  for (Dimension& added : product->dimensions()) {
    // Products may share an axis.
    const auto same = [&](const Dimension& known) {
      return known.name == added.name && known.values == added.values &&
             known.labels == added.labels;
    };
    if (std::any_of(dimensions_.begin(), dimensions_.end(), same)) continue;
    refuse_twice(added.name);
    dimensions_.push_back(std::move(added));
  }
  const std::size_t first_array = arrays_.size();
  for (const ArraySpec& spec : product->arrays()) {
    refuse_twice(spec.name);
    std::vector<std::size_t> shape;
    for (const std::string& axis : spec.dimensions) shape.push_back(length_of(dimension(axis)));
    check_countable(std::accumulate(shape.begin(), shape.end(), 1.0, std::multiplies<>()));
    arrays_.push_back({spec, {shape, spec.chunk}});
  }
  const std::size_t tiles = product->tile_count();
  if (tiles == 0) return;
  parts_.push_back({std::move(name), std::move(product), first_array, tile_count(), tiles,
                    arrays_.size() - first_array});
}

const std::string& AtlasPlan::job_text() const {
  return family_ ? family_->resolved() : model_.job().resolved;
}

std::size_t AtlasPlan::member_count() const { return family_ ? family_->size() : 1; }

std::span<const PlannedArray> AtlasPlan::arrays_of(std::size_t part) const {
  return std::span(arrays_).subspan(parts_[part].first_array, parts_[part].array_count);
}

std::size_t AtlasPlan::tile_count() const {
  return parts_.empty() ? 0 : parts_.back().first_tile + parts_.back().tile_count;
}

std::size_t AtlasPlan::part_of(std::size_t tile) const {
  std::size_t part = 0;
  while (tile >= parts_.at(part).first_tile + parts_[part].tile_count) ++part;
  return part;
}

const Dimension& AtlasPlan::dimension(const std::string& name) const {
  for (const Dimension& known : dimensions_) {
    if (known.name == name) return known;
  }
  throw std::logic_error("no product declares the dimension " + name);
}

std::size_t AtlasPlan::surface_cells() const {
  if (model_.job().output.surfaces.empty()) return 0;
  return member_count() * outer_count(model_.job().grid) * length_of(dimension("spindle_speed")) *
         length_of(dimension("feed"));
}

std::size_t length_of(const Dimension& dimension) {
  return std::max(dimension.values.size(), dimension.labels.size());
}

void PlanWorker::compute(std::size_t tile, ChunkSink& sink) {
  const std::size_t index = plan_.part_of(tile);
  const PlanPart& part = plan_.parts()[index];
  if (!worker_ || index != part_) {
    worker_.reset();
    worker_ = part.product->make_worker();
    part_ = index;
  }
  OffsetSink renumbered(sink, part.first_array);
  worker_->compute(tile - part.first_tile, renumbered);
}

// Strides of the golden section leave the most even gaps; one coprime to `total` never repeats.
std::vector<std::size_t> spread_sample(std::size_t total, std::size_t count) {
  auto stride = static_cast<std::size_t>(static_cast<double>(total) / std::numbers::phi);
  while (total > 1 && std::gcd(stride, total) != 1) ++stride;
  std::vector<std::size_t> numbers;
  for (std::size_t at = total / 2; numbers.size() < std::min(count, total);
       at = (at + stride) % total) {
    numbers.push_back(at);
  }
  return numbers;
}

}  // namespace cutatlas
