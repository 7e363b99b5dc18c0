#include "io/spreadsheet/workbook_reader.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <charconv>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <map>

#include "engine/base/error.h"
#include "io/format/numbers.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// Blanks before a far cell take room in the grid but none in the file.
constexpr std::size_t kMostSheetCells = std::size_t{1} << 25U;
// Shared strings, too, can make far more text than the file holds.
constexpr std::size_t kMostSheetText = kMostTableBytes / 2;

pugi::xml_node child_named(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& n) { return local_name(n.name()) == name; });
}

// Plain, or in runs of different fonts.
std::string rich_text(const pugi::xml_node& node) {
  std::string text;
  for (const pugi::xml_node& child : node.children()) {
    const std::string_view name = local_name(child.name());
    if (name == "t") text += child.text().get();
    if (name == "r") text += child_named(child, "t").text().get();
  }
  return std::string(trim_spaces(replace_all(std::move(text), "_x000D_", "")));
}

// 2 for "C7".
std::size_t column_of_reference(std::string_view reference) {
  std::size_t column = 0;
  for (const char c : reference) {
    if (c < 'A' || c > 'Z' || column > kMostTableColumns) break;
    column = column * 26 + (c - 'A' + 1);
  }
  return column - 1;
}

// A code with a day or a year, outside quoted text and brackets.
bool shows_date(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (c == '"' || c == '[') at = std::min(code.find(c == '[' ? ']' : c, at + 1), code.size());
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (std::string_view("dyDY").find(c) != std::string_view::npos) return true;
  }
  return false;
}

std::string iso_date(double serial, bool from_1904) {
  using namespace std::chrono;
  const sys_days epoch = from_1904 ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30);
  const sys_seconds moment = epoch + seconds(std::llround(serial * 86400));
  const year_month_day date(floor<days>(moment));
  const hh_mm_ss time(moment - floor<days>(moment));
  std::string text =
      fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (time.to_duration().count() == 0) return text;
  return fmt::format("{} {:02}:{:02}:{:02}", text, time.hours().count(), time.minutes().count(),
                     time.seconds().count());
}

}  // namespace

WorkbookReader::WorkbookReader(std::string_view bytes, const std::string& name)
    : package_(bytes, name) {
  const std::string book = "xl/workbook.xml";
  if (!package_.has(book)) {
    throw InputError(fmt::format("{} is a zip archive, but not an XLSX workbook", name),
                     "save the table as .xlsx or as CSV");
  }
  std::map<std::string, std::string> sheet_parts;
  std::map<std::string, std::string> parts_by_type;
  package_.for_each("xl/_rels/workbook.xml.rels", "Relationships", "Relationship", [&](auto& link) {
    const std::filesystem::path target = link.attribute("Target").value();
    const std::string part = ("/xl" / target).lexically_normal().relative_path();
    const std::string type = std::filesystem::path(link.attribute("Type").value()).filename();
    (type == "worksheet" ? sheet_parts[link.attribute("Id").value()] : parts_by_type[type]) = part;
  });
  package_.for_each(book, "sheets", "sheet", [&](const pugi::xml_node& sheet) {
    const std::string id =
        sheet.find_attribute([](auto& a) { return local_name(a.name()) == "id"; }).value();
    if (!sheet_parts.contains(id)) return;  // A chart.
    names_.emplace_back(sheet.attribute("name").value());
    parts_.push_back(sheet_parts[id]);
    hidden_.push_back(std::string_view(sheet.attribute("state").as_string("visible")) != "visible");
  });
  if (names_.empty()) package_.refuse_damaged("it has no sheet");
  package_.for_each(book, "workbook", "workbookPr", [&](const pugi::xml_node& properties) {
    dates_from_1904_ = properties.attribute("date1904").as_bool();
  });
  if (package_.has(parts_by_type["styles"])) read_styles(parts_by_type["styles"]);
  if (!package_.has(parts_by_type["sharedStrings"])) return;
  package_.for_each(parts_by_type["sharedStrings"], "sst", "si", [&](const pugi::xml_node& item) {
    strings_ += rich_text(item);
    string_ends_.push_back(strings_.size());
  });
}

void WorkbookReader::read_styles(const std::string& part) {
  std::map<unsigned, bool> is_date{{14, true}, {15, true}, {16, true}, {17, true}, {22, true}};
  package_.for_each(part, "numFmts", "numFmt", [&](const pugi::xml_node& format) {
    is_date[format.attribute("numFmtId").as_uint()] =
        shows_date(format.attribute("formatCode").value());
  });
  package_.for_each(part, "cellXfs", "xf", [&](const pugi::xml_node& style) {
    date_styles_.push_back(is_date[style.attribute("numFmtId").as_uint()]);
  });
}

CellGrid WorkbookReader::read_sheet(std::size_t sheet) {
  CellGrid grid;
  std::size_t number = 0;
  package_.for_each(parts_[sheet], "sheetData", "row", [&](const pugi::xml_node& row) {
    number = row.attribute("r").as_uint(number + 1);
    add_row(grid, row);
    grid.end_row(number);
  });
  return grid;
}

void WorkbookReader::add_row(CellGrid& grid, const pugi::xml_node& row) const {
  std::size_t next = 0;  // The column of a cell that does not say.
  std::size_t added = 0;
  for (const pugi::xml_node& cell : row.children()) {
    if (local_name(cell.name()) != "c") continue;
    const pugi::xml_attribute reference = cell.attribute("r");
    const std::size_t column = reference.empty() ? next : column_of_reference(reference.value());
    if (column < next || column >= kMostTableColumns) {
      package_.refuse_damaged(fmt::format("the cell '{}' is out of place", reference.value()));
    }
    next = column + 1;
    if (cell.first_child().empty()) continue;
    for (; added < column; ++added) grid.add_cell({});
    add_cell(grid, cell);
    ++added;
    if (grid.cell_count() > kMostSheetCells || grid.text_bytes() > kMostSheetText) {
      package_.refuse_too_large();
    }
  }
}

void WorkbookReader::add_cell(CellGrid& grid, const pugi::xml_node& cell) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  const pugi::xml_text stored = child_named(cell, "v").text();
  const std::string_view text = trim_spaces(stored.get());
  if (type == "inlineStr") return grid.add_cell(rich_text(child_named(cell, "is")));
  if (text.empty()) {
    // A formula that no spreadsheet has computed yet must not pass for a blank.
    const pugi::xml_node formula = child_named(cell, "f");
    const bool pending = !formula.empty() && type != "str";
    return grid.add_cell(pending ? fmt::format("={}", formula.text().get()) : "");
  }
  if (type == "b") return grid.add_cell(stored.as_bool() ? "TRUE" : "FALSE");
  if (type == "s") {
    const std::size_t index = stored.as_uint();
    if (index + 1 >= string_ends_.size()) package_.refuse_damaged("a cell's text is missing");
    return grid.add_cell(std::string_view(strings_).substr(
        string_ends_[index], string_ends_[index + 1] - string_ends_[index]));
  }
  double value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  if (type != "n" || error != std::errc{} || stop != text.end()) return grid.add_cell(text);
  constexpr double kLastDate = 2958465;  // 9999-12-31
  const std::size_t style = cell.attribute("s").as_uint();
  if (style < date_styles_.size() && date_styles_[style] && value >= 1 && value <= kLastDate) {
    return grid.add_cell(iso_date(value, dates_from_1904_));
  }
  grid.add_cell(shortest(value), true);
}

}  // namespace cutatlas
