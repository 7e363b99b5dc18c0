#include "engine/study/scenario_product.h"

#include <algorithm>
#include <numeric>

#include "engine/model/outer_grid.h"
#include "engine/study/chunk_builder.h"
#include "engine/study/scenario_grid.h"
#include "engine/study/scenario_solver.h"
#include "engine/study/study_arrays.h"
#include "engine/study/study_limits.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {
namespace {

constexpr std::size_t kTileScenarios = 2048;
constexpr std::size_t kTileOptima = 8192;  // All of a tile's arrays stay in the second cache.
constexpr std::size_t kTilePoints = 512;
constexpr std::size_t kFewScenarios = 32;  // Too few to fill the lanes.

enum ScenarioArray : std::size_t {
  kSpeedArray,
  kFeedArray,
  kObjectiveArray,
  kRegretArray,
  kStatusArray,
  kBindingArray,
  kExtrapolatedArray,
  kScenarioArrays
};

// Padding is stored like any other cell, so a chunk gives up to half its size to have less of it.
std::vector<std::size_t> snug_chunk(const std::vector<std::size_t>& shape, std::size_t most) {
  const auto stored = [&](const std::vector<std::size_t>& chunk) {
    return static_cast<double>(ChunkGrid(shape, chunk).count()) * cell_count(chunk);
  };
  std::vector<std::size_t> best = run_chunk(shape, most);
  for (std::size_t size = cell_count(best) - 1; 2 * size > most;) {
    const std::vector<std::size_t> chunk = run_chunk(shape, size);
    if (stored(chunk) < 0.99 * stored(best)) best = chunk;
    size = cell_count(chunk) - 1;
  }
  return best;
}

// A tile is a run of scenarios at a run of outer points.
class ScenarioProduct final : public Product {
 public:
  explicit ScenarioProduct(const Model& model)
      : model_(model),
        grid_(model.job().study.value()),
        varied_(model.job(), grid_.free_inputs()),
        limits_(model),
        scenarios_(grid_.shape(), snug_chunk(grid_.shape(), kTileScenarios)),
        outer_(outer_shape(model.job().grid),
               snug_chunk(outer_shape(model.job().grid),
                          std::min(kTilePoints, kTileOptima / cell_count(scenarios_.chunk())))),
        own_solver_(model),
        solver_(varied_) {}

  [[nodiscard]] std::vector<Dimension> dimensions() const override { return grid_.dimensions(); }

  [[nodiscard]] std::vector<ArraySpec> arrays() const override {
    const std::string about = " at the scenario's optimum";
    std::vector<ArraySpec> arrays{
        quantity_array(model_, "study", "spindle_speed", about),
        quantity_array(model_, "study", "feed", about),
        quantity_array(model_, "study", model_.objective().name, about),
        {"study_regret", "share lost by keeping the job's own optimum", "1"},
        status_array("study_status", "whether the scenario has an optimum"),
        limits_array("study_binding", "limits that bind" + about, limits_.names()),
        extrapolation_array("study_extrapolated")};
    const std::vector<Dimension> axes = dimensions();
    for (ArraySpec& array : arrays) {
      for (const Dimension& axis : axes) array.dimensions.push_back(axis.name);
      array.chunk = scenarios_.chunk();
      add_outer_dimensions(array, model_.job().grid, outer_.chunk());
    }
    for (const StudyAxis& column : model_.job().study->scenarios) {
      arrays.push_back({"scenario_" + variable_name(column.key),
                        column.description(),
                        column.unit,
                        ValueType::float64,
                        {axes[0].name},
                        {column.values.size()}});
    }
    return arrays;
  }

  [[nodiscard]] std::size_t tile_count() const override {
    return scenarios_.count() * outer_.count();
  }

  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override;

  [[nodiscard]] std::optional<ScenarioTally> tally() const { return tallies_.of_all(tile_count()); }

 private:
  class Worker;

  const Model& model_;
  ScenarioGrid grid_;
  Model varied_;
  StudyLimits limits_;
  ChunkGrid scenarios_, outer_;
  PlanSolver own_solver_;
  ScenarioSolver solver_;
  mutable TileTallies tallies_;
};

class ScenarioProduct::Worker final : public TileWorker {
 public:
  explicit Worker(const ScenarioProduct& product)
      : product_(product), own_solver_(product.own_solver_), solver_(product.solver_) {
    const std::vector<ArraySpec> arrays = product.arrays();
    for (std::size_t array = 0; array < kScenarioArrays; ++array) {
      chunks_.emplace_back(arrays[array].type, cell_count(product.scenarios_.chunk()),
                           cell_count(product.outer_.chunk()));
    }
  }

