// How one regime fares over all the samples of the uncertain inputs.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/model.h"

namespace cutatlas {

struct TrialResult {
  double objective = 0;  // The mean over the samples in which it is defined.

  // The excess of each limit that no uncertain input touches. Last comes that of the others
  // together, as the share `reliability` of the samples keeps it. Never NaN.
  std::vector<double> excesses;
  double worst_excess = 0;

  [[nodiscard]] bool is_feasible() const { return worst_excess <= kFeasibilityTolerance; }
};

// Not for two threads at once; copy it.
class RegimeTrial {
 public:
  // The model's free inputs are the uncertain ones.
  RegimeTrial(const Model& model, double reliability);

  // Computes whatever is free of the decisions, once for all the regimes to come.
  void set_samples(const Points& samples);

  // On the first `count` samples. The result is valid until the next call.
  const TrialResult& run(Regime regime, std::size_t count);

  [[nodiscard]] std::size_t excess_count() const { return result_.excesses.size(); }

  // How many of `count` samples make up the share `reliability`.
  [[nodiscard]] std::size_t needed(std::size_t count) const;

 private:
  struct Split;
  RegimeTrial(const Split& split, double reliability);

  double reliability_;
  BatchEvaluator fixed_;   // Of the nodes that are free of the decisions,
  BatchEvaluator moving_;  // and of the rest, which take those as inputs.
  std::vector<std::vector<double>> fixed_columns_;
  std::vector<double> excesses_;  // Of the uncertain limits, in each sample.
  TrialResult result_;
};

}  // namespace cutatlas
