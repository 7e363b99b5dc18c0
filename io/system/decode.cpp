#include "io/system/decode.h"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::size_t kSampleBytes = 1U << 16U;

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80U; }

// The length of the longest prefix that is well-formed UTF-8.
std::size_t valid_utf8_length(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  std::size_t at = 0;
  while (true) {
    at = std::find_if(bytes.begin() + at, bytes.end(), is_high) - bytes.begin();
    if (at == bytes.size()) return at;
    const auto lead = static_cast<unsigned char>(bytes[at]);
    const std::size_t length = lead >= 0xF0U ? 4 : lead >= 0xE0U ? 3 : 2;
    if (lead < 0xC0U || lead > 0xF4U || at + length > bytes.size()) return at;
    std::uint32_t code = lead & (0x7FU >> length);
    for (const char byte : bytes.substr(at + 1, length - 1)) {
      if ((byte & 0xC0) != 0x80) return at;
      code = code << 6U | (byte & 0x3F);
    }
    if (code < kLeastCode.at(length) || code > 0x10FFFFU || code >> 11U == 0x1BU) return at;
    at += length;
  }
}

}  // namespace

std::string declared_encoding(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> kMarks{
      {{kUtf8Mark, "UTF-8"},
       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
       {"\xFF\xFE", "UTF-16LE"},
       {"\xFE\xFF", "UTF-16BE"}}};
  for (const auto& [mark, name] : kMarks) {
    if (bytes.starts_with(mark)) return name;
  }
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros.at(i % 4) += sample[i] == 0 ? 1 : 0;
  const std::size_t units = sample.size() / 4;
  if (units == 0) return "";
  if (zeros[2] == units && zeros[3] == units && zeros[0] < units) return "UTF-32LE";
  if (zeros[0] == units && zeros[1] == units && zeros[3] < units) return "UTF-32BE";
  const std::size_t even = zeros[0] + zeros[2];
  const std::size_t odd = zeros[1] + zeros[3];
  if (odd > units / 4 && even <= odd / 16) return "UTF-16LE";
  if (even > units / 4 && odd <= even / 16) return "UTF-16BE";
  return "";
}

namespace {

// uchardet judges well on prose, but a job or a table may hold only a word or two of it. Then the
// shape of the words decides: Russian ones are all high bytes, and Western ones mostly ASCII.
std::string legacy_encoding(std::string_view bytes) {
  const std::size_t first = std::find_if(bytes.begin(), bytes.end(), is_high) - bytes.begin();
  const std::string_view sample =
      bytes.substr(first - std::min<std::size_t>(first, 1), kSampleBytes);
  const auto is_high_letter = [](char c) { return static_cast<unsigned char>(c) >= 0xC0U; };
  const auto is_latin = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  std::size_t russian = 0;
  std::size_t western = 0;
  for (std::size_t i = 1; i < sample.size(); ++i) {
    const char a = sample[i - 1];
    const char b = sample[i];
    const bool in_grade = a >= '0' && a <= '9' && b != '\xD7' && b != '\xD8';  // 40Х, but not 4×8.
    if ((is_high_letter(a) || in_grade) && is_high_letter(b)) ++russian;
    if ((is_high_letter(a) && is_latin(b)) || (is_latin(a) && is_high_letter(b))) ++western;
  }
  if (russian != western) return russian > western ? "windows-1251" : "windows-1252";

  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const bool cyrillic = lower_case(uchardet_get_charset(detector.get())) == "windows-1251";
  return cyrillic ? "windows-1251" : "windows-1252";
}

[[noreturn]] void refuse_bytes(std::string_view name, std::string_view encoding,
                               std::string_view good_part) {
  throw InputError(fmt::format("{}:{}: these bytes are not {} text", name,
                               1 + std::count(good_part.begin(), good_part.end(), '\n'), encoding),
                   "save the file as text in UTF-8");
}

std::string to_utf8(std::string& bytes, const std::string& encoding, std::string_view name) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown encoding '{}'", encoding),
                     "the usual ones are UTF-8, UTF-16, windows-1252 and windows-1251");
  }
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);
  std::string text;
  std::string block(kSampleBytes, '\0');
  char* in = bytes.data();
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool stuck = iconv(opened, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(block.data(), out);
    if (stuck) refuse_bytes(name, encoding, text);
  }
  return text;
}

// Where a UTF-8 file has had a few legacy bytes pasted in, a code page would garble all the rest.
// Text in a code page is hardly ever well-formed UTF-8 by chance, so the greater part decides.
bool is_mostly_utf8(std::string_view bytes) {
  constexpr std::size_t kMostStrays = 100;
  std::size_t sound = 0;  // Bytes of well-formed characters beyond ASCII.
  for (std::size_t strays = 0; strays <= kMostStrays; ++strays) {
    const std::size_t valid = valid_utf8_length(bytes);
    sound += std::count_if(bytes.begin(), bytes.begin() + valid, is_high);
    if (valid == bytes.size()) return sound > strays;
    bytes.remove_prefix(valid + 1);
  }
  return false;
}

[[noreturn]] void refuse_binary(std::string_view name) {
  throw InputError(fmt::format("'{}' is not a text file", name));
}

}  // namespace

DecodedText decode_text(std::string bytes, std::string_view name, const std::string& encoding) {
  DecodedText decoded{.encoding = encoding.empty() ? declared_encoding(bytes) : encoding};
  if (decoded.encoding.empty()) {
    if (bytes.find('\0') != std::string::npos) refuse_binary(name);
    const std::size_t valid = valid_utf8_length(bytes);
    decoded.guessed = valid < bytes.size();
    if (decoded.guessed && is_mostly_utf8(bytes)) {
      refuse_bytes(name, "UTF-8", std::string_view(bytes).substr(0, valid));
    }
    decoded.encoding = decoded.guessed ? legacy_encoding(bytes) : "UTF-8";
    try {
      decoded.text = decoded.guessed ? to_utf8(bytes, decoded.encoding, name) : std::move(bytes);
    } catch (const InputError&) {  // The guess was wrong, and is nothing that the user knows of.
      refuse_bytes(name, "UTF-8", std::string_view(bytes).substr(0, valid));
    }
    return decoded;
  }
  decoded.text =
      decoded.encoding == "UTF-8" ? std::move(bytes) : to_utf8(bytes, decoded.encoding, name);
  std::string& text = decoded.text;
  if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
    refuse_bytes(name, decoded.encoding, std::string_view(text).substr(0, valid));
  }
  if (text.find('\0') != std::string::npos) refuse_binary(name);
  std::size_t marks = 0;  // A careless conversion doubles the mark.
  while (std::string_view(text).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  text.erase(0, marks);
  return decoded;
}

}  // namespace cutatlas
