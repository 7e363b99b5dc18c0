// Compiles a job into its model. Only `Model` uses this.
#pragma once

#include <string>

#include "engine/job/plant_keys.h"
#include "engine/model/model.h"
#include "engine/model/scope.h"

namespace cutatlas {

class ModelBuilder {
 public:
  ModelBuilder(Model& model, Diagnostics& faults);

  void build();

 private:
  // build_names.cpp: what each name of a formula means.
  void define_built_ins();
  void define_inputs();
  void define_job_names();
  bool may_define(const Definition& definition, bool is_response);
  void check_needs();
  void list_quantities();

  // build_variables.cpp: the job's variables, with their defaults and bounds.
  void define_variables();
  void require_variables();
  void require_bounds(const Variable& variable);
  [[nodiscard]] Expr where_given(Expr holds) const;

  // build_life.cpp: the life law and the economics.
  void define_life();
  Expr bell_life();
  void correct_machinability(std::vector<NodeId>& figures);
  void define_economics();
  Criterion criterion(Objective objective);
  void check_corrections();
  void mark_extrapolation();

  // build_limits.cpp: what a regime must meet, and what a point must.
  void add_job_limits();
  void add_machine_limits();
  void add_ceiling(const PlantKey& row);
  void add_drive_limits(const std::string& decision, const Drive& drive);
  void add_limit(const std::string& name, std::string text, Expr lesser, Expr greater);
  void require_inputs();
  void require_sensible_points();
  void require_cut_on_shaft();
  void require(Expr holds, Expr value, std::string subject, std::string rule, const Place& place,
               std::string hint = {});
  void require_positive(Expr value, const std::string& subject, const Place& place);

  // build_passes.cpp: the model of each kind of pass, and what a plan asks of the whole job.
  void plan_passes();
  PassModel pass_model(const PassKind& kind, std::size_t stock);
  void list_limits_of_passes(const Planning& planning);
  void require_plannable(const Variable& stock, const Planning& planning);

  [[nodiscard]] Expr node(NodeId id) const { return {&model_.graph_, id}; }

  Model& model_;
  const Job& job_;
  Diagnostics& faults_;
  Scope scope_;
  bool is_pass_ = false;
  bool uses_machinability_ = true;
};

}  // namespace cutatlas
