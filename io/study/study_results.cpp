#include "io/study/study_results.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/model/outer_grid.h"
#include "engine/study/findings_layout.h"
#include "engine/study/scenario_grid.h"
#include "engine/tiling/chunk_grid.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {
namespace {

constexpr std::size_t kCellsAtOnce = std::size_t{1} << 19U;

ChunkGrid runs_of(const std::vector<std::size_t>& shape, std::size_t most) {
  return {shape, run_chunk(shape, std::max<std::size_t>(1, most))};
}

Hyperslab with_run(Hyperslab slab, const ChunkGrid& runs, std::size_t run) {
  for (const std::size_t start : runs.origin(run)) slab.start.push_back(start);
  for (const std::size_t count : runs.extent(run)) slab.count.push_back(count);
  return slab;
}

// Reads the findings of a run of outer points at a time.
class FindingsReader {
 public:
  FindingsReader(const AtlasReader& atlas, const Model& model)
      : atlas_(atlas),
        layout_(model),
        runs_(runs_of(outer_shape(model.job().grid),
                      kCellsAtOnce / 16 / layout_.blank().elasticities.size())) {}

  [[nodiscard]] const ChunkGrid& runs() const { return runs_; }

  [[nodiscard]] std::vector<PointStudy> read(std::size_t run) const {
    std::vector<PointStudy> points(cell_count(runs_.extent(run)), {layout_.blank(), {}});
    for (const FindingsArray& array : layout_.arrays()) {
      if (array.spec.name == "robust_gap" && !atlas_.has(array.spec.name)) continue;  // Older.
      const Hyperslab rows{std::vector<std::size_t>(array.spec.chunk.size()), array.spec.chunk};
      const std::vector<double> cells = atlas_.read(array.spec.name, with_run(rows, runs_, run));
      for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        array.set(points[cell % points.size()], cell / points.size(), cells[cell]);
      }
    }
    for (PointStudy& point : points) {
      std::erase_if(point.changes, [](const BindingChange& one) { return std::isnan(one.value); });
    }
    return points;
  }

 private:
  const AtlasReader& atlas_;
  FindingsLayout layout_;
  ChunkGrid runs_;
};

// Reads the scenarios of a run of outer points at a time.
class ScenarioReader {
 public:
  ScenarioReader(const AtlasReader& atlas, const Model& model)
      : atlas_(atlas),
        objective_("study_" + model.objective().name),
        scenarios_(runs_of(ScenarioGrid(*model.job().study).shape(), kCellsAtOnce)),
        runs_(runs_of(outer_shape(model.job().grid),
                      kCellsAtOnce / model.job().study->scenario_count())) {}

  [[nodiscard]] const ChunkGrid& runs() const { return runs_; }

  // Scenarios come in several parts only where a run is one point, so each point's come in order.
  template <typename Use>
  void read(std::size_t run, const Use& use) const {
    const std::size_t first_point = runs_.first_cell(run);
    const std::size_t width = cell_count(runs_.extent(run));
    for (std::size_t part = 0; part < scenarios_.count(); ++part) {
      const Hyperslab slab = with_run(with_run({}, scenarios_, part), runs_, run);
      const auto status = atlas_.read_flags("study_status", slab);
      const auto speed = atlas_.read("study_spindle_speed", slab);
      const auto feed = atlas_.read("study_feed", slab);
      const auto objective = atlas_.read(objective_, slab);
      const auto regret = atlas_.read("study_regret", slab);
      const auto binding = atlas_.read_flags("study_binding", slab);
      const auto outside = atlas_.read_flags("study_extrapolated", slab);
      const std::size_t first_scenario = scenarios_.first_cell(part);
      for (std::size_t point = 0; point < width; ++point) {
        for (std::size_t i = point; i < status.size(); i += width) {
          use(first_point + point, first_scenario + i / width,
              ScenarioResult{static_cast<Status>(status[i]), speed[i], feed[i], objective[i],
                             regret[i], binding[i], outside[i] != 0});
        }
      }
    }
  }

 private:
  const AtlasReader& atlas_;
  std::string objective_;
  ChunkGrid scenarios_, runs_;
};

// For each run that holds any of the points, the positions of those in the list.
std::map<std::size_t, std::vector<std::size_t>> by_run(const ChunkGrid& runs,
                                                       std::span<const std::size_t> points) {
  std::map<std::size_t, std::vector<std::size_t>> positions;
  for (std::size_t i = 0; i < points.size(); ++i) {
    positions[runs.number_of(unravel(points[i], runs.shape()))].push_back(i);
  }
  return positions;
}

}  // namespace

StudyResults read_study_results(const AtlasReader& atlas, const Model& model,
                                std::span<const std::size_t> points, bool with_scenarios) {
  const StudySpec& study = model.job().study.value();
  StudyResults results{study_inputs(model.job()), ScenarioGrid(study).dimensions(),
                       std::vector<PointStudy>(points.size())};
  const FindingsReader findings(atlas, model);
  for (const auto& [run, positions] : by_run(findings.runs(), points)) {
    const std::vector<PointStudy> read = findings.read(run);
    for (const std::size_t i : positions) {
      results.points[i] = read[points[i] - findings.runs().first_cell(run)];
    }
  }
  if (!with_scenarios || study.scenario_count() == 0) return results;

  std::map<std::size_t, std::vector<std::size_t>> wanted;
  for (std::size_t i = 0; i < points.size(); ++i) wanted[points[i]].push_back(i);
  const ScenarioReader scenarios(atlas, model);
  for (const auto& run : by_run(scenarios.runs(), points)) {
    scenarios.read(run.first, [&](std::size_t point, std::size_t, const ScenarioResult& result) {
      const auto found = wanted.find(point);
      if (found == wanted.end()) return;
      for (const std::size_t i : found->second) results.points[i].scenarios.push_back(result);
    });
  }
  return results;
}

void for_each_point_study(const AtlasReader& atlas, const Model& model,
                          const std::function<void(std::size_t, const PointStudy&)>& use) {
  const FindingsReader findings(atlas, model);
  std::size_t point = 0;
  for (std::size_t run = 0; run < findings.runs().count(); ++run) {
    for (const PointStudy& study : findings.read(run)) use(point++, study);
  }
}

void for_each_scenario(
    const AtlasReader& atlas, const Model& model,
    const std::function<void(std::size_t, std::size_t, const ScenarioResult&)>& use) {
  const ScenarioReader scenarios(atlas, model);
  for (std::size_t run = 0; run < scenarios.runs().count(); ++run) scenarios.read(run, use);
}

}  // namespace cutatlas
