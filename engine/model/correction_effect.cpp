#include "engine/model/correction_effect.h"

#include <array>

#include "engine/formula/scalar_evaluator.h"

namespace cutatlas {

std::optional<CorrectionEffect> correction_effect(const Model& model, const Point& point) {
  if (!model.bell() || model.job().corrections.empty()) return std::nullopt;
  const auto peak_of = [&](const Model& of) {
    const std::array nodes{of.effective_machinability(), of.bell()->peak_speed,
                           of.bell()->peak_feed};
    ScalarEvaluator figures(of.graph(), nodes);
    figures.set_point(point);
    return std::array{figures[0], figures[1], figures[2]};
  };
  Job plain = model.job();
  plain.corrections.clear();
  const std::array before = peak_of(Model(plain, model.free_inputs()));
  const std::array after = peak_of(model);
  CorrectionEffect effect{after[0], 1, 1, after[1] / before[1], after[2] / before[2]};
  for (const Correction& correction : model.job().corrections) {
    effect.asked_speed *= correction.speed;
    effect.asked_feed *= correction.feed;
  }
  return effect;
}

}  // namespace cutatlas
