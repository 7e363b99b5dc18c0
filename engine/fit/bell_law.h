// The bell law as a regression: its mean, and where to start looking for its coefficients.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/fit/bell_shape.h"
#include "engine/fit/power_product.h"

namespace cutatlas {

// Each figure is k times a power product in the diameter, so none can turn negative.
class BellLaw {
 public:
  // `speed` is the spindle speed, or the cutting speed where no diameter is known.
  BellLaw(const Trials& trials, Factor speed, bool across_diameters);

  [[nodiscard]] std::size_t size() const { return kBellFigures * figures_[0].size(); }
  [[nodiscard]] const PowerProduct& figure(std::size_t index) const { return figures_[index]; }

  // A `MeanFunction`.
  double operator()(const Trial& trial, std::span<const double> coefficients,
                    std::span<double> gradient) const;

  struct Start {
    std::vector<double> coefficients;
    std::array<bool, 2> has_peak{};  // In speed and in feed. Without one, the start is a guess.
  };

  // If peak and width share a given exponent of the diameter, ln(life) is a quadratic in the
  // scaled speed and feed, and linear regression fits it. For one diameter that is the answer.
  [[nodiscard]] Start start(const Trials& trials, std::array<double, 2> exponents) const;

  // Starts for the exponents that the tests were planned with, and for others that drills have.
  [[nodiscard]] std::vector<Start> starts(const Trials& trials) const;

 private:
  [[nodiscard]] bool across_diameters() const { return !figures_[0].terms.empty(); }
  [[nodiscard]] double log_diameter(const Trial& trial) const;   // From the centre of the tests.
  [[nodiscard]] double log_feed_rate(const Trial& trial) const;  // 0 if lives are lengths.

  std::array<Factor, 2> decisions_;
  bool in_minutes_;
  std::array<PowerProduct, kBellFigures> figures_;
};

}  // namespace cutatlas
