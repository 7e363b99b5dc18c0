// A study as the page reads it: the `StudyFrame` and `Study` of assets/types.js.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/explorer/selection.h"
#include "io/explorer/page_style.h"
#include "io/study/study_results.h"

namespace cutatlas {

// The scenarios that are read for each outer point: all, or none if memory would not hold them.
[[nodiscard]] std::size_t scenarios_read(const StudySpec& study);

// The most outer points whose scenarios may be in memory together.
[[nodiscard]] std::size_t most_study_points(const StudySpec& study);

class StudyPage {
 public:
  // Shows at most `most_scenarios` for each of the outer `points`.
  StudyPage(const PageStyle& style, const AtlasReader& atlas, std::span<const std::size_t> points,
            std::size_t most_scenarios);

  [[nodiscard]] nlohmann::json frame() const;
  [[nodiscard]] nlohmann::json at(std::size_t index, const Point& point) const;  // In `points`.

 private:
  [[nodiscard]] const StudyAxis* spec_of(std::size_t axis) const;  // Null for rows of scenarios.
  [[nodiscard]] nlohmann::json own_values(const Point& point) const;
  [[nodiscard]] nlohmann::json scenarios(const PointStudy& study) const;
  [[nodiscard]] nlohmann::json changes(const PointStudy& study) const;

  const PageStyle& style_;
  const StudySpec& spec_;
  StudyResults results_;
  Selection selection_;
  std::vector<std::size_t> shown_;  // Among the scenarios of a point.
};

}  // namespace cutatlas
