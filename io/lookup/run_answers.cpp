#include "io/lookup/run_answers.h"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "engine/model/check_job.h"
#include "io/format/numbers.h"
#include "io/job/read_point.h"

namespace cutatlas {
namespace {

auto key_of(const Choice& choice) { return std::tie(choice.machine, choice.tool, choice.material); }

std::string outside_in_words(const Lookup& lookup, const Point& point, UnitSystem units) {
  const Variable& missed = *lookup.miss(point);
  const OutputUnit unit = output_unit(missed.unit == "1" ? "" : missed.unit, units);
  const auto shown = [&](double value) { return significant(unit.shown(value), 6); };
  const std::vector<double>& values = lookup.job().grid[missed.slot].values;
  return fmt::format("the {} {} is outside the grid's {}{}{}{}", missed.option,
                     shown(point[missed.slot]),
                     values.size() > 1 ? shown(values.front()) + " to " : "only value of ",
                     shown(values.back()), unit.name.empty() ? "" : " ", unit.name);
}

std::string status_in_words(const RunAnswers::Row& row, const Point& point, UnitSystem units) {
  switch (row.verdict.status) {
    case Status::optimal:
      return row.verdict.short_life ? "the tool lasts under 3 minutes: add a life limit" : "";
    case Status::no_data:
      return "no data: " + row.combination->no_data;
    case Status::infeasible:
      return "no regime keeps all the limits in 'conflict'";
    case Status::unbounded:
      return "nothing bounds the optimum: add a feed or finish or speed limit";
    case Status::no_life_limit:
      return "only tool_survives bounds the optimum: add a life limit";
    case Status::out_of_range:
      return outside_in_words(*row.lookup, point, units);
    case Status::invalid:
      break;
  }
  const Diagnostics faults = check_points(row.lookup->model(), Points::repeat(point));
  return faults.empty() ? "the model does not hold here" : faults[0].message;
}

// Of two tools for one row.
bool is_better(const RunAnswers::Row& row, const RunAnswers::Row& old) {
  if (old.lookup == nullptr) return old.combination == nullptr || row.lookup != nullptr;
  if (row.verdict.status != Status::optimal) return false;
  if (old.verdict.status != Status::optimal) return true;
  const auto score = [](const RunAnswers::Row& one) {
    const Model& model = one.lookup->model();
    const double value = one.values()[&model.objective() - model.quantities().data()];
    return is_maximised(model.job().objective) ? -value : value;
  };
  return score(row) < score(old);
}

}  // namespace

std::shared_ptr<const Candidates> CandidateFinder::find(const Choice& choice) const {
  constexpr std::size_t kMostRemembered = 8192;
  constexpr std::size_t kMostWithSolvers = 6;
  {
    const std::scoped_lock lock(lock_);
    if (const auto found = known_.find(key_of(choice)); found != known_.end()) return found->second;
  }
  const auto candidates = std::make_shared<Candidates>();
  try {
    if (choice.tool != "best") {
      candidates->members.push_back(lookups_.choose(choice));
    } else {
      for (const Member& member : family().each_tool(choice)) {
        candidates->members.push_back(lookups_.choose(member.combination.labels));
      }
    }
  } catch (const InputError& error) {
    const Diagnostic& fault = error.diagnostics().front();
    *candidates = {{}, fault.message + (fault.hint.empty() ? "" : "; " + fault.hint)};
  }
  const std::scoped_lock lock(lock_);
  candidates->keeps_solvers = known_.size() < kMostWithSolvers;
  if (known_.size() >= kMostRemembered) known_.clear();
  return known_[key_of(choice)] = candidates;
}

RunAnswers::RunAnswers(const CandidateFinder& finder, QueryRun& queries)
    : queries_(queries), rows_(queries.problems.size()) {
  const auto is_before = [](const Choice* a, const Choice* b) { return key_of(*a) < key_of(*b); };
  std::map<const Choice*, std::vector<std::size_t>, decltype(is_before)> groups;
  const bool varies = queries.choices.size() > 1;
  std::vector<std::size_t>* group = nullptr;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (varies || row == 0) group = &groups[&queries.choices[row]];
    group->push_back(row);
  }
  for (const auto& [choice, rows] : groups) {
    const Candidates& candidates = *candidates_.emplace_back(finder.find(*choice));
    for (const MemberLookup& member : candidates.members) {
      solve(member, rows);
      if (member.lookup && !candidates.keeps_solvers) member.lookup->rest();
    }
    for (const std::size_t row : rows) {
      if (candidates.members.empty() && queries.problems[row].empty())
        queries.problems[row] = candidates.problem;
    }
  }
}

void RunAnswers::solve(const MemberLookup& member, const std::vector<std::size_t>& rows) {
  const Points all = queries_.points.view();
  const bool is_whole = rows.size() == rows_.size();
  PointList some;
  std::vector<double> speeds, feeds;
  for (const std::size_t row : rows) {
    if (!is_whole) some.push_back(all.at(row));
    if (queries_.feed.empty()) continue;
    speeds.push_back(queries_.spindle_speed[row]);
    feeds.push_back(queries_.feed[row]);
  }
  const Points points = is_whole ? all : some.view();
  LookupRows& batch = *batches_.emplace_back(std::make_unique<LookupRows>());
  std::vector<GivenRegime> given;
  if (member.lookup != nullptr) member.lookup->find(points, batch);
  if (member.lookup != nullptr && !feeds.empty()) {
    given = GivenRegimeJudge(member.lookup->model()).compare(points, speeds, feeds, batch);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Row row{&member.combination, member.lookup.get(), &batch, i};
    if (member.lookup != nullptr) {
      row.verdict = batch.verdict(i);
    } else if (queries_.problems[rows[i]].empty()) {
      row.verdict.status = Status::no_data;
    }
    if (row.verdict.status == Status::optimal && queries_.too_deep[rows[i]])
      row.verdict.extrapolated = true;
    if (!given.empty()) row.given = given[i];
    if (is_better(row, rows_[rows[i]])) rows_[rows[i]] = row;
  }
}

Point RunAnswers::point(std::size_t row) const {
  const Point given = queries_.points.view().at(row);
  const Lookup* lookup = rows_[row].lookup;
  return lookup == nullptr ? given
                           : lookup->model().complete(lookup->job().grid.with_only_values(given));
}

std::string RunAnswers::message(std::size_t row, UnitSystem units) const {
  const Row& answer = rows_[row];
  const bool is_answered = answer.verdict.status == Status::optimal;
  std::string text = queries_.problems[row];
  if (text.empty()) text = status_in_words(answer, is_answered ? Point{} : point(row), units);
  const auto add = [&](const std::string& words) {
    if (!words.empty()) text.append(text.empty() ? "" : "; ").append(words);
  };
  add(not_proved_note(answer.verdict.status, answer.verdict.gap));
  if (!is_answered) return text;
  add(queries_.notes[row]);
  if (answer.lookup->job().tool.kind != "tap") return text;
  if (const std::optional<Thread> thread = thread_at(answer.lookup->job(), point(row)))
    add(tap_drill_in_words(*thread));
  return text;
}

}  // namespace cutatlas
