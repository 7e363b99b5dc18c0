#include "engine/model/model_builder.h"

namespace cutatlas {

ModelBuilder::ModelBuilder(Model& model, Diagnostics& faults)
    : model_(model),
      job_(model.job_),
      faults_(faults),
      scope_(model.graph_, model.job_.needs, faults) {}

void ModelBuilder::build() {
  define_variables();
  define_built_ins();
  define_life();
  define_economics();
  define_inputs();
  define_job_names();
  check_needs();

  list_quantities();
  require_inputs();
  for (const Objective objective : {Objective::cost, Objective::part_time, Objective::energy,
                                    Objective::tool_life, Objective::feed_rate}) {
    model_.criteria_.push_back(criterion(objective));
  }
  add_job_limits();
  add_machine_limits();
  require_sensible_points();
  mark_extrapolation();
  // A formula that a free input replaces is never read, so its use of KV or KS would go unseen.
  if (model_.free_inputs_.empty() && !is_pass_) check_corrections();
  plan_passes();

  Expr valid = scope_.number(1);
  for (const Requirement& requirement : model_.requirements_)
    valid = valid * node(requirement.holds);
  model_.valid_ = valid.id;
  if (std::optional<Planning>& planning = model_.planning_) {
    const Expr has_no_stock = scope_.variable(planning->stock).apply(Op::equal, kNotGiven);
    planning->valid = (valid * (1 - has_no_stock)).id;
    model_.valid_ = (valid * has_no_stock).id;
  }
}

}  // namespace cutatlas
