#include "engine/atlas/family_product.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>

#include "engine/model/status.h"
#include "engine/tiling/renumbering.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {
namespace {

// Enough members that a chunk is not mostly overhead, while there are still tiles to share out.
std::vector<std::size_t> members_in_tile(const Family& family, const UnitedPart& part) {
  constexpr std::size_t kChunkBytesWanted = 1U << 19U;
  constexpr std::size_t kTilesWanted = 32;
  std::size_t largest = 1;
  for (const ArraySpec& array : part.arrays) {
    largest = std::max(largest, cell_count(array.chunk) * sizeof(double));
  }
  const std::size_t most = std::min(kChunkBytesWanted / largest, family.size() / kTilesWanted);
  return run_chunk(family.shape(), std::max<std::size_t>(most, 1));
}

void fill_missing(const ArraySpec& spec, bool has_data, std::span<std::byte> cells) {
  const auto& meanings = spec.flag_meanings;
  const bool has_code =
      !has_data && !meanings.empty() && meanings.back() == name_of(Status::no_data);
  const std::uint64_t code = !has_code      ? 0
                             : spec.is_mask ? std::uint64_t{1} << (meanings.size() - 1)
                                            : meanings.size() - 1;
  with_cell_type(spec.type, [&](auto zero) {
    using Cell = decltype(zero);
    std::fill_n(
        reinterpret_cast<Cell*>(cells.data()), cells.size() / sizeof zero,
        is_floating(spec.type) ? std::numeric_limits<Cell>::quiet_NaN() : static_cast<Cell>(code));
  });
}

void move_masks(const BitMover& mover, ValueType from, std::span<const std::byte> cells,
                ValueType to, std::byte* moved) {
  with_cell_type(from, [&]<typename Own>(Own) {
    with_cell_type(to, [&]<typename United>(United) {
      if constexpr (std::is_integral_v<Own> && std::is_integral_v<United>) {
        for (std::size_t i = 0; i < cells.size() / sizeof(Own); ++i) {
          Own own = 0;
          std::memcpy(&own, cells.data() + i * sizeof own, sizeof own);
          const auto united = static_cast<United>(mover(own));
          std::memcpy(moved + i * sizeof united, &united, sizeof united);
        }
      }
    });
  });
}

class FamilyProduct final : public Product {
 public:
  FamilyProduct(std::shared_ptr<const MemberPlans> plans, const UnitedPart& part)
      : plans_(std::move(plans)),
        part_(part),
        runs_(plans_->family().shape(), members_in_tile(plans_->family(), part)) {
    for (const ArraySpec& array : part.arrays) {
      std::vector<std::size_t> shape;
      for (const std::string& name : array.dimensions) {
        shape.push_back(length_of(plans_->dimension(name)));
      }
      grids_.emplace_back(std::move(shape), array.chunk);
    }
  }

  [[nodiscard]] std::vector<Dimension> dimensions() const override { return {}; }

  [[nodiscard]] std::vector<ArraySpec> arrays() const override {
    std::vector<std::string> names;
    for (const CategoryAxis& axis : plans_->family().axes())
      names.emplace_back(name_of(axis.category));
    std::vector<ArraySpec> arrays = part_.arrays;
    for (ArraySpec& array : arrays) {
      array.dimensions.insert(array.dimensions.begin(), names.begin(), names.end());
      array.chunk.insert(array.chunk.begin(), runs_.chunk().begin(), runs_.chunk().end());
    }
    return arrays;
  }

  [[nodiscard]] std::size_t tile_count() const override { return runs_.count() * part_.tile_count; }
  [[nodiscard]] std::unique_ptr<TileWorker> make_worker() const override;

 private:
  class Worker;

  std::shared_ptr<const MemberPlans> plans_;
  const UnitedPart& part_;
  ChunkGrid runs_;
  std::vector<ChunkGrid> grids_;  // Of each array, for one member.
};

// It relies on what every product does: tile t gives chunk t of each array that has as many.
class FamilyProduct::Worker final : public TileWorker, private ChunkSink {
 public:
  explicit Worker(const FamilyProduct& product)
      : product_(product), arrays_(product.part_.arrays), chunks_(arrays_.size()) {}

