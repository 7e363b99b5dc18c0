#include "engine/study/study_arrays.h"

#include <utility>

#include "engine/model/names.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {

ArraySpec quantity_array(const Model& model, const std::string& family, std::string_view quantity,
                         const std::string& about) {
  const Quantity& known = model.quantity(quantity);
  return {family + "_" + known.name, known.long_name + about, known.unit};
}

ArraySpec flag_array(std::string name, std::string long_name, std::vector<std::string> meanings) {
  return {.name = std::move(name),
          .long_name = std::move(long_name),
          .type = ValueType::uint8,
          .flag_meanings = std::move(meanings)};
}

ArraySpec status_array(std::string name, std::string long_name) {
  return flag_array(std::move(name), std::move(long_name),
                    {"optimal", "infeasible", "unbounded", "invalid"});
}

ArraySpec extrapolation_array(std::string name) {
  return flag_array(std::move(name), "whether the regime lies outside the range of a law",
                    {"tested", "extrapolated"});
}

ArraySpec limits_array(std::string name, std::string long_name, std::vector<std::string> limits) {
  ArraySpec array = flag_array(std::move(name), std::move(long_name), std::move(limits));
  array.type = mask_type(array.flag_meanings.size());
  array.is_mask = true;
  return array;
}

void add_outer_dimensions(ArraySpec& array, const Grid& grid,
                          std::span<const std::size_t> outer_chunk) {
  for (const Variable* axis : grid.axes()) array.dimensions.push_back(axis->name);
  array.chunk.insert(array.chunk.end(), outer_chunk.begin(), outer_chunk.end());
}

}  // namespace cutatlas
