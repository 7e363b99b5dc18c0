// How one member's own variables lie within those of an atlas with category axes.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "engine/model/family.h"
#include "engine/tiling/renumbering.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

class MemberView {
 public:
  MemberView(const AtlasReader& whole, const Family& family, std::size_t index);

  [[nodiscard]] const std::vector<VariableInfo>& variables() const { return variables_; }
  [[nodiscard]] std::vector<std::string> labels(const std::string& dimension) const;

  // The box of the stored variable that holds a box of the member's.
  [[nodiscard]] Hyperslab stored_slab(const std::string& name, const Hyperslab& slab) const;

  // The member's cells, out of those of `stored_slab`.
  template <typename Value>
  [[nodiscard]] std::vector<Value> own_cells(const std::string& name, const Hyperslab& slab,
                                             const std::vector<Value>& stored) const {
    const Placing& placing = placings_.at(name);
    std::vector<Value> cells(cell_count(slab.count));
    embedding(placing, slab)
        .for_each_run([&](std::size_t own, std::size_t from, std::size_t count) {
          std::copy_n(stored.begin() + from, count, cells.begin() + own);
        });
    if (placing.to_own.moves_nothing()) return cells;
    for (Value& mask : cells)
      mask = static_cast<Value>(placing.to_own(static_cast<std::uint64_t>(mask)));
    return cells;
  }

 private:
  struct Placing {
    std::vector<std::size_t> corner;  // Along the categories; empty for an axis.
    Embedding whole;                  // Of the member's variable in the stored one.
    BitMover to_own;
  };

  [[nodiscard]] static Embedding embedding(const Placing& placing, const Hyperslab& slab);

  std::vector<VariableInfo> variables_;
  std::vector<Dimension> dimensions_;
  std::map<std::string, Placing> placings_;
};

}  // namespace cutatlas
