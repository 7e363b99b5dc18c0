// A row's material, tool and machine: they choose the law, or else are held against the job's.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "io/lookup/materials.h"
#include "io/lookup/query_fields.h"
#include "io/lookup/row_cells.h"

namespace cutatlas {

// Refers to the columns, the family and its typical job. Threads may share it.
class RowNames {
 public:
  RowNames(const Columns& columns, const Family& family, const Job& job,
           const QueryDefaults& defaults);

  [[nodiscard]] bool gives_machinability() const {
    return material_ != nullptr && !chooses_material_ && !material_is_note_;
  }
  [[nodiscard]] bool varies_choice() const;

  // NaN where the job is not for the row, and `kNotGiven` where the row leaves it open. A material
  // that could not be checked is added to `unchecked`.
  [[nodiscard]] double read(RowCells& row, Choice& choice, std::set<std::string>& unchecked) const;

 private:
  [[nodiscard]] bool read_tool(RowCells& row, Choice& choice) const;
  [[nodiscard]] bool is_law_for(RowCells& row, const TableColumn& column,
                                const std::string& tool) const;
  [[nodiscard]] bool names_a_tool(const RowCells& row, const TableColumn& column) const;
  [[nodiscard]] std::string material_label(RowCells& row) const;
  [[nodiscard]] double given_machinability(RowCells& row) const;

  const Job& job_;
  MaterialNames materials_;
  Choice defaults_;
  std::vector<std::string> tool_labels_;
  std::vector<const TableColumn*> tools_;
  const TableColumn *machinability_, *material_, *hardness_, *condition_, *machine_;
  bool chooses_material_, chooses_tool_;
  bool material_is_note_;  // The job has no way to tell one material from another.
};

}  // namespace cutatlas
