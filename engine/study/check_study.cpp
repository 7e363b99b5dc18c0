#include "engine/study/check_study.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/check_job.h"
#include "engine/model/outer_grid.h"
#include "engine/study/sample_design.h"
#include "engine/study/scenario_grid.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {
namespace {

constexpr std::size_t kCheckedCases = std::size_t{1} << 16U;
constexpr std::size_t kOuterCorners = 8;

// Blames each failed requirement, once, on the first entry of the study that it depends on.
class StudyChecker {
 public:
  StudyChecker(const Model& model, std::vector<Place> entries, Diagnostics& faults)
      : model_(model),
        entries_(std::move(entries)),
        faults_(faults),
        batch_(model.graph(), conditions(model)),
        reported_(model.requirements().size()) {}

  void check(const SampleColumns& inputs, std::size_t count) {
    const PointList outer =
        sample_outer_points(model_.job().grid, std::max(kOuterCorners, kCheckedCases / count));
    for (std::size_t i = 0; i < outer.size(); ++i) {
      const Point point = outer.view().at(i);
      Points cases = Points::repeat(point, count);
      cases.inputs = inputs;
      for (std::size_t first = 0; first < count; first += BatchEvaluator::kLanes) {
        check_batch(cases.slice(first, std::min(BatchEvaluator::kLanes, count - first)));
      }
    }
  }

 private:
  static std::vector<NodeId> conditions(const Model& model) {
    std::vector<NodeId> nodes;
    for (const Requirement& requirement : model.requirements()) nodes.push_back(requirement.holds);
    return nodes;
  }

  void check_batch(const Points& cases) {
    batch_.run(cases);
    for (std::size_t r = 0; r < reported_.size(); ++r) {
      const Column holds = batch_[r];
      for (std::size_t lane = 0; lane < (holds.shared ? 1 : cases.count) && !reported_[r]; ++lane) {
        if (holds[lane] != 1 && !model_.requirements()[r].asks_for_value) report(r, cases, lane);
      }
    }
  }

  void report(std::size_t requirement, const Points& cases, std::size_t lane) {
    reported_[requirement] = true;
    std::size_t earlier = 0;  // `check_points` lists a point's faults in the requirements' order.
    for (std::size_t r = 0; r < requirement; ++r) earlier += batch_[r][lane] != 1 ? 1 : 0;
    Diagnostic fault = check_points(model_, cases.slice(lane, 1)).at(earlier);
    for (std::uint32_t i = 0; i < entries_.size(); ++i) {
      if (!model_.graph().uses(model_.requirements()[requirement].holds, kFirstInput + i)) continue;
      fault.place = entries_[i];
      break;
    }
    fault.message = "in the study, " + fault.message;
    faults_.push_back(std::move(fault));
  }

  const Model& model_;
  std::vector<Place> entries_;
  Diagnostics& faults_;
  BatchEvaluator batch_;
  std::vector<bool> reported_;
};

// All of a small grid. Of a large one, every value of each axis, and some corners and other cells.
std::vector<std::size_t> scenarios_to_check(const std::vector<std::size_t>& shape) {
  const std::size_t count = cell_count(shape);
  std::vector<std::size_t> scenarios;
  if (count <= kCheckedCases) {
    scenarios.resize(count);
    std::iota(scenarios.begin(), scenarios.end(), 0);
    return scenarios;
  }
  std::size_t stride = count;
  for (const std::size_t length : shape) {
    stride /= length;
    for (std::size_t i = 0; i < length; ++i) scenarios.push_back(i * stride);
  }
  std::mt19937_64 random;
  for (std::size_t i = 0; i < kCheckedCases / 16; ++i) {
    std::size_t corner = 0;
    for (const std::size_t length : shape) corner = corner * length + random() % 2 * (length - 1);
    scenarios.insert(scenarios.end(), {corner, random() % count});
  }
  return scenarios;
}

void check_scenarios(const Job& job, Diagnostics& faults) {
  const ScenarioGrid grid(*job.study);
  const Model model(job, grid.free_inputs());
  std::vector<Place> entries;
  for (const StudyAxis* input : grid.inputs()) entries.push_back(input->place);
  const std::vector<std::size_t> scenarios = scenarios_to_check(grid.shape());
  const std::vector<std::vector<double>> columns = grid.columns(scenarios);
  StudyChecker(model, entries, faults).check({columns.begin(), columns.end()}, scenarios.size());
}

void check_samples(const Job& job, Diagnostics& faults) {
  const StudySpec& study = *job.study;
  const Model model(job, uncertain_inputs(study));
  const SampleDesign design(study);
  std::vector<Place> entries;
  for (const UncertainInput& input : study.uncertain) entries.push_back(input.place);
  const std::size_t known = faults.size();
  StudyChecker checker(model, entries, faults);

  // A stated end is checked even if no sample comes near it; the end itself is never drawn.
  for (std::size_t i = 0; i < study.uncertain.size(); ++i) {
    const UncertainInput& input = study.uncertain[i];
    SampleColumns first_sample;
    for (const auto column : design.samples()) first_sample.push_back(column.first(1));
    for (const double end : {input.min, input.max}) {
      if (!std::isfinite(end)) continue;
      const double inside = std::lerp(end, design.samples()[i][0], 1e-12);
      first_sample[i] = {&inside, 1};
      checker.check(first_sample, 1);
    }
  }
  checker.check(design.samples(), design.size());
  checker.check(design.others(), design.size());
  for (std::size_t i = known; i < faults.size(); ++i) {
    faults[i].hint = "narrow the distribution, or cut it off with min and max";
  }
}

}  // namespace

std::vector<FreeInput> uncertain_inputs(const StudySpec& study) {
  std::vector<FreeInput> inputs;
  inputs.reserve(study.uncertain.size());
  for (const UncertainInput& input : study.uncertain) inputs.push_back({input.key, input.scale});
  return inputs;
}

Diagnostics check_study(const Job& job) {
  Diagnostics faults;
  if (!job.study) return faults;
  try {
    if (job.study->scenario_count() > 0) check_scenarios(job, faults);
    if (!job.study->uncertain.empty()) check_samples(job, faults);
  } catch (const InputError& error) {  // Such as a torque limit where the job has no torque.
    for (Diagnostic fault : error.diagnostics()) {
      if (!fault.place.source) fault.place = job.study->place;
      faults.push_back(std::move(fault));
    }
  }
  return faults;
}

}  // namespace cutatlas
