#include "io/units/threads.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "engine/base/error.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// ISO 261's coarse pitches, and the drill for tapping each (ISO 2306).
struct CoarseThread {
  double diameter, pitch, drill;
};
constexpr CoarseThread kCoarseThreads[] = {
    {1, 0.25, 0.75},  {1.2, 0.25, 0.95}, {1.4, 0.3, 1.1}, {1.6, 0.35, 1.25}, {1.8, 0.35, 1.45},
    {2, 0.4, 1.6},    {2.5, 0.45, 2.05}, {3, 0.5, 2.5},   {3.5, 0.6, 2.9},   {4, 0.7, 3.3},
    {5, 0.8, 4.2},    {6, 1, 5},         {7, 1, 6},       {8, 1.25, 6.8},    {10, 1.5, 8.5},
    {12, 1.75, 10.2}, {14, 2, 12},       {16, 2, 14},     {18, 2.5, 15.5},   {20, 2.5, 17.5},
    {22, 2.5, 19.5},  {24, 3, 21},       {27, 3, 24},     {30, 3.5, 26.5},   {33, 3.5, 29.5},
    {36, 4, 32},      {39, 4, 35},       {42, 4.5, 37.5}, {45, 4.5, 40.5},   {48, 5, 43},
    {52, 5, 47},      {56, 5.5, 50.5},   {60, 5.5, 54.5}, {64, 6, 58}};
constexpr std::array kMetricPitches{0.2, 0.25, 0.3, 0.35, 0.4,  0.45, 0.5,  0.6,
                                    0.7, 0.75, 0.8, 1.0,  1.25, 1.5,  1.75, 2.0,
                                    2.5, 3.0,  3.5, 4.0,  4.5,  5.0,  5.5,  6.0};

// ASME B1.1: threads an inch, coarse and fine, each with the usual drill for a 75 % thread.
struct UnifiedSize {
  std::string_view size;
  std::array<std::pair<double, std::string_view>, 2> series;
};
constexpr UnifiedSize kUnifiedSizes[] = {{"#0", {{{0, ""}, {80, "3/64 in"}}}},
                                         {"#1", {{{64, "#53"}, {72, "#53"}}}},
                                         {"#2", {{{56, "#50"}, {64, "#50"}}}},
                                         {"#3", {{{48, "#47"}, {56, "#45"}}}},
                                         {"#4", {{{40, "#43"}, {48, "#42"}}}},
                                         {"#5", {{{40, "#38"}, {44, "#37"}}}},
                                         {"#6", {{{32, "#36"}, {40, "#33"}}}},
                                         {"#8", {{{32, "#29"}, {36, "#29"}}}},
                                         {"#10", {{{24, "#25"}, {32, "#21"}}}},
                                         {"#12", {{{24, "#16"}, {28, "#14"}}}},
                                         {"1/4", {{{20, "#7"}, {28, "#3"}}}},
                                         {"5/16", {{{18, "F"}, {24, "I"}}}},
                                         {"3/8", {{{16, "5/16 in"}, {24, "Q"}}}},
                                         {"7/16", {{{14, "U"}, {20, "25/64 in"}}}},
                                         {"1/2", {{{13, "27/64 in"}, {20, "29/64 in"}}}},
                                         {"9/16", {{{12, "31/64 in"}, {18, "33/64 in"}}}},
                                         {"5/8", {{{11, "17/32 in"}, {18, "37/64 in"}}}},
                                         {"3/4", {{{10, "21/32 in"}, {16, "11/16 in"}}}},
                                         {"7/8", {{{9, "49/64 in"}, {14, "13/16 in"}}}},
                                         {"1", {{{8, "7/8 in"}, {12, "59/64 in"}}}},
                                         {"1 1/8", {{{7, "63/64 in"}, {12, "1 3/64 in"}}}},
                                         {"1 1/4", {{{7, "1 7/64 in"}, {12, "1 11/64 in"}}}},
                                         {"1 3/8", {{{6, "1 7/32 in"}, {12, "1 19/64 in"}}}},
                                         {"1 1/2", {{{6, "1 11/32 in"}, {12, "1 27/64 in"}}}},
                                         {"1 3/4", {{{5, "1 9/16 in"}, {0, ""}}}},
                                         {"2", {{{4.5, "1 25/32 in"}, {0, ""}}}}};

// Each under its designation as `plain_designation` leaves it: "1/4-20", "1/4unc", "1/4-20unc".
const std::vector<std::pair<std::string, Thread>>& unified_threads() {
  static const auto threads = [] {
    std::vector<std::pair<std::string, Thread>> all;
    for (const auto& [size, series] : kUnifiedSizes) {
      const bool numbered = size.starts_with('#');
      const std::string key = replace_all(std::string(size.substr(numbered ? 1 : 0)), " ", "-");
      const std::string inches =
          numbered ? fmt::format("0.{:03}", 60 + 13 * std::stoi(key)) : std::string(size);
      for (std::size_t fine = 0; fine < series.size(); ++fine) {
        const auto& [count, drill] = series.at(fine);
        if (count == 0) continue;
        const std::string name = fine != 0 ? "UNF" : "UNC";
        const Thread thread{fmt::format("{}-{} {}", size, count, name),
                            parse_diameter(inches + " in", "a thread"),
                            254 / (10 * count),
                            {std::string(drill), parse_diameter(drill, "a tap drill")}};
        for (const std::string& rest : {fmt::format("-{}", count), lower_case(name),
                                        fmt::format("-{}{}", count, lower_case(name))}) {
          // Without its count, a bare 1 or 2 is the size in inches.
          const bool needs_sign = numbered && !rest.starts_with('-') && (key == "1" || key == "2");
          if (!needs_sign) all.emplace_back(key + rest, thread);
          if (numbered) all.emplace_back(fmt::format("#{}{}", key, rest), thread);
        }
      }
    }
    return all;
  }();
  return threads;
}

