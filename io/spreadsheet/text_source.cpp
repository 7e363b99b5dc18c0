#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <tuple>
#include <utility>

#include "engine/base/error.h"
#include "io/spreadsheet/decimal_mark.h"
#include "io/spreadsheet/delimited_text.h"
#include "io/spreadsheet/find_header.h"
#include "io/spreadsheet/table_source.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

constexpr std::size_t kTextBlockBytes = std::size_t{1} << 17U;

// Excel writes and obeys a first line such as "sep=;".
char declared_delimiter(std::string_view text) {
  const bool quoted = text.starts_with('"');
  text.remove_prefix(quoted ? 1 : 0);
  if (!text.starts_with("sep=") || text.size() < 5) return 0;
  return std::string_view(",;\t|").find(text[4]) == std::string_view::npos ? '\0' : text[4];
}

// The one that gives the most known headers, then the most rows as wide as the header. The comma
// comes last, as it may be a decimal mark. 0 where the header is one cell.
char find_delimiter(std::string_view text, const TableOptions& options) {
  char best = 0;
  std::tuple<std::size_t, std::size_t> best_score{0, 0};
  for (const char delimiter : {'\t', ';', '|', ','}) {
    const CellGrid sample =
        sample_text(text, delimiter, options.header_row.value_or(0) + kHeaderSearchRows);
    const std::optional<FoundHeader> header = find_header(sample, delimiter, options);
    if (!header) continue;
    const std::size_t width = header->headers.size();
    std::size_t even_rows = 0;
    for (std::size_t row = header->index; row < sample.rows() && width > 1; ++row) {
      even_rows += row == header->index || sample.fields(row) == width ? 1 : 0;
    }
    if (const std::tuple score{header->known, even_rows}; score > best_score) {
      best = width > 1 ? delimiter : '\0';
      best_score = score;
    }
  }
  return best;
}

std::string delimiter_in_words(char delimiter) {
  if (delimiter == 0) return "one column";
  if (delimiter == ',') return "commas";
  if (delimiter == ';') return "semicolons";
  return delimiter == '\t' ? "tabs" : fmt::format("'{}' between cells", delimiter);
}

// With no header to count the columns by, `8,5` may be one cell or two.
void refuse_doubtful_commas(std::string_view text, const std::string& name,
                            const TableOptions& options) {
  const CellGrid sample = sample_text(text, ',', kHeaderSearchRows);
  const std::optional<FoundHeader> header = find_header(sample, ',', options);
  if (!header || header->first_data_index > 0 || options.columns.size() != 1) return;
  for (std::size_t row = 0; row < sample.rows(); ++row) {
    const std::string cell = fmt::format("{},{}", sample.cell(row, 0), sample.cell(row, 1));
    if (sample.width(row) > 2 || (sample.width(row) == 2 && !looks_like_number(cell))) return;
  }
  throw InputError(
      fmt::format("{} has no header, so its commas may be decimal or part two cells", name),
      "say which with --decimal-mark comma or --delimiter comma");
}

// Takes any line "sep=;" off the text.
TableSource describe_text(DecodedText& decoded, const std::string& name,
                          const TableOptions& options) {
  if (!options.sheet.empty()) {
    throw InputError(fmt::format("{} is text, not a workbook, so --sheet does not apply", name));
  }
  std::string& text = decoded.text;
  if (text.ends_with('\x1A')) text.pop_back();  // The end of a DOS file.
  char delimiter = declared_delimiter(text);
  if (delimiter != 0) text.erase(0, text.find_first_of("\r\n"));
  if (options.delimiter != 0) delimiter = options.delimiter;
  if (delimiter == 0) {
    delimiter = find_delimiter(text, options);
    const std::optional<FoundHeader> header = find_header(sample_text(text, 0, 2), 0, options);
    const bool bare = delimiter == ',' && header && header->first_data_index == 0;
    if (bare && options.decimal_mark == ',') delimiter = 0;
    if (delimiter == ',') refuse_doubtful_commas(text, name, options);
  }
  return {
      fmt::format("{}{}, {}", decoded.encoding, decoded.guessed ? " (guessed; see --encoding)" : "",
                  delimiter_in_words(delimiter)),
      delimiter};
}

