// What `fit` found, and the four forms in which it is shown.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engine/fit/fit.h"
#include "io/fit/read_trials.h"
#include "io/fit/tested_with.h"

namespace cutatlas {

// A limit such as "nine tools in ten last 30 minutes".
struct ReliableLife {
  std::optional<double> least;  // Absent where the user asks for no limit.
  bool in_minutes = true;       // Or in mm.
  double reliability = 0.9;
};

struct FitReport {
  std::string source;  // The name of the table or job.
  TrialTable table;    // Its trials have moved into the fits.
  std::vector<Fit> fits;
  std::string base;                // The model that a machinability or a correction adjusts,
  std::string name;                // and what to call the result.
  std::string include;             // The base as the fragment includes it; empty if it cannot.
  std::optional<TestedWith> with;  // Where the fragment is a material or a tool.
  ReliableLife reliable;
  bool uncertainty = false;  // The fragment carries [study.uncertain].
};

// "the power law of tool life, from 20 tests in lathe.csv (2 stopped early)"
[[nodiscard]] std::string headline(const FitReport& report, const Fit& fit);

// "R² 0.961; scatter 0.312 in ln(life); 17 degrees of freedom"
[[nodiscard]] std::string quality_in_words(const Fit& fit);

// "90 % of tools reach 0.64 of the fitted life", or "" where the fit cannot tell.
[[nodiscard]] std::string reliability_in_words(const FitReport& report, const Fit& fit);

// The two above and the reason for the choice of law, as sentences.
[[nodiscard]] std::vector<std::string> remarks_on(const FitReport& report, const Fit& fit);

// Text in rows and columns; the first row is the header.
using TextGrid = std::vector<std::vector<std::string>>;

[[nodiscard]] TextGrid parameter_grid(const Fit& fit);
[[nodiscard]] TextGrid residual_grid(const Fit& fit);  // Of a long table, only the worst rows.
[[nodiscard]] TextGrid wear_grid(const TrialTable& table);

[[nodiscard]] std::string fit_text(const FitReport& report);
[[nodiscard]] std::string fit_json(const FitReport& report);
[[nodiscard]] std::string fit_page(const FitReport& report);  // One offline HTML file.

// A job fragment. Throws InputError for a limit or an uncertainty that the fits cannot give.
[[nodiscard]] std::string fit_fragment(const FitReport& report);

}  // namespace cutatlas
