// What the engine makes for an atlas, in terms that know nothing of the file format.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cutatlas {

enum class ValueType : std::uint8_t { float32, float64, uint8, uint16, uint32, uint64 };

// An axis of the atlas. It has `values`, or else `labels`, stored as the variable `<name>_name`.
struct Dimension {
  std::string name, long_name, unit;
  std::vector<double> values;
  std::vector<std::string> labels;
  bool is_category = false;  // Its labels are the axis itself, so that xarray selects by them.
};

struct ArraySpec {
  std::string name, long_name, unit;
  ValueType type = ValueType::float64;
  std::vector<std::string> dimensions;
  std::vector<std::size_t> chunk;          // Under 1 MiB, and free of the thread count.
  std::vector<std::string> flag_meanings;  // Of bit i if `is_mask`, else of the value i.
  bool is_mask = false;
  std::vector<std::pair<std::string, std::string>> attributes;
};

// Takes finished chunks. It is called on the thread that computed them.
class ChunkSink {
 public:
  virtual ~ChunkSink() = default;

  // `array` indexes the product's arrays, and `origin` is the chunk's first cell. `cells` is the
  // whole chunk in row-major order, padded at the array's edges, and is read only during the call.
  virtual void put(std::size_t array, std::span<const std::size_t> origin,
                   std::span<const std::byte> cells) = 0;
};

// Computes tiles on one thread, and keeps its scratch space between them.
class TileWorker {
 public:
  virtual ~TileWorker() = default;
  virtual void compute(std::size_t tile, ChunkSink& sink) = 0;
};

// Arrays that are computed together, tile by tile. Each chunk comes from exactly one tile, and a
// tile depends only on the job and its own number: so tiles can be spread, repeated and resumed.
// Tile t gives chunk t of each array that has as many.
class Product {
 public:
  virtual ~Product() = default;

  // The axes that it adds to the outer ones.
  [[nodiscard]] virtual std::vector<Dimension> dimensions() const = 0;
  [[nodiscard]] virtual std::vector<ArraySpec> arrays() const = 0;
  [[nodiscard]] virtual std::size_t tile_count() const = 0;
  [[nodiscard]] virtual std::unique_ptr<TileWorker> make_worker() const = 0;
};

}  // namespace cutatlas
