#include "engine/study/study_products.h"

#include <algorithm>
#include <cstring>

#include "engine/model/outer_grid.h"
#include "engine/study/findings_layout.h"
#include "engine/study/scenario_product.h"
#include "engine/study/study_arrays.h"
#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {
namespace {

// An uncertain point takes thousands of optima, so a few of them are work enough for a tile.
ChunkGrid findings_tiles(const Job& job, const FindingsLayout& layout) {
  constexpr std::size_t kMostChunkCells = 100'000;
  constexpr std::size_t kMostAxisOptima = 1U << 18U;
  std::size_t points = job.study->uncertain.empty() ? 256 : 8;
  std::size_t along_axes = 1;
  for (const StudyAxis& axis : job.study->axes) along_axes += axis.values.size();
  points = std::clamp<std::size_t>(kMostAxisOptima / along_axes, 1, points);
  for (const FindingsArray& array : layout.arrays()) {
    points = std::min(points, kMostChunkCells / array.rows);
  }
  const std::vector<std::size_t> shape = outer_shape(job.grid);
  return {shape, run_chunk(shape, points)};
}

// A tile is a run of outer points.
class FindingsProduct final : public Product {
 public:
  explicit FindingsProduct(const Model& model)
      : grid_(model.job().grid),
        layout_(model),
        tiles_(findings_tiles(model.job(), layout_)),
        solver_(model) {}

  [[nodiscard]] std::vector<Dimension> dimensions() const override { return layout_.dimensions(); }

  [[nodiscard]] std::vector<ArraySpec> arrays() const override {
    std::vector<ArraySpec> specs;
    for (const FindingsArray& array : layout_.arrays()) {
      add_outer_dimensions(specs.emplace_back(array.spec), grid_, tiles_.chunk());
    }
    return specs;
  }

  [[nodiscard]] std::size_t tile_count() const override { return tiles_.count(); }

  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override {
    return std::make_unique<Worker>(*this);
  }

 private:
  class Worker final : public TileWorker {
   public:
    explicit Worker(const FindingsProduct& product) : product_(product), solver_(product.solver_) {}

    void compute(std::size_t tile, ChunkSink& sink) override {
      const ChunkGrid& tiles = product_.tiles_;
      const std::vector<PointFindings> findings = solver_.solve(
          outer_points(product_.grid_, tiles.first_cell(tile), cell_count(tiles.extent(tile)))
              .view());
      const std::vector<FindingsArray>& arrays = product_.layout_.arrays();
      for (std::size_t i = 0; i < arrays.size(); ++i) {
        std::vector<std::size_t> origin = tiles.origin(tile);
        origin.insert(origin.begin(), arrays[i].spec.dimensions.size(), 0);
        sink.put(i, origin, cells_of(arrays[i], findings, cell_count(tiles.chunk())));
      }
    }

   private:
    static std::vector<std::byte> cells_of(const FindingsArray& array,
                                           const std::vector<PointFindings>& findings,
                                           std::size_t width) {
      std::vector<std::byte> cells(array.rows * width * size_of(array.spec.type));
      with_cell_type(array.spec.type, [&](auto cell) {
        for (std::size_t row = 0; row < array.rows; ++row) {
          for (std::size_t i = 0; i < findings.size(); ++i) {
            cell = static_cast<decltype(cell)>(array.get(findings[i], row));
            std::memcpy(&cells[(row * width + i) * sizeof cell], &cell, sizeof cell);
          }
        }
      });
      return cells;
    }

    const FindingsProduct& product_;
    PointStudySolver solver_;
  };

  const Grid& grid_;
  FindingsLayout layout_;
  ChunkGrid tiles_;
  PointStudySolver solver_;
};

}  // namespace

std::vector<std::unique_ptr<Product>> make_study_products(const Model& model) {
  std::vector<std::unique_ptr<Product>> products;
  const std::optional<StudySpec>& study = model.job().study;
  if (!study) return products;
  if (study->scenario_count() > 0) products.push_back(make_scenario_product(model));
  products.push_back(std::make_unique<FindingsProduct>(model));
  return products;
}

}  // namespace cutatlas
