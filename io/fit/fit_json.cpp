#include <nlohmann/json.hpp>

#include "io/fit/fit_report.h"

namespace cutatlas {
namespace {

using FitJson = nlohmann::ordered_json;  // It writes NaN, which here means unknown, as null.

FitJson json_of_rows(const Fit& fit) {
  FitJson rows = FitJson::array();
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    const Trial& trial = fit.trials.rows[i];
    FitJson row;
    row["row"] = trial.row;
    for (const Factor factor : kFactors) {
      if (fit.trials.knows(factor)) row[name_of(factor)] = trial[factor];
    }
    row["measured"] = trial.value;
    row["censored"] = trial.censored;
    row["fitted"] = fit.residuals[i].fitted;
    row["residual"] = fit.residuals[i].residual;
    row["studentised"] = fit.residuals[i].studentised;
    row["suspect"] = fit.residuals[i].suspect;
    rows.push_back(std::move(row));
  }
  return rows;
}

void add_law(FitJson& json, const Fit& fit) {
  for (const FitParameter& parameter : fit.parameters) {
    FitJson& entry = json["parameters"][parameter.name];
    entry["value"] = parameter.value;
    entry["standard_error"] = parameter.standard_error;
    entry["low"] = parameter.interval.low;
    entry["high"] = parameter.interval.high;
  }
  json["confidence"] = kConfidence;
  json["formulas"] = FitJson::object();
  for (const FitFormula& formula : fit.formulas) json["formulas"][formula.key] = formula.plain;
  json["tested"] = FitJson::object();
  for (const TestedRange& range : fit.tested()) {
    json["tested"][range.quantity] = FitJson::array({range.low, range.high});
  }
}

void add_choice(FitJson& json, const Fit& fit) {
  json["reason"] = fit.reason;
  json["candidates"] = FitJson::array();
  for (const FitCandidate& candidate : fit.candidates) {
    FitJson& entry = json["candidates"].emplace_back();
    entry["law"] = name_of(candidate.law);
    entry["cross_validation_error"] = candidate.error;
    entry["refusal"] = candidate.refusal;
  }
}

FitJson json_of_fit(const FitReport& report, const Fit& fit) {
  FitJson json;
  json["quantity"] = fit.trials.quantity;
  json["unit"] = fit.trials.unit;
  json["law"] = name_of(fit.law);
  json["tests"] = fit.trials.rows.size();
  json["censored"] = fit.trials.censored_count();
  add_law(json, fit);
  json["r_squared"] = fit.r_squared;
  json["scatter"] = fit.regression.scatter;
  json["degrees_of_freedom"] = fit.regression.freedom;
  if (fit.trials.is_life()) {
    json["reliability"] = report.reliable.reliability;
    json["reliable_share"] = fit.reliable_share(report.reliable.reliability);
  }
  add_choice(json, fit);
  json["warnings"] = fit.warnings;
  json["suspect_rows"] = FitJson::array();
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    if (fit.residuals[i].suspect) json["suspect_rows"].push_back(fit.trials.rows[i].row);
  }
  json["residuals"] = json_of_rows(fit);
  return json;
}

}  // namespace

std::string fit_json(const FitReport& report) {
  FitJson json;
  json["source"] = report.source;
  json["blank_rows"] = report.table.blank_rows;
  json["warnings"] = report.table.warnings;
  for (const WearCurve& curve : report.table.curves) {
    FitJson& entry = json["wear_curves"].emplace_back();
    entry["name"] = curve.name;
    entry["row"] = curve.row;
    entry["life"] = curve.life.life > 0 ? curve.life.life : kUnknown;
    entry["unit"] = report.table.age_unit;
    entry["censored"] = curve.life.censored;
  }
  json["fits"] = FitJson::array();
  for (const Fit& fit : report.fits) json["fits"].push_back(json_of_fit(report, fit));
  return json.dump(2, ' ', false, FitJson::error_handler_t::replace) + "\n";
}

}  // namespace cutatlas
