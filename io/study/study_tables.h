// The study in an atlas as plain tables, for a workbook or CSV files.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "engine/model/model.h"
#include "io/format/labels.h"

namespace cutatlas {

class AtlasReader;

struct StudyColumn {
  std::string name;   // For a CSV header.
  std::string label;  // For people, in the language that was asked for, with no unit.
  std::string unit;   // The engine's, which `output_unit` converts; "" for text and pure numbers.
};

using StudyCell = std::variant<double, std::string>;  // NaN is an empty cell.
using StudyRowSink = std::function<void(std::span<const StudyCell>)>;

struct StudyTable {
  // "elasticities", "scenarios", "changes", "quantiles", "sobol" or "robust".
  std::string name;
  std::string title;  // Short enough for a sheet's name.
  std::string note;   // A sentence or two on how to read it.
  std::vector<StudyColumn> columns;
  std::size_t most_rows = 0;  // There may be more scenarios than a sheet holds.

  // Hands over each row in turn, in flat memory. Where `tool_survives` binds, a row has no regime
  // and its status asks for a life limit.
  std::function<void(const StudyRowSink&)> read_rows;
};

// The tables that this atlas has; none if its job has no study. `model` is that of the atlas's job,
// and both must outlive the tables. With `in_words`, text cells are labels in `language`, for a
// workbook; without, they are the names of keys and limits, for a CSV.
[[nodiscard]] std::vector<StudyTable> study_tables(const AtlasReader& atlas, const Model& model,
                                                   Language language, bool in_words);

// "Tool price" for "economics.tool_price".
[[nodiscard]] std::string input_label(std::string_view key, Language language);

}  // namespace cutatlas
