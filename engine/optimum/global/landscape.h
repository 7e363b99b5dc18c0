// What a global search asks of its problem.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "engine/optimum/interval/interval_model.h"

namespace cutatlas {

// The values that each decision may take; nothing if it is free.
using Choices = std::array<std::optional<std::span<const double>>, 2>;

class Landscape {
 public:
  Landscape(const Model& source, const Graph& graph, std::span<const NodeId> parts)
      : model(source, graph, parts) {}
  Landscape(const Landscape&) = delete;
  Landscape& operator=(const Landscape&) = delete;
  virtual ~Landscape() = default;

  // Registers that hold the loss, the limits and the seams, with a lane for each region.
  virtual const Enclosures* survey(std::span<const Region> regions) = 0;

  // The loss of each regime from the job's own formulas; infinite where it is not feasible.
  virtual void judge(std::span<const Regime> regimes, double* losses) = 0;

  // The change of the loss, near that value, that stands for the whole objective.
  [[nodiscard]] double unit(double loss) const { return in_logs ? 1 : std::abs(loss); }

  IntervalModel model;
  bool in_logs = true;
  std::size_t lanes = kBoxLanes;  // The most regions that are worth surveying at once.
};

}  // namespace cutatlas
