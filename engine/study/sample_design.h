// The samples of a study's uncertain inputs, and the mixtures of them that Sobol indices need.
#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "engine/job/study_spec.h"

namespace cutatlas {

using SampleColumns = std::vector<std::span<const double>>;  // One for each uncertain input.

// Whether any inputs could have these correlations: their matrix is positive definite.
[[nodiscard]] bool correlations_are_possible(const StudySpec& study);

// The most numbers that the study's design holds.
[[nodiscard]] std::size_t design_size(const StudySpec& study);

// Scrambled Sobol points, which depend on the study alone. Each leading block whose length is a
// power of two is an even sample by itself. An input stays between its quantiles 1 / (2 size) and
// 1 - 1 / (2 size), whatever the seed.
class SampleDesign {
 public:
  explicit SampleDesign(const StudySpec& study);
  SampleDesign(const SampleDesign&) = delete;
  SampleDesign& operator=(const SampleDesign&) = delete;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const SampleColumns& samples() const { return samples_; }
  [[nodiscard]] const SampleColumns& others() const { return others_; }  // Independent of those.

  // The samples, with this input drawn afresh and all the rest kept.
  [[nodiscard]] const SampleColumns& redrawn(std::size_t input) const { return redrawn_[input]; }

  // The samples, with this input taken from the others, and what correlates with it following.
  // For an input with no correlations, that is `redrawn`.
  [[nodiscard]] const SampleColumns& swapped(std::size_t input) const { return swapped_[input]; }
  [[nodiscard]] bool is_correlated(std::size_t input) const { return correlated_[input]; }

 private:
  std::size_t size_;
  std::deque<std::vector<double>> storage_;
  SampleColumns samples_, others_;
  std::vector<SampleColumns> redrawn_, swapped_;
  std::vector<bool> correlated_;
};

}  // namespace cutatlas
