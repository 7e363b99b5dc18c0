#include "engine/fit/matrix.h"

#include <Eigen/QR>

#include <cmath>
#include <numeric>

namespace cutatlas {
namespace {

// A column is dependent when less than this share of its length lies outside the others.
constexpr double kRankTolerance = 1e-9;

// The decomposition of a design whose columns are scaled to length 1, with rows of damping below.
class ScaledQr {
 public:
  ScaledQr(const Matrix& design, double damping) : lengths_(design.columns()) {
    const Eigen::Index rows = design.rows();
    const Eigen::Index columns = design.columns();
    Eigen::MatrixXd scaled = Eigen::MatrixXd::Zero(rows + columns, columns);
    for (Eigen::Index j = 0; j < columns; ++j) {
      for (Eigen::Index i = 0; i < rows; ++i) scaled(i, j) = design[i][j];
      const double length = scaled.col(j).norm();
      lengths_[j] = length > 0 ? length : 1;
      scaled.col(j) /= lengths_[j];
      scaled(rows + j, j) = std::sqrt(damping);
    }
    qr_.setThreshold(kRankTolerance);
    qr_.compute(scaled);
  }

  [[nodiscard]] std::vector<double> solve(std::span<const double> target) const {
    Eigen::VectorXd padded = Eigen::VectorXd::Zero(qr_.rows());
    std::copy(target.begin(), target.end(), padded.data());
    const Eigen::VectorXd scaled = qr_.solve(padded);
    std::vector<double> solution(lengths_.size());
    for (std::size_t j = 0; j < solution.size(); ++j) solution[j] = scaled(j) / lengths_[j];
    return solution;
  }

  [[nodiscard]] std::optional<Information> information() const {
    const Eigen::Index size = qr_.cols();
    if (qr_.rank() < size || !qr_.matrixR().allFinite()) return std::nullopt;
    Information result{Matrix(size, size),
                       2 * qr_.matrixR().diagonal().cwiseAbs().array().log().sum()};
    for (const double length : lengths_) result.log_determinant += 2 * std::log(length);

    // With design·P = Q·R, the inverse is P·R⁻¹·(P·R⁻¹)'.
    Matrix root(size, size);
    for (Eigen::Index j = 0; j < size; ++j) {
      Eigen::VectorXd column = Eigen::VectorXd::Unit(size, j);
      qr_.matrixR().topLeftCorner(size, size).triangularView<Eigen::Upper>().solveInPlace(column);
      for (Eigen::Index i = 0; i < size; ++i) {
        const std::size_t original = qr_.colsPermutation().indices()(i);
        root[original][j] = column(i) / lengths_[original];
      }
    }
    for (Eigen::Index i = 0; i < size; ++i) {
      for (Eigen::Index j = 0; j < size; ++j) result.inverse[i][j] = dot(root[i], root[j]);
    }
    return result;
  }

 private:
  std::vector<double> lengths_;
  Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr_;
};

}  // namespace

void Matrix::append(std::span<const double> row) {
  columns_ = row.size();
  values_.insert(values_.end(), row.begin(), row.end());
  ++rows_;
}

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::vector<double> multiply(const Matrix& matrix, std::span<const double> vector) {
  std::vector<double> product(matrix.rows());
  for (std::size_t i = 0; i < product.size(); ++i) product[i] = dot(matrix[i], vector);
  return product;
}

double quadratic_form(const Matrix& matrix, std::span<const double> x) {
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] * dot(matrix[i], x);
  return sum;
}

std::vector<double> least_squares(const Matrix& design, std::span<const double> target,
                                  double damping) {
  return ScaledQr(design, damping).solve(target);
}

std::optional<Information> information_of(const Matrix& design) {
  if (design.columns() == 0 || design.rows() < design.columns()) return std::nullopt;
  return ScaledQr(design, 0).information();
}

}  // namespace cutatlas
