// The ladders and the study's tables as CSV: fixed names and many digits, for other programs.
#include <fmt/core.h>

#include <array>
#include <map>

#include "engine/base/words.h"
#include "io/format/numbers.h"
#include "io/handbook/handbook.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"
#include "io/study/study_tables.h"

namespace cutatlas {
namespace {

constexpr int kCsvDigits = 10;  // Drops the noise of the last bits: 0.3, not 0.30000000000000004.

class LadderCsv {
 public:
  LadderCsv(const Handbook& handbook, CsvWriter& csv)
      : handbook_(handbook),
        csv_(csv),
        words_(handbook),
        columns_(all_columns(handbook)),
        has_materials_(names_materials(handbook.job())),
        has_sizes_(names_sizes(handbook.job())),
        axes_(size_axes(handbook.job())),
        floats_(floats_machinability(handbook.job())) {}

  void write_header() {
    csv_.header("machinability");
    for (const Variable* axis : axes_) csv_.header(axis->name, handbook_.unit(axis->unit).name);
    if (has_materials_) csv_.header("material");
    if (has_sizes_) csv_.header("size");
    if (floats_) csv_.header("effective_machinability");
    csv_.header("status").header("rung").header("optimum");
    for (const LadderColumn& column : columns_) csv_.header(column.name, column.unit.name);
    csv_.header("binding").header("extrapolated").header("best_for").header("conflict");
    csv_.header("note").end_row();
  }

  void write(const SizeLadder& size) {
    for (std::size_t i = 0; i < size.rung_count(); ++i) write_rung(size, i);
    if (size.rung_count() > 0) return;
    start_row(size);
    for (std::size_t i = 0; i < columns_.size() + 5; ++i) csv_.blank();
    csv_.text(names(size.ladder.conflict)).text(words_.why_no_regime(size.ladder)).end_row();
  }

 private:
  void start_row(const SizeLadder& size) {
    csv_.number(size.point[kMachinability]);
    for (const Variable* axis : axes_) csv_.number(shown_value(handbook_, *axis, size.point));
    if (has_materials_) csv_.text(size.material);
    if (has_sizes_) csv_.text(size.size);
    if (floats_) csv_.number(round_significant(size.ladder.effective_machinability, kCsvDigits));
    csv_.text(name_of(size.ladder.status));
  }

  void write_rung(const SizeLadder& size, std::size_t i) {
    const Rung& rung = size.rung(i);
    start_row(size);
    csv_.number(static_cast<double>(i + 1)).text(words_.is_optimum(rung) ? "1" : "0");
    for (const LadderColumn& column : columns_) {
      const double value = column.value(size, i);
      csv_.number(column.is_set() ? value : round_significant(value, kCsvDigits));
    }
    csv_.text(names(rung.binding)).text(rung.extrapolated ? "1" : "0");
    std::vector<std::string> objectives;
    for (const Objective objective : kObjectives) {
      if ((rung.best_for & objective_bit(objective)) != 0) {
        objectives.emplace_back(name_of(objective));
      }
    }
    csv_.text(join(objectives, " ")).blank().text(words_.limits(rung.binding)).end_row();
  }

  const std::string& names(LimitMask limits) {
    const auto [entry, is_new] = names_.try_emplace(limits);
    if (is_new) entry->second = join(handbook_.model.limit_names(limits), " ");
    return entry->second;
  }

  const Handbook& handbook_;
  CsvWriter& csv_;
  LadderWords words_;
  std::vector<LadderColumn> columns_;
  bool has_materials_, has_sizes_;
  std::vector<const Variable*> axes_;
  bool floats_;
  std::map<LimitMask, std::string> names_;
};

CsvWriter start_csv(CsvDialect dialect, const TextSink& sink) {
  sink(csv_preamble(dialect));
  return CsvWriter(sink, dialect);
}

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

}  // namespace

HandbookCounts write_ladders_csv(const Handbook& handbook, CsvDialect dialect,
                                 const TextSink& sink) {
  CsvWriter csv = start_csv(dialect, sink);
  LadderCsv ladders(handbook, csv);
  ladders.write_header();
  HandbookCounts counts =
      for_each_ladder(handbook, [&](const SizeLadder& size) { ladders.write(size); });
  csv.flush();
  return counts;
}

std::size_t write_study_csv(const Handbook& handbook, std::string_view table, CsvDialect dialect,
                            const TextSink& sink) {
  const StudyTable study = find_study_table(handbook, table);
  CsvWriter csv = start_csv(dialect, sink);
  std::vector<OutputUnit> units;
  for (const StudyColumn& column : study.columns) {
    units.push_back(handbook.unit(column.unit));
    csv.header(column.name, units.back().name);
  }
  csv.end_row();
  std::size_t rows = 0;
  study.read_rows([&](std::span<const StudyCell> cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (const double* number = std::get_if<double>(&cells[i])) {
        csv.number(units[i].size == 1 ? *number : round_significant(units[i].shown(*number), 12));
      } else {
        csv.text(std::get<std::string>(cells[i]));
      }
    }
    csv.end_row();
    ++rows;
  });
  csv.flush();
  return rows;
}

}  // namespace cutatlas
