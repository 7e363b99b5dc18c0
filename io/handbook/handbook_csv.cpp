// The ladders as CSV: fixed names and many digits, for other programs.
#include <algorithm>
#include <cmath>
#include <map>

#include "engine/base/words.h"
#include "engine/model/evidence.h"
#include "io/format/numbers.h"
#include "io/handbook/book.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {
namespace {

constexpr int kCsvDigits = 10;  // Drops the noise of the last bits: 0.3, not 0.30000000000000004.

void add_once(std::vector<std::string>& headers, const std::string& header) {
  if (std::count(headers.begin(), headers.end(), header) == 0) headers.push_back(header);
}

std::vector<const Variable*> csv_variables(const Job& job) {
  return job.grid.stated_at(outer_point(job.grid, 0));
}

// The columns of all the book's jobs together. A row leaves blank what its own job lacks.
struct CsvLayout {
  explicit CsvLayout(const Book& book) : operation(book.volumes.size() > 1) {
    for (const FamilyOrAtlas& volume : book.volumes) {
      add(book.of(*volume.family->typical()));
      for (std::size_t i = 0; i < volume.family->size(); ++i) {
        if (const Member member = volume.family->member(i); member.model)
          add(book.of(*member.model));
      }
    }
    for (const Category category : kCategories) {
      const auto has_it = [&](const FamilyOrAtlas& volume) {
        return volume.family->axis(category) != nullptr;
      };
      if (std::any_of(book.volumes.begin(), book.volumes.end(), has_it))
        categories.push_back(category);
    }
  }

  void add(const Handbook& handbook) {
    const Job& job = handbook.job();
    for (const Variable* variable : csv_variables(job)) {
      add_once(variables, column_header(variable->name, handbook.unit(variable->unit).name));
    }
    for (const LadderColumn& column : all_columns(handbook)) {
      add_once(quantities, column_header(column.name, column.unit.name));
    }
    materials |= names_materials(job);
    passes |= sweeps_stock(handbook.model);
    sizes |= names_sizes(job);
    floats |= floats_machinability(job);
  }

  void write_header(const Book& book, CsvWriter& csv) const {
    if (operation) csv.header("operation");
    for (const Category category : categories) csv.header(name_of(category));
    for (const std::string& header : variables) csv.text(header);
    const bool is_taken = !categories.empty() && categories.back() == Category::material;
    if (materials) csv.header(is_taken ? "machinability_name" : "material");
    if (sizes) csv.header("size");
    if (floats) csv.header("effective_machinability");
    csv.header("status").header("rung").header("optimum");
    if (passes) {
      const std::string length = output_unit("mm", book.units).name;
      csv.header("pass").header("pass_diameter", length).header("pass_depth", length);
    }
    for (const std::string& header : quantities) csv.text(header);
    csv.header("binding")
        .header("extrapolated")
        .header("best_for")
        .header("conflict")
        .header("note");
    if (!categories.empty()) csv.header("evidence");
    csv.end_row();
  }

  bool operation, materials = false, sizes = false, floats = false, passes = false;
  std::vector<Category> categories;
  std::vector<std::string> variables, quantities;
};

class LadderCsv {
 public:
  LadderCsv(const Handbook& handbook, const Choice& labels, const CsvLayout& layout, CsvWriter& csv)
      : handbook_(handbook),
        labels_(labels),
        layout_(layout),
        csv_(csv),
        words_(handbook),
        own_columns_(all_columns(handbook)),
        variables_(layout.variables.size()),
        columns_(layout.quantities.size()) {
    const auto place = [](const std::vector<std::string>& headers, const std::string& header) {
      return std::find(headers.begin(), headers.end(), header) - headers.begin();
    };
    for (const Variable* own : csv_variables(handbook.job())) {
      variables_[place(layout.variables, column_header(own->name, handbook.unit(own->unit).name))] =
          own;
    }
    for (const LadderColumn& own : own_columns_) {
      columns_[place(layout.quantities, column_header(own.name, own.unit.name))] = &own;
    }
  }

  void write(const SizeLadder& size) {
    const Point point = handbook_.model.complete(size.point);
    for (std::size_t i = 0; i < size.rung_count(); ++i) write_rung(size, point, i);
    if (size.rung_count() == 0) write_none(size, point, words_.why_no_regime(size.ladder));
  }

  // A row for each point of the grid, which is that of the handbook's job.
  void write_no_data(const std::string& why) {
    const Job& job = handbook_.job();
    const std::size_t count = outer_count(job.grid);
    const std::size_t sizes = count / job.grid[kMachinability].values.size();
    const std::size_t each = sizes / job.grid[kDiameter].values.size();
    const Ladders none;
    const Ladder ladder{.status = Status::no_data, .effective_machinability = std::nan("")};
    for (std::size_t i = 0; i < count; ++i) {
      write_none(
          {none, ladder, {}, material_name(job, i / sizes), size_name(job, i % sizes / each)},
          handbook_.model.complete(outer_point(job.grid, i)), why);
    }
  }

