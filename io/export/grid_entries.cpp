#include "io/export/grid_entries.h"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <fmt/core.h>

#include "engine/model/outer_grid.h"
#include "io/format/grid_names.h"
#include "io/format/numbers.h"

namespace cutatlas {

LookupTally for_each_entry(const Lookup& lookup,
                           const std::function<void(const GridEntry&)>& visit) {
  const Grid& grid = lookup.job().grid;
  const std::size_t sizes = grid[kDiameter].values.size();
  const std::size_t each_size = outer_count(grid) / sizes / grid[kMachinability].values.size();
  LookupTally tally;
  lookup.for_each_run([&](std::size_t first, const LookupRows& rows) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::size_t index = first + row;
      const std::size_t size = index / each_size % sizes;
      const std::size_t material = index / each_size / sizes;
      tally.add(rows.verdict(row));
      visit({outer_point(grid, index), size, material_name(lookup.job(), material),
             size_name(lookup.job(), size), &rows, row});
    }
  });
  return tally;
}

std::string material_in_words(const GridEntry& entry) {
  const std::string index = shortest(entry.machinability());
  return entry.material.empty() ? "Machinability " + index
                                : fmt::format("{} (machinability {})", entry.material, index);
}

std::string stable_uuid(const Job& job, std::string_view key) {
  const boost::uuids::name_generator_sha1 generate(boost::uuids::ns::url());
  return to_string(generate(fmt::format("cutatlas:{}/{}/{}", job.operation, key, job.title)));
}

}  // namespace cutatlas
