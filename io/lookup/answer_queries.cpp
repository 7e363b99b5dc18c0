#include "io/lookup/answer_queries.h"

#include <fmt/core.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "io/lookup/answer_rows.h"

namespace cutatlas {
namespace {

// Enough to fill the vector lanes many times over, and few enough to share out a slow job.
constexpr std::size_t kQueriesAtOnce = 1024;

void merge_summary(LookupSummary& whole, const LookupSummary& part) {
  whole.tally.add(part.tally);
  whole.total.add(part.total);
  for (const std::string& material : part.unchecked) {
    if (whole.unchecked.size() <= LookupSummary::kMostProblems) whole.unchecked.insert(material);
  }
  whole.problem_count += part.problem_count;
  for (const std::string& problem : part.problems) {
    if (whole.problems.size() < LookupSummary::kMostProblems) whole.problems.push_back(problem);
  }
}

}  // namespace

void LookupSummary::add_problem(const Table& table, std::size_t row, const std::string& problem) {
  if (++problem_count > kMostProblems) return;
  problems.push_back(fmt::format("{}: row {}{} {}", table.name(), table.row_number(row),
                                 problem.starts_with("column") ? "," : ":", problem));
}

LookupSummary answer_queries(const FamilyLookup& lookups, const Queries& queries, UnitSystem units,
                             CsvDialect dialect, const CsvWriter::Sink& sink) {
  const CandidateFinder finder(lookups);
  const AnswerRows rows(finder, queries, units, dialect);
  sink(rows.header());

  const std::size_t count = queries.table().row_count();
  const std::size_t at_once = kQueriesAtOnce * (queries.varies_choice() ? 8 : 1);
  std::size_t next = 0;
  LookupSummary summary;
  const auto deal = [&](tbb::flow_control& flow) {
    if (next >= count) flow.stop();
    next += at_once;
    return next - at_once;
  };
  const auto answer = [&](std::size_t first) {
    return rows.answer(first, std::min(at_once, count - first));
  };
  const auto write = [&](const AnswerRows::Run& run) {
    sink(run.text);
    merge_summary(summary, run.summary);
  };
  using Mode = tbb::filter_mode;
  tbb::parallel_pipeline(
      4 * tbb::this_task_arena::max_concurrency(),
      tbb::make_filter<void, std::size_t>(Mode::serial_in_order, deal) &
          tbb::make_filter<std::size_t, AnswerRows::Run>(Mode::parallel, answer) &
          tbb::make_filter<AnswerRows::Run, void>(Mode::serial_in_order, write));
  return summary;
}

}  // namespace cutatlas
