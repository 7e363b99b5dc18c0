#include "io/explorer/report.h"

#include <nlohmann/json.hpp>
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/model/check_job.h"
#include "engine/model/outer_grid.h"
#include "engine/model/regime_evaluator.h"
#include "engine/optimum/round_regime.h"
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

// What a person may type back must itself keep the limits.
void add_answer(const PageStyle& style, const Point& point, Regime exact, nlohmann::json& slice) {
  const double feed_unit = output_unit("mm/rev", style.units).size;
  const Regime round = round_to_feasible(style.model, point, exact, 4, feed_unit).regime;
  slice["dial"] = {style.number(round.spindle_speed, "rev/min", 13),
                   style.number(round.feed, "mm/rev", 13)};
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
      if (solved) add_answer(style, point, *regime, slice);
      slice["study"] = study ? study->at(i, point) : nlohmann::json();
      slices[i] = pack_text(json_text(slice));
    }
  });
  return slices;
}

// One combination's slices, added to the others'. Returns its frame.
nlohmann::json add_member(const PageStyle& style, const AtlasReader* atlas,
                          const Selection& selection, std::size_t cells,
                          std::vector<std::string>& slices, Report& report) {
  const Job& job = style.model.job();
  const std::vector<std::size_t> points = selected_points(outer_shape(job.grid), selection);
  const std::vector<Optimum> optima = shown_optima(style.model, atlas, points);
  std::optional<StudyPage> study;
  if (atlas && job.study) study.emplace(style, *atlas, points, cells * cells);
  for (std::string& slice : packed_slices(style, points, optima, study, cells)) {
    slices.push_back(std::move(slice));
  }
  report.shown += points.size();
  RegimeEvaluator life(style.model, std::array{style.model.quantity("tool_life_time").node});
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Status status = shop_status(style.model, optima[i].status, optima[i].binding);
    report.backstopped += status == Status::no_life_limit ? 1 : 0;
    report.unproved += is_proved(optima[i].proof.gap) ? 0 : 1;
    if (status != Status::optimal) continue;
    const Outcomes& outcomes = life.evaluate(outer_point(job.grid, points[i]), optima[i].regime);
    report.short_lived += is_short_life(outcomes.values[0][0]) ? 1 : 0;
  }

  nlohmann::json frame = frame_json(style, selection);
  frame["study"] = study ? study->frame() : nlohmann::json();
  frame["studyLeftOut"] = job.study && !study;
  frame["atlasCells"] = nullptr;
  if (atlas && !job.output.surfaces.empty()) {
    frame["atlasCells"] = {atlas->variable("spindle_speed").size(), atlas->variable("feed").size()};
  }
  return frame;
}

// The page holds the frame of its first combination with data, and those of the others packed.
Draft draft_page(const FamilyOrAtlas& source, const std::vector<Member>& members,
                 const ReportOptions& options, const Selection& selection, std::size_t cells) {
  Draft draft;
  std::vector<std::string> slices;
  nlohmann::json first;
  nlohmann::json listed = nlohmann::json::array();
  for (const Member& member : members) {
    nlohmann::json entry{
        {"noData", member.combination.no_data}, {"firstSlice", slices.size()}, {"frame", nullptr}};
    if (member.model) {
      const std::optional<AtlasReader> stored = source.stored(listed.size());
      nlohmann::json frame =
          add_member({*member.model, options.language, options.units}, stored ? &*stored : nullptr,
                     selection, cells, slices, draft.report);
      if (members.size() > 1) entry["frame"] = pack_text(json_text(frame));
      if (first.is_null()) first = std::move(frame);
    }
    listed.push_back(std::move(entry));
  }
  first["members"] = std::move(listed);
  first["categories"] = categories_json(*source.family, options.language);
  first["job"] = source.family->resolved();
  const std::string& title = source.family->typical()->job().title;
  draft.report.page =
      explorer_page(title.empty() ? "cutatlas" : title, options.language, json_text(first), slices);
  for (const std::string& slice : slices) draft.slice_bytes += slice.size() + 1;
  return draft;
}

std::vector<Member> members_of(const Family& family) {
  std::vector<Member> members;
  members.reserve(family.size());
  for (std::size_t i = 0; i < family.size(); ++i) members.push_back(family.member(i));
  return members;
}

}  // namespace

// A small trial tells how many slices fit. If the real page still comes out too large, it is
// thinned by what it has shown and made again.
Report make_report(const FamilyOrAtlas& source, const ReportOptions& options) {
  const std::vector<Member> members = members_of(*source.family);
  const auto has_data = [](const Member& member) { return member.model != nullptr; };
  const auto first = std::find_if(members.begin(), members.end(), has_data);
  if (first == members.end()) {
    throw InputError("there is no data to show: " + members.front().combination.no_data);
  }
  const Model& model = *first->model;
  if (sweeps_stock(model)) {
    throw InputError("the explorer maps single passes, and this job sweeps a stock",
                     "'cutatlas tables' prints its plans; to explore a pass, give the job a depth "
                     "in place of the stock");
  }
  require_whole_grid(model);
  const std::size_t with_data = std::count_if(members.begin(), members.end(), has_data);
  const Selection wanted = select_points(model.job().grid, options.chosen);
  std::size_t most = std::max<std::size_t>(1, options.most_bytes / kLeastSliceBytes / with_data);
  if (source.atlas && !source.changed && model.job().study) {
    most = std::min(most, most_study_points(*model.job().study));
  }

  Selection sample = wanted;
  for (AxisSelection& axis : sample) axis.chosen = false;
  std::size_t cells = options.cells.value_or(kFewestCells);
  const Draft trial = draft_page(source, {members.begin(), first + 1}, options,
                                 thinned(sample, std::min(most, kTrialPoints)), cells);
  const double capacity = std::max(1.0, trial.capacity(options.most_bytes) / with_data);
  if (!options.cells) {
    const double spare = capacity * std::min(0.5, kFineBytes / options.most_bytes);
    const double finer = std::sqrt(spare / selected_count(wanted));
    cells = std::clamp(static_cast<std::size_t>(cells * finer), kFewestCells, kFinestCells);
  }

  // The trial is rough, so an atlas that nearly fits is tried whole.
  if (selected_count(wanted) > 1.1 * capacity) most = std::min<std::size_t>(most, capacity);
  Selection selection = thinned(wanted, most);
  while (true) {
    Draft draft = draft_page(source, members, options, selection, cells);
    if (draft.report.page.size() > options.most_bytes) {
      selection = thinned(
          wanted, static_cast<std::size_t>(0.98 * draft.capacity(options.most_bytes) / with_data));
      if (selected_count(selection) * with_data < draft.report.shown) continue;
    }
    draft.report.left_out = selected_count(wanted) * with_data - draft.report.shown;
    return std::move(draft.report);
  }
}

}  // namespace cutatlas
