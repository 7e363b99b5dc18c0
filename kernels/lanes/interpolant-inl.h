// The polynomial through a function's values at the Chebyshev nodes of a range.
#if defined(CUTATLAS_KERNELS_INTERPOLANT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_INTERPOLANT_INL_H
#undef CUTATLAS_KERNELS_INTERPOLANT_INL_H
#else
#define CUTATLAS_KERNELS_INTERPOLANT_INL_H
#endif

#include <array>
#include <cmath>

#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

// It is kept in powers of x, which are quick and lose five digits: enough for a first guess.
class Interpolant {
 public:
  static constexpr std::size_t kNodes = 16;

  HWY_INLINE Interpolant(Vector low, Vector high)
      : middle_(all(0.5) * (low + high)),
        radius_(all(0.5) * (high - low)),
        scale_(all(1) / radius_) {}

  HWY_INLINE Vector nodes(std::size_t first) const {
    return hn::MulAdd(hn::LoadU(kTag, &basis().nodes[first]), radius_, middle_);
  }

  HWY_INLINE void fit(const double* values) {
    const Basis& table = basis();
    for (std::size_t power = 0; power < kNodes; power += kWidth) {
      Vector sum = all(0);
      for (std::size_t node = 0; node < kNodes; ++node) {
        sum = hn::MulAdd(all(values[node]), hn::LoadU(kTag, &table.lagrange[node][power]), sum);
      }
      hn::StoreU(sum, kTag, &powers_[power]);
    }
  }

  HWY_INLINE Vector operator()(Vector at) const {
    const Vector x = (at - middle_) * scale_;
    Vector even = all(powers_[kNodes - 2]);
    Vector odd = all(powers_[kNodes - 1]);
#pragma GCC unroll 8
    for (std::size_t power = kNodes - 2; power > 0; power -= 2) {
      even = hn::MulAdd(even, x * x, all(powers_[power - 2]));
      odd = hn::MulAdd(odd, x * x, all(powers_[power - 1]));
    }
    return hn::MulAdd(odd, x, even);
  }

 private:
  using Row = std::array<double, kNodes>;
  struct Basis {
    Row nodes;
    std::array<Row, kNodes> lagrange;  // The polynomial that is 1 at one node and 0 at the others.
  };

  static Basis make_basis() {
    Basis table{};
    for (std::size_t i = 0; i < kNodes; ++i) {
      table.nodes[i] = std::cos(std::numbers::pi * (i + 0.5) / kNodes);
    }
    for (std::size_t i = 0; i < kNodes; ++i) {
      Row& row = table.lagrange[i];
      row[0] = 1;
      for (const double other : table.nodes) {
        for (std::size_t power = kNodes; other != table.nodes[i] && power-- > 0;) {
          row[power] =
              ((power > 0 ? row[power - 1] : 0) - other * row[power]) / (table.nodes[i] - other);
        }
      }
    }
    return table;
  }

  static const Basis& basis() {
    static const Basis kBasis = make_basis();
    return kBasis;
  }

  Vector middle_, radius_, scale_;
  Row powers_;
};

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
