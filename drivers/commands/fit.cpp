#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "drivers/cli/file_ending.h"
#include "drivers/cli/trial_options.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "engine/experiment/sample_job.h"
#include "engine/fit/base_fit.h"
#include "engine/fit/laws.h"
#include "engine/formula/tokens.h"
#include "io/fit/fit_report.h"
#include "io/fit/load_base.h"
#include "io/job/library.h"
#include "io/job/load_job.h"
#include "io/system/decode.h"
#include "io/system/letters.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

TrialTable trials_from_job(const Arguments& arguments) {
  refuse_options(arguments,
                 {"base", "diameter", "depth", "cutting-speed", "machinability", "wear-limit",
                  "hole-depth", "cut-length", "stopped-at", "skip-bad-rows", "where", "column"},
                 "when a job is sampled; --set changes its grid");
  const Model model(load_job(arguments.operands[0], arguments.all("set")));
  warn(model.job().warnings);
  std::vector<std::string> quantities = arguments.all("response");
  if (quantities.empty()) quantities = {"tool_life_time"};
  std::sort(quantities.begin(), quantities.end());
  quantities.erase(std::unique(quantities.begin(), quantities.end()), quantities.end());
  TrialTable table;
  for (const std::string& quantity : quantities) {
    table.sets.push_back(sample_job(model, quantity, regime_ranges_of(arguments)));
  }
  return table;
}

TrialTable trials_from_table(const Arguments& arguments) {
  if (!arguments.has("base"))
    refuse_options(arguments, {"set"}, "without --base or a job to sample");
  if (arguments.has("spindle-speed"))
    refuse_options(arguments, {"cutting-speed"}, "with --spindle-speed");
  TrialOptions options{.responses = arguments.all("response")};
  for (const Factor factor : kFactors) {
    const std::optional<std::string> text = arguments.text(option_for(factor));
    if (text) options.shared[factor] = parse_factor(*text, factor);
  }
  return load_trials(arguments.operands[0], arguments, options);
}

std::vector<Factor> factors_left_out(const Arguments& arguments) {
  std::vector<Factor> factors;
  for (const std::string& word : arguments.all("without")) {
    for (const Factor factor : kFactors) {
      if (std::string_view(name_of(factor)).ends_with(word)) factors.push_back(factor);
    }
  }
  return factors;
}

ReliableLife reliable_life_of(const Arguments& arguments) {
  ReliableLife wanted;
  if (const std::optional<std::string> text = arguments.text("reliability")) {
    wanted.reliability = parse_quantity(*text, UnitKind::plain, "--reliability");
    if (wanted.reliability < 0.5 || wanted.reliability >= 1) {
      throw InputError(fmt::format("--reliability is a share from 0.5 to below 1, not {}", *text),
                       "nine tools in ten is 0.9");
    }
  }
  if (const std::optional<std::string> text = arguments.text("reliable-life")) {
    wanted.in_minutes = read_quantity(*text, UnitKind::time).value.has_value();
    const Reading least =
        read_quantity(*text, wanted.in_minutes ? UnitKind::time : UnitKind::length);
    if (!least.has_unit || least.value.value_or(0) <= 0) {
      throw InputError(
          fmt::format("--reliable-life takes a time or a length with its unit, not '{}'", *text),
          "for example: --reliable-life '30 min'");
    }
    wanted.least = least.value;
  }
  return wanted;
}

// A name from the command line or a path, which need not be UTF-8.
std::string printable_name(const std::string& bytes) {
  return bytes.empty() ? bytes : decode_text(bytes, "a name").text;
}

FitReport begin_fit_report(const Arguments& arguments) {
  const std::filesystem::path source = arguments.operands[0];
  FitReport report{.source = source == "-" ? "standard input" : printable_name(source.filename()),
                   .reliable = reliable_life_of(arguments),
                   .uncertainty = arguments.has("uncertainty")};
  if (arguments.has("base")) {
    refuse_options(arguments, {"law", "response", "without", "tool", "operation", "as"},
                   "with --base");
    if (arguments.has("correction")) refuse_options(arguments, {"material"}, "with --correction");
    report.base = printable_name(*arguments.text("base"));
    report.name = printable_name(
        arguments.text("correction").value_or(arguments.text("material").value_or(source.stem())));
    if (arguments.has("correction") ? !is_formula_name(report.name)
                                    : trim_spaces(report.name).empty()) {
      throw InputError(fmt::format("'{}' cannot be its name", report.name),
                       "use letters, digits and underscores");
    }
  } else {
    refuse_options(arguments, {"correction"}, "without --base");
  }
  std::error_code ignored;
  const bool is_job = ending_of(source) == ".toml" || (!std::filesystem::exists(source, ignored) &&
                                                       find_in_library(source.string()));
  report.table = is_job ? trials_from_job(arguments) : trials_from_table(arguments);
  if (!report.table.sets[0].is_life()) {
    refuse_options(arguments, {"base", "reliable-life", "reliability"}, "without tool lives");
  }
  const auto asks = [&](const char* option) { return arguments.has(option); };
  if (!asks("base") && (asks("material") || asks("tool") || asks("operation") || asks("as"))) {
    const bool is_tool = asks("as") ? arguments.text("as") == "tool" : !asks("material");
    std::vector<std::string> warnings;
    report.with = complete_tested_with(
        {is_tool ? Category::tool : Category::material, arguments.text("operation").value_or(""),
         printable_name(arguments.text("tool").value_or("")),
         printable_name(arguments.text("material").value_or(""))},
        report.table.sets[0], warnings);
    for (const std::string& warning : warnings) warn(warning);
  }
  return report;
}

