#include "engine/geometry/finish_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

struct Between {
  std::size_t low, high;
  double share;
};

Between locate_between(const std::vector<double>& nodes, double value, const char* name,
                       const char* unit) {
  if (!(nodes.front() <= value && value <= nodes.back())) {
    throw InputError(fmt::format("{} {}{} is outside the table, which covers {} to {}{}", name,
                                 value, unit, nodes.front(), nodes.back(), unit),
                     "roughness is not extrapolated; measure it there, and give your own table");
  }
  const std::size_t high = std::lower_bound(nodes.begin(), nodes.end(), value) - nodes.begin();
  if (nodes[high] == value) return {high, high, 0};
  return {high - 1, high, (value - nodes[high - 1]) / (nodes[high] - nodes[high - 1])};
}

// Along one axis the roughness is a broken line, so it crosses `required` at exact points.
template <typename RoughnessAt>
std::vector<FinishSpan> spans_reaching(double required, const std::vector<double>& nodes,
                                       RoughnessAt roughness_at) {
  std::vector<FinishSpan> spans;
  double last = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const double here = roughness_at(nodes[i]);
    const bool reaches = reaches_finish(here, required);
    const bool turns = i > 0 && reaches != reaches_finish(last, required);
    const double edge = turns ? std::lerp(nodes[i - 1], nodes[i],
                                          std::clamp((required - last) / (here - last), 0.0, 1.0))
                              : nodes[i];
    if (reaches && (i == 0 || turns)) spans.push_back({edge, edge});
    if (reaches || turns) spans.back().to = reaches ? nodes[i] : edge;
    last = here;
  }
  return spans;
}

}  // namespace

FinishTable::FinishTable(const std::vector<FinishMeasurement>& measurements) {
  if (measurements.empty()) throw InputError("the table holds no measurement");
  std::map<std::pair<double, double>, std::pair<double, int>> sums;
  std::set<double> angles;
  std::set<double> radii;
  for (const FinishMeasurement& measured : measurements) {
    auto& [sum, count] = sums[{measured.angle, measured.nose_radius}];
    sum += measured.roughness;
    ++count;
    angles.insert(measured.angle);
    radii.insert(measured.nose_radius);
  }
  angles_.assign(angles.begin(), angles.end());
  nose_radii_.assign(radii.begin(), radii.end());
  for (const double angle : angles_) {
    for (const double radius : nose_radii_) {
      const auto found = sums.find({angle, radius});
      if (found == sums.end()) {
        throw InputError(
            fmt::format("the table has no roughness for angle {}° and nose radius {} mm", angle,
                        radius),
            "every angle must be measured at every radius");
      }
      roughness_.push_back(found->second.first / found->second.second);
    }
  }
}

double FinishTable::roughness(double angle, double nose_radius) const {
  const Between row = locate_between(angles_, angle, "angle", "°");
  const Between column = locate_between(nose_radii_, nose_radius, "nose radius", " mm");
  const auto along = [&](std::size_t index) {
    const std::size_t start = index * nose_radii_.size();
    return std::lerp(roughness_[start + column.low], roughness_[start + column.high], column.share);
  };
  return std::lerp(along(row.low), along(row.high), row.share);
}

std::vector<FinishSpan> FinishTable::radii_reaching(double required, double angle) const {
  return spans_reaching(required, nose_radii_,
                        [&](double radius) { return roughness(angle, radius); });
}

std::vector<FinishSpan> FinishTable::angles_reaching(double required, double nose_radius) const {
  return spans_reaching(required, angles_,
                        [&](double angle) { return roughness(angle, nose_radius); });
}

}  // namespace cutatlas
