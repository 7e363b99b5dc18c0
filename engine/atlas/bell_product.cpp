#include "engine/atlas/bell_product.h"

#include <array>

#include "engine/model/regime_evaluator.h"
#include "engine/tiling/outer_product.h"
#include "kernels/optimum/life_line.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLineSteps = 20;

double life_fraction_at(std::size_t step) {
  return static_cast<double>(kLineSteps - step) / kLineSteps;
}

class BellProduct : public OuterProduct {
 public:
  static constexpr std::size_t kMostPoints = 2048;

  explicit BellProduct(const Model& model) : OuterProduct(model, kMostPoints) {
    add_peak();
    add_line();
  }

  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override;

  // In the order of the arrays. After the last comes `line_violations`.
  [[nodiscard]] const std::vector<NodeId>& peak_nodes() const { return peak_nodes_; }
  [[nodiscard]] const std::vector<NodeId>& line_nodes() const { return line_nodes_; }

 private:
  void add_peak() {
    if (!model().job().corrections.empty()) {
      add_array("effective_machinability", "machinability after the corrections", "1");
      peak_nodes_.push_back(model().effective_machinability());
    }
    for (const Quantity& quantity : model().quantities()) {
      const std::string& name = quantity.name;
      if (quantity.is_response || name == "spindle_speed" || name == "feed" ||
          name == "tool_life") {
        add_quantity("peak_", quantity, "where the tool life is longest");
        peak_nodes_.push_back(quantity.node);
      }
    }
  }

  void add_line() {
    Dimension fractions{"life_fraction", "share of the peak tool life", "1"};
    for (std::size_t step = 0; step < kLineSteps; ++step) {
      fractions.values.push_back(life_fraction_at(step));
    }
    const auto along_line = [&](ArraySpec& array) {
      array.dimensions.push_back(fractions.name);
      array.chunk.push_back(kLineSteps);
    };
    for (const char* name : {"spindle_speed", "feed", "tool_life", "cost"}) {
      along_line(add_quantity("line_", model().quantity(name), "on the characteristic line"));
      line_nodes_.push_back(model().quantity(name).node);
    }
    along_line(add_limit_mask("line_violations", "limits broken on the characteristic line"));
    dimensions_.push_back(fractions);
  }

  std::vector<NodeId> peak_nodes_, line_nodes_;
};

std::array<NodeId, 5> figures_of(const BellNodes& bell) {
  return {bell.peak_life, bell.peak_speed, bell.peak_feed, bell.speed_width, bell.feed_width};
}

class BellWorker : public TileWorker {
 public:
  explicit BellWorker(const BellProduct& product)
      : product_(product),
        bell_(product.model(), figures_of(*product.model().bell())),
        peak_(product.model(), product.peak_nodes()),
        line_(product.model(), product.line_nodes()) {}

  void compute(std::size_t tile, ChunkSink& sink) override {
    const PointList list = product_.points(tile);
    const Points points = list.view();
    const std::array any_regime{1.0};  // The figures of the bell are free of the decisions.
    const auto& bell = bell_.evaluate(points, any_regime, any_regime).values;

    std::size_t array = 0;
    for (const std::vector<double>& column : peak_.evaluate(points, bell[1], bell[2]).values) {
      product_.put(array++, tile, column, sink);
    }
    trace_lines(points, bell);
    for (const std::vector<double>& column : lines_.values) {
      product_.put(array++, tile, column, sink);
    }
    product_.put(array, tile, lines_.broken, sink);
  }

 private:
  // One life fraction at a time, so that the vector lanes run over the points.
  void trace_lines(const Points& points, const std::vector<std::vector<double>>& bell) {
    lines_.values.resize(product_.line_nodes().size());
    for (std::vector<double>& column : lines_.values) column.resize(points.count * kLineSteps);
    lines_.broken.resize(points.count * kLineSteps);
    std::vector<double> speeds(points.count), feeds(points.count);
    for (std::size_t step = 0; step < kLineSteps; ++step) {
      place_on_lines({{bell[1].data()}, {bell[3].data()}}, {{bell[2].data()}, {bell[4].data()}},
                     life_fraction_at(step), points.count, speeds.data(), feeds.data());
      const Outcomes& outcomes = line_.evaluate(points, speeds, feeds);
      for (std::size_t i = 0; i < points.count; ++i) {
        for (std::size_t output = 0; output < lines_.values.size(); ++output) {
          lines_.values[output][i * kLineSteps + step] = outcomes.values[output][i];
        }
        lines_.broken[i * kLineSteps + step] = outcomes.broken[i];
      }
    }
  }

  const BellProduct& product_;
  RegimeEvaluator bell_, peak_, line_;
  Outcomes lines_;
};

std::unique_ptr<TileWorker> BellProduct::make_worker() const {
  return std::make_unique<BellWorker>(*this);
}

}  // namespace

std::unique_ptr<Product> make_bell_product(const Model& model) {
  return std::make_unique<BellProduct>(model);
}

}  // namespace cutatlas
