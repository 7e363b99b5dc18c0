#include "io/handbook/stored_optima.h"

#include <algorithm>
#include <memory>
#include <vector>

#include "io/atlas/optimum_statuses.h"
#include "io/atlas/run_slab.h"

namespace cutatlas {
namespace {

// Few large reads: each one inflates every chunk that it touches.
constexpr std::size_t kOptimaReadAhead = std::size_t{1} << 17U;

template <typename Value>
void append_run(std::vector<Value>& to, const std::vector<Value>& from, std::size_t first,
                std::size_t count) {
  const auto run = std::span(from).subspan(first, count);
  to.insert(to.end(), run.begin(), run.end());
}

class OptimaWindow {
 public:
  OptimaWindow(const AtlasReader& atlas, const Model& model)
      : atlas_(atlas),
        shape_(outer_shape(model.job().grid)),
        has_gaps_(atlas.has("optimum_gap") && model.find_quantity("gap") == nullptr) {}

  KnownOptima read(std::size_t first, std::size_t count) {
    KnownOptima optima;
    while (count > 0) {
      if (first < start_ || first >= start_ + held_.status.size()) move_to(first);
      const std::size_t offset = first - start_;
      const std::size_t run = std::min(count, held_.status.size() - offset);
      append_run(optima.status, held_.status, offset, run);
      append_run(optima.spindle_speed, held_.spindle_speed, offset, run);
      append_run(optima.feed, held_.feed, offset, run);
      append_run(optima.binding, held_.binding, offset, run);
      append_run(optima.conflict, held_.conflict, offset, run);
      if (!held_.gap.empty()) append_run(optima.gap, held_.gap, offset, run);
      first += run;
      count -= run;
    }
    return optima;
  }

 private:
  void move_to(std::size_t first) {
    const Hyperslab box = run_slab(shape_, first, kOptimaReadAhead);
    start_ = first;
    held_ = {.spindle_speed = atlas_.read("optimum_spindle_speed", box),
             .feed = atlas_.read("optimum_feed", box),
             .binding = atlas_.read_flags("optimum_binding", box),
             .conflict = atlas_.read_flags("optimum_conflict", box)};
    if (has_gaps_) held_.gap = atlas_.read("optimum_gap", box);
    held_.status = read_optimum_statuses(atlas_, box);
  }

  const AtlasReader& atlas_;
  std::vector<std::size_t> shape_;
  bool has_gaps_;  // Not where the name is that of a response of the job.
  std::size_t start_ = 0;
  KnownOptima held_;
};

}  // namespace

OptimaSource stored_optima(const AtlasReader& atlas, const Model& model) {
  return [window = std::make_shared<OptimaWindow>(atlas, model)](
             std::size_t first, std::size_t count) { return window->read(first, count); };
}

}  // namespace cutatlas
