#include "engine/optimum/problem/feasibility_check.h"

#include <algorithm>

namespace cutatlas {
namespace {

std::vector<NodeId> judged_nodes(const Analysis& analysis, std::span<const NodeId> figures) {
  const Model& model = analysis.model;
  std::vector<NodeId> nodes(figures.begin(), figures.end());
  nodes.insert(nodes.end(), {analysis.criterion, model.quantity("tool_life").node,
                             model.quantity(name_of(analysis.objective)).node});
  for (const Limit& limit : model.limits()) nodes.push_back(limit.excess);
  return nodes;
}

}  // namespace

FeasibilityCheck::FeasibilityCheck(const Analysis& analysis, std::span<const NodeId> figures)
    : limit_count_(analysis.model.limits().size()),
      figure_count_(figures.size()),
      batch_(analysis.graph, judged_nodes(analysis, figures)) {}

void FeasibilityCheck::hear(std::size_t count, std::span<const double> spindle_speed,
                            std::span<const double> feed) {
  batch_.set_regimes(count, spindle_speed, feed);
  for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i] = batch_[figure_count_ + i];
  std::fill_n(broken_.begin(), count, 0);
  std::fill_n(binding_.begin(), count, 0);
  for (std::size_t i = 0; i < limit_count_; ++i) {
    mark_limit(batch_[figure_count_ + columns_.size() + i], kFeasibilityTolerance,
               -kBindingTolerance, LimitMask{1} << i, count, broken_.data(), binding_.data());
  }
}

bool FeasibilityCheck::finds_nothing_broken(std::size_t count) const {
  static constexpr std::array<LimitMask, BatchEvaluator::kLanes> kNone{};
  return std::equal(broken_.begin(), broken_.begin() + count, kNone.begin());
}

}  // namespace cutatlas
