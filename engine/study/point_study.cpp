#include "engine/study/point_study.h"

namespace cutatlas {

PointStudySolver::PointStudySolver(const Model& model) : elasticities_(model.job()) {
  const StudySpec& study = model.job().study.value();
  for (const StudyAxis& axis : study.axes) finders_.emplace_back(model, axis);
  if (!study.uncertain.empty()) uncertainty_.emplace(model);
}

std::vector<PointFindings> PointStudySolver::solve(const Points& points) {
  const std::vector<Elasticity> elasticities = elasticities_.solve(points);
  std::vector<PointFindings> all(points.count);
  for (std::size_t i = 0; i < points.count; ++i) {
    PointFindings& findings = all[i];
    for (std::size_t cell = i; cell < elasticities.size(); cell += points.count) {
      findings.elasticities.push_back(elasticities[cell]);
    }
    const Point point = points.at(i);
    for (BindingChangeFinder& finder : finders_) {
      std::vector<BindingChange> changes = finder.find(point);
      changes.resize(kMostBindingChanges, {"", RobustResult::kNone, 0, 0});
      findings.changes.insert(findings.changes.end(), changes.begin(), changes.end());
    }
    if (uncertainty_) findings.uncertainty = uncertainty_->solve(point);
  }
  return all;
}

}  // namespace cutatlas
