#include "engine/study/sample_design.h"

#include <Eigen/Cholesky>
#include <boost/random/sobol.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <random>

#include "engine/study/distribution.h"

namespace cutatlas {
namespace {

Eigen::MatrixXd correlation_matrix(const StudySpec& study) {
  const auto count = static_cast<Eigen::Index>(study.uncertain.size());
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(count, count);
  for (const Correlation& pair : study.correlations) {
    matrix(pair.first, pair.second) = matrix(pair.second, pair.first) = pair.value;
  }
  return matrix;
}

std::vector<bool> correlated_inputs(const StudySpec& study) {
  std::vector<bool> correlated(study.uncertain.size());
  for (const Correlation& pair : study.correlations) {
    if (pair.value != 0) correlated[pair.first] = correlated[pair.second] = true;
  }
  return correlated;
}

// Owen's scrambling of `size` equal cells: each half, quarter and so on swaps its own halves or
// not.
std::vector<std::uint32_t> nested_permutation(std::size_t size, std::mt19937_64& random) {
  std::vector<std::uint32_t> cells{0};
  while (cells.size() < size) {
    std::vector<std::uint32_t> finer;
    finer.reserve(2 * cells.size());
    for (const std::uint32_t cell : cells) {
      const std::uint32_t swap = random() >> 63U;
      finer.insert(finer.end(), {2 * cell + swap, 2 * cell + 1 - swap});
    }
    cells = std::move(finer);
  }
  return cells;
}

// Independent standard normal scores, a row for each sample, at the middles of equally likely
// cells.
Eigen::MatrixXd sobol_scores(std::size_t size, std::size_t dimensions, std::uint64_t seed) {
  std::vector<double> middles(size);
  for (std::size_t cell = 0; cell < size; ++cell) middles[cell] = normal_score((cell + 0.5) / size);

  Eigen::MatrixXd scores = Eigen::MatrixXd::Zero(size, dimensions);
  boost::random::sobol sequence(dimensions);  // It leaves out the origin, which is row 0 here.
  const int spare_bits = 64 - std::countr_zero(size);
  for (std::size_t row = 1; row < size; ++row) {
    for (std::size_t j = 0; j < dimensions; ++j) scores(row, j) = sequence() >> spare_bits;
  }
  std::mt19937_64 random(seed);
  for (std::size_t j = 0; j < dimensions; ++j) {
    const std::vector<std::uint32_t> cells = nested_permutation(size, random);
    for (double& score : scores.col(j)) score = middles[cells[static_cast<std::size_t>(score)]];
  }
  return scores;
}

// Column by column, since a blocked product would sum in an order that follows the CPU's caches.
Eigen::VectorXd weighted_sum(const Eigen::MatrixXd& columns, const Eigen::VectorXd& weights) {
  Eigen::VectorXd sum = Eigen::VectorXd::Zero(columns.rows());
  for (Eigen::Index j = 0; j < weights.size(); ++j) {
    if (weights[j] != 0) sum += weights[j] * columns.col(j);
  }
  return sum;
}

Eigen::MatrixXd correlate(const Eigen::MatrixXd& scores, const Eigen::MatrixXd& factor) {
  Eigen::MatrixXd mixed(scores.rows(), scores.cols());
  for (Eigen::Index j = 0; j < scores.cols(); ++j)
    mixed.col(j) = weighted_sum(scores, factor.row(j));
  return mixed;
}

}  // namespace

bool correlations_are_possible(const StudySpec& study) {
  return Eigen::LLT<Eigen::MatrixXd>(correlation_matrix(study)).info() == Eigen::Success;
}

std::size_t design_size(const StudySpec& study) {
  const std::vector<bool> correlated = correlated_inputs(study);
  const std::size_t count = std::count(correlated.begin(), correlated.end(), true);
  return study.samples * (2 * study.uncertain.size() + count * count);
}

SampleDesign::SampleDesign(const StudySpec& study)
    : size_(study.samples), correlated_(correlated_inputs(study)) {
  const std::size_t count = study.uncertain.size();
  const auto keep = [&](std::size_t input, const Eigen::VectorXd& scores) {
    std::vector<double>& values = storage_.emplace_back();
    values.reserve(size_);
    const double least = 0.5 / size_;
    for (const double score : scores) {
      const double probability = std::clamp(normal_probability(score), least, 1 - least);
      values.push_back(quantile_of(study.uncertain[input], probability));
    }
    return std::span<const double>(values);
  };

  const Eigen::MatrixXd correlations = correlation_matrix(study);
  const Eigen::LLT<Eigen::MatrixXd> cholesky(correlations);
  const Eigen::MatrixXd factor = cholesky.matrixL();
  const Eigen::MatrixXd independent = sobol_scores(size_, 2 * count, study.seed);
  const Eigen::MatrixXd ours = correlate(independent.leftCols(count), factor);
  const Eigen::MatrixXd theirs = correlate(independent.rightCols(count), factor);
  for (std::size_t i = 0; i < count; ++i) {
    samples_.push_back(keep(i, ours.col(i)));
    others_.push_back(keep(i, theirs.col(i)));
  }

  redrawn_.assign(count, samples_);
  swapped_.assign(count, samples_);
  const Eigen::MatrixXd change = theirs - ours;
  for (std::size_t i = 0; i < count; ++i) {
    redrawn_[i][i] = swapped_[i][i] = others_[i];
    if (!correlated_[i]) continue;
    // Row i of the inverse matrix picks out the part of a score that the others do not explain.
    const Eigen::VectorXd precision = cholesky.solve(Eigen::VectorXd::Unit(count, i));
    redrawn_[i][i] = keep(i, ours.col(i) + weighted_sum(change, precision / precision[i]));
    for (std::size_t j = 0; j < count; ++j) {
      if (j == i || correlations(j, i) == 0) continue;
      swapped_[i][j] = keep(j, ours.col(j) + correlations(j, i) * change.col(i));
    }
  }
}

}  // namespace cutatlas
