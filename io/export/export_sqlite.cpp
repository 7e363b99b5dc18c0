// The table `regimes`, with a row for each point of the grid, and `metadata`.
#include <fmt/format.h>

#include <array>
#include <set>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/export/database.h"
#include "io/export/export.h"
#include "io/export/flat_table.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// SQL's names have no case, and a job's do: of the responses Rz and RZ, the second becomes RZ_.
std::vector<FlatColumn> with_distinct_names(std::vector<FlatColumn> columns) {
  std::set<std::string> taken;
  for (const bool figures : {false, true}) {
    for (auto& [heading, type] : columns) {
      if ((type == FlatColumn::Type::figure) != figures) continue;
      while (!taken.insert(lower_case(heading.name)).second) heading.name += '_';
    }
  }
  return columns;
}

LookupTally write_regimes_table(Database& database, const FlatTable& table,
                                const std::vector<FlatColumn>& columns) {
  constexpr std::array kTypes{"REAL NOT NULL", "TEXT NOT NULL", "TEXT", "REAL", "INTEGER"};
  std::vector<std::string> definitions, keys;
  for (const FlatColumn& column : columns) {
    const std::string name = '"' + replace_all(column.heading.name, "\"", "\"\"") + '"';
    definitions.push_back(name + " " + kTypes.at(static_cast<std::size_t>(column.type)));
    if (column.is_key()) keys.push_back(name);
  }
  database.execute(fmt::format("CREATE TABLE regimes (\n  {}\n)", join(definitions, ",\n  ")));
  RowInserter rows(database, "regimes", columns.size());
  const LookupTally tally = table.write(rows);
  database.execute(fmt::format("CREATE INDEX regimes_by_point ON regimes ({})", join(keys, ", ")));
  return tally;
}

void write_metadata_table(Database& database, const ExportGrid& grid, UnitSystem units,
                          const std::vector<FlatColumn>& columns) {
  const Job& job = grid.job();
  database.execute("CREATE TABLE metadata (key TEXT PRIMARY KEY, value TEXT NOT NULL)");
  RowInserter rows(database, "metadata", 2);
  rows.text("program").text("cutatlas").end_row();
  rows.text("program_version").text(program_version()).end_row();
  rows.text("title").text(job.title).end_row();
  rows.text("operation").text(job.operation).end_row();
  rows.text("objective").text(name_of(job.objective)).end_row();
  rows.text("job").text(grid.resolved_job()).end_row();
  rows.text("units").text(units == UnitSystem::inch ? "inch" : "metric").end_row();
  for (const auto& [heading, type] : columns) {
    if (type != FlatColumn::Type::axis && type != FlatColumn::Type::figure) continue;
    rows.text("unit." + heading.name).text(heading.unit.name).end_row();
  }
}

}  // namespace

ExportReport export_sqlite(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  const FlatTable table(grid, options.units);
  const std::vector<FlatColumn> columns = with_distinct_names(table.columns());
  Database database(file.temporary_path(), options.target.path.string());
  // The file is synced and renamed when whole, so SQLite need not guard it.
  database.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
  const LookupTally tally = write_regimes_table(database, table, columns);
  write_metadata_table(database, grid, options.units, columns);
  database.execute("COMMIT");
  file.commit();
  return {tally};
}

}  // namespace cutatlas
