#include "engine/fit/fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "engine/base/rounding.h"
#include "engine/fit/distributions.h"

namespace cutatlas {
namespace {

// To six digits, and never toward the inside of the range; `outward` is -1 or 1.
double round_outward(double value, double outward) {
  const double nearest = round_to_digits(value, 6);
  if ((nearest - value) * outward >= 0) return nearest;
  return round_to_digits(nearest + outward * std::pow(10, std::floor(std::log10(value)) - 5), 6);
}

}  // namespace

const char* name_of(FitLaw law) {
  constexpr std::array kNames{"bell",      "power",         "linear",
                              "quadratic", "machinability", "correction"};
  return kNames[static_cast<std::size_t>(law)];
}

const char* words_for(FitLaw law) {
  constexpr std::array kWords{"the bell law",      "the power law",     "the linear law",
                              "the quadratic law", "the machinability", "the correction"};
  return kWords[static_cast<std::size_t>(law)];
}

double Fit::predict(const Trial& trial) const {
  const double expected = mean.expected(trial, regression.coefficients);
  return mean.logarithmic ? std::exp(expected) : expected;
}

bool Fit::has_term(Factor factor) const {
  return std::find(factors.begin(), factors.end(), factor) != factors.end();
}

const FitParameter& Fit::parameter(const std::string& name) const {
  for (const FitParameter& found : parameters) {
    if (found.name == name) return found;
  }
  throw std::out_of_range("the fit has no parameter " + name);
}

void Fit::report(std::string name, std::span<const double> weights, bool exponential) {
  const double value = dot(weights, regression.coefficients);
  const double error = regression.error_of(weights);
  const double reach = error * student_quantile((1 + kConfidence) / 2, regression.freedom);
  const auto shown = [&](double x) { return exponential ? std::exp(x) : x; };
  parameters.push_back({std::move(name),
                        shown(value),
                        exponential ? shown(value) * error : error,
                        {shown(value - reach), shown(value + reach)}});
}

void Fit::report(std::string name, std::size_t coefficient, bool exponential) {
  std::vector<double> weights(regression.coefficients.size());
  weights[coefficient] = 1;
  report(std::move(name), weights, exponential);
}

double Fit::reliable_share(double reliability) const {
  const auto count = static_cast<double>(regression.coefficients.size());
  const double mean_leverage = count / (count + static_cast<double>(regression.freedom));
  return std::exp(-student_quantile(reliability, regression.freedom) * regression.scatter *
                  std::sqrt(1 + mean_leverage));
}

std::vector<TestedRange> Fit::tested() const {
  const bool by_spindle = has_term(Factor::spindle_speed) || !trials.knows(Factor::cutting_speed);
  // In turning, a law in the cutting speed holds for a bar of any diameter.
  const bool any_bar = trials.knows(Factor::depth) && !by_spindle && !has_term(Factor::diameter);
  std::vector<TestedRange> ranges;
  for (const Factor factor : kFactors) {
    const bool skipped = factor == (by_spindle ? Factor::cutting_speed : Factor::spindle_speed) ||
                         (factor == Factor::diameter && any_bar) ||
                         (factor == Factor::machinability && !trials.is_life());
    if (skipped || !trials.knows(factor)) continue;
    const Interval range = trials.range(factor);
    ranges.push_back({name_of(factor), round_outward(range.low, -1), round_outward(range.high, 1)});
  }
  return ranges;
}

Life Fit::life() const {
  const auto formula = [&](std::size_t index) { return Formula(formulas.at(index).plain); };
  if (law != FitLaw::bell) return {.law = Law::formula, .minutes = formula(0), .tested = tested()};
  return {Law::bell, formula(0), formula(1), formula(2), formula(3), formula(4), {}, tested()};
}

std::string formula_number(double value) { return fmt::format("{:.10g}", value); }

}  // namespace cutatlas
