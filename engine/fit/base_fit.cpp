#include "engine/fit/base_fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "engine/fit/assess.h"
#include "engine/fit/bell_shape.h"
#include "engine/fit/distributions.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/model.h"

namespace cutatlas {
namespace {

constexpr double kFarthestLogScale = 4;  // Factors from 1/55 to 55 are searched.

// The life law of a job, asked about trials.
class BaseLife {
 public:
  explicit BaseLife(const Job& job) : model_(job), evaluator_(model_.graph(), outputs(model_)) {}

  [[nodiscard]] const Model& model() const { return model_; }

  double log_life(const Trial& trial) {
    set(trial);
    return evaluator_[0];
  }

  BellShape bell(const Trial& trial) {
    set(trial);
    return {evaluator_[1], evaluator_[2], evaluator_[3], evaluator_[4], evaluator_[5]};
  }

 private:
  static std::vector<NodeId> outputs(const Model& model) {
    if (!model.bell()) return {model.log_life()};
    const BellNodes& bell = *model.bell();
    return {model.log_life(), bell.peak_life,   bell.peak_speed,
            bell.peak_feed,   bell.speed_width, bell.feed_width};
  }

  void set(const Trial& trial) {
    evaluator_.set_point(point_of(trial));
    evaluator_.set_regime({trial[Factor::spindle_speed], trial[Factor::feed]});
  }

