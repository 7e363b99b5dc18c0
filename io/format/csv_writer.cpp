#include "io/format/csv_writer.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <utility>

#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr std::size_t kCsvBlockBytes = std::size_t{1} << 18U;

bool is_plain_number(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end && std::isfinite(value);
}

// Some spreadsheets skip white space before they look for a formula.
bool reads_as_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return false;
  const char c = text[first];
  if (c == '+' || c == '-') {
    const std::string_view rest = text.substr(first + 1);
    return !rest.empty() && !is_plain_number(rest);
  }
  return c == '=' || c == '@';
}

// Both separators are quoted in either dialect: a spreadsheet may split at the other one, and a
// formula could then start in the middle of a text.
bool needs_quotes(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](char c) {
    return c == ',' || c == ';' || c == '"' || c == '\t' || c == '\r' || c == '\n';
  });
}

}  // namespace

std::string column_header(std::string_view name, std::string_view unit) {
  std::string header(name);
  if (!unit.empty() && unit != "1") header.append(" [").append(unit).append("]");
  return header;
}

CsvWriter::CsvWriter(Sink sink, CsvDialect dialect)
    : sink_(std::move(sink)), separator_(dialect == CsvDialect::comma ? ',' : ';') {}

CsvWriter& CsvWriter::header(std::string_view name, std::string_view unit) {
  return text(column_header(name, unit));
}

CsvWriter& CsvWriter::number(double value) {
  start_cell();
  if (std::isnan(value)) return *this;
  const auto start = static_cast<std::ptrdiff_t>(buffer_.size());
  append_shortest(buffer_, value);
  if (separator_ == ';') std::replace(buffer_.begin() + start, buffer_.end(), '.', ',');
  return *this;
}

CsvWriter& CsvWriter::text(std::string_view value) {
  start_cell();
  const bool quoted = needs_quotes(value);
  if (quoted) buffer_ += '"';
  if (reads_as_formula(value)) buffer_ += '\'';
  if (!quoted) {
    buffer_ += value;
    return *this;
  }
  for (const char c : value) buffer_.append(c == '"' ? 2 : 1, c);
  buffer_ += '"';
  return *this;
}

CsvWriter& CsvWriter::blank() {
  start_cell();
  return *this;
}

void CsvWriter::end_row() {
  buffer_ += '\n';
  row_started_ = false;
  if (buffer_.size() >= kCsvBlockBytes) flush();
}

void CsvWriter::flush() {
  if (!sink_) return;
  sink_(buffer_);
  buffer_.clear();
}

std::string CsvWriter::take() { return std::exchange(buffer_, {}); }

void CsvWriter::start_cell() {
  if (row_started_) buffer_ += separator_;
  row_started_ = true;
}

}  // namespace cutatlas
