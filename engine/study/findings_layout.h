// Which array of an atlas holds which of a point's findings.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engine/study/point_study.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// An array over some dimensions of the study, and then the outer ones.
struct FindingsArray {
  ArraySpec spec;  // So far with the study's dimensions alone, each whole in a chunk.
  std::function<double(const PointFindings&, std::size_t row)> get;
  std::function<void(PointFindings&, std::size_t row, double)> set;
  std::size_t rows = 1;  // The cells of the study's dimensions.
};

// The one description by which findings are both written and read back.
class FindingsLayout {
 public:
  explicit FindingsLayout(const Model& model);  // It has a study, and no free inputs.

  [[nodiscard]] const std::vector<Dimension>& dimensions() const { return dimensions_; }
  [[nodiscard]] const std::vector<FindingsArray>& arrays() const { return arrays_; }

  // Findings with room for every cell, for `set` to fill.
  [[nodiscard]] const PointFindings& blank() const { return blank_; }

 private:
  void add(FindingsArray array, std::vector<std::string> dimensions = {});
  void add_elasticities(const Model& model);
  void add_changes(const Model& model);
  void add_quantiles(const Model& model);
  void add_indices(const Model& model);
  void add_shares(const Model& model);
  void add_robust_regime(const Model& model);

  std::vector<Dimension> dimensions_;
  std::vector<FindingsArray> arrays_;
  PointFindings blank_;
};

}  // namespace cutatlas
