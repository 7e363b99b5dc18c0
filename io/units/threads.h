// Screw threads by their designations: ISO metric, and Unified inch.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/units/drill_sizes.h"

namespace cutatlas {

struct Thread {
  std::string name;                // "M10", "M10x1.25", "1/4-20 UNC"
  double diameter = 0, pitch = 0;  // mm
  DrillSize tap_drill;
};

// "M10", "M10x1.25", "М10×1,25-6H", "1/4-20", "1/4 UNF", "#10-32 UNF-2B". An inch thread must be of
// the coarse or the fine series.
[[nodiscard]] std::optional<Thread> find_thread(std::string_view text);

inline constexpr std::string_view kNotAThread = "is not a metric, UNC or UNF thread";
inline constexpr std::string_view kThreadHint =
    "write M10, M10x1.25, 1/4-20 or #10-32; for another, give diameter and pitch";

// The same for an option. Throws InputError, naming `what`: "--thread".
[[nodiscard]] Thread parse_thread(std::string_view text, std::string_view what);

// The thread with these sizes, if it is metric or in one of the inch series.
[[nodiscard]] std::optional<Thread> thread_of(double diameter, double pitch);

// "the tap drill for 1/4-20 UNC is #7 (5.105 mm)"
[[nodiscard]] std::string tap_drill_in_words(const Thread& thread);

[[nodiscard]] std::vector<Thread> metric_coarse_threads();  // From M2, ascending.

}  // namespace cutatlas
