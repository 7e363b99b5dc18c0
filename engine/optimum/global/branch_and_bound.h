// The least loss over all regimes, with a bound that proves it.
#pragma once

#include <cmath>
#include <deque>
#include <optional>
#include <vector>

#include "engine/optimum/global/landscape.h"

namespace cutatlas {

struct Minimum {
  std::optional<Regime> regime;  // Nothing if none was found that beats the known loss.
  double loss = HUGE_VAL;
  double bound = HUGE_VAL;              // No regime has a lower loss. Infinite if none is feasible.
  const Assumption* assumed = nullptr;  // The sides of seams that the regime keeps to.
};

class BranchAndBound {
 public:
  // Surveys at most `budget` regions. `known` is the loss of a feasible regime, if there is one.
  // The result is valid until the next call, and depends on no earlier one.
  Minimum minimise(Landscape& landscape, const Choices& choices, std::size_t budget,
                   double known = HUGE_VAL);

 private:
  struct Waiting {
    double bound, size;
    Region region;
  };
  struct Row {  // An inequality that a region does not settle.
    Enclosure value;
    double clearance;  // What a trial regime keeps from it.
    std::uint32_t source;
  };

  void plant(const Choices& choices);
  void run_round(std::size_t most);
  void examine(const Enclosures* registers, std::size_t lane, Waiting waiting);
  [[nodiscard]] std::size_t find_culprit(const Enclosures* registers, std::size_t lane, Vec2 half,
                                         Vec2 lowest) const;
  bool branch_on_seam(const Enclosures* registers, std::size_t lane, std::size_t seam,
                      Waiting waiting);
  void branch_on_axis(std::size_t axis, Waiting waiting);
  void wait(Waiting waiting);
  void judge_trials();
  void finish(const Choices& choices);
  void assume_near_sides();
  bool try_polish(std::array<bool, 2> held, double open_clearance, double allowance);
  void take(Regime regime, double loss, const Assumption* assumed);

  struct Later {
    bool by_size;
    bool operator()(const Waiting& a, const Waiting& b) const;
  };

  Landscape* landscape_ = nullptr;
  Minimum best_;
  double cutoff_ = HUGE_VAL;  // A region is of interest only below this.
  bool has_freedom_ = true;
  std::size_t surveyed_ = 0;
  Later later_{};
  std::vector<Waiting> heap_, round_;
  std::deque<Assumption> assumptions_;
  std::vector<Region> regions_;
  std::vector<Row> rows_;
  std::vector<Regime> trials_;
  std::vector<const Assumption*> trial_assumptions_;
};

}  // namespace cutatlas
