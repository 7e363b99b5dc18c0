// An axis: a number, a list, a range, or a series of drills.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "io/job/value_reader.h"

namespace cutatlas {

constexpr std::size_t kMaxAxisPoints = 1'000'000;

// Ascending, with no repeats, and never empty. Nothing after an error.
[[nodiscard]] std::optional<Axis> read_axis(const JobValue& value, std::string_view what,
                                            const Measure& measure, ValueReader& reader);

}  // namespace cutatlas
