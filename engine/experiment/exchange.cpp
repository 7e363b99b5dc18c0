#include "engine/experiment/exchange.h"

#include <algorithm>
#include <limits>
#include <random>

namespace cutatlas {
namespace {

// Keeps a design invertible while it is still short of full rank.
constexpr double kRidge = 1e-4;

Information information_with(const Matrix& candidates, Matrix design,
                             const std::vector<std::size_t>& chosen, std::size_t skipped) {
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (i != skipped) design.append(candidates[chosen[i]]);
  }
  return information_of(design).value();
}

// A row multiplies the determinant by one more than its variance under the other rows.
bool exchange_each_row(const Matrix& candidates, const Matrix& fixed,
                       std::vector<std::size_t>& chosen) {
  bool changed = false;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const Matrix inverse = information_with(candidates, fixed, chosen, i).inverse;
    double largest = quadratic_form(inverse, candidates[chosen[i]]);
    for (std::size_t candidate = 0; candidate < candidates.rows(); ++candidate) {
      const double variance = quadratic_form(inverse, candidates[candidate]);
      if (variance <= largest * (1 + 1e-6)) continue;
      largest = variance;
      chosen[i] = candidate;
      changed = true;
    }
  }
  return changed;
}

}  // namespace

std::vector<std::size_t> choose_d_optimal(const Matrix& candidates, const Matrix& fixed,
                                          std::size_t count, std::uint64_t seed) {
  Matrix given = fixed;
  for (std::size_t j = 0; j < candidates.columns(); ++j) {
    std::vector<double> row(candidates.columns());
    row[j] = kRidge;
    given.append(row);
  }
  std::mt19937_64 random(seed);
  std::vector<std::size_t> best;
  double best_score = -std::numeric_limits<double>::infinity();
  // In a long plan the local optima differ little, and each start costs more.
  const std::size_t starts = std::clamp<std::size_t>(160 / count, 1, 16);
  for (std::size_t start = 0; start < starts; ++start) {
    std::vector<std::size_t> chosen(count);
    for (std::size_t& row : chosen) row = random() % candidates.rows();
    for (int pass = 0; pass < 20; ++pass) {
      if (!exchange_each_row(candidates, given, chosen)) break;
    }
    const double score = information_with(candidates, given, chosen, count).log_determinant;
    if (score > best_score + 1e-9) {
      best_score = score;
      best = chosen;
    }
  }
  return best;
}

}  // namespace cutatlas
