// The answers to a run of rows, solved in one batch for each machine, tool and material.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "engine/lookup/comparison.h"
#include "io/format/output_units.h"
#include "io/lookup/family_lookup.h"
#include "io/lookup/queries.h"

namespace cutatlas {

// What a row's names come to: one member, several for the tool "best", or none and why.
struct Candidates {
  std::vector<MemberLookup> members;
  std::string problem;
  bool keeps_solvers = false;  // Only the first few do: a table may name hundreds.
};

// Remembers each choice, and each refusal. Threads may share it.
class CandidateFinder {
 public:
  explicit CandidateFinder(const FamilyLookup& lookups) : lookups_(lookups) {}

  [[nodiscard]] const Family& family() const { return lookups_.family(); }
  [[nodiscard]] std::shared_ptr<const Candidates> find(const Choice& choice) const;

 private:
  const FamilyLookup& lookups_;
  mutable std::mutex lock_;
  mutable std::map<std::tuple<std::string, std::string, std::string>,
                   std::shared_ptr<const Candidates>>
      known_;
};

// Refers to the queries, which must outlive it.
class RunAnswers {
 public:
  struct Row {
    const Combination* combination = nullptr;  // Null where the names were refused.
    const Lookup* lookup = nullptr;            // Null also where there is no data.
    const LookupRows* rows = nullptr;
    std::size_t index = 0;  // In `rows`.
    LookupVerdict verdict;
    GivenRegime given;

    [[nodiscard]] std::span<const double> values() const { return rows->values(index); }
  };

  RunAnswers(const CandidateFinder& finder, QueryRun& queries);

  [[nodiscard]] const Row& operator[](std::size_t row) const { return rows_[row]; }

  // With its defaults filled in.
  [[nodiscard]] Point point(std::size_t row) const;

  // The row's fault, or why it has no regime; and what else there is to know.
  [[nodiscard]] std::string message(std::size_t row, UnitSystem units) const;

 private:
  void solve(const MemberLookup& member, const std::vector<std::size_t>& rows);

  QueryRun& queries_;
  std::vector<std::shared_ptr<const Candidates>> candidates_;
  std::vector<std::unique_ptr<LookupRows>> batches_;
  std::vector<Row> rows_;
};

}  // namespace cutatlas
