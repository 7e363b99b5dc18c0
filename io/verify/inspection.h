// What the checks of `verify_atlas` share: access to chunks, and the list of what is wrong.
#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/atlas_reader.h"
#include "io/codec/chunk_decoder.h"

namespace cutatlas {

// Faults of one kind in one variable are counted, and only the first place is kept. Thread-safe.
class Findings {
 public:
  explicit Findings(const AtlasPlan& plan) : plan_(plan) {}

  void add(const std::string& variable, const std::string& fault);
  void add(const VariableInfo& variable, const std::string& fault, std::vector<std::size_t> cell);

  [[nodiscard]] std::vector<std::string> in_words() const;

 private:
  struct Finding {
    std::size_t chunks = 0;
    std::vector<std::string> dimensions;
    std::vector<std::size_t> first;
  };

  const AtlasPlan& plan_;
  std::mutex mutex_;
  std::map<std::pair<std::string, std::string>, Finding> findings_;
};

struct Inspection {
  const AtlasReader& atlas;
  const AtlasPlan& plan;
  Findings findings{plan};
  std::atomic<std::size_t> chunks{0}, unprotected_chunks{0};
};

// Decodes on its own thread, where HDF5 would on one thread for all. Use one for each thread.
class ChunkReader {
 public:
  explicit ChunkReader(Inspection& inspection) : inspection_(inspection) {}

  // Reads a stored chunk and counts it. If it is missing or damaged, notes that and gives false.
  bool check(const VariableInfo& variable, std::size_t number);

  // The cells of the chunk last checked, without padding. Valid until the next call of any kind.
  [[nodiscard]] const std::vector<double>& cells();

  // Any box of cells, or null if a chunk in it is damaged. Notes and counts nothing.
  [[nodiscard]] const std::vector<double>* peek(const VariableInfo& variable,
                                                const Hyperslab& slab);

 private:
  bool decode(const VariableInfo& variable, const Hyperslab& slab,
              std::span<const std::byte> stored);
  bool ask_library(const VariableInfo& variable, const Hyperslab& slab);

  Inspection& inspection_;
  ChunkDecoder decoder_;
  const VariableInfo* variable_ = nullptr;
  std::vector<std::size_t> extent_;
  std::vector<std::byte> padded_;
  std::vector<double> cells_;
  bool unpadded_ = false;  // `cells_` is up to date.
};

[[nodiscard]] ChunkGrid chunks_of(const VariableInfo& variable);

// The cells of a whole chunk that lie within `extent`, as doubles that differ where they do.
void unpad(const ArraySpec& spec, std::span<const std::byte> chunk,
           const std::vector<std::size_t>& extent, std::vector<double>& cells);

}  // namespace cutatlas
