// The explorer of a job or an atlas, as one HTML page.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/atlas/job_or_atlas.h"
#include "io/format/labels.h"
#include "io/format/output_units.h"

namespace cutatlas {

struct ReportOptions {
  Language language = Language::english;
  UnitSystem units = UnitSystem::metric;
  std::vector<std::vector<std::size_t>> chosen;  // As `select_points` takes them.
  std::optional<std::size_t> cells;              // As in `WindowOptions`; else as room allows.
  std::size_t most_bytes = 10'000'000;           // Chosen values are shown even beyond it.
};

struct Report {
  std::string page;
  std::size_t shown = 0;        // Outer points, of all combinations that have data.
  std::size_t left_out = 0;     // For want of room.
  std::size_t backstopped = 0;  // Shown points at which `tool_survives` binds.
  std::size_t unproved = 0;
  std::size_t short_lived = 0;  // Those whose optimum wears the tool out within `kShortLife`.
};

// Where no atlas answers for the job, the optima are solved and a study is left out.
[[nodiscard]] Report make_report(const FamilyOrAtlas& source, const ReportOptions& options);

}  // namespace cutatlas
