// Reads an atlas. docs/atlas.md is the reference for what it holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/job/job.h"
#include "engine/model/family.h"
#include "engine/tiling/product.h"

namespace cutatlas {

struct VariableInfo {
  ArraySpec spec;  // Its `attributes` are the text attributes that have no field of their own.
  std::vector<std::size_t> shape;
  std::vector<int> filters;  // By HDF5's numbers, in order. A tool that copies may change them.

  [[nodiscard]] std::size_t size() const;
};

// A box of cells: where it starts and how far it reaches, along each dimension.
struct Hyperslab {
  std::vector<std::size_t> start, count;
};

// Part `index`, counted from 0, of `count`.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;

  bool operator==(const Shard&) const = default;
};

class MemberView;

enum class AcceptShards : bool { no, yes };

// It never prints, and any number of threads may use one reader or several. A file that is missing,
// foreign, of a newer format or an unmerged shard throws InputError. One that is truncated,
// incomplete or damaged throws WorkError: on opening, or on reading a missing or damaged chunk.
class AtlasReader {
 public:
  explicit AtlasReader(const std::filesystem::path& path, AcceptShards shards = AcceptShards::no);
  AtlasReader(AtlasReader&& other) noexcept;
  AtlasReader& operator=(AtlasReader&& other) noexcept;
  ~AtlasReader();

  [[nodiscard]] const std::filesystem::path& path() const;
  [[nodiscard]] const std::optional<Shard>& shard() const;

  // A root attribute that is text, such as "job", "program_version" or "vector_target"; else "".
  [[nodiscard]] std::string attribute(const std::string& name) const;

  // The embedded job, parsed anew at each call. Decision axes that it leaves out stay empty, as in
  // the job's own file: `axis` has the values that the run chose.
  [[nodiscard]] Job job(const std::vector<std::string>& overrides = {}) const;

  [[nodiscard]] std::shared_ptr<const Family> family(
      const std::vector<std::string>& overrides = {}) const;

  // The atlas as one member of its `family` would have had it alone: without the category
  // dimensions, and with that model's own variables, limits and bits. The member must have data.
  [[nodiscard]] AtlasReader member(const Family& family, std::size_t index) const;

  // The variables in the order of the file: axes and arrays, but not labels.
  [[nodiscard]] const std::vector<VariableInfo>& variables() const;
  [[nodiscard]] bool has(std::string_view name) const;
  [[nodiscard]] const VariableInfo& variable(std::string_view name) const;  // Throws InputError.

  [[nodiscard]] std::vector<double> axis(std::string_view name) const { return read(name); }

  // Those of a category, or the variable `<dimension>_name`, such as drill sizes for "diameter";
  // empty if there are none.
  [[nodiscard]] std::vector<std::string> labels(const std::string& dimension) const;

  // In row-major order, whatever the stored type. Use the second pair for masks and statuses.
  [[nodiscard]] std::vector<double> read(std::string_view name) const;
  [[nodiscard]] std::vector<double> read(std::string_view name, const Hyperslab& slab) const;
  [[nodiscard]] std::vector<std::uint64_t> read_flags(std::string_view name) const;
  [[nodiscard]] std::vector<std::uint64_t> read_flags(std::string_view name,
                                                      const Hyperslab& slab) const;

  // The bytes of the chunk that starts at `origin`, still encoded; nothing if it is missing. Not
  // for a member.
  [[nodiscard]] std::optional<std::vector<std::byte>> stored_chunk(
      std::string_view name, std::span<const std::size_t> origin) const;

 private:
  struct State;
  AtlasReader(std::shared_ptr<const State> state, std::shared_ptr<const MemberView> view);

  template <typename Value>
  [[nodiscard]] std::vector<Value> read_as(std::string_view name, const Hyperslab& slab,
                                           ValueType type) const;

  std::shared_ptr<const State> state_;
  std::shared_ptr<const MemberView> view_;  // Null for the whole atlas.
};

}  // namespace cutatlas
