#include "engine/surface/surface_worker.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "engine/model/outer_grid.h"
#include "engine/surface/panel_evaluator.h"
#include "engine/tiling/value_type.h"
#include "kernels/cells/cell_values.h"

namespace cutatlas {
namespace {

// This rounding and the one to T together err by at most half of the last digit, even at 9.99….
template <class T>
void keep_digits(int digits, std::byte* cells, std::size_t count) {
  const double error = 0.5 * std::pow(10.0, -digits) - std::numeric_limits<T>::epsilon() / 2;
  if (error <= 0) return;
  const int bits = -std::ilogb(error) - 1;
  if (bits < std::numeric_limits<T>::digits - 1) {
    round_mantissas(reinterpret_cast<T*>(cells), count, bits);
  }
}

// A chunk that overhangs an axis repeats its last value, which costs little to store.
double value_on(const std::vector<double>& axis, std::size_t index) {
  return axis[std::min(index, axis.size() - 1)];
}

void take_values(const std::vector<double>& axis, std::size_t first, std::size_t count,
                 std::vector<double>& values) {
  values.resize(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = value_on(axis, first + i);
}

class SurfaceWorker final : public TileWorker {
 public:
  SurfaceWorker(const Job& job, const SurfaceLayout& layout)
      : job_(job), layout_(layout), factored_(layout.factored) {
    for (const ArraySpec& array : layout.arrays) {
      buffers_.emplace_back(cell_count(array.chunk) * size_of(array.type));
    }
  }

  void compute(std::size_t tile, ChunkSink& sink) override {
    const std::vector<std::size_t> origin = layout_.chunks.origin(tile);
    take_axes(origin);
    const std::size_t point_count = points_.size();
    const std::size_t step = ColumnStage::kLanes / std::max(speeds_.size(), feeds_.size());
    for (std::size_t first = 0; first < point_count; first += step) {
      compute_panel(first, std::min(step, point_count - first));
    }
    for (std::size_t array = 0; array < buffers_.size(); ++array) {
      AlignedArray<std::byte>& cells = buffers_[array];
      if (job_.output.digits > 0) round_cells(layout_.arrays[array], cells.data());
      sink.put(array, origin, {cells.data(), cells.size()});
    }
  }

 private:
  void take_axes(std::span<const std::size_t> origin) {
    const std::vector<std::size_t>& chunk = layout_.chunks.chunk();
    const std::size_t outer_rank = chunk.size() - 2;
    take_values(layout_.speeds, origin[outer_rank], chunk[outer_rank], speeds_);
    take_values(layout_.feeds, origin[outer_rank + 1], chunk[outer_rank + 1], feeds_);

    const std::size_t count = cell_count(std::span(chunk).first(outer_rank));
    std::size_t stride = count;
    for (std::size_t axis = 0; axis < outer_rank; ++axis) {
      const std::vector<double>& values = job_.grid[axes_[axis]->slot].values;
      std::vector<double>& column = points_[axes_[axis]->slot];
      stride /= chunk[axis];
      column.clear();
      while (column.size() < count) {
        for (std::size_t i = 0; i < chunk[axis]; ++i) {
          column.insert(column.end(), stride, value_on(values, origin[axis] + i));
        }
      }
    }
  }

  void compute_panel(std::size_t first_point, std::size_t point_count) {
    const Panel panel{points_.view().slice(first_point, point_count), speeds_, feeds_};
    const std::size_t first_cell = first_point * speeds_.size() * feeds_.size();
    arrays_.clear();
    for (std::size_t array = 0; array < buffers_.size(); ++array) {
      const std::size_t cell_size = size_of(layout_.arrays[array].type);
      arrays_.push_back({buffers_[array].data() + first_cell * cell_size, cell_size});
    }
    if (factored_.evaluate(panel, arrays_)) return;
    if (!as_written_) as_written_.emplace(layout_.as_written);
    as_written_->evaluate(panel, arrays_);  // It has no factors, and so cannot fail.
  }

  void round_cells(const ArraySpec& array, std::byte* cells) const {
    const std::size_t count = cell_count(array.chunk);
    if (array.type == ValueType::float32) keep_digits<float>(job_.output.digits, cells, count);
    if (array.type == ValueType::float64) keep_digits<double>(job_.output.digits, cells, count);
  }

  const Job& job_;
  std::vector<const Variable*> axes_ = job_.grid.axes();
  const SurfaceLayout& layout_;
  PanelEvaluator factored_;
  std::optional<PanelEvaluator> as_written_;
  PointList points_;
  std::vector<double> speeds_, feeds_;
  std::vector<AlignedArray<std::byte>> buffers_;
  std::vector<PanelArray> arrays_;
};

}  // namespace

std::unique_ptr<TileWorker> make_surface_worker(const Job& job, const SurfaceLayout& layout) {
  return std::make_unique<SurfaceWorker>(job, layout);
}

}  // namespace cutatlas
