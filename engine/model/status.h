// What became of a point, and whether its regime may go to a machine. Every output asks here.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "engine/model/model.h"

namespace cutatlas {

// A solver gives one of the first four, which are also the codes of a study's arrays.
enum class Status : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  invalid,        // The point fails a requirement of the model; `check_points` says which.
  no_life_limit,  // Only `tool_survives` stops the optimum, so it is no advice.
  out_of_range,   // The point lies outside the job's grid.
  no_data,        // No law covers this machine, tool and material.
};

struct StatusWords {
  const char* name;    // In JSON, CSV and the C library.
  const char* reason;  // Why there is no regime, and the mend.
};

inline constexpr std::array<StatusWords, 7> kStatusWords{{
    {"optimal", ""},
    {"infeasible", "no regime is feasible"},
    {"unbounded", "no regime, as nothing bounds the optimum; add a feed, finish or speed limit"},
    {"invalid", "no regime, as the input is invalid"},
    {"no_life_limit",
     "no regime, as only tool_survives bounds the optimum; add a life limit, such as "
     "life = \"tool_life_time >= 15\" in [limits]"},
    {"out_of_range", "no regime outside the job's grid"},
    {"no_data", "no regime, as there is no data for that material, tool and machine"},
}};

// The status of each code of `optimum_status`.
inline constexpr std::array kOptimumStatuses{Status::optimal, Status::infeasible, Status::unbounded,
                                             Status::no_data};

[[nodiscard]] constexpr std::uint8_t optimum_code(Status status) {
  return status == Status::no_data ? 3 : static_cast<std::uint8_t>(status);
}

[[nodiscard]] constexpr const char* name_of(Status status) {
  return kStatusWords.at(static_cast<std::size_t>(status)).name;
}

[[nodiscard]] constexpr const char* reason_for(Status status) {
  return kStatusWords.at(static_cast<std::size_t>(status)).reason;
}

// What the shop is told of a solver's result. A regime is given only where this is `optimal`.
[[nodiscard]] inline Status shop_status(const Model& model, Status solved, LimitMask binding) {
  return (binding & model.backstop()) != 0 ? Status::no_life_limit : solved;
}

[[nodiscard]] inline bool is_usable(const Model& model, Status solved, LimitMask binding) {
  return shop_status(model, solved, binding) == Status::optimal;
}

// A gap is the most by which any regime could be better, as a share of the objective. Of an
// infeasible point it is 0, or 1 where the search ended first. NaN, as in an older atlas, says
// nothing.
inline constexpr double kProvedGap = 1e-6;

[[nodiscard]] constexpr bool is_proved(double gap) { return !(gap > kProvedGap); }

// Empty where the answer is proved.
[[nodiscard]] std::string not_proved_note(Status status, double gap);

// Of many answers.
struct Unproved {
  std::size_t count = 0;
  double gap = 0;  // The widest.

  void add(double one, std::size_t times = 1);
  [[nodiscard]] std::string note() const;
};

// Tool lives in minutes. A shorter one is warned of, and a longer one is "over 10,000" for people.
inline constexpr double kShortLife = 3;
inline constexpr double kEndlessLife = 10'000;
inline constexpr const char* kShortLifeWarning =
    "the tool lasts under 3 minutes; check the prices and the machine's slowest speed, or add a "
    "life limit, such as life = \"tool_life_time >= 15\" in [limits]";

[[nodiscard]] constexpr bool is_short_life(double minutes) {
  return minutes < kShortLife * (1 - kBindingTolerance);
}

}  // namespace cutatlas