  void compute(std::size_t tile, ChunkSink& sink) override {
    const std::size_t run = tile / product_.outer_.count();
    const std::size_t place = tile % product_.outer_.count();
    choose_scenarios(run);
    const PointList outer =
        outer_points(product_.model_.job().grid, product_.outer_.first_cell(place),
                     cell_count(product_.outer_.extent(place)));
    tally_ = {};
    const ChunkFill fill = solve(outer.view());
    product_.tallies_.add(tile, tally_);

    std::vector<std::size_t> origin = product_.scenarios_.origin(run);
    for (const std::size_t start : product_.outer_.origin(place)) origin.push_back(start);
    for (std::size_t array = 0; array < chunks_.size(); ++array) {
      sink.put(array, origin, chunks_[array].lay_out(fill, room_));
    }
    const std::vector<StudyAxis>& rows = product_.model_.job().study->scenarios;
    for (std::size_t i = 0; i < rows.size() && tile == 0; ++i) {
      sink.put(kScenarioArrays + i, {origin.data(), 1}, std::as_bytes(std::span(rows[i].values)));
    }
  }

 private:
  void choose_scenarios(std::size_t run) {
    if (run_ == run) return;
    run_ = run;
    scenario_count_ = cell_count(product_.scenarios_.extent(run));
    std::vector<std::size_t> numbers(scenario_count_);
    std::iota(numbers.begin(), numbers.end(), product_.scenarios_.first_cell(run));
    columns_ = product_.grid_.columns(numbers);
  }

  // With scenarios in the lanes, what follows from the outer point alone is computed once.
  ChunkFill solve(const Points& outer) {
    const Optima& own = own_solver_.solve(outer);
    Points all = outer;
    all.inputs.assign(columns_.begin(), columns_.end());
    const bool plans = sweeps_stock(product_.model_);
    if (!plans && scenario_count_ < std::min(kFewScenarios, outer.count)) {
      for (std::size_t i = 0; i < scenario_count_; ++i) {
        for (std::size_t j = 0; j < columns_.size(); ++j) {
          all.inputs[j] = slice_column(columns_[j], i, 1);
        }
        store(solver_.solve(all, own.spindle_speed, own.feed), i * outer.count);
      }
      return {scenario_count_, outer.count, false};
    }
    for (std::size_t i = 0; i < outer.count; ++i) {
      Points lanes = outer.slice(i, 1);
      lanes.count = scenario_count_;
      lanes.inputs = all.inputs;
      store(plans ? solver_.solve(lanes, own_solver_.passes(i))
                  : solver_.solve(lanes, {&own.spindle_speed[i], 1}, {&own.feed[i], 1}),
            i * scenario_count_);
    }
    return {scenario_count_, outer.count, true};
  }

  void store(const ScenarioOptima& solved, std::size_t first) {
    const auto put = [&](ScenarioArray array, const auto& values) {
      chunks_[array].put(first, values);
    };
    tally_.add(*solved.optima, product_.varied_.backstop());
    put(kSpeedArray, solved.optima->spindle_speed);
    put(kFeedArray, solved.optima->feed);
    put(kObjectiveArray, solved.optima->objective);
    put(kRegretArray, solved.regret);
    put(kStatusArray, solved.optima->status);
    if (const Model& varied = product_.varied_;
        varied.all_limits() == product_.model_.all_limits()) {
      put(kBindingArray, solved.optima->binding);
    } else {
      std::vector<LimitMask> masks = solved.optima->binding;
      for (LimitMask& mask : masks) mask = product_.limits_.from(varied, mask);
      put(kBindingArray, masks);
    }
    put(kExtrapolatedArray, solved.extrapolated);
  }

  const ScenarioProduct& product_;
  PlanSolver own_solver_;
  ScenarioSolver solver_;
  std::vector<ChunkBuilder> chunks_;
  AlignedArray<std::byte> room_;
  ScenarioTally tally_;
  std::optional<std::size_t> run_;
  std::size_t scenario_count_ = 0;
  std::vector<std::vector<double>> columns_;
};

std::unique_ptr<TileWorker> ScenarioProduct::make_worker() const {
  return std::make_unique<Worker>(*this);
}

}  // namespace

std::unique_ptr<Product> make_scenario_product(const Model& model) {
  return std::make_unique<ScenarioProduct>(model);
}

std::optional<ScenarioTally> scenario_tally_of(const Product& product) {
  const auto* scenarios = dynamic_cast<const ScenarioProduct*>(&product);
  return scenarios == nullptr ? std::nullopt : scenarios->tally();
}

}  // namespace cutatlas