  void compute(std::size_t tile, ChunkSink& sink) override {
    const std::size_t run = tile / product_.part_.tile_count;
    const std::size_t places = cell_count(product_.runs_.chunk());
    const std::size_t members = cell_count(product_.runs_.extent(run));
    tile_ = tile % product_.part_.tile_count;
    corner_ = product_.runs_.origin(run);
    sink_ = &sink;
    is_sent_.assign(arrays_.size(), false);
    for (std::size_t i = 0; i < arrays_.size(); ++i) chunks_[i].resize(places * slot_bytes(i));

    for (place_ = 0; place_ < places; ++place_) {
      is_filled_.assign(arrays_.size(), false);
      if (place_ < members) take_up(product_.runs_.first_cell(run) + place_);
      if (place_ < members && worker_) worker_->compute(tile_, *this);
      for (std::size_t i = 0; i < arrays_.size(); ++i) {
        if (!is_filled_[i]) fill_missing(arrays_[i], place_ >= members || plan_, slot(i));
      }
    }
    for (std::size_t i = 0; i < arrays_.size(); ++i) {
      if (!is_sent_[i] && tile_ < product_.grids_[i].count()) send(i, chunks_[i]);
    }
  }

 private:
  void take_up(std::size_t member) {
    if (std::exchange(member_, member) == member) return;
    worker_.reset();
    plan_ = product_.plans_->plan(member);
    for (std::size_t i = 0; plan_ && i < plan_->plan.parts().size(); ++i) {
      if (plan_->plan.parts()[i].name != product_.part_.name) continue;
      own_ = plan_->plan.arrays_of(i);
      worker_ = plan_->plan.parts()[i].product->make_worker();
    }
  }

  [[nodiscard]] std::size_t slot_bytes(std::size_t array) const {
    return cell_count(arrays_[array].chunk) * size_of(arrays_[array].type);
  }
  [[nodiscard]] std::span<std::byte> slot(std::size_t array) {
    return std::span(chunks_[array]).subspan(place_ * slot_bytes(array), slot_bytes(array));
  }

  void send(std::size_t array, std::span<const std::byte> cells) {
    std::vector<std::size_t> origin = product_.grids_[array].origin(tile_);
    origin.insert(origin.begin(), corner_.begin(), corner_.end());
    sink_->put(array, origin, cells);
    is_sent_[array] = true;
  }

  [[nodiscard]] Embedding embedding(const ArraySpec& own, const ArraySpec& all) const {
    Embedding box{own.chunk, all.chunk};
    for (const std::string& name : own.dimensions) {
      if (!may_differ(name)) {
        box.places.emplace_back();
        continue;
      }
      const Dimension& mine = plan_->plan.dimension(name);
      const Dimension& united = product_.plans_->dimension(name);
      box.places.push_back(mine.values.empty() ? places_in(united.labels, mine.labels)
                                               : places_in(united.values, mine.values));
    }
    return box;
  }

  void put(std::size_t own_array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    const auto& [own, grid] = own_[own_array];
    if (grid.number_of(origin) != tile_) throw std::logic_error(own.name + " is out of step");
    std::size_t array = 0;
    while (arrays_[array].name != own.name) ++array;
    const ArraySpec& all = arrays_[array];
    is_filled_[array] = true;
    if (own.is_mask) {
      const BitMover mover(own.flag_meanings, all.flag_meanings);
      if (!mover.moves_nothing() || own.type != all.type) {
        masks_.resize(cell_count(own.chunk) * size_of(all.type));
        move_masks(mover, own.type, cells, all.type, masks_.data());
        cells = masks_;
      }
    }
    const Embedding box = embedding(own, all);
    const std::size_t size = size_of(all.type);
    if (own.chunk != all.chunk) fill_missing(all, true, slot(array));
    box.for_each_run([&](std::size_t from, std::size_t to, std::size_t count) {
      if (count * size == chunks_[array].size()) return send(array, cells);
      std::memcpy(slot(array).data() + to * size, cells.data() + from * size, count * size);
    });
  }

  const FamilyProduct& product_;
  const std::vector<ArraySpec>& arrays_;
  std::vector<std::vector<std::byte>> chunks_;
  std::vector<std::byte> masks_;
  std::vector<bool> is_filled_, is_sent_;
  std::vector<std::size_t> corner_;  // Of the run, along the categories.
  ChunkSink* sink_ = nullptr;
  std::size_t tile_ = 0, place_ = 0;

  std::optional<std::size_t> member_;
  std::shared_ptr<const MemberPlan> plan_;
  std::span<const PlannedArray> own_;
  std::unique_ptr<TileWorker> worker_;
};

std::unique_ptr<TileWorker> FamilyProduct::make_worker() const {
  return std::make_unique<Worker>(*this);
}

}  // namespace

std::unique_ptr<Product> make_family_product(std::shared_ptr<const MemberPlans> plans,
                                             const UnitedPart& part) {
  return std::make_unique<FamilyProduct>(std::move(plans), part);
}

}  // namespace cutatlas
