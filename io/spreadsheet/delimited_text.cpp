#include "io/spreadsheet/delimited_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kDelimiterSampleBytes = std::size_t{1} << 20U;
constexpr const char* kOpenQuote = "a quote is opened and never closed";

class TextSplitter {
 public:
  TextSplitter(std::string_view text, char delimiter, std::size_t line = 1)
      : text_(text), delimiter_(delimiter), line_(line) {}

  [[nodiscard]] bool done() const { return at_ >= text_.size(); }
  [[nodiscard]] std::size_t line() const { return line_; }

  [[nodiscard]] std::size_t at() const { return at_; }

  // Returns what is wrong, or null.
  const char* add_row(CellGrid& grid) {
    const std::size_t first_line = line_;
    for (std::size_t cells = 1;; ++cells) {
      if (cells > kMostTableColumns) return "the row has more than 16384 cells";
      if (!add_cell(grid)) return kOpenQuote;
      if (done() || text_[at_] != delimiter_) break;
      ++at_;
    }
    at_ += text_.substr(at_).starts_with("\r\n") ? 2 : 1;
    ++line_;
    grid.end_row(first_line);
    return nullptr;
  }

 private:
  [[nodiscard]] bool ends_cell(std::size_t at) const {
    return at == text_.size() || text_[at] == delimiter_ || text_[at] == '\n' || text_[at] == '\r';
  }

  [[nodiscard]] std::size_t skip_spaces(std::size_t at) const {
    while (!ends_cell(at) && (text_[at] == ' ' || text_[at] == '\t')) ++at;
    return at;
  }

  [[nodiscard]] std::size_t closing_quote(std::size_t opening) const {
    std::size_t at = text_.find('"', opening + 1);
    while (at != std::string_view::npos && text_.substr(at).starts_with("\"\"")) {
      at = text_.find('"', at + 2);
    }
    return at;
  }

  // Quotes count only around a whole cell: in `3/8"` and `"A" side` they are text.
  bool add_cell(CellGrid& grid) {
    const std::size_t start = skip_spaces(at_);
    if (start < text_.size() && text_[start] == '"') {
      const std::size_t closing = closing_quote(start);
      if (closing == std::string_view::npos) return false;
      if (const std::size_t end = skip_spaces(closing + 1); ends_cell(end)) {
        add_quoted(grid, text_.substr(start + 1, closing - start - 1));
        at_ = end;
        return true;
      }
    }
    for (at_ = start; !ends_cell(at_);) ++at_;
    const std::string_view cell = text_.substr(start, at_ - start);
    const auto is_solid = [](char c) { return c > ' ' && c < '\x7F'; };
    const bool trim = !cell.empty() && !(is_solid(cell.front()) && is_solid(cell.back()));
    grid.add_cell(trim ? trim_spaces(cell) : cell);
    return true;
  }

  void add_quoted(CellGrid& grid, std::string_view inside) {
    if (inside.find_first_of("\"\r\n") == std::string_view::npos) {
      grid.add_cell(trim_spaces(inside));
      return;
    }
    std::string cell = replace_all(replace_all(std::string(inside), "\"\"", "\""), "\r\n", "\n");
    std::replace(cell.begin(), cell.end(), '\r', '\n');
    line_ += std::count(cell.begin(), cell.end(), '\n');
    grid.add_cell(trim_spaces(cell));
  }

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t line_;
};

}  // namespace

CellGrid split_text(std::string_view text, char delimiter, std::string_view name,
                    std::size_t line) {
  CellGrid grid;
  grid.reserve_text(text.size());
  for (TextSplitter splitter(text, delimiter, line); !splitter.done();) {
    if (const char* problem = splitter.add_row(grid)) {
      throw InputError(fmt::format("{}: row {}: {}", name, splitter.line(), problem));
    }
  }
  return grid;
}

CellGrid split_part(std::string& text, std::size_t& line, char delimiter, std::string_view name) {
  CellGrid grid;
  std::size_t done = 0;
  for (TextSplitter splitter(text, delimiter, line); !splitter.done(); done = splitter.at()) {
    const char* problem = splitter.add_row(grid);
    if (problem == kOpenQuote) break;
    if (problem != nullptr) throw InputError(fmt::format("{}: row {}: {}", name, line, problem));
    line = splitter.line();
  }
  text.erase(0, done);
  return grid;
}

CellGrid sample_text(std::string_view text, char delimiter, std::size_t rows) {
  CellGrid grid;
  TextSplitter splitter(text.substr(0, kDelimiterSampleBytes), delimiter);
  while (!splitter.done() && grid.rows() < rows && splitter.add_row(grid) == nullptr) {
  }
  return grid;
}

}  // namespace cutatlas
