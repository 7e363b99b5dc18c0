// Everything that goes into the atlas of a job: its dimensions, its arrays and one list of tiles.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/atlas/framing.h"
#include "engine/model/family.h"
#include "engine/model/model.h"
#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/product.h"

namespace cutatlas {

struct PlannedArray {
  ArraySpec spec;
  ChunkGrid chunks;
};

// One product, and where its arrays and tiles stand among all.
struct PlanPart {
  std::string name;  // For people: "optima", "surfaces". No two parts share one.
  std::unique_ptr<Product> product;
  std::size_t first_array = 0, first_tile = 0, tile_count = 0, array_count = 0;
};

class MemberPlans;

// Immutable, so threads may share it. Each constructor throws InputError if no disk could hold the
// atlas.
class AtlasPlan {
 public:
  // The model must outlive it. Without `axes`, they are those of `decision_axes`.
  explicit AtlasPlan(const Model& model, const DecisionAxes& axes = {});

  // Also throws the faults of any member.
  explicit AtlasPlan(const std::shared_ptr<const Family>& family, const DecisionAxes& axes = {});

  // Of a family, the typical one.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const std::string& job_text() const;  // As the atlas stores it.

  // Null unless there are category axes.
  [[nodiscard]] const MemberPlans* members() const { return members_.get(); }
  [[nodiscard]] std::size_t member_count() const;

  [[nodiscard]] const std::vector<Dimension>& dimensions() const { return dimensions_; }
  [[nodiscard]] const std::vector<PlannedArray>& arrays() const { return arrays_; }
  [[nodiscard]] const std::vector<PlanPart>& parts() const { return parts_; }

  [[nodiscard]] std::span<const PlannedArray> arrays_of(std::size_t part) const;
  [[nodiscard]] std::size_t tile_count() const;
  [[nodiscard]] std::size_t part_of(std::size_t tile) const;
  [[nodiscard]] const Dimension& dimension(const std::string& name) const;
  [[nodiscard]] std::size_t surface_cells() const;  // Of one surface; 0 if there is none.

 private:
  void plan_model(const DecisionAxes& given);
  void plan_members(const DecisionAxes& given);
  void add_part(std::string name, std::unique_ptr<Product> product);

  std::shared_ptr<const Family> family_;
  const Model& model_;
  std::shared_ptr<const MemberPlans> members_;
  std::vector<Dimension> dimensions_;
  std::vector<PlannedArray> arrays_;
  std::vector<PlanPart> parts_;
};

[[nodiscard]] std::size_t length_of(const Dimension& dimension);

// Computes any tile of a plan on one thread. The sink is given indices into `AtlasPlan::arrays`.
class PlanWorker : public TileWorker {
 public:
  explicit PlanWorker(const AtlasPlan& plan) : plan_(plan) {}
  void compute(std::size_t tile, ChunkSink& sink) override;

 private:
  const AtlasPlan& plan_;
  std::size_t part_ = 0;
  std::unique_ptr<TileWorker> worker_;  // Of one part at a time, as tiles come in order.
};

// Up to `count` different numbers below `total`. However few of the first are taken, they are
// spread over the whole range, and fall in step with no axis.
[[nodiscard]] std::vector<std::size_t> spread_sample(std::size_t total, std::size_t count);

}  // namespace cutatlas
