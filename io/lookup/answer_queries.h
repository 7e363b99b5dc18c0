// From a table of operations to the same rows with their regimes, as CSV.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/format/csv_writer.h"
#include "io/format/output_units.h"
#include "io/lookup/run_answers.h"

namespace cutatlas {

struct LookupSummary {
  static constexpr std::size_t kMostProblems = 10;

  LookupTally tally;
  SavingTotal total;
  std::size_t problem_count = 0;      // Rows with a cell that could not be read.
  std::vector<std::string> problems;  // The first few, with their places.
  std::set<std::string> unchecked;    // Some materials that the job could not judge.

  void add_problem(const Table& table, std::size_t row, const std::string& problem);
};

// Works in parallel; the bytes and the total do not depend on the number of threads.
LookupSummary answer_queries(const FamilyLookup& lookups, const Queries& queries, UnitSystem units,
                             CsvDialect dialect, const CsvWriter::Sink& sink);

}  // namespace cutatlas
