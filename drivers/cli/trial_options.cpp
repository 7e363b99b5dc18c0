#include "drivers/cli/trial_options.h"

#include <fmt/core.h>

#include "drivers/cli/range_text.h"
#include "drivers/cli/table_options.h"
#include "drivers/cli/warnings.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

double above_zero(double value, const std::string& option, const std::string& text) {
  if (value <= 0) throw InputError(fmt::format("{} must be above 0, not {}", option, text));
  return value;
}

std::optional<Interval> range_option(const Arguments& arguments, Factor factor) {
  const std::optional<std::string> text = arguments.text(option_for(factor));
  if (!text) return std::nullopt;
  const auto [low, high] = range_ends(*text);
  if (text->find(':') != std::string::npos || low.empty() || high.empty() || high[0] == '.') {
    throw InputError(fmt::format("--{} takes LOW..HIGH, not '{}'", option_for(factor), *text));
  }
  const UnitKind kind = kind_of_quantity(name_of(factor));
  if (read_quantity(low, kind).has_unit != read_quantity(high, kind).has_unit) {
    throw InputError(
        fmt::format("--{} has a unit at only one end of '{}'", option_for(factor), *text),
        "give it at both");
  }
  const Interval range{parse_factor(low, factor), parse_factor(high, factor)};
  if (range.low > range.high) {
    throw InputError(
        fmt::format("--{} takes LOW..HIGH, and '{}' is reversed", option_for(factor), *text));
  }
  return range;
}

}  // namespace

std::vector<Option> with_trial_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"wear-limit", "WEAR", "the table holds wear curves; a tool is worn out at this wear"},
       {"hole-depth", "LENGTH", "the depth of each hole, for lives counted in holes"},
       {"cut-length", "LENGTH", "the length that is cut on each part, for lives counted in parts"},
       {"stopped-at", "LIFE", "tests that reached this life were stopped before the tool wore out"},
       {"skip-bad-rows", "", "leave out the rows that cannot be read, and name each"},
       {.name = "where",
        .value = "HEADER=VALUE",
        .help = "use only the rows that have this value; may be repeated",
        .repeats = true}});
  return with_table_options(std::move(options));
}

TrialTable load_trials(const std::string& path, const Arguments& arguments, TrialOptions options) {
  options.wear_limit = arguments.text("wear-limit");
  options.where = arguments.all("where");
  options.stopped_at = arguments.text("stopped-at");
  options.skips_bad_rows = arguments.has("skip-bad-rows");
  if (options.wear_limit) refuse_options(arguments, {"stopped-at"}, "to wear curves");
  const auto length = [&](const std::string& name) -> std::optional<double> {
    const std::optional<std::string> typed = arguments.text(name);
    if (!typed) return std::nullopt;
    return above_zero(parse_quantity(*typed, UnitKind::length, "--" + name), "--" + name, *typed);
  };
  options.hole_depth = length("hole-depth");
  options.cut_length = length("cut-length");
  const Table table = read_table(path, table_options_of(arguments));
  const Columns columns = trial_columns(table, options);
  state_reading(columns);
  TrialTable trials = read_trials(table, columns, options);
  for (const std::string& warning : trials.warnings) warn(warning);
  return trials;
}

std::string option_for(Factor factor) { return replace_all(name_of(factor), "_", "-"); }

double parse_factor(const std::string& text, Factor factor) {
  const std::string option = "--" + option_for(factor);
  const UnitKind kind =
      factor == Factor::machinability ? UnitKind::plain : kind_of_quantity(name_of(factor));
  return above_zero(factor == Factor::diameter ? parse_diameter(text, option)
                                               : parse_quantity(text, kind, option),
                    option, text);
}

RegimeRanges regime_ranges_of(const Arguments& arguments) {
  return {range_option(arguments, Factor::spindle_speed), range_option(arguments, Factor::feed)};
}

std::optional<FitLaw> law_of(const Arguments& arguments) {
  for (const FitLaw law : {FitLaw::bell, FitLaw::power, FitLaw::linear, FitLaw::quadratic}) {
    if (arguments.text("law") == name_of(law)) return law;
  }
  return std::nullopt;
}

void refuse_options(const Arguments& arguments, const std::vector<std::string>& options,
                    const std::string& when) {
  for (const std::string& option : options) {
    if (arguments.has(option))
      throw InputError(fmt::format("--{} does not apply {}", option, when));
  }
}

}  // namespace cutatlas
