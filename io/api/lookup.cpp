#include "io/api/lookup.h"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "engine/base/words.h"
#include "io/api/open.h"
#include "io/job/read_point.h"
#include "io/lookup/tally_words.h"

namespace cutatlas {

// The few distinct verdicts of many points, and their plans. Threads may share it.
class ArrayLookup::Findings {
 public:
  using Key = std::tuple<Status, bool, LimitMask, LimitMask>;

  static Key key_of(const LookupVerdict& verdict) {
    return {verdict.status, verdict.extrapolated, verdict.binding, verdict.conflict};
  }

  std::int64_t place_of(const Lookup* lookup, const LookupVerdict& verdict) {
    const std::scoped_lock lock(mutex_);
    const auto [known, is_new] = places_.try_emplace({lookup, key_of(verdict)}, list.size());
    const auto names = [&](LimitMask mask) {
      return mask == 0 ? "" : join(lookup->model().limit_names(mask), " ");
    };
    if (is_new) {
      list.push_back(
          {verdict.status, verdict.extrapolated, names(verdict.binding), names(verdict.conflict)});
    }
    return known->second;
  }

  void count(const LookupTally& some) {
    const std::scoped_lock lock(mutex_);
    tally.add(some);
  }

  void keep(std::size_t point, std::span<const Pass> passes) {
    const std::scoped_lock lock(mutex_);
    plans.emplace_back(point, std::vector(passes.begin(), passes.end()));
  }

  std::vector<NamedVerdict> list;
  std::vector<std::pair<std::size_t, std::vector<Pass>>> plans;
  LookupTally tally;

 private:
  std::mutex mutex_;
  std::map<std::pair<const Lookup*, Key>, std::int64_t> places_;
};

ArrayLookup::ArrayLookup(const JobSource& source, const ArrayQueries& queries, const Warn& warn)
    : count_(queries.count), group_of_(queries.group_of) {
  const auto lookups = open_lookups(source);
  std::set<std::string> warned;
  for (TypedValues typed : queries.groups) {
    Group& group = groups_.emplace_back(Group{lookups->choose(take_choice(typed)).lookup});
    const Model& model = group.lookup ? group.lookup->model() : *lookups->family().typical();
    const Job& job = model.job();
    for (const Diagnostic& warning : job.warnings) {
      if (warned.insert(warning.message).second) warn({warning});
    }
    group.shared = read_point(job, typed);
    for (const auto& [name, column] : queries.columns) {
      const Variable* variable = variable_called(job.grid, name);
      if (variable == nullptr) refuse_unknown_variable(job, name, {});
      if (group.shared.has(variable->slot)) {
        throw InputError(fmt::format("{} is given more than once", variable->name));
      }
      group.columns.at(variable->slot) = column;
      group.shared[variable->slot] = NAN;  // It is given, though not yet read.
    }
    if (count_ > 0) static_cast<void>(whole_point(job, group.shared));  // It says what is missing.
    for (const Quantity& quantity : model.quantities()) {
      if (std::ranges::count(quantities_, quantity.name) == 0) quantities_.push_back(quantity.name);
    }
  }
  for (Group& group : groups_) {
    group.places.assign(quantities_.size(), quantities_.size());
    for (std::size_t i = 0; group.lookup && i < quantities_.size(); ++i) {
      const Model& model = group.lookup->model();
      const Quantity* own = model.find_quantity(quantities_[i]);
      if (own != nullptr) group.places[i] = own - model.quantities().data();
    }
  }
}

std::size_t ArrayLookup::group_of(std::size_t point) const {
  return group_of_ == nullptr ? 0 : static_cast<std::size_t>(group_of_[point]);
}

void ArrayLookup::answer_block(const Group& group, std::span<const std::size_t> points,
                               std::span<double* const> values, std::int64_t* verdict_of,
                               Findings& findings) const {
  LookupRows rows;
  if (group.lookup) {
    PointList gathered;
    Points view = Points::repeat(group.shared, points.size());
    for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
      if (group.columns[slot] == nullptr) continue;
      std::vector<double>& column = gathered[slot];
      column.resize(points.size());
      for (std::size_t i = 0; i < points.size(); ++i) column[i] = group.columns[slot][points[i]];
      view[slot] = column;
    }
    group.lookup->find(view, rows);
  }
  for (std::size_t quantity = 0; quantity < quantities_.size(); ++quantity) {
    const std::size_t place = group.places[quantity];
    for (std::size_t i = 0; i < points.size(); ++i) {
      values[quantity][points[i]] = place < quantities_.size() ? rows.values(i)[place] : NAN;
    }
  }
  LookupTally tally;
  std::vector<std::pair<Findings::Key, std::int64_t>> seen;  // It spares most points the lock.
  for (std::size_t i = 0; i < points.size(); ++i) {
    const LookupVerdict verdict = group.lookup ? rows.verdict(i) : LookupVerdict{Status::no_data};
    const Findings::Key key = Findings::key_of(verdict);
    auto known =
        std::find_if(seen.begin(), seen.end(), [&](auto& one) { return one.first == key; });
    if (known == seen.end()) {
      known = seen.emplace(known, key, findings.place_of(group.lookup.get(), verdict));
    }
    verdict_of[points[i]] = known->second;
    if (values.size() > quantities_.size()) values.back()[points[i]] = verdict.gap;
    tally.add(verdict);
    if (group.lookup && !rows.passes(i).empty()) findings.keep(points[i], rows.passes(i));
  }
  findings.count(tally);
}

