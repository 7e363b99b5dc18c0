#include "engine/study/sobol_indices.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace cutatlas {
namespace {

constexpr std::size_t kBlocks = 16;
constexpr double kStudent95 = 2.131449545559323;  // For kBlocks - 1 degrees of freedom.
constexpr double kNormal95 = 1.959963984540054;

constexpr double kSolverNoise = 1e-9;  // A relative deviation below this is no variation at all.

template <typename Term>
double sum_of(std::size_t size, Term term) {
  double sum = 0;
  for (std::size_t i = 0; i < size; ++i) sum += term(i);
  return sum;
}

// The sum of `part` over `total`, which is that of `whole`. The scatter of the blocks and that of
// the single samples both overstate the error of Sobol points, so the smaller one serves.
template <typename Part, typename Whole>
Estimate share_of(std::size_t size, Part part, Whole whole, double total) {
  const double share = sum_of(size, part) / total;
  const std::size_t length = size / kBlocks;
  double block_squares = 0, sample_squares = 0;
  for (std::size_t first = 0; first < size; first += length) {
    double block = 0;
    for (std::size_t i = first; i < first + length; ++i) {
      const double residual = part(i) - share * whole(i);
      block += residual;
      sample_squares += residual * residual;
    }
    block_squares += block * block;
  }
  const double margin = std::min(kStudent95 * std::sqrt(block_squares * kBlocks / (kBlocks - 1)),
                                 kNormal95 * std::sqrt(sample_squares)) /
                        total;
  const auto possible = [](double value) { return std::clamp(value, 0.0, 1.0); };
  return {possible(share), possible(share - margin), possible(share + margin)};
}

}  // namespace

double mean_of_known(const std::vector<double>& values) {
  double sum = 0;
  std::size_t count = 0;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    sum += value;
    ++count;
  }
  return count == 0 ? std::numeric_limits<double>::quiet_NaN() : sum / count;
}

std::vector<SobolIndices> sobol_indices(const SampleDesign& design, std::vector<double> at_samples,
                                        const SampledFunction& function) {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  std::vector<SobolIndices> indices(design.samples().size(),
                                    {"", {kNone, kNone, kNone}, {kNone, kNone, kNone}});
  const double mean = mean_of_known(at_samples);
  if (std::isnan(mean)) return indices;
  const auto centred = [&](std::vector<double> values) {
    for (double& value : values) value = std::isnan(value) ? 0 : value - mean;
    return values;
  };
  const std::size_t size = design.size();
  const std::vector<double> a = centred(std::move(at_samples));
  const std::vector<double> b = centred(function(design.others()));
  const auto square = [&](std::size_t i) { return (a[i] * a[i] + b[i] * b[i]) / 2; };
  const double squares = sum_of(size, square);
  if (std::sqrt(squares / size) <= kSolverNoise * std::abs(mean)) return indices;

  for (std::size_t input = 0; input < indices.size(); ++input) {
    std::vector<double> mixed = centred(function(design.redrawn(input)));
    const auto jansen = [&](std::size_t i) { return (mixed[i] - a[i]) * (mixed[i] - a[i]) / 2; };
    indices[input].total = share_of(size, jansen, square, squares);
    if (design.is_correlated(input)) mixed = centred(function(design.swapped(input)));
    const auto saltelli = [&](std::size_t i) { return b[i] * (mixed[i] - a[i]); };
    indices[input].first = share_of(size, saltelli, square, squares);
  }
  return indices;
}

}  // namespace cutatlas
