// How one regime fares over all the samples of the uncertain inputs.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/model.h"

namespace cutatlas {

struct TrialResult {
  double objective = 0;      // The mean over the samples in which it is defined.
  std::size_t feasible = 0;  // The samples in which it meets every limit.
};

// Not for two threads at once; copy it.
class RegimeTrial {
 public:
  // The model's free inputs are the uncertain ones.
  explicit RegimeTrial(const Model& model);

  // Computes whatever is free of the decisions, once for all the regimes to come.
  void set_samples(const Points& samples);

  [[nodiscard]] TrialResult run(Regime regime);

 private:
  struct Split;
  explicit RegimeTrial(const Split& split);

  BatchEvaluator fixed_;   // Of the nodes that are free of the decisions,
  BatchEvaluator moving_;  // and of the rest, which take those as inputs.
  std::vector<std::vector<double>> fixed_columns_;
  std::size_t count_ = 0;
};

}  // namespace cutatlas
