#include "engine/surface/surface_product.h"

#include <utility>

#include "engine/model/outer_grid.h"
#include "engine/surface/surface_chunk.h"
#include "engine/surface/surface_worker.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {
namespace {

ArraySpec describe_surface(const Model& model, const std::string& name) {
  if (name == "violations") {
    return {.name = name,
            .long_name = "limits that the regime breaks",
            .type = mask_type(model.limits().size()),
            .flag_meanings = model.limit_names(model.all_limits()),
            .is_mask = true};
  }
  const Output& output = model.job().output;
  const Quantity& quantity = model.quantity(name);
  ArraySpec array{.name = quantity.name,
                  .long_name = quantity.long_name,
                  .unit = quantity.unit,
                  .type = output.double_precision ? ValueType::float64 : ValueType::float32};
  if (output.digits > 0) {
    array.attributes.emplace_back("significant_digits", std::to_string(output.digits));
  }
  return array;
}

SurfaceLayout lay_out(const Model& model, std::vector<double> speeds, std::vector<double> feeds) {
  const Job& job = model.job();
  std::vector<std::size_t> shape = outer_shape(job.grid);
  std::vector<std::string> dimensions = outer_names(job.grid);
  shape.insert(shape.end(), {speeds.size(), feeds.size()});
  dimensions.insert(dimensions.end(), {"spindle_speed", "feed"});

  const std::vector<std::size_t> chunk = surface_chunk(shape, job.output.balanced_chunks);
  std::vector<ArraySpec> arrays;
  for (const Output::Surface& surface : job.output.surfaces) {
    ArraySpec& array = arrays.emplace_back(describe_surface(model, surface.name));
    array.dimensions = dimensions;
    array.chunk = chunk;
  }
  const auto plan = [&](Arithmetic arithmetic) {
    return job.output.surfaces.empty() ? CellPlan{} : plan_cells(model, arithmetic);
  };
  return {std::move(speeds), std::move(feeds),           ChunkGrid(shape, chunk),
          std::move(arrays), plan(Arithmetic::factored), plan(Arithmetic::as_written)};
}

class SurfaceProduct final : public Product {
 public:
  SurfaceProduct(const Job& job, SurfaceLayout layout) : job_(job), layout_(std::move(layout)) {}

  [[nodiscard]] std::vector<Dimension> dimensions() const override { return {}; }
  [[nodiscard]] std::vector<ArraySpec> arrays() const override { return layout_.arrays; }
  [[nodiscard]] std::size_t tile_count() const override {
    return layout_.arrays.empty() ? 0 : layout_.chunks.count();
  }
  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override {
    return make_surface_worker(job_, layout_);
  }

 private:
  const Job& job_;
  SurfaceLayout layout_;
};

}  // namespace

std::unique_ptr<Product> make_surface_product(const Model& model, std::vector<double> spindle_speed,
                                              std::vector<double> feed) {
  if (model.job().output.surfaces.empty()) spindle_speed = feed = {1};  // They may be absent.
  return std::make_unique<SurfaceProduct>(
      model.job(), lay_out(model, std::move(spindle_speed), std::move(feed)));
}

}  // namespace cutatlas
