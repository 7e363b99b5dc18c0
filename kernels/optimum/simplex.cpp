#include "kernels/optimum/simplex.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/simplex.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/optimum/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

struct BasicRow {
  Row row;
  Vector index;
};

HWY_INLINE BasicRow choose(Mask mask, const BasicRow& yes, const BasicRow& no) {
  return {{HWY_NAMESPACE::choose(mask, yes.row.normal, no.row.normal),
           hn::IfThenElse(mask, yes.row.bound, no.row.bound)},
          hn::IfThenElse(mask, yes.index, no.index)};
}

// In two variables a basis is two rows, and it is dual feasible when the goal lies between their
// normals: `right_` to the right of it and `left_` to the left. So the ratio test is one sign.
class Simplex {
 public:
  HWY_INLINE Simplex(const ProgrammeColumns& programmes, std::size_t first, std::size_t count)
      : rows_(programmes.rows), first_(first), count_(count) {
    goal_ = {load(programmes.goal_x, first, count), load(programmes.goal_y, first, count)};
    const Pair tie{load(programmes.tie_x, first, count), load(programmes.tie_y, first, count)};
    aim_ = HWY_NAMESPACE::choose(goal_.size() == all(0), tie, goal_);
    aim_.x = hn::IfThenElse(aim_.size() == all(0), all(1), aim_.x);
    lean_ = first_nonzero(significant(cross(aim_, tie), aim_, tie), all(1));

    // Start from the corner at infinity toward which the goal points.
    const Vector x = hn::CopySign(all(1), first_nonzero(aim_.x, hn::Neg(lean_ * aim_.y)));
    const Vector y = hn::CopySign(all(1), first_nonzero(aim_.y, lean_ * aim_.x));
    const BasicRow upright{{{x, all(0)}, all(kProgrammeReach)}, all(-1)};
    const BasicRow level{{{all(0), y}, all(kProgrammeReach)}, all(-1)};
    right_ = choose(x == y, upright, level);
    left_ = choose(x == y, level, upright);
    feasible_ = x == x;  // NOLINT(misc-redundant-expression): true in every lane.
  }

  // False once no lane has a row left to bring in.
  HWY_INLINE bool pivot() {
    const Pair& p = right_.row.normal;
    const Pair& q = left_.row.normal;
    inverse_ = all(1) / cross(p, q);
    point_ = {(right_.row.bound * q.y - left_.row.bound * p.y) * inverse_,
              (left_.row.bound * p.x - right_.row.bound * q.x) * inverse_};

    const Vector slack =
        rounding_at(point_) * hn::Max(all(1), all(0.01) * p.size() * q.size() * inverse_);
    Vector worst = all(0);
    BasicRow entering = right_;
    for (std::size_t r = 0; r < rows_.size(); ++r) {
      const Row row = load(rows_[r], first_, count_);
      const Vector excess = row.excess(point_, slack);
      feasible_ = hn::And(feasible_, excess < all(kInfinite));
      entering = choose(excess > worst, {row, all(static_cast<double>(r))}, entering);
      worst = hn::Max(worst, excess);
    }
    const Mask moves = hn::And(feasible_, worst > all(0));
    if (hn::AllFalse(kTag, moves)) return false;

    const Pair& normal = entering.row.normal;
    const Mask on_right = first_nonzero(significant(cross(normal, aim_), normal, aim_),
                                        lean_ * dot(normal, aim_)) > all(0);
    const Vector opening = hn::IfThenElse(on_right, significant(cross(normal, q), normal, q),
                                          significant(cross(p, normal), p, normal));
    feasible_ = hn::AndNot(hn::And(moves, opening <= all(0)), feasible_);
    const Mask enters = hn::And(moves, feasible_);
    right_ = choose(hn::And(enters, on_right), entering, right_);
    left_ = choose(hn::AndNot(on_right, enters), entering, left_);
    return true;
  }

  HWY_INLINE void write(const ProgrammeResults& results) const {
    const Pair& p = right_.row.normal;
    const Pair& q = left_.row.normal;
    const Vector right_dual = significant(cross(goal_, q), goal_, q) * inverse_;
    const Vector left_dual = significant(cross(p, goal_), p, goal_) * inverse_;
    put(point_.x, results.x);
    put(point_.y, results.y);
    put(right_.index, results.first_row);
    put(left_.index, results.second_row);
    put(right_dual, results.first_dual);
    put(left_dual, results.second_dual);
    if (results.status == nullptr) return;

    const Mask runs_away = hn::Or(hn::And(right_.index<all(0), right_dual> all(0)),
                                  hn::And(left_.index<all(0), left_dual> all(0)));
    HWY_ALIGN double codes[kWidth];
    hn::Store(hn::IfThenElse(feasible_, hn::IfThenElseZero(runs_away, all(2)), all(1)), kTag,
              codes);
    for (std::size_t i = 0; i < kWidth && first_ + i < count_; ++i) {
      results.status[first_ + i] = static_cast<ProgrammeStatus>(static_cast<int>(codes[i]));
    }
  }

 private:
  HWY_INLINE void put(Vector value, double* out) const {
    if (out != nullptr)
      store(hn::IfThenElse(feasible_, value, all(kUndefined)), out, first_, count_);
  }

  Pair goal_, aim_, point_;
  Vector lean_, inverse_;  // The side to which ties lean, and 1 / the basis's determinant.
  BasicRow right_, left_;
  Mask feasible_;
  std::span<const RowColumns> rows_;
  std::size_t first_, count_;
};

}  // namespace

void simplex_lanes(const ProgrammeColumns& programmes, std::size_t count,
                   const ProgrammeResults& results) {
  // No basis comes twice, so this bound only guards against rounding.
  const std::size_t most_pivots = (programmes.rows.size() + 2) * (programmes.rows.size() + 2);
  for (std::size_t first = 0; first < count; first += kWidth) {
    Simplex simplex(programmes, first, count);
    for (std::size_t pivots = 0; simplex.pivot() && pivots < most_pivots;) ++pivots;
    simplex.write(results);
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(simplex_lanes);

void solve_programmes(const ProgrammeColumns& programmes, std::size_t count,
                      const ProgrammeResults& results) {
  HWY_DYNAMIC_DISPATCH(simplex_lanes)(programmes, count, results);
}

}  // namespace cutatlas
#endif
