// Measured roughness by tool angle and nose radius, to choose a geometry that reaches a finish.
#pragma once

#include <cstddef>
#include <vector>

namespace cutatlas {

struct FinishMeasurement {
  double angle = 0;        // degrees
  double nose_radius = 0;  // mm
  double roughness = 0;    // µm
};

// Both ends are included.
struct FinishSpan {
  double from = 0;
  double to = 0;
};

// Bilinear between the measurements. Beyond them nothing is known, and every method that takes an
// angle or a radius throws InputError.
class FinishTable {
 public:
  // Repeats are averaged. Throws InputError unless each angle was measured at each radius.
  explicit FinishTable(const std::vector<FinishMeasurement>& measurements);

  [[nodiscard]] const std::vector<double>& angles() const { return angles_; }  // Ascending.
  [[nodiscard]] const std::vector<double>& nose_radii() const { return nose_radii_; }

  [[nodiscard]] double roughness(double angle, double nose_radius) const;

  // Where the roughness is at most `required`. It need not fall steadily, so there may be several.
  [[nodiscard]] std::vector<FinishSpan> radii_reaching(double required, double angle) const;
  [[nodiscard]] std::vector<FinishSpan> angles_reaching(double required, double nose_radius) const;

 private:
  std::vector<double> angles_, nose_radii_;
  std::vector<double> roughness_;  // By angle, then radius.
};

// Whether a roughness meets the requirement, but for the rounding of an interpolation.
[[nodiscard]] inline bool reaches_finish(double roughness, double required) {
  return roughness <= required * (1 + 1e-12);
}

}  // namespace cutatlas
