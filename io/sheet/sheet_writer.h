// The forms of a process sheet. Each writes its lines as they come.
#pragma once

#include <cstddef>
#include <memory>

#include "io/format/csv_writer.h"
#include "io/sheet/sheet_lines.h"

namespace cutatlas {

class SheetWriter {
 public:
  virtual ~SheetWriter() = default;

  virtual void begin(const Columns& columns) = 0;
  virtual void add(const Columns& columns, std::size_t row, const SheetLine& line) = 0;
  virtual void finish() = 0;
};

[[nodiscard]] std::unique_ptr<SheetWriter> csv_sheet(CsvWriter::Sink sink, CsvDialect dialect,
                                                     UnitSystem units);

}  // namespace cutatlas
