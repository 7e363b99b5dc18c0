#include "engine/atlas/optimum_product.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <limits>
#include <optional>

#include "engine/atlas/pass_arrays.h"
#include "engine/model/check_job.h"
#include "engine/optimum/explain/smooth_prices.h"
#include "engine/passes/plan_solver.h"
#include "engine/tiling/outer_product.h"

namespace cutatlas {
namespace {

class OptimumProduct : public OuterProduct {
 public:
  // With every limit that a job may have, a chunk of shadow prices stays under 1 MiB.
  static constexpr std::size_t kMostPoints = 2048;

  explicit OptimumProduct(const Model& model)
      : OuterProduct(model, sweeps_stock(model) ? kPlansInChunk : kMostPoints) {
    for (const Quantity& quantity : model.quantities()) {
      const bool is_whole = !sweeps_stock(model) || adds_up(arrays_.size());
      add_quantity("optimum_", quantity, is_whole ? "at the optimum" : "in the finish pass");
    }
    add_choice("optimum_status", "whether there is an optimum",
               {"optimal", "infeasible", "unbounded"});
    add_limit_mask("optimum_binding", "limits that bind at the optimum");
    add_choice("optimum_extrapolated", "whether the optimum lies outside the range of a law",
               {"tested", "extrapolated"});
    add_conflict();
    add_shadow_prices();
    add_array(gap_variable(model), "the most by which any regime could be better, as a share", "1");
    if (has_usable()) {
      add_choice("optimum_usable", "whether the optimum may go to a machine",
                 {"unusable", "usable"});
    }
    if (sweeps_stock(model)) add_passes();
  }

  // A job's own response of that name has the variable.
  [[nodiscard]] bool has_usable() const { return model().find_quantity("usable") == nullptr; }

  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override;

  // They are the last arrays: the count, the binding limits, then these.
  void put_passes(std::size_t tile, const std::vector<std::vector<Pass>>& plans,
                  ChunkSink& sink) const {
    std::size_t array = arrays_.size() - pass_arrays_.size() - 2;
    std::vector<std::size_t> counts;
    counts.reserve(plans.size());
    for (const std::vector<Pass>& plan : plans) counts.push_back(plan.size());
    put(array++, tile, counts, sink);
    const auto put_next = [&](auto none, const auto& get) {
      const std::size_t width = arrays_[array].chunk.back();
      std::vector cells(plans.size() * width, none);
      for (std::size_t i = 0; i < plans.size(); ++i) {
        std::transform(plans[i].begin(), plans[i].end(), &cells[i * width], get);
      }
      put(array++, tile, cells, sink);
    };
    put_next(LimitMask{0}, [](const Pass& pass) { return pass.binding; });
    for (const PassArray& one : pass_arrays_) {
      put_next(one.spec.flag_meanings.empty() ? std::numeric_limits<double>::quiet_NaN() : 0,
               one.get);
    }
  }

 private:
  void add_choice(const char* name, const char* long_name, std::vector<std::string> meanings) {
    ArraySpec& array = add_array(name, long_name);
    array.type = ValueType::uint8;
    array.flag_meanings = std::move(meanings);
  }

  void add_conflict() {
    ArraySpec& array =
        add_limit_mask("optimum_conflict", "a smallest set of limits that cannot hold together");
    array.type = ValueType::uint64;
    array.flag_meanings.resize(std::numeric_limits<LimitMask>::digits);
    if (sweeps_stock(model())) array.flag_meanings[std::countr_zero(kPassDepths)] = "pass_depths";
    for (const LimitMask steps : {kSpeedSteps, kFeedSteps}) {
      array.flag_meanings[std::countr_zero(steps)] = model().limit_names(steps).front();
    }
  }

  void add_shadow_prices() {
    const std::vector<std::string> names = model().limit_names(model().all_limits());
    dimensions_.push_back({.name = "limit", .long_name = "limit", .labels = names});
    ArraySpec& array =
        add_array("optimum_shadow_price",
                  "per cent gained in the objective for one per cent more room in a limit", "1");
    array.dimensions.insert(array.dimensions.begin(), "limit");
    array.chunk.insert(array.chunk.begin(), names.size());
  }

  void add_passes() {
    const std::size_t most = dimensions_.emplace_back(pass_dimension(model())).values.size();
    add_array("optimum_passes", "number of passes of the best plan; 0 where there is none", "1")
        .type = ValueType::uint16;
    const std::size_t first = arrays_.size();
    add_limit_mask("pass_binding", "limits that bind in the pass");
    pass_arrays_ = pass_arrays(model());
    for (const PassArray& one : pass_arrays_) {
      ArraySpec& array = add_array(one.spec.name, one.spec.long_name, one.spec.unit);
      array.type = one.spec.type;
      array.flag_meanings = one.spec.flag_meanings;
    }
    for (std::size_t i = first; i < arrays_.size(); ++i) {
      arrays_[i].dimensions.emplace_back("pass");
      arrays_[i].chunk.push_back(most);
    }
  }