 private:
  void start_row(const SizeLadder& size, const Point& point) {
    if (layout_.operation) csv_.text(handbook_.job().operation);
    for (const Category category : layout_.categories) csv_.text(labels_[category]);
    for (const Variable* variable : variables_) {
      variable != nullptr ? csv_.number(shown_value(handbook_, *variable, point)) : csv_.blank();
    }
    if (layout_.materials) csv_.text(size.material);
    if (layout_.sizes) csv_.text(size.size);
    if (layout_.floats)
      csv_.number(round_significant(size.ladder.effective_machinability, kCsvDigits));
    csv_.text(name_of(size.ladder.status));
  }

  void write_none(const SizeLadder& size, const Point& point, std::string_view why) {
    start_row(size, point);
    for (std::size_t i = 0; i < columns_.size() + (layout_.passes ? 8 : 5); ++i) csv_.blank();
    csv_.text(names(size.ladder.conflict)).text(why);
    if (!layout_.categories.empty()) csv_.blank();
    csv_.end_row();
  }

  void write_rung(const SizeLadder& size, const Point& point, std::size_t i) {
    const Rung& rung = size.rung(i);
    start_row(size, point);
    csv_.number(static_cast<double>(i + 1)).text(words_.is_optimum(rung) ? "1" : "0");
    if (const PassPlace* pass = size.pass(i)) {
      csv_.text(pass->kind);
      for (const double length : {pass->diameter, pass->depth}) {
        csv_.number(round_significant(shown_length(handbook_, length), kCsvDigits));
      }
    } else if (layout_.passes) {
      csv_.blank().blank().blank();
    }
    for (const LadderColumn* column : columns_) {
      if (column == nullptr) {
        csv_.blank();
        continue;
      }
      const double value = column->value(size, i);
      const bool is_exact = column->is_printed_feed || column->kind == LadderColumn::Kind::setting;
      csv_.number(is_exact ? value : round_significant(value, kCsvDigits));
    }
    csv_.text(names(rung.binding)).text(rung.extrapolated ? "1" : "0");
    std::vector<std::string> objectives;
    for (const Objective objective : kObjectives) {
      if ((rung.best_for & objective_bit(objective)) != 0) {
        objectives.emplace_back(name_of(objective));
      }
    }
    csv_.text(join(objectives, " "))
        .blank()
        .text(is_proved(size.ladder.gap) ? words_.limits(rung.binding) : words_.remark(size, i));
    if (!layout_.categories.empty()) csv_.text(name_of(evidence_of(handbook_.model, rung.binding)));
    csv_.end_row();
  }

  const std::string& names(LimitMask limits) {
    const auto [entry, is_new] = names_.try_emplace(limits);
    if (is_new) entry->second = join(handbook_.model.limit_names(limits), " ");
    return entry->second;
  }

  const Handbook& handbook_;
  const Choice& labels_;
  const CsvLayout& layout_;
  CsvWriter& csv_;
  LadderWords words_;
  std::vector<LadderColumn> own_columns_;
  std::vector<const Variable*> variables_;    // In the layout's order; null for another job's.
  std::vector<const LadderColumn*> columns_;  // Likewise.
  std::map<LimitMask, std::string> names_;
};

}  // namespace

HandbookCounts write_ladders_csv(const Book& book, CsvDialect dialect, const TextSink& sink) {
  const CsvLayout layout(book);
  sink(csv_preamble(dialect));
  CsvWriter csv(sink, dialect);
  layout.write_header(book, csv);
  HandbookCounts counts;
  for (const FamilyOrAtlas& volume : book.volumes) {
    for (std::size_t i = 0; i < volume.family->size(); ++i) {
      const Member member = volume.family->member(i);
      const std::shared_ptr<const Model> model =
          member.model ? member.model : volume.family->typical();
      const std::optional<AtlasReader> stored = volume.stored(i);
      const Handbook handbook = book.of(*model, stored ? &*stored : nullptr);
      LadderCsv ladders(handbook, member.combination.labels, layout, csv);
      if (member.model) {
        counts += for_each_ladder(handbook, [&](const SizeLadder& size) { ladders.write(size); });
        continue;
      }
      ladders.write_no_data(member.combination.no_data);
      const std::size_t sizes = outer_count(model->job().grid);
      counts += {.sizes = sizes, .no_data = sizes};
    }
  }
  csv.flush();
  return counts;
}

}  // namespace cutatlas
