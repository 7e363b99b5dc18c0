// The answer to each row of a process sheet.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engine/optimum/round_regime.h"
#include "io/sheet/sheet_jobs.h"

namespace cutatlas {

// One cut: a row's only one, or a pass of its plan. In the engine's units.
struct SheetCut {
  std::string_view kind;  // "rough" or "finish"; empty where the row has no plan.
  double diameter = 0, depth = 0;
  Regime regime;
  double cutting_speed = 0, part_time = 0, cost = 0;
  bool extrapolated = false;
  RoundRegime dialled;  // As it is printed for people.
};

struct SheetLine {
  std::string part;
  double count = 1;  // How often the operation is done on one part.
  Status status = Status::invalid;
  std::string message;
  std::string condition;         // How the grade was taken.
  std::vector<SheetCut> cuts;    // Empty unless the status is optimal.
  const Model* model = nullptr;  // The same.
  Evidence evidence = Evidence::example;
  bool tool_was_chosen = false;  // The row asked for the best.
};

struct SheetOptions {
  Choice choice;  // For rows that give none.
  UnitSystem units = UnitSystem::metric;
  bool for_people = false;  // Whether `dialled` is wanted.
};

// Throws InputError for unclear headers, and for a table with no operations.
[[nodiscard]] Columns sheet_columns(const Table& table, const SheetJobs& jobs, const Choice& given);

[[nodiscard]] bool is_size_column(const TableColumn& column);

// A row with no part belongs to the part above it, and then has its material too unless it gives
// one.
class PartFollower {
 public:
  void follow(const Columns& columns, std::size_t row);

  std::string part, material;
  bool continues = false;  // The last row named no part.
};

// One for each row of the columns' table. Works in parallel.
[[nodiscard]] std::vector<SheetLine> answer_sheet_rows(const Columns& columns,
                                                       const SheetJobs& jobs,
                                                       const SheetOptions& options,
                                                       PartFollower& parts);

}  // namespace cutatlas
