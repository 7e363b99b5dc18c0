#include "io/format/grid_names.h"

#include <algorithm>
#include <string>

namespace cutatlas {
namespace {

std::string_view name_on(const Axis& axis, std::size_t index) {
  return axis.names.empty() ? std::string_view() : axis.names[index];
}

bool has_any_name(const Axis& axis) {
  return std::any_of(axis.names.begin(), axis.names.end(),
                     [](const std::string& name) { return !name.empty(); });
}

}  // namespace

std::string_view material_name(const Job& job, std::size_t machinability_index) {
  return name_on(job.grid[kMachinability], machinability_index);
}

std::string_view size_name(const Job& job, std::size_t diameter_index) {
  return name_on(job.grid[kDiameter], diameter_index);
}

bool names_materials(const Job& job) { return has_any_name(job.grid[kMachinability]); }

bool names_sizes(const Job& job) { return has_any_name(job.grid[kDiameter]); }

}  // namespace cutatlas
