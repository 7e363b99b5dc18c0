// What `fit` and `plan` share: reading a table of tests, and the figures on the command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/cli/command.h"
#include "engine/experiment/test_region.h"
#include "engine/fit/fit.h"
#include "io/fit/read_trials.h"

namespace cutatlas {

// `options`, then --wear-limit, --hole-depth, --where and the options of any table.
[[nodiscard]] std::vector<Option> with_trial_options(std::vector<Option> options);

// Says on standard error how the table was read, and what was left out.
[[nodiscard]] TrialTable load_trials(const std::string& path, const Arguments& arguments,
                                     TrialOptions options);

[[nodiscard]] std::string option_for(Factor factor);  // "spindle-speed"

// A number above 0, with or without its unit. Throws InputError.
[[nodiscard]] double parse_factor(const std::string& text, Factor factor);

// --spindle-speed and --feed, each as LOW..HIGH or as one value.
[[nodiscard]] RegimeRanges regime_ranges_of(const Arguments& arguments);

[[nodiscard]] std::optional<FitLaw> law_of(const Arguments& arguments);

// Throws InputError if any of `options` is given: "--tests does not apply " + `when`.
void refuse_options(const Arguments& arguments, const std::vector<std::string>& options,
                    const std::string& when);

}  // namespace cutatlas
