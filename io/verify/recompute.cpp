#include "io/verify/recompute.h"

#include <algorithm>
#include <cmath>

#include "engine/atlas/optimum_product.h"
#include "engine/model/status.h"
#include "engine/tiling/value_type.h"
#include "io/verify/share_out.h"

namespace cutatlas {
namespace {

bool same_value(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

class ComparingSink : public ChunkSink {
 public:
  ComparingSink(Inspection& inspection, bool same_build)
      : inspection_(inspection), reader_(inspection), same_build_(same_build) {}

  void put(std::size_t array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    const auto& [spec, grid] = inspection_.plan.arrays()[array];
    if (!inspection_.atlas.has(spec.name)) return;
    const VariableInfo& variable = inspection_.atlas.variable(spec.name);
    if (variable.shape != grid.shape()) return;
    const Hyperslab slab{{origin.begin(), origin.end()}, grid.extent(grid.number_of(origin))};
    const std::vector<double>* stored = reader_.peek(variable, slab);
    if (stored == nullptr) return;  // These three faults are the other checks' to report.

    unpad(spec, cells, slab.count, fresh_);
    const std::vector<std::size_t> odd = differences(spec, *stored, fresh_);
    const std::size_t allowed = same_build_ ? 0 : stored->size() / kCellsForOneOdd;
    if (odd.size() <= allowed) return;
    std::vector<std::size_t> cell = unravel(odd.front(), slab.count);
    for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] += origin[axis];
    inspection_.findings.add(variable, "does not match the embedded job", cell);
  }

 private:
  static constexpr std::size_t kCellsForOneOdd = 200;
  static constexpr double kAgreement = 2e-4;  // Twice the loosest bound on an optimum.
  static constexpr double kNoise = 1e-6;      // Of the chunk's largest value: sums cancel.

  [[nodiscard]] std::vector<std::size_t> differences(const ArraySpec& spec,
                                                     const std::vector<double>& stored,
                                                     const std::vector<double>& fresh) const {
    double share = 0, floor = 0;
    if (!same_build_ && is_floating(spec.type)) {
      share = kAgreement + 2 * rounding_of(inspection_.plan.model().job().output);
      for (const double value : fresh) {
        if (std::isfinite(value)) floor = std::max(floor, kNoise * std::abs(value));
      }
    }
    // A gap depends on the path of a search, which another build need not take.
    const bool is_gap = !same_build_ && (spec.name == gap_variable(inspection_.plan.model()) ||
                                         spec.name == "robust_gap");
    std::vector<std::size_t> odd;
    for (std::size_t i = 0; i < fresh.size(); ++i) {
      if (same_value(stored[i], fresh[i])) continue;
      if (is_gap && is_proved(stored[i]) == is_proved(fresh[i])) continue;
      const double gap = std::abs(stored[i] - fresh[i]);
      if (!std::isfinite(gap) || gap > floor + share * std::abs(fresh[i])) odd.push_back(i);
    }
    return odd;
  }

  Inspection& inspection_;
  ChunkReader reader_;
  bool same_build_;
  std::vector<double> fresh_;
};

}  // namespace

double rounding_of(const Output& output) {
  return output.digits > 0 ? 5 * std::pow(10.0, -output.digits) : 0;
}

void recompute_tiles(Inspection& inspection, const std::vector<std::size_t>& tiles,
                     bool same_build) {
  share_out(tiles.size(), [&](WorkQueue& queue) {
    PlanWorker worker(inspection.plan);
    ComparingSink sink(inspection, same_build);
    while (const auto i = queue.next()) worker.compute(tiles[*i], sink);
  });
}

}  // namespace cutatlas
