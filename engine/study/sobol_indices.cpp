#include "engine/study/sobol_indices.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace cutatlas {
namespace {

// The scatter between blocks of the samples gives the confidence intervals.
constexpr std::size_t kBlocks = 16;
constexpr double kStudent95 = 2.131449545559323;  // For kBlocks - 1 degrees of freedom.

constexpr double kSolverNoise = 1e-9;  // A relative deviation below this is no variation at all.

using BlockMeans = std::array<double, kBlocks>;

template <typename Term>
BlockMeans block_means(std::size_t size, Term term) {
  BlockMeans means{};
  const std::size_t length = size / kBlocks;
  for (std::size_t block = 0; block < kBlocks; ++block) {
    double sum = 0;
    for (std::size_t i = block * length; i < (block + 1) * length; ++i) sum += term(i);
    means[block] = sum / length;
  }
  return means;
}

double overall(const BlockMeans& means) {
  return std::accumulate(means.begin(), means.end(), 0.0) / kBlocks;
}

Estimate share_of(const BlockMeans& part, const BlockMeans& whole) {
  const double share = overall(part) / overall(whole);
  double squares = 0;
  for (std::size_t block = 0; block < kBlocks; ++block) {
    const double residual = part[block] - share * whole[block];
    squares += residual * residual;
  }
  const double margin =
      kStudent95 * std::sqrt(squares / (kBlocks * (kBlocks - 1))) / overall(whole);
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
  const BlockMeans variance =
      block_means(size, [&](std::size_t i) { return (a[i] * a[i] + b[i] * b[i]) / 2; });
  if (std::sqrt(overall(variance)) <= kSolverNoise * std::abs(mean)) return indices;

  for (std::size_t input = 0; input < indices.size(); ++input) {
    std::vector<double> mixed = centred(function(design.redrawn(input)));
    const auto jansen = [&](std::size_t i) { return (mixed[i] - a[i]) * (mixed[i] - a[i]) / 2; };
    indices[input].total = share_of(block_means(size, jansen), variance);
    if (design.is_correlated(input)) mixed = centred(function(design.swapped(input)));
    const auto saltelli = [&](std::size_t i) { return b[i] * (mixed[i] - a[i]); };
    indices[input].first = share_of(block_means(size, saltelli), variance);
  }
  return indices;
}

}  // namespace cutatlas
