#include "io/job/toml_slips.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr int kDeepestToml = 16;
constexpr std::string_view kDigits = "0123456789";

bool digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && kDigits.find(text[at]) != kNowhere;
}

// Where the content of a string ends: at its closing quotes, or where they should have been.
std::size_t end_of_string(std::string_view text, std::size_t at, std::string_view quotes) {
  for (; at < text.size(); ++at) {
    if (quotes.size() == 1 && text[at] == '\n') return at;
    if (text.substr(at).starts_with(quotes)) {
      const std::size_t run = std::min(text.find_first_not_of(quotes[0], at), text.size()) - at;
      return quotes.size() == 1 ? at : at + std::min<std::size_t>(run, 5) - 3;
    }
    if (text[at] == '\\' && quotes[0] == '"') ++at;
  }
  return text.size();
}

// A slip within one line, by its offset there.
struct Slip {
  std::size_t at, length;
  const char* message;
  std::string hint;
};

std::optional<Slip> typographic_slip(std::string_view line) {
  std::optional<Slip> first;
  for (const std::string_view quote : {"“", "”", "„", "‘", "’", "«", "»"}) {
    const std::size_t at = line.find(quote);
    if (at == kNowhere || (first && first->at < at)) continue;
    first = {at, quote.size(), "curly quotes are not TOML", "write straight quotes: \""};
  }
  for (const std::string_view dash : {"−", "–", "—"}) {
    const std::size_t at = line.find(dash);
    if (!first && at != kNowhere) first = {at, dash.size(), "a dash is not a minus", "write -"};
  }
  return first;
}

std::optional<Slip> number_slip(std::string_view line, std::size_t stop) {
  for (std::size_t at = line.find('=') + 1; at < line.size(); ++at) {
    if (line[at] != ',' && line[at] != '.') continue;
    const bool before = at > 0 && digit_at(line, at - 1);
    const bool after = digit_at(line, at + 1);
    const std::size_t start = before ? line.find_last_not_of(kDigits, at - 1) + 1 : at;
    const std::size_t end = std::min(line.find_first_not_of(kDigits, at + 1), line.size());
    if (stop < start || stop > end + 2) continue;
    const std::string_view whole = line.substr(start, at - start);
    const std::string_view part = line.substr(at + 1, end - at - 1);
    if (line[at] == ',' && before && after) {
      const bool thousands = part.size() == 3 && whole != "0";
      return Slip{start, end - start, "a number cannot have a decimal comma",
                  fmt::format("write {}.{} with a decimal point{}", whole, part,
                              thousands ? fmt::format(", or {}{} with no mark", whole, part) : "")};
    }
    if (line[at] == '.' && before != after) {
      return Slip{start, end - start, "a decimal point needs a digit on each side",
                  fmt::format("write {}.{}", before ? whole : "0", after ? part : "0")};
    }
  }
  return std::nullopt;
}

std::optional<Slip> unquoted_slip(std::string_view line, std::string_view typed, std::size_t stop) {
  const std::size_t equals = line.find('=');
  if (equals == kNowhere) return std::nullopt;
  if (stop < equals) {
    const std::string_view key = trim_spaces(typed.substr(0, equals));
    if (key.empty() || key.find_first_of("\"'[{") != kNowhere) return std::nullopt;
    const bool bare = std::all_of(key.begin(), key.end(), [](char c) { return c > ' '; });
    if (bare) return std::nullopt;
    return Slip{static_cast<std::size_t>(key.data() - typed.data()), key.size(),
                "a key with spaces or letters beyond A to Z needs quotes",
                fmt::format("write \"{}\"", key)};
  }
  const std::string_view value = trim_spaces(line.substr(equals + 1));
  if (value.empty() || value.find_first_of("\"'[{") != kNowhere) return std::nullopt;
  const std::size_t at = value.data() - line.data();
  if (value.find_first_not_of("0123456789 ") == kNowhere) {
    return Slip{at, value.size(), "this is not a number", "write no spaces or leading zeros in it"};
  }
  return Slip{at, value.size(), "a word, a formula or a number with a unit needs quotes",
              fmt::format("write \"{}\"", value)};
}

}  // namespace

std::string toml_skeleton(std::string_view text) {
  std::string skeleton(text);
  for (std::size_t at = 0; (at = text.find_first_of("#\"'", at)) != kNowhere;) {
    if (text[at] == '#') {
      for (; at < text.size() && text[at] != '\n'; ++at) skeleton[at] = ' ';
      continue;
    }
    const bool triple = text.substr(at, 3) == std::string(3, text[at]);
    const std::string_view quotes = text.substr(at, triple ? 3 : 1);
    at += quotes.size();
    const std::size_t end = end_of_string(text, at, quotes);
    std::replace_if(
        skeleton.begin() + at, skeleton.begin() + end, [](char c) { return c != '\n'; }, '_');
    at = end + quotes.size();
  }
  return skeleton;
}

std::optional<Diagnostic> find_deep_nesting(const std::shared_ptr<const Source>& source,
                                            std::string_view skeleton) {
  int brackets = 0;
  int dots = 0;
  for (std::size_t at = 0; at < skeleton.size(); ++at) {
    const char c = skeleton[at];
    if (c == '[' || c == '{') ++brackets;
    if (c == ']' || c == '}') brackets = std::max(0, brackets - 1);
    if (c == '.') ++dots;
    if (c == '\n' || c == ',' || c == '=' || c == ';') dots = 0;
    if (std::max(brackets, dots) <= kDeepestToml) continue;
    const Place place{source, at, 1};
    return Diagnostic{place, fmt::format("tables and lists nest more than {} deep", kDeepestToml),
                      "look for a missing bracket or comma before this"};
  }
  return std::nullopt;
}

std::optional<Diagnostic> explain_slip(const Place& stop, std::string_view skeleton) {
  constexpr std::size_t kLongestLine = 500;
  const std::size_t start = stop.offset == 0 ? 0 : skeleton.rfind('\n', stop.offset - 1) + 1;
  const std::string_view line = skeleton.substr(start, skeleton.find('\n', start) - start);
  if (line.size() > kLongestLine) return std::nullopt;
  const std::string_view typed = std::string_view(stop.source->text).substr(start, line.size());

  std::optional<Slip> slip = typographic_slip(line);
  if (!slip && std::count(line.begin(), line.end(), '"') == 1) slip = typographic_slip(typed);
  if (!slip) slip = number_slip(line, stop.offset - start);
  if (!slip) slip = unquoted_slip(line, typed, stop.offset - start);
  if (const std::size_t at = line.find(';'); !slip && at != kNowhere) {
    slip = {at, 1, "a semicolon is not TOML", "write commas between values, and decimal points"};
  }
  if (line.starts_with("```"))
    slip = {0, line.size(), "a code fence is not TOML", "remove the line"};
  if (!slip) return std::nullopt;
  return Diagnostic{{stop.source, start + slip->at, slip->length}, slip->message, slip->hint};
}

}  // namespace cutatlas
