#include "io/explorer/report.h"

#include <nlohmann/json.hpp>
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "engine/model/check_job.h"
#include "engine/model/outer_grid.h"
#include "io/atlas/atlas_reader.h"
#include "io/explorer/frame_json.h"
#include "io/explorer/pack.h"
#include "io/explorer/page.h"
#include "io/explorer/shown_optima.h"
#include "io/explorer/slice_json.h"
#include "io/explorer/study_json.h"

namespace cutatlas {
namespace {

constexpr std::size_t kFewestCells = 48;  // Unless the user asks for fewer.
constexpr std::size_t kFinestCells = 120;
constexpr double kFineBytes = 3e6;  // Maps are made finer only until they take this much.
constexpr std::size_t kTrialPoints = 18;
constexpr std::size_t kLeastSliceBytes = 500;

struct Draft {
  Report report;
  std::size_t slice_bytes = 0;

  // How many such slices a page of `most_bytes` holds.
  [[nodiscard]] double capacity(std::size_t most_bytes) const {
    const double room = static_cast<double>(most_bytes + slice_bytes) - report.page.size();
    return std::max(1.0, room / slice_bytes * report.shown);
  }
};

std::string json_text(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::vector<std::string> packed_slices(const PageStyle& style,
                                       const std::vector<std::size_t>& points,
                                       const std::vector<Optimum>& optima,
                                       const std::optional<StudyPage>& study, std::size_t cells) {
  const SliceBuilder prototype(style.model, {cells, output_unit("mm/rev", style.units).size});
  std::vector<std::string> slices(points.size());
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, points.size()), [&](const auto& range) {
    SliceBuilder builder(prototype);
    for (std::size_t i = range.begin(); i < range.end(); ++i) {
      const Point point = outer_point(style.model.job().grid, points[i]);
      const bool solved = optima[i].status == Status::optimal;
      const auto regime = solved ? std::optional(optima[i].regime) : std::nullopt;
      nlohmann::json slice = slice_json(style, builder.build(point, regime), optima[i]);
      slice["study"] = study ? study->at(i, point) : nlohmann::json();
      slices[i] = pack_text(json_text(slice));
    }
  });
  return slices;
}

Draft draft_page(const PageStyle& style, const AtlasReader* atlas, const Selection& selection,
                 std::size_t cells) {
  const Job& job = style.model.job();
  require_whole_grid(style.model);
  const std::vector<std::size_t> points = selected_points(outer_shape(job.grid), selection);
  const std::vector<Optimum> optima = shown_optima(style.model, atlas, points);
  std::optional<StudyPage> study;
  if (atlas && job.study) study.emplace(style, *atlas, points, cells * cells);
  const std::vector<std::string> slices = packed_slices(style, points, optima, study, cells);

  nlohmann::json frame = frame_json(style, selection);
  frame["study"] = study ? study->frame() : nlohmann::json();
  frame["studyLeftOut"] = job.study && !study;
  frame["atlasCells"] = nullptr;
  if (atlas && !job.output.surfaces.empty()) {
    frame["atlasCells"] = {atlas->variable("spindle_speed").size(), atlas->variable("feed").size()};
  }

  Draft draft;
  draft.report.page = explorer_page(job.title.empty() ? "cutatlas" : job.title, style.language,
                                    json_text(frame), slices);
  draft.report.shown = points.size();
  for (const Optimum& optimum : optima) {
    if (shop_status(style.model, optimum.status, optimum.binding) == Status::no_life_limit)
      ++draft.report.backstopped;
  }
  for (const std::string& slice : slices) draft.slice_bytes += slice.size() + 1;
  return draft;
}

}  // namespace

// A small trial tells how many slices fit. If the real page still comes out too large, it is
// thinned by what it has shown and made again.
Report make_report(const Model& model, const AtlasReader* atlas, const ReportOptions& options) {
  const PageStyle style{model, options.language, options.units};
  const Selection wanted = select_points(model.job().grid, options.chosen);
  std::size_t most = options.most_bytes / kLeastSliceBytes;
  if (atlas && model.job().study) most = std::min(most, most_study_points(*model.job().study));

  Selection sample = wanted;
  for (AxisSelection& axis : sample) axis.chosen = false;
  std::size_t cells = options.cells.value_or(kFewestCells);
  const Draft trial =
      draft_page(style, atlas, thinned(sample, std::min(most, kTrialPoints)), cells);
  const double capacity = trial.capacity(options.most_bytes);
  if (!options.cells) {
    const double spare = capacity * std::min(0.5, kFineBytes / options.most_bytes);
    const double finer = std::sqrt(spare / selected_count(wanted));
    cells = std::clamp(static_cast<std::size_t>(cells * finer), kFewestCells, kFinestCells);
  }

  // The trial is rough, so an atlas that nearly fits is tried whole.
  if (selected_count(wanted) > 1.1 * capacity) most = std::min<std::size_t>(most, capacity);
  Selection selection = thinned(wanted, most);
  while (true) {
    Draft draft = draft_page(style, atlas, selection, cells);
    if (draft.report.page.size() > options.most_bytes) {
      selection =
          thinned(wanted, static_cast<std::size_t>(0.98 * draft.capacity(options.most_bytes)));
      if (selected_count(selection) < draft.report.shown) continue;
    }
    draft.report.left_out = selected_count(wanted) - draft.report.shown;
    return std::move(draft.report);
  }
}

}  // namespace cutatlas
