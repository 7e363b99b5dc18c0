// A row for each point of the grid.
#include "io/export/export.h"
#include "io/export/flat_table.h"

namespace cutatlas {

ExportReport export_csv(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  const FlatTable table(grid, options.units);
  file.write(csv_preamble(options.dialect));
  CsvWriter csv([&](std::string_view text) { file.write(text); }, options.dialect);
  for (const FlatColumn& column : table.columns()) csv.text(column.heading.header());
  csv.end_row();
  const LookupTally tally = table.write(csv);
  csv.flush();
  file.commit();
  return {tally};
}

}  // namespace cutatlas