std::optional<Thread> metric_thread(double diameter, std::optional<double> pitch) {
  const auto* coarse = std::find_if(std::begin(kCoarseThreads), std::end(kCoarseThreads),
                                    [&](const CoarseThread& t) { return t.diameter == diameter; });
  const bool listed = coarse != std::end(kCoarseThreads);
  if (listed && pitch.value_or(coarse->pitch) == coarse->pitch) {
    return Thread{fmt::format("M{}", diameter), diameter, coarse->pitch, {"", coarse->drill}};
  }
  if (!pitch || std::count(kMetricPitches.begin(), kMetricPitches.end(), *pitch) == 0 ||
      *pitch > (listed ? coarse->pitch : diameter / 4) || diameter > 300) {
    return std::nullopt;
  }
  const double steps = diameter < 4 ? 20 : 10;  // Drills to the millimetre.
  const double drill = std::nearbyint((diameter - *pitch) * steps) / steps;
  return Thread{fmt::format("M{}x{}", diameter, *pitch), diameter, *pitch, {"", drill}};
}

// In lower case, with one spelling of each sign, and without spaces, hand or class of fit.
std::string plain_designation(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kChanges[] = {
      {"м", "m"},       {"х", "x"},     {"н", "h"},  {"×", "x"},   {"*", "x"}, {",", "."},
      {"–", "-"},       {"—", "-"},     {"\"", ""},  {"″", ""},    {"”", ""},  {"\u00A0", " "},
      {"no.", "#"},     {"№", "#"},     {"mf", "m"}, {"lh", ""},   {"rh", ""}, {"1 1/", "1-1/"},
      {"1 3/", "1-3/"}, {" 6h", "-6h"}, {" ", ""},   {"-un", "un"}};
  std::string plain = lower_case(trim_spaces(text));
  for (const auto& [from, to] : kChanges) plain = replace_all(std::move(plain), from, to);
  while (plain.ends_with('-')) plain.pop_back();
  if (plain.size() > 3 && std::string_view("bgh").find(plain.back()) != std::string_view::npos) {
    plain.resize(plain.size() - 2);
    if (plain.ends_with('-')) {
      plain.pop_back();
    } else if (plain.starts_with('m')) {
      return {};  // "M126H" has no reading that is sure.
    }
  }
  return plain.starts_with('m') ? plain : replace_all(plain, "x", "-");
}

}  // namespace

std::optional<Thread> find_thread(std::string_view text) {
  constexpr std::size_t kLongestDesignation = 40;
  if (text.size() > kLongestDesignation) return std::nullopt;
  const std::string plain = plain_designation(text);
  if (!plain.starts_with('m')) {
    for (const auto& [key, thread] : unified_threads()) {
      if (key == plain) return thread;
    }
    return std::nullopt;
  }
  double diameter = 0;
  double pitch = 0;
  const char* const end = plain.data() + plain.size();
  const char* at = std::from_chars(plain.data() + 1, end, diameter, std::chars_format::fixed).ptr;
  if (!(diameter > 0)) return std::nullopt;
  if (at == end) return metric_thread(diameter, std::nullopt);
  if (*at != 'x' && *at != '-') return std::nullopt;
  at = std::from_chars(at + 1, end, pitch, std::chars_format::fixed).ptr;
  return at == end ? metric_thread(diameter, pitch) : std::nullopt;
}

Thread parse_thread(std::string_view text, std::string_view what) {
  if (std::optional<Thread> thread = find_thread(text)) return *thread;
  throw InputError(fmt::format("{}: '{}' {}", what, text, kNotAThread), std::string(kThreadHint));
}

std::string tap_drill_in_words(const Thread& thread) {
  const auto& [name, diameter] = thread.tap_drill;
  const std::string size = fmt::format("{:.4g} mm", diameter);
  return fmt::format("the tap drill for {} is {}", thread.name,
                     name.empty() ? size : fmt::format("{} ({})", name, size));
}

std::optional<Thread> thread_of(double diameter, double pitch) {
  for (const auto& [key, thread] : unified_threads()) {
    if (std::abs(thread.diameter - diameter) < 5e-3 && std::abs(thread.pitch - pitch) < 5e-4) {
      return thread;
    }
  }
  return std::fmod(diameter, 0.5) == 0 || diameter < 2.5 ? metric_thread(diameter, pitch)
                                                         : std::nullopt;
}

std::vector<Thread> metric_coarse_threads() {
  std::vector<Thread> threads;
  for (const CoarseThread& coarse : kCoarseThreads) {
    const std::optional<Thread> thread = metric_thread(coarse.diameter, coarse.pitch);
    if (thread && coarse.diameter >= 2 && coarse.diameter <= 48) threads.push_back(*thread);
  }
  return threads;
}

}  // namespace cutatlas
