// The user's columns, then ours, with every digit.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/lookup/own_cells.h"
#include "io/sheet/sheet_writer.h"

namespace cutatlas {
namespace {

class CsvSheet : public SheetWriter {
 public:
  CsvSheet(CsvWriter::Sink sink, CsvDialect dialect, UnitSystem units)
      : sink_(std::move(sink)),
        csv_(sink_, dialect),
        dialect_(dialect),
        length_(output_unit("mm", units)),
        feed_(output_unit("mm/rev", units)),
        feed_rate_(output_unit("mm/min", units)),
        cutting_speed_(output_unit("m/min", units)) {}

  void begin(const Columns& columns) override {
    const auto header = [](const char* name, const OutputUnit& unit) {
      return column_header(name, unit.size == 1 ? "" : unit.name);
    };
    sink_(csv_preamble(dialect_));
    own_.emplace(columns, dialect_);
    write_headers(
        columns.table(),
        {"status", "pass", "pass_kind", header("pass_diameter", length_),
         header("pass_depth", length_), "spindle_speed", header("feed", feed_),
         header("feed_rate", feed_rate_), header("cutting_speed", cutting_speed_), "part_time",
         "cost", "currency", "used_tool", "evidence", "extrapolated", "message"},
        csv_);
  }

  void add(const Columns& columns, std::size_t row, const SheetLine& line) override {
    constexpr int kFigures = 14;  // The cells between the status and the message.
    if (line.cuts.empty()) {
      own_->write(columns.table(), row, csv_);
      csv_.text(name_of(line.status));
      for (int i = 0; i < kFigures; ++i) csv_.blank();
      csv_.text(line.message).end_row();
    }
    double number = 0;
    for (const SheetCut& cut : line.cuts) {
      own_->write(columns.table(), row, csv_);
      csv_.text(name_of(line.status));
      if (cut.kind.empty()) {
        csv_.blank().blank().blank().blank();
      } else {
        csv_.number(++number)
            .text(cut.kind)
            .number(length_.shown(cut.diameter))
            .number(length_.shown(cut.depth));
      }
      const auto [speed, feed] = cut.regime;
      const Job& job = line.model->job();
      csv_.number(speed).number(feed_.shown(feed)).number(feed_rate_.shown(speed * feed));
      csv_.number(cutting_speed_.shown(cut.cutting_speed)).number(cut.part_time).number(cut.cost);
      csv_.text(job.economics.currency)
          .text(job.combination.labels.tool)
          .text(name_of(line.evidence));
      csv_.text(cut.extrapolated ? "1" : "0").text(line.message).end_row();
    }
  }

  void finish() override { csv_.flush(); }

 private:
  CsvWriter::Sink sink_;
  CsvWriter csv_;
  CsvDialect dialect_;
  OutputUnit length_, feed_, feed_rate_, cutting_speed_;
  std::optional<OwnCells> own_;
};

}  // namespace

std::unique_ptr<SheetWriter> csv_sheet(CsvWriter::Sink sink, CsvDialect dialect, UnitSystem units) {
  return std::make_unique<CsvSheet>(std::move(sink), dialect, units);
}

}  // namespace cutatlas