  Model model_;
  ScalarEvaluator evaluator_;
};

// ln(life in mm) of a trial, with the base scaled by a factor.
using ScaledLife = std::function<double(const Trial& trial, double factor)>;

double log_length_per_unit(const Trial& trial, bool in_minutes) {
  return in_minutes ? std::log(trial[Factor::spindle_speed] * trial[Factor::feed]) : 0;
}

Fit begin_adjustment(FitLaw law, const Job& base, const Trials& trials) {
  std::vector needed{Factor::diameter, trials.speed, Factor::feed};
  if (base.grid.has(kDepth)) needed.push_back(Factor::depth);
  for (const Factor factor : needed) {
    if (trials.knows(factor)) continue;
    throw InputError(fmt::format("the base model needs the {} of each test", words_for(factor)),
                     fmt::format("add a column '{}'", name_of(factor)));
  }
  require_enough_trials(trials, law, 1);
  return {.law = law, .trials = trials};
}

// The best of the local optima along the one coefficient. A bell can give the same life on either
// side of its peak, so a second optimum may be just as good.
Regression search_scale(const Fit& fit) {
  constexpr int kSteps = 160;
  const auto place = [](int step) { return kFarthestLogScale * (2.0 * step / kSteps - 1); };
  std::vector<double> profile;
  for (int step = 0; step <= kSteps; ++step) {
    profile.push_back(deviance_at(fit.mean, fit.trials.rows, std::array{place(step)}));
  }
  std::vector<Regression> optima;
  for (int step = 1; step < kSteps; ++step) {
    if (!(profile[step] < profile[step - 1] - 1e-9 && profile[step] <= profile[step + 1])) continue;
    Regression found = regress(fit.mean, fit.trials.rows, {place(step)});
    if (found.identified) optima.push_back(std::move(found));
  }
  if (optima.empty()) {
    throw Unidentified(
        fmt::format("no value of {} brings the base model to these lives", words_for(fit.law)),
        "check the units, or fit a law of its own without --base");
  }
  std::sort(optima.begin(), optima.end(),
            [](const Regression& a, const Regression& b) { return a.deviance < b.deviance; });
  constexpr double kClearlyBetter = 3.84;  // The likelihood-ratio test at 95 %.
  if (optima.size() > 1 &&
      (optima[0].freedom == 0 || optima[1].deviance - optima[0].deviance < kClearlyBetter)) {
    throw Unidentified(fmt::format("the tests fit {} at {:.3g} and at {:.3g} about equally well",
                                   words_for(fit.law), std::exp(optima[0].coefficients[0]),
                                   std::exp(optima[1].coefficients[0])),
                       "add a test at a clearly different speed and feed");
  }
  return optima.front();
}

void fit_scale(Fit& fit, const ScaledLife& life) {
  const bool in_minutes = fit.trials.quantity == "tool_life_time";
  fit.mean.longest_step = 0.05;
  fit.mean.mean = [life, in_minutes](const Trial& trial, auto coefficients, auto gradient) {
    constexpr double kStep = 1e-5;
    const auto at = [&](double shift) { return life(trial, std::exp(coefficients[0] + shift)); };
    gradient[0] = (at(kStep) - at(-kStep)) / (2 * kStep);
    return at(0) - log_length_per_unit(trial, in_minutes);
  };
  fit.regression = search_scale(fit);
}

// A correction is a constant of the compiled model, so each value tried needs its own.
ScaledLife corrected_life(const Job& base) {
  const auto compiled = std::make_shared<std::map<double, BaseLife>>();
  return [base, compiled](const Trial& trial, double factor) {
    if (!compiled->contains(factor)) {
      if (compiled->size() > 8) compiled->clear();
      Job job = base;
      job.corrections.push_back({"fitted", factor, base.life.law == Law::bell ? factor : 1});
      compiled->try_emplace(factor, job);
    }
    return compiled->at(factor).log_life(trial);
  };
}

// The base's bell with speeds, feeds and life each scaled on their own.
RegressionLaw moved_bell(const std::shared_ptr<BaseLife>& base, bool in_minutes) {
  const auto mean = [base, in_minutes](const Trial& trial, auto coefficients, auto gradient) {
    BellShape bell = base->bell(trial);
    for (std::size_t axis = 0; axis < 2; ++axis) {
      bell[kPeakSpeed + axis] *= std::exp(coefficients[axis]);
      bell[kSpeedWidth + axis] *= std::exp(coefficients[axis]);
    }
    const BellResponse at = bell_response(bell, trial[Factor::spindle_speed], trial[Factor::feed]);
    gradient[0] = at.slopes[kPeakSpeed] + at.slopes[kSpeedWidth];
    gradient[1] = at.slopes[kPeakFeed] + at.slopes[kFeedWidth];
    gradient[2] = 1;
    return std::log(bell[kPeakLife]) + coefficients[2] - at.fall -
           log_length_per_unit(trial, in_minutes);
  };
  return {.mean = mean, .longest_step = 0.2};
}

// Replaces the common factor by one for each decision, if the trials show that they differ.
bool separate_speed_and_feed(Fit& fit, const Job& base) {
  const RegressionLaw law =
      moved_bell(std::make_shared<BaseLife>(base), fit.trials.quantity == "tool_life_time");
  const Regression moved =
      regress(law, fit.trials.rows, std::vector(3, fit.regression.coefficients[0]));
  if (!moved.identified || moved.freedom == 0) return false;
  const std::array contrast{1.0, -1.0, 0.0};
  const double difference = std::abs(dot(contrast, moved.coefficients));
  const double reach =
      moved.error_of(contrast) * student_quantile((1 + kConfidence) / 2, moved.freedom);
  if (difference <= std::max(reach, 1e-3)) return false;
  fit.mean = law;
  fit.regression = moved;
  return true;
}

void finish_adjustment(Fit& fit) {
  assess(fit);
  if (fit.regression.scatter > 0.5) {
    fit.warnings.push_back(fmt::format(
        "the base model explains little: it misses these tests by a factor of {:.2g} as a rule. "
        "Fit a law of their own, without --base",
        std::exp(fit.regression.scatter)));
  }
}

}  // namespace

Fit fit_machinability(const Job& base, const Trials& trials) {
  Fit fit = begin_adjustment(FitLaw::machinability, base, trials);
  const auto life = std::make_shared<BaseLife>(base);
  if (!life->model().graph().uses(life->model().log_life(), kMachinability)) {
    throw InputError("the base model's life law has no k, so it has no machinability to fit");
  }
  if (trials.varies(Factor::machinability)) {
    throw InputError("the table holds several machinabilities, and --base finds one",
                     "pick one material's rows with --where HEADER=VALUE");
  }
  fit_scale(fit, [life](Trial trial, double factor) {
    trial[Factor::machinability] = factor;
    return life->log_life(trial);
  });
  fit.report("machinability", 0, true);
  finish_adjustment(fit);
  return fit;
}

Fit fit_correction(const Job& base, const Trials& trials) {
  Fit fit = begin_adjustment(FitLaw::correction, base, trials);
  const std::vector<double>& materials = base.grid[kMachinability].values;
  if (materials.size() == 1) {
    fit.trials.assume_machinability(materials[0]);
  } else if (!trials.states_machinability) {
    throw InputError(
        "the base has several machinabilities, and the table does not say which was tested",
        "give --machinability");
  }
  const ScaledLife life = corrected_life(base);
  if (life(trials.rows[0], 1) == life(trials.rows[0], 2)) {
    throw InputError("the base model's life law has no KV, so a correction cannot move it");
  }
  fit_scale(fit, life);
  const bool is_bell = base.life.law == Law::bell;
  const bool separate = is_bell && separate_speed_and_feed(fit, base);
  fit.report("speed", 0, true);
  if (is_bell) fit.report("feed", separate ? 1 : 0, true);
  if (separate) {
    fit.warnings.emplace_back(
        "the peak moved by different factors in speed and in feed. A job follows both with one "
        "effective machinability, so it will fit these tests less well than shown here");
  } else if (is_bell) {
    fit.warnings.emplace_back(
        "the tests do not tell the speed factor from the feed factor, so one value serves for "
        "both");
  }
  finish_adjustment(fit);
  return fit;
}

}  // namespace cutatlas
