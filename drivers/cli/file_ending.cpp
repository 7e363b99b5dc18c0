#include "drivers/cli/file_ending.h"

#include <fmt/core.h>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {

std::string ending_of(const std::filesystem::path& path) {
  return lower_case(path.extension().string());
}

bool names_web_page(const std::filesystem::path& path) {
  const std::string ending = ending_of(path);
  return ending == ".html" || ending == ".htm";
}

void refuse_workbook_name(const std::filesystem::path& path) {
  const std::string ending = ending_of(path);
  if (!ending.starts_with(".xls") && ending != ".ods") return;
  throw InputError(fmt::format("this command writes CSV, not {}", ending),
                   "end the name in .csv, which a spreadsheet opens");
}

}  // namespace cutatlas
