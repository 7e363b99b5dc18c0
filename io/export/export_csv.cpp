// A row for each point of the grid.
#include "io/export/export.h"
#include "io/export/grid_entries.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {

LookupTally export_csv(const Lookup& lookup, const ExportOptions& options) {
  const std::vector<ShopColumn> axes = axis_columns(lookup.job(), options.units);
  RegimeCells cells(lookup.model(), options.units);
  OutputFile file(options.target);
  file.write(csv_preamble(options.dialect));
  CsvWriter csv([&](std::string_view text) { file.write(text); }, options.dialect);

  for (const ShopColumn& axis : axes) csv.text(axis.header());
  csv.header("material").header("size");
  for (const std::string& header : cells.headers()) csv.text(header);
  csv.end_row();
  const LookupTally tally = for_each_entry(lookup, [&](const GridEntry& entry) {
    for (const ShopColumn& axis : axes) csv.number(axis.tidy(entry.point[axis.slot]));
    csv.text(entry.material).text(entry.size);
    cells.write(*entry.rows, entry.row, csv);
    csv.end_row();
  });
  csv.flush();
  file.commit();
  return tally;
}

}  // namespace cutatlas