// A file's bytes in blocks that end with a line, and so with a whole character.
class LineBlocks {
 public:
  LineBlocks(const std::filesystem::path& path, const std::string& encoding)
      : file_(path, std::ios::binary),
        line_end_(encoding.starts_with("UTF-32")   ? 4
                  : encoding.starts_with("UTF-16") ? 2
                                                   : 1,
                  '\0'),
        place_(encoding.ends_with("BE") ? line_end_.size() - 1 : 0) {}

  // Empty at the end.
  std::string next() {
    std::size_t end = 0;
    while (end == 0 && file_) {
      const std::size_t had = rest_.size();
      rest_.resize(had + kTextBlockBytes);
      file_.read(&rest_[had], kTextBlockBytes);
      rest_.resize(had + file_.gcount());
      end = last_line_end(had);
    }
    if (file_.bad()) throw InputError("a table cannot be read to its end");
    std::string block = rest_.substr(0, file_ ? end : rest_.size());
    rest_.erase(0, block.size());
    return block;
  }

 private:
  // Never at the very end, where a line feed may yet follow a return.
  std::size_t last_line_end(std::size_t from) {
    const std::size_t unit = line_end_.size();
    for (const char mark : {'\n', '\r'}) {
      line_end_[place_] = mark;
      for (std::size_t end = rest_.size() / unit * unit; end > from + unit; end -= unit) {
        if (rest_.compare(end - 2 * unit, unit, line_end_) == 0) return end - unit;
      }
    }
    return 0;
  }

  std::ifstream file_;
  std::string line_end_, rest_;
  std::size_t place_;
};

}  // namespace

TableSource text_source(std::string bytes, const std::string& name, const TableOptions& options) {
  DecodedText decoded = decode_text(std::move(bytes), name, options.encoding);
  TableSource source = describe_text(decoded, name, options);
  source.read = [text = std::move(decoded.text), name, delimiter = source.delimiter](
                    const GridSink& sink) { sink(split_text(text, delimiter, name)); };
  return source;
}

std::optional<TableSource> text_source_in_pieces(const std::filesystem::path& path,
                                                 const TableOptions& options) {
  const std::string name = path.string();
  std::string start(kTextBlockBytes, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), kTextBlockBytes);
  const std::string wide = declared_encoding(start);
  if (wide.size() > 5 && !options.encoding.empty()) return std::nullopt;

  // The first block with more than ASCII tells the encoding.
  LineBlocks blocks(path, wide);
  const std::string first = blocks.next();
  std::string telling = first;
  const auto is_ascii = [](const std::string& block) {
    return std::all_of(block.begin(), block.end(),
                       [](char c) { return (c & 0x80) == 0 && c != 0; });
  };
  while (!telling.empty() && is_ascii(telling)) telling = blocks.next();
  DecodedText head = decode_text(std::move(telling), name, options.encoding);
  head.text = decode_text(first, name, head.encoding).text;

  TableSource source = describe_text(head, name, options);
  source.read = [=, delimiter = source.delimiter](const GridSink& sink) {
    LineBlocks rest(path, wide);
    std::string text = head.text;
    std::size_t line = 1;
    rest.next();
    for (std::string block = rest.next(); !block.empty(); block = rest.next()) {
      sink(split_part(text, line, delimiter, name));
      text += decode_text(std::move(block), fmt::format("{}, counting from line {}", name, line),
                          head.encoding)
                  .text;
    }
    if (text.ends_with('\x1A')) text.pop_back();
    sink(split_text(text, delimiter, name, line));
  };
  return source;
}

}  // namespace cutatlas
