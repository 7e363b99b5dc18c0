#include "io/atlas/member_view.h"

#include <fmt/core.h>

#include <utility>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/open_atlas.h"
#include "io/job/load_job.h"

namespace cutatlas {

MemberView::MemberView(const AtlasReader& whole, const Family& family, std::size_t index) {
  const Member member = family.member(index);
  static_cast<void>(job_of(member));
  const AtlasPlan plan(*member.model, {whole.axis("spindle_speed"), whole.axis("feed")});
  const std::vector<std::size_t> shape = family.shape();
  dimensions_ = plan.dimensions();
  std::map<std::string, std::vector<std::size_t>> places;
  for (const Dimension& own : dimensions_) {
    if (own.values.empty()) {
      places[own.name] = places_in(whole.labels(own.name), own.labels);
    } else if (whole.has(own.name)) {
      VariableInfo axis = whole.variable(own.name);
      if (axis.size() != own.values.size())
        places[own.name] = places_in(whole.axis(own.name), own.values);
      placings_.emplace(
          own.name, Placing{{}, {{own.values.size()}, axis.shape, {places[own.name]}}, {{}, {}}});
      axis.shape = {own.values.size()};
      variables_.push_back(std::move(axis));
    }
  }
  for (const auto& [spec, grid] : plan.arrays()) {
    if (!whole.has(spec.name)) continue;
    const VariableInfo& stored = whole.variable(spec.name);
    Embedding box{grid.shape()};
    bool fits = stored.shape.size() == shape.size() + grid.shape().size() &&
                std::equal(shape.begin(), shape.end(), stored.shape.begin());
    for (std::size_t axis = 0; fits && axis < spec.dimensions.size(); ++axis) {
      box.large.push_back(stored.shape[shape.size() + axis]);
      box.places.push_back(places[spec.dimensions[axis]]);
      fits = !box.places.back().empty() || box.large.back() == box.small[axis];
    }
    if (!fits) throw_damaged(whole.path(), fmt::format("'{}' does not fit its job", spec.name));
    const BitMover to_own =
        spec.is_mask ? BitMover(stored.spec.flag_meanings, spec.flag_meanings) : BitMover({}, {});
    placings_.emplace(spec.name, Placing{unravel(index, shape), std::move(box), to_own});
    variables_.push_back({spec, grid.shape(), stored.filters});
  }
}

std::vector<std::string> MemberView::labels(const std::string& dimension) const {
  for (const Dimension& own : dimensions_) {
    if (own.name == dimension) return own.labels;
  }
  return {};
}

// A dimension that is numbered anew is read whole.
Hyperslab MemberView::stored_slab(const std::string& name, const Hyperslab& slab) const {
  const Placing& placing = placings_.at(name);
  Hyperslab stored{placing.corner, std::vector<std::size_t>(placing.corner.size(), 1)};
  for (std::size_t axis = 0; axis < slab.start.size(); ++axis) {
    const bool is_same = placing.whole.places[axis].empty();
    stored.start.push_back(is_same ? slab.start[axis] : 0);
    stored.count.push_back(is_same ? slab.count[axis] : placing.whole.large[axis]);
  }
  return stored;
}

Embedding MemberView::embedding(const Placing& placing, const Hyperslab& slab) {
  Embedding box{slab.count, slab.count, placing.whole.places};
  for (std::size_t axis = 0; axis < box.places.size(); ++axis) {
    std::vector<std::size_t>& places = box.places[axis];
    if (places.empty()) continue;
    places = {places.begin() + slab.start[axis],
              places.begin() + slab.start[axis] + slab.count[axis]};
    box.large[axis] = placing.whole.large[axis];
  }
  return box;
}

}  // namespace cutatlas
