#include "io/handbook/page.h"

#include <algorithm>

#include "io/handbook/ladder_columns.h"

namespace cutatlas {

PageCell PageCell::exact(double number, int most_digits) {
  return of(number, exact_decimals(number, most_digits));
}

std::vector<bool> PageTable::group_starts() const {
  std::vector<bool> starts;
  if (head.empty()) return starts;
  for (const PageCell& cell : head.front()) {
    starts.push_back(starts.size() >= label_columns);
    starts.insert(starts.end(), cell.span - 1, false);
  }
  return starts;
}

std::vector<std::size_t> every_nth(std::size_t size, std::size_t most) {
  const std::size_t stride = std::max<std::size_t>(1, (size + most - 1) / most);
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < size; index += stride) indices.push_back(index);
  if (size > 0 && indices.back() + 1 != size && indices.size() < most) indices.push_back(size - 1);
  return indices;
}

std::vector<std::size_t> materials_to_show(const Job& job, std::size_t most) {
  const std::size_t size = job.grid[kMachinability].values.size();
  std::vector<std::size_t> named;
  if (size > most && names_materials(job)) {
    for (std::size_t index = 0; index < size; ++index) {
      if (!material_name(job, index).empty()) named.push_back(index);
    }
  }
  if (named.size() <
      most / 2) {  // Counted from the top, where a model's base material is as a rule.
    std::vector<std::size_t> shown = every_nth(size, most);
    for (std::size_t& index : shown) index = size - 1 - index;
    std::reverse(shown.begin(), shown.end());
    return shown;
  }
  std::vector<std::size_t> shown = every_nth(named.size(), most);
  for (std::size_t& index : shown) index = named[index];
  return shown;
}

}  // namespace cutatlas
