// One table of a study as CSV, for each machine, tool and material in turn.
#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/handbook/book.h"
#include "io/study/study_tables.h"

namespace cutatlas {
namespace {

StudyTable find_study_table(const Handbook& handbook, std::string_view name) {
  std::vector<std::string> names{"ladders"};
  for (StudyTable& table :
       study_tables(*handbook.atlas, handbook.model, handbook.language, /*in_words=*/false)) {
    if (table.name == name) return std::move(table);
    names.push_back(table.name);
  }
  throw InputError(fmt::format("this atlas has no table '{}'", name),
                   "it has " + list_in_words(names));
}

using StudyVisit = std::function<void(const Choice&, const StudyTable&)>;

void for_each_study(const Book& book, std::string_view table, const StudyVisit& visit) {
  const FamilyOrAtlas& volume = book.volumes.front();
  for (std::size_t i = 0; i < volume.family->size(); ++i) {
    const std::optional<AtlasReader> stored = volume.stored(i);
    if (!stored) continue;
    const Member member = volume.family->member(i);
    visit(member.combination.labels, find_study_table(book.of(*member.model, &*stored), table));
  }
}

}  // namespace

std::size_t write_study_csv(const Book& book, std::string_view table, CsvDialect dialect,
                            const TextSink& sink) {
  const auto header_of = [&](const StudyColumn& column) {
    return column_header(column.name, output_unit(column.unit, book.units).name);
  };
  std::vector<std::string> headers;  // Of all members, whose responses may differ.
  for_each_study(book, table, [&](const Choice&, const StudyTable& study) {
    for (const StudyColumn& column : study.columns) {
      const std::string header = header_of(column);
      if (std::count(headers.begin(), headers.end(), header) == 0) headers.push_back(header);
    }
  });
  const std::vector<CategoryAxis>& axes = book.volumes.front().family->axes();
  sink(csv_preamble(dialect));
  CsvWriter csv(sink, dialect);
  for (const CategoryAxis& axis : axes) csv.header(name_of(axis.category));
  for (const std::string& header : headers) csv.text(header);
  csv.end_row();

  std::size_t rows = 0;
  for_each_study(book, table, [&](const Choice& labels, const StudyTable& study) {
    std::vector<std::pair<std::size_t, OutputUnit>> sources(headers.size(),
                                                            {study.columns.size(), {}});
    for (std::size_t i = 0; i < study.columns.size(); ++i) {
      const auto at = std::find(headers.begin(), headers.end(), header_of(study.columns[i]));
      sources[at - headers.begin()] = {i, output_unit(study.columns[i].unit, book.units)};
    }
    study.read_rows([&](std::span<const StudyCell> cells) {
      for (const CategoryAxis& axis : axes) csv.text(labels[axis.category]);
      for (const auto& [i, unit] : sources) {
        if (i >= cells.size()) {
          csv.blank();
        } else if (const double* number = std::get_if<double>(&cells[i])) {
          csv.number(unit.size == 1 ? *number : round_significant(unit.shown(*number), 12));
        } else {
          csv.text(std::get<std::string>(cells[i]));
        }
      }
      csv.end_row();
      ++rows;
    });
  });
  csv.flush();
  return rows;
}

}  // namespace cutatlas