  std::vector<PassArray> pass_arrays_;
};

class OptimumWorker : public TileWorker {
 public:
  explicit OptimumWorker(const OptimumProduct& product)
      : product_(product), solver_(product.model()) {}

  void compute(std::size_t tile, ChunkSink& sink) override {
    const PointList list = product_.points(tile);
    const Points points = list.view();
    optima_ = solver_.solve(points);
    if (std::count(optima_.status.begin(), optima_.status.end(), Status::invalid) > 0) {
      throw InputError(check_points(product_.model(), points));
    }
    const Outcomes& outcomes = solver_.outcomes(points);
    explain(points);

    std::size_t array = 0;
    for (const std::vector<double>& column : outcomes.values) {
      product_.put(array++, tile, where_optimal(column), sink);
    }
    product_.put(array++, tile, optima_.status, sink);
    product_.put(array++, tile, optima_.binding, sink);
    product_.put(array++, tile, where_optimal(outcomes.extrapolated), sink);
    product_.put(array++, tile, conflicts_, sink);
    product_.put(array++, tile, prices_, sink);
    product_.put(array++, tile, optima_.gap, sink);
    if (product_.has_usable()) product_.put(array, tile, usable(), sink);
    if (!sweeps_stock(product_.model())) return;
    std::vector<std::vector<Pass>> plans(points.count);
    for (std::size_t i = 0; i < points.count; ++i) plans[i] = solver_.passes(i);
    product_.put_passes(tile, plans, sink);
  }

 private:
  [[nodiscard]] std::vector<std::uint8_t> usable() const {
    std::vector<std::uint8_t> flags(optima_.status.size());
    for (std::size_t i = 0; i < flags.size(); ++i) {
      flags[i] = is_usable(product_.model(), optima_.status[i], optima_.binding[i]) ? 1 : 0;
    }
    return flags;
  }

  // NaN, or a flag of 0, wherever there is no optimum: also for a response free of the decisions.
  template <typename Value>
  [[nodiscard]] std::vector<Value> where_optimal(std::vector<Value> column) const {
    for (std::size_t i = 0; i < column.size(); ++i) {
      if (optima_.status[i] != Status::optimal) column[i] = std::numeric_limits<Value>::quiet_NaN();
    }
    return column;
  }

  // Only points with something to explain pay for it: a limit that does not bind is worth nothing.
  void explain(const Points& points) {
    const std::size_t limits = product_.model().limits().size();
    const std::size_t stride = product_.padded_points();
    conflicts_.assign(points.count, 0);
    prices_.assign(limits * stride, std::numeric_limits<double>::quiet_NaN());
    const bool any_binds = std::ranges::any_of(optima_.binding, std::identity{});
    if (any_binds && !smooth_ && !sweeps_stock(product_.model())) smooth_.emplace(product_.model());
    for (std::size_t i = 0; i < points.count; ++i) {
      const std::size_t lane = i % BatchEvaluator::kLanes;
      if (smooth_ && lane == 0) {
        const std::size_t count = std::min(BatchEvaluator::kLanes, points.count - i);
        smooth_->set_optima(points.slice(i, count), {&optima_.spindle_speed[i], count},
                            {&optima_.feed[i], count});
      }
      if (optima_.status[i] == Status::infeasible) {
        conflicts_[i] = solver_.explain(points, i).conflict;
      }
      if (optima_.status[i] != Status::optimal) continue;
      std::vector<double> prices;
      if (optima_.binding[i] != 0) {
        if (smooth_) prices = smooth_->at(lane, optima_.binding[i]);
        if (prices.empty()) prices = solver_.explain(points, i).shadow_prices;
      }
      for (std::size_t limit = 0; limit < limits; ++limit) {
        prices_[limit * stride + i] = limit < prices.size() ? prices[limit] : 0;
      }
    }
  }

  const OptimumProduct& product_;
  PlanSolver solver_;
  std::optional<SmoothPrices> smooth_;
  Optima optima_;
  std::vector<LimitMask> conflicts_;
  std::vector<double> prices_;
};

std::unique_ptr<TileWorker> OptimumProduct::make_worker() const {
  return std::make_unique<OptimumWorker>(*this);
}

}  // namespace

std::unique_ptr<Product> make_optimum_product(const Model& model) {
  return std::make_unique<OptimumProduct>(model);
}

}  // namespace cutatlas
