// Batches of linear programmes, and GLPK as their judge. The benchmarks use them too.
#pragma once

#include <glpk.h>

#include <array>
#include <cmath>
#include <random>
#include <vector>

#include "kernels/optimum/simplex.h"

namespace cutatlas {

// Columns that own their values: rows[r][0..2][lane] is a, b and c.
struct ProgrammeBatch {
  ProgrammeBatch(std::size_t row_count, std::size_t lanes) : count(lanes), rows(row_count) {
    for (auto& row : rows) row.fill(std::vector<double>(lanes));
    goal.fill(std::vector<double>(lanes));
    for (auto* out : {&x, &y, &first_row, &second_row, &first_dual, &second_dual})
      out->resize(lanes);
    status.resize(lanes);
  }

  [[nodiscard]] std::vector<RowColumns> columns() const {
    std::vector<RowColumns> all;
    all.reserve(rows.size());
    for (const auto& row : rows) all.push_back({{row[0].data()}, {row[1].data()}, {row[2].data()}});
    return all;
  }

  void solve(double tie_x = 0, double tie_y = 0) {
    solve_programmes(
        {columns(), {goal[0].data()}, {goal[1].data()}, {&tie_x, true}, {&tie_y, true}}, count,
        {x.data(), y.data(), status.data(), first_row.data(), second_row.data(), first_dual.data(),
         second_dual.data()});
  }

  [[nodiscard]] double value(std::size_t lane) const {
    return goal[0][lane] * x[lane] + goal[1][lane] * y[lane];
  }

  std::size_t count;
  std::vector<std::array<std::vector<double>, 3>> rows;
  std::array<std::vector<double>, 2> goal;
  std::vector<double> x, y, first_row, second_row, first_dual, second_dual;
  std::vector<ProgrammeStatus> status;
};

// Keeps one problem object and reloads it, as a careful user of GLPK would.
class Glpk {
 public:
  explicit Glpk(std::size_t row_count) : problem_(glp_create_prob()) {
    glp_set_obj_dir(problem_, GLP_MAX);
    glp_add_rows(problem_, static_cast<int>(row_count));
    glp_add_cols(problem_, 2);
    for (const int column : {1, 2}) glp_set_col_bnds(problem_, column, GLP_FR, 0, 0);
    glp_init_smcp(&options_);
    options_.msg_lev = GLP_MSG_OFF;
  }
  Glpk(const Glpk&) = delete;
  Glpk& operator=(const Glpk&) = delete;
  ~Glpk() {
    glp_delete_prob(problem_);
    glp_free_env();
  }

  // A warm start begins from the last programme's basis.
  ProgrammeStatus solve(const ProgrammeBatch& batch, std::size_t lane, bool warm = false) {
    for (std::size_t r = 0; r < batch.rows.size(); ++r) {
      const std::array<int, 3> columns{0, 1, 2};
      const std::array<double, 3> values{0, batch.rows[r][0][lane], batch.rows[r][1][lane]};
      glp_set_mat_row(problem_, static_cast<int>(r) + 1, 2, columns.data(), values.data());
      glp_set_row_bnds(problem_, static_cast<int>(r) + 1, GLP_UP, 0, batch.rows[r][2][lane]);
    }
    for (const int column : {1, 2})
      glp_set_obj_coef(problem_, column, batch.goal[column - 1][lane]);
    if (!warm || glp_simplex(problem_, &options_) != 0) {
      glp_std_basis(problem_);
      glp_simplex(problem_, &options_);
    }
    const int status = glp_get_status(problem_);
    return status == GLP_OPT     ? ProgrammeStatus::optimal
           : status == GLP_UNBND ? ProgrammeStatus::unbounded
                                 : ProgrammeStatus::infeasible;
  }

  [[nodiscard]] double value() const { return glp_get_obj_val(problem_); }
  [[nodiscard]] double dual(std::size_t row) const {
    return glp_get_row_dual(problem_, static_cast<int>(row) + 1);
  }

 private:
  glp_prob* problem_;
  glp_smcp options_{};
};

}  // namespace cutatlas
