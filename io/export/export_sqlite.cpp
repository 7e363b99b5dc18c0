// The table `regimes`, with a row for each point of the grid, and `metadata`.
#include <fmt/core.h>

#include <limits>
#include <set>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/export/database.h"
#include "io/export/export.h"
#include "io/export/grid_entries.h"
#include "io/lookup/regime_columns.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// SQL's names have no case, and a job's do: of the responses Rz and RZ, the second becomes RZ_.
void make_distinct(std::vector<ShopColumn>& quantities, const std::vector<ShopColumn>& axes) {
  std::set<std::string> taken{"material", "size", "status", "binding", "extrapolated", "conflict"};
  for (const ShopColumn& axis : axes) taken.insert(axis.name);
  for (ShopColumn& quantity : quantities) {
    while (!taken.insert(lower_case(quantity.name)).second) quantity.name += '_';
  }
}

std::vector<std::string> column_definitions(const std::vector<ShopColumn>& axes,
                                            const std::vector<ShopColumn>& quantities) {
  std::vector<std::string> columns;
  columns.reserve(axes.size());
  for (const ShopColumn& axis : axes) columns.push_back(axis.name + " REAL NOT NULL");
  columns.insert(columns.end(), {"material TEXT", "size TEXT", "status TEXT NOT NULL"});
  for (const ShopColumn& quantity : quantities) {
    columns.push_back(fmt::format("\"{}\" REAL", replace_all(quantity.name, "\"", "\"\"")));
  }
  columns.insert(columns.end(), {"binding TEXT", "extrapolated INTEGER", "conflict TEXT"});
  return columns;
}

LookupTally write_regimes_table(Database& database, const Lookup& lookup,
                                const std::vector<ShopColumn>& axes,
                                const std::vector<ShopColumn>& quantities) {
  const std::vector<std::string> columns = column_definitions(axes, quantities);
  database.execute(fmt::format("CREATE TABLE regimes (\n  {}\n)", join(columns, ",\n  ")));
  RowInserter rows(database, "regimes", columns.size());
  LimitLists limits(lookup.model());
  const LookupTally tally = for_each_entry(lookup, [&](const GridEntry& entry) {
    const LookupVerdict& verdict = entry.verdict();
    for (const ShopColumn& axis : axes) rows.number(axis.tidy(entry.point[axis.slot]));
    rows.text(entry.material).text(entry.size).text(name_of(verdict.status));
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      rows.number(quantities[i].unit.shown(entry[i]));
    }
    rows.text(limits(verdict.binding));
    rows.number(entry.has_regime() ? static_cast<double>(verdict.extrapolated)
                                   : std::numeric_limits<double>::quiet_NaN());
    rows.text(limits(verdict.conflict)).end_row();
  });
  database.execute(
      fmt::format("CREATE INDEX regimes_by_point ON regimes (machinability, diameter{})",
                  axes.size() > 2 ? ", depth" : ""));
  return tally;
}

void write_metadata_table(Database& database, const Job& job, UnitSystem units,
                          const std::vector<ShopColumn>& columns) {
  database.execute("CREATE TABLE metadata (key TEXT PRIMARY KEY, value TEXT NOT NULL)");
  RowInserter rows(database, "metadata", 2);
  rows.text("program").text("cutatlas").end_row();
  rows.text("program_version").text(program_version()).end_row();
  rows.text("title").text(job.title).end_row();
  rows.text("operation").text(job.operation).end_row();
  rows.text("objective").text(name_of(job.objective)).end_row();
  rows.text("job").text(job.resolved).end_row();
  rows.text("units").text(units == UnitSystem::inch ? "inch" : "metric").end_row();
  for (const ShopColumn& column : columns) {
    rows.text("unit." + column.name).text(column.unit.name).end_row();
  }
}

}  // namespace

LookupTally export_sqlite(const Lookup& lookup, const ExportOptions& options) {
  std::vector<ShopColumn> axes = axis_columns(lookup.job(), options.units);
  std::vector<ShopColumn> quantities = quantity_columns(lookup.model(), options.units);
  make_distinct(quantities, axes);

  OutputFile file(options.target);
  Database database(file.temporary_path(), options.target.path.string());
  // The file is synced and renamed when whole, so SQLite need not guard it.
  database.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
  const LookupTally tally = write_regimes_table(database, lookup, axes, quantities);
  axes.insert(axes.end(), quantities.begin(), quantities.end());
  write_metadata_table(database, lookup.job(), options.units, axes);
  database.execute("COMMIT");
  file.commit();
  return tally;
}

}  // namespace cutatlas
