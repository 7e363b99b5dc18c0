// The linear algebra of fitting and planning, behind plain types so that one source sees Eigen.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace cutatlas {

// Dense, by rows.
class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), values_(rows * columns) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] const double* data() const { return values_.data(); }

  std::span<double> operator[](std::size_t row) { return {&values_[row * columns_], columns_}; }
  std::span<const double> operator[](std::size_t row) const {
    return {&values_[row * columns_], columns_};
  }

  void append(std::span<const double> row);  // The first row of an empty matrix sets its width.

 private:
  std::size_t rows_ = 0, columns_ = 0;
  std::vector<double> values_;
};

[[nodiscard]] double dot(std::span<const double> a, std::span<const double> b);
[[nodiscard]] std::vector<double> multiply(const Matrix& matrix, std::span<const double> vector);

// x'·matrix·x
[[nodiscard]] double quadratic_form(const Matrix& matrix, std::span<const double> x);

// The x of least |design·x - target|² + damping·|D·x|², where D holds the lengths of the columns.
// By QR with pivoting; columns that the others already explain get 0.
[[nodiscard]] std::vector<double> least_squares(const Matrix& design,
                                                std::span<const double> target, double damping = 0);

// What the rows of a design can tell about the coefficients of its columns.
struct Information {
  Matrix inverse;              // (design'·design)⁻¹
  double log_determinant = 0;  // Of design'·design.
};

// Nothing if the columns are dependent, whatever their units.
[[nodiscard]] std::optional<Information> information_of(const Matrix& design);

}  // namespace cutatlas
