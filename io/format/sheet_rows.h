// The rows of a workbook's sheets. libxlsxwriter makes all the rest, but would spend nine tenths of
// the time in printing the cells and in zlib; so they are deflated here, and spliced into its file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/system/file.h"

namespace cutatlas {

// Whatever fails throws WorkError.
class SheetRows {
 public:
  // Rows wait in a nameless file beside the workbook: the system's /tmp may be small, or memory.
  explicit SheetRows(std::filesystem::path workbook);
  ~SheetRows();

  void add(std::string_view xml);  // Of whole rows.
  void end_sheet(std::string range);

  // Puts each sheet's rows into the workbook, which by now has been written without any.
  void splice() const;

 private:
  struct Deflater;
  struct Sheet {
    std::uint64_t offset = 0, packed = 0, size = 0;
    std::uint32_t crc = 0;
    std::string range;  // "A1:F20"
  };

  void deflate_waiting();

  std::filesystem::path workbook_;
  File file_;
  std::unique_ptr<Deflater> deflater_;
  std::string waiting_;
  std::vector<Sheet> sheets_{1};  // The last is in hand.
};

}  // namespace cutatlas
