// From a shop's table to trials: lives in any measure, stopped tests, wear curves and responses.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/fit/trials.h"
#include "engine/fit/wear_curve.h"
#include "io/spreadsheet/columns.h"

namespace cutatlas {

struct TrialOptions {
  // Names or headers, among which "tool_life" may be. With none, the life is read if the table has
  // one, and every known response if not.
  std::vector<std::string> responses;
  std::map<Factor, double> shared;  // What all tests have in common and the table leaves out.
  std::optional<double> hole_depth, cut_length;  // Of one hole, and of one part.
  std::optional<std::string> stopped_at;  // As typed: tests that reached this life were stopped.
  bool skips_bad_rows = false;
  std::optional<std::string> wear_limit;  // As typed: a bare number is in the wear column's unit.
  std::vector<std::string> where;         // "HEADER=VALUE": only the rows that have it.
};

struct WearCurve {
  std::string name;
  std::size_t row = 0;  // Its first.
  std::vector<WearReading> readings;
  WearLife life;
};

struct TrialTable {
  std::vector<Trials> sets;  // One for each quantity.
  std::vector<WearCurve> curves;
  double wear_limit = kUnknown;
  std::string age_unit;
  std::vector<std::size_t> blank_rows;  // Those that lack a life, a wear reading or a response.
  std::string selection;                // `TrialOptions::where`, in words.
  std::vector<std::string> warnings;
};

// Recognises the columns that the options call for. Throws InputError for an unclear header.
[[nodiscard]] Columns trial_columns(const Table& table, const TrialOptions& options);

// Throws InputError with the row and column of every bad cell, up to twenty.
[[nodiscard]] TrialTable read_trials(const Table& table, const Columns& columns,
                                     const TrialOptions& options);

}  // namespace cutatlas
