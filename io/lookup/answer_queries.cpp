#include "io/lookup/answer_queries.h"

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
  whole.problem_count += part.problem_count;
  for (const std::string& problem : part.problems) {
    if (whole.problems.size() < LookupSummary::kMostProblems) whole.problems.push_back(problem);
  }
}

}  // namespace

LookupSummary answer_queries(const Lookup& lookup, const Queries& queries, UnitSystem units,
                             CsvDialect dialect, const CsvWriter::Sink& sink) {
  const AnswerRows rows(lookup, queries, units, dialect);
  sink(rows.header());

  const std::size_t count = queries.table().row_count();
  std::size_t next = 0;
  LookupSummary summary;
  const auto deal = [&](tbb::flow_control& flow) {
    if (next >= count) flow.stop();
    next += kQueriesAtOnce;
    return next - kQueriesAtOnce;
  };
  const auto answer = [&](std::size_t first) {
    return rows.answer(first, std::min(kQueriesAtOnce, count - first));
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
