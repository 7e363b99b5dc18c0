#include "io/verify/inspection.h"

#include <fmt/core.h>
#include <hdf5.h>

#include <algorithm>
#include <cstring>

#include "engine/base/words.h"
#include "engine/tiling/value_type.h"
#include "io/atlas/encoded_tile.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

// A mask of 64 bits does not fit in a double. Its top bits are folded into some that are unused.
double folded_mask(std::uint64_t mask) {
  constexpr unsigned kKeptBits = 50;
  return static_cast<double>((mask ^ (mask >> 62U << 48U)) & ((std::uint64_t{1} << kKeptBits) - 1));
}

bool has_checksum(const VariableInfo& variable) {
  return std::any_of(variable.filters.begin(), variable.filters.end(), [](int filter) {
    return filter == H5Z_FILTER_DEFLATE || filter == H5Z_FILTER_FLETCHER32;
  });
}

std::string coordinate_in_words(const AtlasPlan& plan, const std::string& name, std::size_t index) {
  for (const Dimension& axis : plan.dimensions()) {
    if (axis.name != name || index >= length_of(axis)) continue;
    return name + " " +
           (axis.values.empty() ? axis.labels[index] : significant(axis.values[index], 6));
  }
  return fmt::format("{} number {}", name, index);
}

}  // namespace

void Findings::add(const std::string& variable, const std::string& fault) {
  const std::scoped_lock lock(mutex_);
  findings_[{variable, fault}];
}

void Findings::add(const VariableInfo& variable, const std::string& fault,
                   std::vector<std::size_t> cell) {
  const std::scoped_lock lock(mutex_);
  Finding& finding = findings_[{variable.spec.name, fault}];
  finding.dimensions = variable.spec.dimensions;
  if (finding.chunks++ == 0 || cell < finding.first) finding.first = std::move(cell);
}

std::vector<std::string> Findings::in_words() const {
  std::vector<std::string> lines;
  for (const auto& [key, finding] : findings_) {
    std::string& line = lines.emplace_back(key.first + ": " + key.second);
    if (finding.chunks == 0) continue;
    std::vector<std::string> place;
    for (std::size_t axis = 0; axis < finding.first.size(); ++axis) {
      place.push_back(coordinate_in_words(plan_, finding.dimensions[axis], finding.first[axis]));
    }
    line += " at " + join(place, ", ");
    if (finding.chunks > 1) line += fmt::format(" (in {} chunks in all)", finding.chunks);
  }
  return lines;
}

ChunkGrid chunks_of(const VariableInfo& variable) {
  return {variable.shape, variable.spec.chunk.empty() ? variable.shape : variable.spec.chunk};
}

void unpad(const ArraySpec& spec, std::span<const std::byte> chunk,
           const std::vector<std::size_t>& extent, std::vector<double>& cells) {
  cells.resize(cell_count(extent));
  const std::size_t row_cells = extent == spec.chunk ? cells.size() : extent.back();
  const ChunkGrid whole(spec.chunk, std::vector<std::size_t>(extent.size(), 1));
  with_cell_type(spec.type, [&](auto cell) {
    for (std::size_t first = 0; first < cells.size(); first += row_cells) {
      const std::byte* row = &chunk[whole.number_of(unravel(first, extent)) * sizeof cell];
      for (std::size_t i = 0; i < row_cells; ++i) {
        std::memcpy(&cell, row + i * sizeof cell, sizeof cell);
        if constexpr (std::is_same_v<decltype(cell), std::uint64_t>) {
          cells[first + i] = folded_mask(cell);
        } else {
          cells[first + i] = cell;
        }
      }
    }
  });
}

bool ChunkReader::decode(const VariableInfo& variable, const Hyperslab& slab,
                         std::span<const std::byte> stored) {
  const bool deflate = variable.filters == std::vector{H5Z_FILTER_SHUFFLE, H5Z_FILTER_DEFLATE};
  if (!deflate && variable.filters != std::vector{H5Z_FILTER_FLETCHER32}) return false;
  variable_ = &variable;
  extent_ = slab.count;
  unpadded_ = false;
  padded_.resize(size_of(variable.spec.type) * cell_count(variable.spec.chunk));

  return decoder_.decode(chunk_format(variable.spec, deflate), stored, padded_);
}

// For a file that another tool has stored with other filters.
bool ChunkReader::ask_library(const VariableInfo& variable, const Hyperslab& slab) {
  unpadded_ = true;
  try {
    if (variable.spec.type != ValueType::uint64) {
      cells_ = inspection_.atlas.read(variable.spec.name, slab);
      return true;
    }
    const std::vector<std::uint64_t> masks = inspection_.atlas.read_flags(variable.spec.name, slab);
    cells_.resize(masks.size());
    std::transform(masks.begin(), masks.end(), cells_.begin(), folded_mask);
    return true;
  } catch (const WorkError&) {
    return false;
  }
}

bool ChunkReader::check(const VariableInfo& variable, std::size_t number) {
  const ChunkGrid grid = chunks_of(variable);
  const Hyperslab slab{grid.origin(number), grid.extent(number)};
  ++inspection_.chunks;
  if (!has_checksum(variable)) ++inspection_.unprotected_chunks;
  if (!variable.spec.chunk.empty()) {
    const auto stored = inspection_.atlas.stored_chunk(variable.spec.name, slab.start);
    if (!stored) {
      inspection_.findings.add(variable, "missing chunk", slab.start);
      return false;
    }
    if (decode(variable, slab, *stored)) return true;
  }
  if (ask_library(variable, slab)) return true;
  inspection_.findings.add(variable, "wrong checksum in the chunk", slab.start);
  return false;
}

const std::vector<double>& ChunkReader::cells() {
  if (!std::exchange(unpadded_, true)) unpad(variable_->spec, padded_, extent_, cells_);
  return cells_;
}

const std::vector<double>* ChunkReader::peek(const VariableInfo& variable, const Hyperslab& slab) {
  const ChunkGrid grid = chunks_of(variable);
  const std::size_t number = grid.number_of(slab.start);
  if (!variable.spec.chunk.empty() && grid.origin(number) == slab.start &&
      grid.extent(number) == slab.count) {
    const auto stored = inspection_.atlas.stored_chunk(variable.spec.name, slab.start);
    if (!stored) return nullptr;
    if (decode(variable, slab, *stored)) return &cells();
  }
  return ask_library(variable, slab) ? &cells() : nullptr;
}

}  // namespace cutatlas
