#include "engine/experiment/review_plan.h"

#include <fmt/core.h>

#include "engine/fit/laws.h"
#include "engine/fit/scatter.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

void warn_of_guesses(const Model& model, Plan& plan) {
  RegimeEvaluator evaluator(model, std::array{model.log_life()});
  std::size_t outside = 0;
  for (const Trial& test : plan.tests) {
    const Regime regime{test[Factor::spindle_speed], test[Factor::feed]};
    outside += evaluator.evaluate(point_of(test), regime).extrapolated[0];
  }
  if (outside > 0) {
    plan.warnings.push_back(fmt::format(
        "the job's laws are extrapolated for {} of the {} tests, so their regimes and times are "
        "rough guesses: look them over before you cut",
        outside, plan.tests.size()));
  }
  if (!model.job().corrections.empty()) {
    plan.warnings.emplace_back(
        "the results will hold the effect of the job's [corrections]; take those out of a job "
        "that includes a law fitted to them, or they count twice");
  }
}

void warn_of_hidden_peak(Plan& plan) {
  constexpr int kRehearsals = 20, kTolerated = 3;
  constexpr double kUsualScatter = 0.15;
  constexpr std::size_t kMostRehearsedTests = 200;  // A longer plan is slow to fit, and sure.
  if (plan.tests.size() > kMostRehearsedTests) return;
  Scatter scatter(kUsualScatter, 1);
  int refusals = 0;
  for (int rehearsal = 0; rehearsal < kRehearsals; ++rehearsal) {
    Trials results{.quantity = "tool_life_time", .rows = plan.tests};
    for (Trial& test : results.rows) test.value *= scatter();
    try {
      (void)fit_bell(results);
    } catch (const Unidentified&) {
      ++refusals;
    }
  }
  if (refusals <= kTolerated) return;
  plan.warnings.push_back(fmt::format(
      "these tests may not show the bell's peak: with {:g} % scatter, {} of {} simulated fits "
      "found none. Test where the job's limits and steps leave more room around the peak, or "
      "plan for --law power",
      100 * kUsualScatter, refusals, kRehearsals));
}

}  // namespace cutatlas
