// The cell kernel on slices of a bell-law job, beside filling the same buffer with a constant.
// Usage: cell_kernel_bench JOB. Prints seconds for each cell as JSON.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <vector>

#include "bench/cpu_time.h"
#include "engine/base/aligned_array.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/model.h"
#include "engine/model/outer_grid.h"
#include "io/job/load_job.h"
#include "kernels/cells/cell_values.h"

namespace cutatlas {
namespace {

// One surface of one slice, as the kernel takes it.
struct Slice {
  CellSum value;
  LifeRule rule;

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    if (rule.life.of_row[row] * rule.life.of_column[column] < rule.least) return rule.instead;
    double sum = 0;
    for (std::size_t k = 0; k < value.count; ++k) {
      sum += value.terms[k].of_row[row] * value.terms[k].of_column[column];
    }
    return sum;
  }
};

// The life and the cost at points that are spread over the whole grid.
class SampledSlices {
 public:
  explicit SampledSlices(const Model& model) : grid_(model.job().grid) {
    const BellNodes& bell = model.bell().value();
    const Criterion cost = model.criterion(Objective::cost);
    const std::array nodes{bell.peak_life,  bell.peak_speed, bell.speed_width, bell.peak_feed,
                           bell.feed_width, cost.per_wear,   cost.per_time};
    ScalarEvaluator figures(model.graph(), nodes);
    const PointList points = sample_outer_points(grid_, 64);
    for (std::size_t i = 0; i < points.view().count; ++i) {
      figures.set_point(points.view().at(i));
      const auto of_speed = [&](double n) { return figures[0] * fall(n, figures[1], figures[2]); };
      const auto of_feed = [&](double feed) { return fall(feed, figures[3], figures[4]); };
      const CellProduct life = product(of_speed, of_feed);
      const CellProduct wear = product([&](double n) { return figures[5] / of_speed(n); },
                                       [&](double feed) { return 1 / of_feed(feed); });
      const CellProduct time =
          product([&](double n) { return figures[6] / n; }, [](double feed) { return 1 / feed; });
      slices.push_back({{{life}, 1}, {life, kLeastLife, 0}});
      slices.push_back({{{wear, time}, 2}, {life, kLeastLife, HUGE_VAL}});
    }
  }

  std::vector<Slice> slices;

 private:
  static double fall(double value, double peak, double width) {
    const double share = std::exp(-std::pow((value - peak) / width, 2));
    return share < 1e-150 ? 0 : share;  // As the engine does: no subnormal products.
  }

  CellProduct product(const auto& of_speed, const auto& of_feed) {
    const auto along = [&](const Axis& axis, const auto& factor) {
      double* values = factors_.emplace_back(axis.values.size()).data();
      std::transform(axis.values.begin(), axis.values.end(), values, factor);
      return values;
    };
    return {along(grid_.spindle_speed, of_speed), along(grid_.feed, of_feed)};
  }

  const Grid& grid_;
  std::vector<AlignedArray<double>> factors_;
};

int compare_with_fill(const std::string& path) {
  const Model model(load_job(path, {}));
  const Grid& grid = model.job().grid;
  const CellBlock block{1, grid.spindle_speed.values.size(), grid.feed.values.size()};
  const SampledSlices sample(model);
  AlignedArray<float> buffer(block.size());
  float* const cells = buffer.data();

  std::size_t wrong = 0;
  for (const Slice& slice : sample.slices) {
    store_sums(slice.value, &slice.rule, block, cells);
    for (std::size_t i = 0; i < block.size(); ++i) {
      const double value = slice.at(i / block.columns, i % block.columns);
      wrong += cells[i] == value || std::abs(cells[i] / value - 1) < 1e-7 ? 0 : 1;
    }
  }

  const auto per_cell = [&](const auto& store) {
    const auto pass = [&] {
      for (const Slice& slice : sample.slices) {
        store(slice);
        benchmark::ClobberMemory();
      }
    };
    return least_cpu_seconds(200, pass) / static_cast<double>(sample.slices.size() * block.size());
  };
  const double ours =
      per_cell([&](const Slice& slice) { store_sums(slice.value, &slice.rule, block, cells); });
  const double fill = per_cell([&](const Slice&) { std::memset(cells, 1, 4 * block.size()); });
  fmt::print("{{\"ours\": {}, \"peer\": {}, \"wrong\": {}}}\n", ours, fill, wrong);
  return 0;
}

}  // namespace
}  // namespace cutatlas

// NOLINTNEXTLINE(bugprone-exception-escape)
int main(int count, char** words) { return count == 2 ? cutatlas::compare_with_fill(words[1]) : 2; }
