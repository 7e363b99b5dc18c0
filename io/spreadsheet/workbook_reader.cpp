#include "io/spreadsheet/workbook_reader.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>
#include <charconv>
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
constexpr std::size_t kMostStyles = 65536;  // As in a spreadsheet.
constexpr std::size_t kMostMerges = std::size_t{1} << 20U;

pugi::xml_node child_named(const pugi::xml_node& parent, std::string_view name) {
  return parent.find_child([&](const pugi::xml_node& n) { return local_name(n.name()) == name; });
}

// A workbook writes a line end as _x000A_, and the underscore of such a text as _x005F_.
std::string unescaped(std::string text) {
  std::size_t at = text.find("_x");
  if (at == std::string::npos) return text;
  std::string plain;
  std::size_t done = 0;
  for (; at != std::string::npos && at + 7 <= text.size();
       at = text.find("_x", std::max(done, at + 1))) {
    unsigned code = 0;
    const char* const end = &text[at + 6];
    if (*end != '_' || std::from_chars(&text[at + 2], end, code, 16).ptr != end) continue;
    plain.append(text, done, at - done);
    done = at + 7;
    const bool is_control = code < ' ' && code != '\n' && code != '\t';
    if (is_control || (code >= 0xD800 && code <= 0xDFFF)) continue;
    plain += pugi::as_utf8(std::wstring(1, static_cast<wchar_t>(code)));
  }
  return plain.append(text, done);
}

// Plain, or in runs of different fonts.
std::string rich_text(const pugi::xml_node& node) {
  std::string text;
  for (const pugi::xml_node& child : node.children()) {
    const std::string_view name = local_name(child.name());
    if (name == "t") text += child.text().get();
    if (name == "r") text += child_named(child, "t").text().get();
  }
  return std::string(trim_spaces(unescaped(std::move(text))));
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

// The parts that `part` points to, by the last word of their type; worksheets by their id.
std::map<std::string, std::string> linked_parts(XmlPackage& package, const std::string& part) {
  const std::filesystem::path path = "/" + part;
  const std::string links =
      (path.parent_path() / "_rels" / (path.filename().string() + ".rels")).relative_path();
  std::map<std::string, std::string> parts;
  if (part.empty() && !package.has(links)) return parts;
  package.for_each(links, "Relationships", "Relationship", [&](const pugi::xml_node& link) {
    const std::filesystem::path target = replace_all(link.attribute("Target").value(), "\\", "/");
    const std::string type = std::filesystem::path(link.attribute("Type").value()).filename();
    parts[type == "worksheet" ? fmt::format("#{}", link.attribute("Id").value()) : type] =
        (path.parent_path() / target).lexically_normal().relative_path();
  });
  return parts;
}

std::size_t row_of_reference(std::string_view reference) {
  reference.remove_prefix(std::min(reference.find_first_of("123456789"), reference.size()));
  std::size_t row = 0;
  std::from_chars(reference.begin(), reference.end(), row);
  return row;
}

}  // namespace

WorkbookReader::WorkbookReader(XmlPackage package, const std::string& name)
    : package_(std::move(package)) {
  std::string book = linked_parts(package_, "")["officeDocument"];
  if (!package_.has(book)) book = "xl/workbook.xml";
  if (!package_.has(book) || !book.ends_with(".xml") || book.starts_with("word/") ||
      book.starts_with("ppt/")) {
    throw InputError(fmt::format("{} is a zip archive, but not an XLSX workbook", name),
                     "save the table as .xlsx or as CSV");
  }
  std::map<std::string, std::string> parts = linked_parts(package_, book);
  package_.for_each(book, "sheets", "sheet", [&](const pugi::xml_node& sheet) {
    const std::string id = fmt::format(
        "#{}", sheet.find_attribute([](auto& a) { return local_name(a.name()) == "id"; }).value());
    if (!parts.contains(id)) return;  // A chart.
    names_.emplace_back(sheet.attribute("name").value());
    parts_.push_back(parts[id]);
    hidden_.push_back(std::string_view(sheet.attribute("state").as_string("visible")) != "visible");
  });
  if (names_.empty()) package_.refuse_damaged("it has no sheet");
  package_.for_each(book, "workbook", "workbookPr", [&](const pugi::xml_node& properties) {
    dates_from_1904_ = properties.attribute("date1904").as_bool();
  });
  if (package_.has(parts["styles"])) read_styles(parts["styles"]);
  if (!package_.has(parts["sharedStrings"])) return;
  package_.for_each(parts["sharedStrings"], "sst", "si", [&](const pugi::xml_node& item) {
    strings_ += rich_text(item);
    string_ends_.push_back(strings_.size());
  });
}

