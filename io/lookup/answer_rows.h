// The layout of a lookup's CSV: the user's columns, then ours.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "io/lookup/answer_queries.h"
#include "io/lookup/own_cells.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {

// Threads may share it.
class AnswerRows {
 public:
  struct Run {
    std::string text;
    LookupSummary summary;
  };

  AnswerRows(const CandidateFinder& finder, const Queries& queries, UnitSystem units,
             CsvDialect dialect);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] Run answer(std::size_t first, std::size_t count) const;

 private:
  void write_plan(std::span<const Pass> passes, CsvWriter& csv) const;
  void write_given(const GivenRegime& given, RegimeCells& cells, CsvWriter& csv) const;

  const CandidateFinder& finder_;
  const Queries& queries_;
  std::shared_ptr<const Model> typical_;  // It gives the columns.
  UnitSystem units_;
  CsvDialect dialect_;
  OwnCells own_;
  std::vector<ShopColumn> axes_;
  OutputUnit length_, feed_, objective_;
  bool has_categories_, has_plans_;
};

}  // namespace cutatlas
