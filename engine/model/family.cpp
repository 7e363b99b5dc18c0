#include "engine/model/family.h"

namespace cutatlas {

const CategoryAxis* Family::axis(Category category) const {
  for (const CategoryAxis& known : axes()) {
    if (known.category == category) return &known;
  }
  return nullptr;
}

std::vector<std::size_t> Family::shape() const {
  std::vector<std::size_t> lengths;
  for (const CategoryAxis& known : axes()) lengths.push_back(known.labels.size());
  return lengths;
}

std::size_t Family::size() const {
  std::size_t count = 1;
  for (const CategoryAxis& known : axes()) count *= known.labels.size();
  return count;
}

Choice Family::labels(std::size_t index) const {
  Choice choice;
  for (auto known = axes().rbegin(); known != axes().rend(); ++known) {
    choice[known->category] = known->labels[index % known->labels.size()];
    index /= known->labels.size();
  }
  return choice;
}

}  // namespace cutatlas