void WorkbookReader::read_styles(const std::string& part) {
  std::map<unsigned, NumberFormat> own;
  package_.for_each(part, "numFmts", "numFmt", [&](const pugi::xml_node& format) {
    own[format.attribute("numFmtId").as_uint()] =
        NumberFormat(format.attribute("formatCode").value());
  });
  package_.for_each(part, "cellXfs", "xf", [&](const pugi::xml_node& style) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    if (formats_.size() < kMostStyles) {
      formats_.push_back(own.contains(id) ? own[id] : NumberFormat::built_in(id));
    }
  });
}

void WorkbookReader::read_merges(std::size_t sheet) {
  merges_.clear();
  spreading_.clear();
  package_.for_each(parts_[sheet], "mergeCells", "mergeCell", [&](const pugi::xml_node& merge) {
    const std::string_view range = merge.attribute("ref").value();
    const std::size_t first = row_of_reference(range);
    const std::size_t last = row_of_reference(range.substr(range.find(':') + 1));
    if (last > first) merges_[{first, column_of_reference(range)}] = last;
    if (merges_.size() > kMostMerges) package_.refuse_too_large();
  });
}

void WorkbookReader::read_sheet(std::size_t sheet, std::size_t rows_at_once, const GridSink& sink) {
  read_merges(sheet);
  CellGrid grid;
  std::size_t number = 0;
  package_.for_each(parts_[sheet], "sheetData", "row", [&](const pugi::xml_node& row) {
    if (grid.rows() >= rows_at_once) sink(std::exchange(grid, {}));
    number = row.attribute("r").as_uint(number + 1);
    add_row(grid, row, number);
    grid.end_row(number);
  });
  sink(std::move(grid));
}

// A cell that is merged downward stands in each of its rows, unless the row has nothing else.
void WorkbookReader::add_row(CellGrid& grid, const pugi::xml_node& row, std::size_t number) {
  std::size_t next = 0;  // The column of a cell that does not say.
  std::size_t added = 0;
  const auto add = [&](const Cell& cell) {
    grid.add_cell(cell.text, cell.is_number);
    ++added;
    if (grid.cell_count() > kMostSheetCells || grid.text_bytes() > kMostSheetText) {
      package_.refuse_too_large();
    }
  };
  const auto fill_to = [&](std::size_t column) {
    while (added < column) {
      const auto above = spreading_.find(added);
      add(above == spreading_.end() ? Cell{} : above->second.cell);
    }
  };
  bool swept = false;
  for (const pugi::xml_node& cell : row.children()) {
    if (local_name(cell.name()) != "c") continue;
    const pugi::xml_attribute reference = cell.attribute("r");
    const std::size_t column = reference.empty() ? next : column_of_reference(reference.value());
    if (column < next || column >= kMostTableColumns) {
      package_.refuse_damaged(fmt::format("the cell '{}' is out of place", reference.value()));
    }
    next = column + 1;
    if (cell.first_child().empty()) continue;
    if (!std::exchange(swept, true)) {
      std::erase_if(spreading_, [&](const auto& entry) { return entry.second.last_row < number; });
    }
    if (spreading_.contains(column)) continue;
    fill_to(column);
    const Cell shown = read_cell(cell);
    add(shown);
    if (const auto merge = merges_.find({number, column}); merge != merges_.end()) {
      spreading_[column] = {shown, merge->second};
    }
  }
  if (added > 0 && !spreading_.empty()) fill_to(spreading_.rbegin()->first + 1);
}

WorkbookReader::Cell WorkbookReader::read_cell(const pugi::xml_node& cell) const {
  const std::string_view type = cell.attribute("t").as_string("n");
  const pugi::xml_text stored = child_named(cell, "v").text();
  const std::string_view text = trim_spaces(stored.get());
  if (type == "inlineStr") return {rich_text(child_named(cell, "is"))};
  if (text.empty()) {
    // A formula that no spreadsheet has computed yet must not pass for a blank.
    const pugi::xml_node formula = child_named(cell, "f");
    const bool pending = !formula.empty() && type != "str";
    return {pending ? fmt::format("={}", formula.text().get()) : ""};
  }
  if (type == "b") return {stored.as_bool() ? "TRUE" : "FALSE"};
  if (type == "s") {
    const std::size_t index = stored.as_uint();
    if (index + 1 >= string_ends_.size()) package_.refuse_damaged("a cell's text is missing");
    return {strings_.substr(string_ends_[index], string_ends_[index + 1] - string_ends_[index])};
  }
  double value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  if (type != "n" || error != std::errc{} || stop != text.end())
    return {unescaped(std::string(text))};
  const std::size_t style = cell.attribute("s").as_uint();
  return {style < formats_.size() ? formats_[style].text(value, dates_from_1904_) : shortest(value),
          true};
}

}  // namespace cutatlas
