#include "engine/explorer/response_line_product.h"

#include <string>
#include <vector>

#include "engine/explorer/response_lines.h"
#include "engine/tiling/outer_product.h"

namespace cutatlas {
namespace {

class ResponseLineProduct : public OuterProduct {
 public:
  static constexpr std::size_t kMostPoints = 2048;
  static constexpr std::size_t kArraysOfResponse = 3;

  ResponseLineProduct(const Model& model, const Dimension& life_fraction)
      : OuterProduct(model, kMostPoints) {
    dimensions_ = {{"line_side", "response below (-1) or above (1) the peak's", "1", {-1, 1}},
                   life_fraction};
    for (const Quantity* response : line_responses(model)) {
      const std::string prefix = response->name + "_line_";
      const std::string where = "on the line of longest life for a given " + response->name;
      along_line(add_quantity(prefix, model.quantity("spindle_speed"), where));
      along_line(add_quantity(prefix, model.quantity("feed"), where));
      along_line(add_array(prefix + "value", response->long_name + " " + where, response->unit));
    }
  }

  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override;
  [[nodiscard]] const std::vector<double>& fractions() const { return dimensions_.back().values; }

 private:
  void along_line(ArraySpec& array) const {
    array.type = ValueType::float32;  // A place of tangency is flat, and known to no more digits.
    for (const Dimension& dimension : dimensions_) {
      array.dimensions.push_back(dimension.name);
      array.chunk.push_back(dimension.values.size());
    }
  }
};

class ResponseLineWorker : public TileWorker {
 public:
  explicit ResponseLineWorker(const ResponseLineProduct& product)
      : product_(product),
        lines_(product.model(), product.fractions()),
        columns_(product.arrays().size()) {}

  void compute(std::size_t tile, ChunkSink& sink) override {
    const PointList list = product_.points(tile);
    const Points points = list.view();
    const std::size_t line_length = kLineSides * product_.fractions().size();
    for (std::vector<double>& column : columns_) column.clear();
    for (std::size_t point = 0; point < points.count; ++point) {
      const std::vector<Tangency>& tangencies = lines_.trace(points.at(point));
      for (std::size_t i = 0; i < tangencies.size(); ++i) {
        const std::size_t first = i / line_length * ResponseLineProduct::kArraysOfResponse;
        columns_[first].push_back(tangencies[i].regime.spindle_speed);
        columns_[first + 1].push_back(tangencies[i].regime.feed);
        columns_[first + 2].push_back(tangencies[i].response);
      }
    }
    for (std::size_t array = 0; array < columns_.size(); ++array) {
      product_.put(array, tile, columns_[array], sink);
    }
  }

 private:
  const ResponseLineProduct& product_;
  ResponseLines lines_;
  std::vector<std::vector<double>> columns_;  // One for each array.
};

std::unique_ptr<TileWorker> ResponseLineProduct::make_worker() const {
  return std::make_unique<ResponseLineWorker>(*this);
}

}  // namespace

bool has_response_lines(const Model& model) {
  const Job& job = model.job();
  return !line_responses(model).empty() &&
         (!job.output.surfaces.empty() || outer_count(job.grid) <= kMostLinePointsWithoutSurfaces);
}

std::unique_ptr<Product> make_response_line_product(const Model& model,
                                                    const Dimension& life_fraction) {
  return std::make_unique<ResponseLineProduct>(model, life_fraction);
}

}  // namespace cutatlas
