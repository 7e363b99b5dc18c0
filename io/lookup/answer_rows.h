// The layout of a lookup's CSV: the user's columns, then ours.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/lookup/answer_queries.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {

// Threads may share it.
class AnswerRows {
 public:
  struct Run {
    std::string text;
    LookupSummary summary;
  };

  AnswerRows(const Lookup& lookup, const Queries& queries, UnitSystem units, CsvDialect dialect);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] Run answer(std::size_t first, std::size_t count) const;

 private:
  void write_own_cells(std::size_t row, CsvWriter& csv) const;
  void write_given(const GivenRegime& given, LimitLists& limits, CsvWriter& csv) const;
  [[nodiscard]] std::string note(const LookupVerdict& verdict, const Point& point) const;

  const Lookup& lookup_;
  const Queries& queries_;
  UnitSystem units_;
  CsvDialect dialect_;
  std::vector<ShopColumn> axes_;
  OutputUnit length_, objective_;
  std::vector<bool> respelt_;              // For each of the user's columns.
  std::optional<GivenRegimeJudge> judge_;  // Only copied.
};

}  // namespace cutatlas
