// The handbook of a job, as a workbook or as pages to print.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/model.h"
#include "io/format/labels.h"
#include "io/format/output_units.h"

namespace cutatlas {

class AtlasReader;

struct Handbook {
  const Model& model;
  const AtlasReader* atlas = nullptr;  // Of this very job, or null. No surface is read from it.
  UnitSystem units = UnitSystem::metric;
  Language language = Language::english;

  [[nodiscard]] const Job& job() const { return model.job(); }
  [[nodiscard]] OutputUnit unit(std::string_view name) const { return output_unit(name, units); }
  [[nodiscard]] std::string say(Phrase phrase) const { return std::string(phrase.in(language)); }
};

// What was written. All counts but the first are of sizes, that is, outer points.
struct HandbookCounts {
  std::size_t regimes = 0;
  std::size_t sizes = 0;
  std::size_t infeasible = 0, unbounded = 0, no_life_limit = 0, no_data = 0;
  std::size_t extrapolated = 0, missing_rungs = 0, short_lived = 0, unproved = 0;
  std::vector<std::string> tables_left_out;  // Of the study: too long for a workbook.

  HandbookCounts& operator+=(const HandbookCounts& other);
};

using TextSink = std::function<void(std::string_view)>;

// Front page, summary, corrections and ladders, for A4. The file needs no other.
HandbookCounts write_handbook_html(const Handbook& handbook, const TextSink& sink);

// A sheet for each of those, and one for each table of the atlas's study.
HandbookCounts write_handbook_xlsx(const Handbook& handbook, const std::filesystem::path& path);

}  // namespace cutatlas