Fit fit_as_asked(Trials trials, const Arguments& arguments) {
  trials.left_out = factors_left_out(arguments);
  if (!arguments.has("base")) return fit_law(trials, law_of(arguments));
  Job base = load_base(*arguments.text("base"), trials, arguments.all("set"));
  const std::optional<std::string> name = arguments.text("correction");
  if (!name) return fit_machinability(base, trials);
  // The new correction will replace one of the same name.
  std::erase_if(base.corrections, [&](const Correction& old) { return old.name == *name; });
  return fit_correction(base, trials);
}

std::optional<OutputTarget> fit_target(const Arguments& arguments, const char* option) {
  if (!arguments.has(option)) return std::nullopt;
  OutputTarget target{*arguments.text(option), arguments.has("force"), {arguments.operands[0]}};
  if (arguments.has("base")) target.inputs.emplace_back(*arguments.text("base"));
  target.path = check_output(target);
  return target;
}

int run_fit(const Arguments& arguments) {
  const std::optional<OutputTarget> model = fit_target(arguments, "output");
  const std::optional<OutputTarget> page = fit_target(arguments, "plots");
  if (model && page && model->path == page->path)
    throw InputError("-o and --plots name the same file");
  FitReport report = begin_fit_report(arguments);
  const auto print = [&] {
    fmt::print("{}", arguments.has("json") ? fit_json(report) : fit_text(report));
  };
  try {
    for (Trials& trials : report.table.sets)
      report.fits.push_back(fit_as_asked(std::move(trials), arguments));
  } catch (const Unidentified&) {
    if (!report.table.curves.empty()) print();  // The lives stand, even if no law does.
    throw;
  }
  if (model && arguments.has("base") && !arguments.has("set")) {
    report.include = base_as_include(*arguments.text("base"), model->path);
  }
  const std::string fragment = fit_fragment(report);
  if (page) write_output(*page, fit_page(report));
  if (model) write_output(*model, fragment);
  print();
  std::fflush(stdout);  // So that the warnings come last on a terminal, where they are seen.
  for (const Fit& fit : report.fits) {
    for (const std::string& warning : fit.warnings) {
      warn(report.fits.size() > 1 ? fit.trials.quantity + ": " + warning : warning);
    }
  }
  return kDone;
}

}  // namespace

Command fit_command() {
  return {
      .name = "fit",
      .summary = "Fit a tool-life law or a response to a table of tests",
      .operands = {"TESTS"},
      .details =
          "TESTS is a CSV file or a workbook with a row for each test, or a job (.toml) to sample. "
          "Speed may be the spindle's or the cutting speed; life may be minutes, a length, or "
          "holes. Write >45 for a test that was stopped before the tool wore out. The model is a "
          "fragment for a job's include list; with --tool, it is a material or a tool for the "
          "built-in jobs, bounded by the tests. A law that the tests do not fix is refused, and "
          "nothing is written.",
      .options = with_trial_options(
          {output_option("MODEL.toml", "the job fragment to write", false),
           force_option(),
           {.name = "law",
            .value = "LAW",
            .help = "the law to fit (default: the one that best predicts held-out tests)",
            .choices = {"bell", "power", "linear", "quadratic"}},
           {.name = "response",
            .value = "NAME",
            .help = "fit this response or column instead of the life; may be repeated",
            .repeats = true},
           {.name = "without",
            .value = "FACTOR",
            .help = "give the law no term in this factor; may be repeated",
            .repeats = true,
            .choices = {"speed", "feed", "depth", "diameter"}},
           {"base", "MODEL",
            "fit only a machinability, against this job, fragment or library name"},
           {"material", "NAME", "the tested grade; with --base, any name (default: the table's)"},
           {"tool", "NAME", "the tested tool's material: hss, cobalt or carbide"},
           {"operation", "NAME",
            "the tested operation (default: turning if there is a depth, else drilling)"},
           {.name = "as",
            .value = "KIND",
            .help = "write a fragment for the built-in jobs' --material or --tool (default: a "
                    "material, if one is named)",
            .choices = {"material", "tool"}},
           {"correction", "NAME", "with --base: fit a correction of this name instead"},
           {"reliable-life", "LIFE",
            "add the limit that most tools last this long, as in '30 min'"},
           {"reliability", "SHARE", "the share of tools that must last (default: 0.9)"},
           {"uncertainty", "", "add the fit's errors and correlations as [study.uncertain]"},
           {"plots", "FILE.html", "write a page of plots"},
           json_option(),
           {"diameter", "D", "the diameter in every test, if the table has none"},
           {"depth", "T", "the same for the depth of cut"},
           {"cutting-speed", "V", "the same for the cutting speed"},
           {"spindle-speed", "N", "the same for the spindle speed; for a job, LOW..HIGH to sample"},
           {"feed", "S", "the same for the feed; for a job, LOW..HIGH to sample"},
           {"machinability", "K", "what the model is to call the tested material (default: 1)"},
           set_option()}),
      .examples = {"cutatlas fit tests.csv -o model.toml",
                   "cutatlas fit tests.csv --material 4140 --tool carbide -o ours.toml",
                   "cutatlas fit wear.xlsx --wear-limit 0.3 --plots fit.html -o model.toml",
                   "cutatlas fit duplex.csv --base drilling/hss-stainless -o duplex.toml",
                   "cutatlas fit job.toml --response radial_force --law power -o force.toml"},
      .run = run_fit};
}

}  // namespace cutatlas
