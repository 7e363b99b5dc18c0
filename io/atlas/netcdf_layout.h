// Lays a plan out as HDF5 datasets that are also netCDF-4 dimensions and variables.
#pragma once

#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/hdf5.h"

namespace cutatlas {

// Writes the axes and their labels, and returns an empty dataset for each array of the plan.
[[nodiscard]] std::vector<h5::Handle> lay_out(hid_t file, const AtlasPlan& plan);

// Properties for any dataset of an atlas: no time stamps, and attributes in their order.
[[nodiscard]] h5::Handle dataset_properties();

}  // namespace cutatlas