void ArrayLookup::write_plans(const Findings& findings, const NewArray& new_array) const {
  std::size_t most = 0;
  for (const auto& plan : findings.plans) most = std::max(most, plan.second.size());
  if (most == 0) return;
  const auto write = [&](const std::string& name, const auto& value_of) {
    if (std::ranges::count(quantities_, "pass_" + name) > 0) return;  // The job's own.
    double* const cells = new_array("pass_" + name, most);
    std::fill_n(cells, count_ * most, NAN);
    for (const auto& [point, passes] : findings.plans) {
      for (std::size_t i = 0; i < passes.size(); ++i) {
        cells[point * most + i] = value_of(passes[i], groups_[group_of(point)]);
      }
    }
  };
  write("diameter", [](const Pass& pass, const Group&) { return pass.diameter; });
  write("depth", [](const Pass& pass, const Group&) { return pass.depth; });
  for (std::size_t quantity = 0; quantity < quantities_.size(); ++quantity) {
    write(quantities_[quantity], [&](const Pass& pass, const Group& group) {
      const std::size_t place = group.places[quantity];
      return place < pass.values.size() ? pass.values[place] : NAN;
    });
  }
}

std::vector<NamedVerdict> ArrayLookup::answer(const NewArray& new_array, std::int64_t* verdict_of,
                                              const Warn& warn) const {
  constexpr std::size_t kBlock = 1024;
  // The points in the order of their groups, by counting.
  std::vector<std::size_t> starts(groups_.size() + 1), order(count_);
  for (std::size_t point = 0; point < count_; ++point) ++starts.at(group_of(point) + 1);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::size_t> next = starts;
  for (std::size_t point = 0; point < count_; ++point) order[next[group_of(point)]++] = point;

  std::vector<std::span<const std::size_t>> blocks;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    for (std::size_t first = starts[group]; first < starts[group + 1]; first += kBlock) {
      blocks.emplace_back(&order[first], std::min(kBlock, starts[group + 1] - first));
    }
  }
  std::vector<double*> values;
  values.reserve(quantities_.size());
  for (const std::string& name : quantities_) values.push_back(new_array(name, 0));
  if (std::find(quantities_.begin(), quantities_.end(), "gap") == quantities_.end())
    values.push_back(new_array("gap", 0));
  Findings findings;
  tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t block) {
    answer_block(groups_[group_of(blocks[block][0])], blocks[block], values, verdict_of, findings);
  });
  write_plans(findings, new_array);
  warn(tally_warnings(findings.tally, "point"));
  return std::move(findings.list);
}

}  // namespace cutatlas
