// tests/data/cases/expected.csv holds optima from an independent brute-force solver.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <sstream>

#include "engine/model/regime_evaluator.h"
#include "engine/optimum/solver.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

void expect_row(std::map<std::string, std::string> row, bool general_only) {
  const Model model(case_job(row["case"], split_at(row["set"], ' ')));
  const Point point{std::stod(row["machinability"]), std::stod(row["diameter"]),
                    row["depth"].empty() ? 0 : std::stod(row["depth"])};
  const Optimum optimum = Solver(model, {.general_only = general_only}).explain(point);
  ASSERT_EQ(name_of(optimum.status), row["status"]);
  if (optimum.status != Status::optimal) return;

  std::vector<std::string> binding = model.limit_names(optimum.binding);
  std::vector<std::string> expected = split_at(row["binding"], ' ');
  std::sort(binding.begin(), binding.end());
  std::sort(expected.begin(), expected.end());
  EXPECT_EQ(binding, expected);

  RegimeEvaluator evaluator(model);
  const Outcomes& outcomes = evaluator.evaluate(point, optimum.regime);
  EXPECT_EQ(outcomes.broken[0], 0U);
  for (std::size_t i = 0; i < model.quantities().size(); ++i) {
    const Quantity& quantity = model.quantities()[i];
    if (!row.contains(quantity.name)) continue;
    const double want = std::stod(row[quantity.name]);
    const double bound = &quantity == &model.objective() ? 1e-7 : 1e-6;
    EXPECT_NEAR(outcomes.values[i][0], want, bound * want) << quantity.name;
  }
}

TEST(Expected, EveryRowOnTheFastPathsAndOnTheGeneralOne) {
  std::ifstream file(std::string(CUTATLAS_SOURCE_DIR) + "/tests/data/cases/expected.csv");
  std::vector<std::string> header;
  int rows = 0;
  for (std::string line; std::getline(file, line);) {
    std::erase(line, '\r');
    const std::vector<std::string> cells = split_at(line, ',');
    if (header.empty()) {
      header = cells;
      continue;
    }
    std::map<std::string, std::string> row;
    for (std::size_t i = 0; i < cells.size(); ++i) row[header[i]] = cells[i];
    for (const bool general_only : {false, true}) {
      SCOPED_TRACE(line + (general_only ? " (general)" : ""));
      expect_row(row, general_only);
    }
    ++rows;
  }
  EXPECT_EQ(rows, 113);
}

}  // namespace
}  // namespace cutatlas
