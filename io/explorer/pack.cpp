#include "io/explorer/pack.h"

#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

constexpr double kLogQuantum = 3e-5;
constexpr double kLinearQuantum = 3e-6;  // Of the largest value.

// Rounding a sum of two edges cell by cell would bury it in noise, so it is rebuilt from them.
std::vector<std::int64_t> in_quanta(const std::vector<double>& values, std::size_t columns,
                                    double quantum) {
  std::vector<std::int64_t> cells(values.size()), sums(values.size());
  bool is_sum = true;
  for (std::size_t start = 0; start < values.size(); start += columns) {
    for (std::size_t column = 0, i = start; column < columns; ++column, ++i) {
      const double quanta = values[i] / quantum;
      const bool is_gap = !std::isfinite(quanta);
      cells[i] = is_gap ? cells[std::max<std::size_t>(i, 1) - 1] : std::llrint(quanta);
      sums[i] = cells[start] + cells[column] - cells[0];
      is_sum = is_sum && (is_gap || std::abs(quanta - sums[i]) <= 1.5);
    }
  }
  return is_sum ? sums : cells;
}

void difference_twice(std::int64_t* cells, std::size_t count, std::size_t stride) {
  for (std::size_t first = 1; first <= 2; ++first) {
    for (std::size_t i = count; i-- > first;) cells[i * stride] -= cells[(i - 1) * stride];
  }
}

std::string gaps_of(const std::vector<double>& values) {
  std::vector<std::int64_t> runs{0};
  for (const double value : values) {
    if (std::isfinite(value) != (runs.size() % 2 == 1)) runs.push_back(0);
    ++runs.back();
  }
  return runs.size() == 1 ? std::string() : pack_integers(runs);
}

std::string base64(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - first);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 3; ++i) bits = bits << 8U | (i < count ? bytes[first + i] : 0U);
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= count ? kDigits[(bits >> (18 - 6 * i)) & 63U] : '=';
    }
  }
  return text;
}

}  // namespace

std::string pack_integers(std::span<const std::int64_t> integers) {
  std::string text;
  while (!integers.empty() && integers.back() == 0) integers = integers.first(integers.size() - 1);
  for (const std::int64_t integer : integers) {
    auto folded = static_cast<std::uint64_t>(integer < 0 ? -2 * integer - 1 : 2 * integer);
    for (; folded >= 32; folded /= 32) text += static_cast<char>('?' + 32 + folded % 32);
    text += static_cast<char>('?' + folded);
  }
  return text;
}

PackedField pack_field(const std::vector<double>& values, std::size_t columns, double quantum) {
  const std::size_t rows = values.size() / columns;
  std::vector<std::int64_t> cells = in_quanta(values, columns, quantum);
  for (std::size_t row = 0; row < rows; ++row) difference_twice(&cells[row * columns], columns, 1);
  for (std::size_t column = 0; column < columns; ++column) {
    difference_twice(&cells[column], rows, columns);
  }
  std::vector<std::int64_t> ordered;
  ordered.reserve(cells.size());
  for (std::size_t row = 0; row < rows; ++row) ordered.push_back(cells[row * columns]);
  for (auto row = cells.begin(); row != cells.end(); row += columns) {
    ordered.insert(ordered.end(), row + 1, row + columns);
  }
  return {.quantum = quantum, .differences = pack_integers(ordered), .gaps = gaps_of(values)};
}

PackedField pack_field(std::vector<double> values, std::size_t columns) {
  bool positive = true;
  double largest = 0;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    positive = positive && value > 0;
    largest = std::max(largest, std::abs(value));
  }
  if (!positive) return pack_field(values, columns, largest > 0 ? kLinearQuantum * largest : 1);
  for (double& value : values) value = std::log(value);
  PackedField field = pack_field(values, columns, kLogQuantum);
  field.logarithmic = true;
  return field;
}

std::string pack_text(std::string_view text) {
  std::vector<std::uint8_t> plain(text.begin(), text.end());
  std::vector<std::uint8_t> deflated(text.size() + text.size() / 8 + 1024);
  std::vector<std::uint8_t> scratch(ISAL_DEF_LVL2_DEFAULT);
  const auto stream = std::make_unique<isal_zstream>();
  isal_deflate_stateless_init(stream.get());
  stream->level = 2;
  stream->level_buf = scratch.data();
  stream->level_buf_size = scratch.size();
  stream->gzip_flag = IGZIP_ZLIB;
  stream->end_of_stream = 1;
  stream->next_in = plain.data();
  stream->avail_in = plain.size();
  stream->next_out = deflated.data();
  stream->avail_out = deflated.size();
  if (isal_deflate_stateless(stream.get()) != COMP_OK) {
    throw WorkError("the page's data cannot be compressed");
  }
  return base64({deflated.data(), stream->total_out});
}

}  // namespace cutatlas
