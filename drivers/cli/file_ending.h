// What the name of a file says of its format.
#pragma once

#include <filesystem>
#include <string>

namespace cutatlas {

[[nodiscard]] std::string ending_of(const std::filesystem::path& path);  // ".csv" for "A.CSV".

[[nodiscard]] bool names_web_page(const std::filesystem::path& path);

// For an output that is always CSV. A spreadsheet would not open it under a workbook's name.
void refuse_workbook_name(const std::filesystem::path& path);

}  // namespace cutatlas
