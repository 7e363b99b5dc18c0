#include "engine/study/binding_changes.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

constexpr double kChangeAccuracy = 1e-6;
constexpr int kMostHalvings = 60;  // Ends the search for a change at 0.

std::optional<LimitMask> binding_of(const Optima& optima, std::size_t row) {
  if (optima.status[row] != Status::optimal) return std::nullopt;
  return optima.binding[row];
}

bool are_within(double a, double b, double share) {
  return std::abs(a - b) <= share * std::max(std::abs(a), std::abs(b));
}

// Where one limit takes over from another, both bind over a sliver: that is one change, not two.
void add_change(std::vector<BindingChange>& changes, BindingChange change) {
  if (!changes.empty() && are_within(changes.back().value, change.value, 10 * kChangeAccuracy)) {
    change.below = changes.back().below;
    changes.pop_back();
  }
  if (change.below != change.above) changes.push_back(std::move(change));
}

}  // namespace

BindingChangeFinder::BindingChangeFinder(const Model& model, const StudyAxis& axis)
    : axis_(axis),
      limits_(model),
      model_(std::make_shared<const Model>(model.job(),
                                           std::vector<FreeInput>{{axis.key, axis.scale}})),
      solver_(*model_) {}

BindingChangeFinder::Binding BindingChangeFinder::binding_at(Point& point, double value) {
  point.inputs = {value};
  return binding_of(solver_.solve(Points::repeat(point)), 0);
}

std::vector<BindingChange> BindingChangeFinder::find(Point point) {
  const std::vector<double>& values = axis_.values;
  Points along = Points::repeat(point, values.size());
  along.inputs = {values};
  const Optima& optima = solver_.solve(along);
  std::vector<Binding> bindings(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) bindings[i] = binding_of(optima, i);

  std::vector<BindingChange> changes;
  for (std::size_t i = 1; i < values.size(); ++i) {
    double low = values[i - 1];
    Binding below = bindings[i - 1];
    for (std::size_t n = 0; below != bindings[i] && n < 2 * kMostBindingChanges; ++n) {
      double high = values[i];
      Binding above = bindings[i];
      for (int step = 0; step < kMostHalvings && !are_within(low, high, kChangeAccuracy); ++step) {
        const double middle = low + (high - low) / 2;
        if (const Binding binding = binding_at(point, middle); binding == below) {
          low = middle;
        } else {
          high = middle;
          above = binding;
        }
      }
      add_change(changes, {axis_.key, low + (high - low) / 2, below, above});
      low = high;
      below = above;
    }
    if (changes.size() > kMostBindingChanges) break;
  }
  changes.resize(std::min(changes.size(), kMostBindingChanges));
  for (BindingChange& change : changes) {
    for (Binding* side : {&change.below, &change.above}) {
      if (*side) *side = limits_.from(*model_, **side);
    }
  }
  return changes;
}

}  // namespace cutatlas
