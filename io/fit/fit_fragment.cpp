#include <fmt/core.h>

#include <cmath>

#include "engine/base/rounding.h"
#include "engine/base/version.h"
#include "engine/base/words.h"
#include "engine/fit/distributions.h"
#include "io/fit/fit_report.h"
#include "io/format/plain_text.h"
#include "io/job/job_value.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// One line of TOML, with the key and any text quoted as they must be.
std::string toml_line(std::string key, JobValue value) {
  JobValue table;
  table.set(std::move(key), std::move(value));
  return std::string(trim_spaces(to_toml(table))) + "\n";
}

template <class Value>
std::string toml_line(std::string key, Value value) {
  return toml_line(std::move(key), JobValue::of(std::move(value)));
}

std::string tested_table(const Fit& fit) {
  std::vector<std::string> ranges;
  for (const TestedRange& range : fit.tested()) {
    ranges.push_back(fmt::format("{} = [{}, {}]", range.quantity, range.low, range.high));
  }
  return "{ " + join(ranges, ", ") + " }";
}

class FragmentWriter {
 public:
  explicit FragmentWriter(const FitReport& report) : report_(report) {}

  std::string write() {
    for (const Fit& fit : report_.fits) {
      add_provenance(fit);
      if (report_.uncertainty) add_uncertainty(fit);
      if (fit.adjusts_base()) {
        add_adjustment(fit);
      } else if (fit.trials.is_life()) {
        add_life(fit);
      } else {
        add_response(fit);
      }
      if (fit.trials.is_life() && report_.with) add_window(fit, *report_.with);
      if (fit.trials.is_life()) add_reliable_life(fit);
    }
    std::string text = comment_ + "format = 1\n";
    if (!report_.include.empty()) {
      text += toml_line("include", JobValue::list({JobValue::of(report_.include)}));
    }
    if (report_.with) text += category_table(*report_.with);
    table("sources") = sources_;
    for (const auto& [title, body] : tables_)
      text += fmt::format("\n[{}{}]\n{}", section(), title, body);
    return text;
  }

 private:
  std::string& table(const std::string& title) {
    for (auto& [known, body] : tables_) {
      if (known == title) return body;
    }
    return tables_.emplace_back(title, "").second;
  }

  // A material's law is for one operation and tool, and a tool's for one operation.
  [[nodiscard]] std::string section() const {
    if (!report_.with) return {};
    const TestedWith& with = *report_.with;
    return fmt::format("when.{}.{}", with.operation,
                       with.stands_for == Category::material ? with.tool + "." : "");
  }

  static std::string category_table(const TestedWith& with) {
    if (with.stands_for == Category::tool) return "\n[tool]\n" + toml_line("material", with.tool);
    return "\n[material]\n" + (with.group > 0 ? fmt::format("group = {}\n", with.group) : "") +
           toml_line("name",
                     (with.material.empty() ? "the material" : with.material) + ", as tested");
  }

  // The limits have the names of the catalogue's, which they replace.
  void add_window(const Fit& fit, const TestedWith& with) {
    for (const TestedRange& range : fit.tested()) {
      const bool is_feed = range.quantity == "feed";
      if (!is_feed && !range.quantity.ends_with("speed")) continue;
      const char* name = is_feed ? "feed" : "speed";
      const char* symbol = is_feed ? "S" : range.quantity == "cutting_speed" ? "v" : "n";
      table("limits") +=
          fmt::format("{0}_ceiling = \"{1} <= {2}\"\n{0}_floor = \"{1} >= {3} * min(1, {4})\"\n",
                      name, symbol, range.high, range.low, is_feed ? "KS" : "k * KV");
      if (with.stands_for != Category::tool) continue;
      table("responses") += fmt::format("{}_share = {{ formula = \"{} / {}\", unit = \"1\" }}\n",
                                        name, symbol, range.high);
    }
    if (with.has_holes) {
      table("parameters") += "depth_in_diameters = \"hole_depth / d\"\n";
      table("life") +=
          "assumed = { depth_in_diameters = [0, 3] }  # widen it if you tested deeper holes\n";
    }
    for (const auto& [name, value] : with.forces) table("parameters") += toml_line(name, value);
    if (!with.forces.empty())
      sources_ +=
          toml_line("kienzle", fmt::format("The forces are the library's for VDI {}.", with.group));
    if (with.stands_for != Category::tool) return;
    if (with.group > 0) table("tool") = fmt::format("material_group = {}\n", with.group);
    sources_ += toml_line("listed", std::string("The tests replace the makers' speeds and feeds."));
  }

  [[nodiscard]] const std::string& text_of(const FitFormula& formula) const {
    return report_.uncertainty ? formula.named : formula.plain;
  }

  void add_provenance(const Fit& fit) {
    std::string origin = sentence(headline(report_, fit));
    if (!report_.table.curves.empty()) {
      origin +=
          fmt::format(" A tool counts as worn at a wear of {:g} mm.", report_.table.wear_limit);
    }
    if (const std::optional<TestedWith>& with = report_.with) {
      origin += fmt::format(" They were of {} {}with {}.", with->operation,
                            with->material.empty() ? "" : with->material + " ", with->tool);
    }
    if (!report_.table.selection.empty()) {
      origin += fmt::format(" Only rows with {}.", report_.table.selection);
    }
    origin += fmt::format(" Fitted by cutatlas {}: {}.", program_version(), quality_in_words(fit));
    comment_ += (comment_.empty() ? "" : "#\n") + wrapped(origin, "# ");
    for (const std::string& warning : fit.warnings) {
      comment_ += wrapped("Warning: " + warning + ".", "# ");
    }
    const std::string key = fit.adjusts_base()     ? report_.name
                            : fit.trials.is_life() ? "life"
                                                   : fit.trials.quantity;
    if (key != "life" || fit.adjusts_base() || fit.trials.computed) {
      sources_ += toml_line(key, one_line(origin));
      return;
    }
    sources_ +=
        fmt::format("life.{}life.evidence = \"measured\"\n", toml_line("text", one_line(origin)));
  }

  void add_life(const Fit& fit) {
    std::string body = toml_line("law", std::string(fit.law == FitLaw::bell ? "bell" : "formula"));
    for (const FitFormula& formula : fit.formulas) body += toml_line(formula.key, text_of(formula));
    table("life") = body + "tested = " + tested_table(fit) + "\n";
    if (fit.has_term(Factor::cutting_speed) || fit.has_term(Factor::spindle_speed)) return;

    // Nothing else would stop the optimum from racing to the machine's top speed.
    const Factor speed =
        fit.trials.knows(Factor::cutting_speed) || !fit.trials.knows(fit.trials.speed)
            ? Factor::cutting_speed
            : Factor::spindle_speed;
    if (fit.trials.knows(speed)) {
      table("parameters") += toml_line("test_speed", fit.trials.range(speed).high);
    } else {
      table("needs") +=
          "test_speed = { unit = \"m/min\", about = \"the cutting speed of the tests\" }\n";
    }
    table("limits") += toml_line("tested_speed", fmt::format("{} <= test_speed", symbol_of(speed)));
  }

  void add_response(const Fit& fit) {
    const std::string unit = fit.trials.unit.empty() ? "" : toml_line("unit", fit.trials.unit);
    table("responses." + fit.trials.quantity) = toml_line("formula", text_of(fit.formulas[0])) +
                                                unit + "tested = " + tested_table(fit) + "\n";
  }

  void add_adjustment(const Fit& fit) {
    if (fit.law == FitLaw::machinability) {
      table("materials") =
          "# A job uses it if its [grid] has no machinability, or gives this name as one.\n" +
          toml_line(report_.name, round_to_digits(fit.parameters[0].value, 10));
      return;
    }
    std::vector<std::string> factors;
    for (const FitParameter& factor : fit.parameters) {
      factors.push_back(factor.name + " = " + formula_number(factor.value));
    }
    table("corrections") = fmt::format("{} = {{ {} }}\n", report_.name, join(factors, ", "));
  }

  void add_reliable_life(const Fit& fit) {
    const ReliableLife& wanted = report_.reliable;
    const std::string remark = reliability_in_words(report_, fit);
    if (!remark.empty()) comment_ += wrapped(sentence(remark), "# ");
    if (!wanted.least) return;
    if (remark.empty()) {
      throw InputError("--reliable-life needs the scatter of real tests, and this fit has none",
                       "add tests, so that there are more than the law has parameters");
    }
    table("limits") +=
        fmt::format("# {:g} % of tools last {:g} {}.\n", 100 * wanted.reliability, *wanted.least,
                    wanted.in_minutes ? "minutes" : "mm") +
        toml_line("reliable_life",
                  fmt::format("{:.6g} * {} >= {}", fit.reliable_share(wanted.reliability),
                              wanted.in_minutes ? "tool_life_time" : "tool_life", *wanted.least));
  }

  void add_uncertainty(const Fit& fit) {
    if (fit.adjusts_base() || fit.trials.computed || !fit.has_errors()) {
      throw InputError(fit.adjusts_base()
                           ? "a study cannot vary a machinability or a correction"
                           : "--uncertainty needs the scatter of real tests, and this fit has none",
                       "leave out --uncertainty");
    }
    const Regression& regression = fit.regression;
    // A study draws from normal distributions. Widened so, they have the fit's own 95 % intervals.
    constexpr double kNormalQuantile = 1.959963984540054;
    const double widening = student_quantile(0.975, regression.freedom) / kNormalQuantile;
    for (std::size_t i = 0; i < fit.coefficients.size(); ++i) {
      const auto& [name, logarithmic] = fit.coefficients[i];
      const double raw = regression.coefficients[i];
      const std::string value = formula_number(logarithmic ? std::exp(raw) : raw);
      table("parameters") += fmt::format("{} = {}\n", name, value);
      table("study.uncertain") += fmt::format(
          "parameters.{} = {{ distribution = \"{}\", {} = {}, {} = {} }}\n", name,
          logarithmic ? "lognormal" : "normal", logarithmic ? "median" : "mean", value,
          logarithmic ? "sigma" : "sd", formula_number(widening * regression.error_of(i)));
      if (i + 1 < fit.coefficients.size()) add_correlations(fit, i);
    }
  }

  void add_correlations(const Fit& fit, std::size_t i) {
    const Matrix& covariance = fit.regression.unit_covariance;
    std::string& body =
        table(fmt::format("study.correlations.\"parameters.{}\"", fit.coefficients[i].name));
    for (std::size_t j = i + 1; j < fit.coefficients.size(); ++j) {
      body += fmt::format("\"parameters.{}\" = {:.12f}\n", fit.coefficients[j].name,
                          covariance[i][j] / std::sqrt(covariance[i][i] * covariance[j][j]));
    }
  }

  const FitReport& report_;
  std::string comment_, sources_;
  std::vector<std::pair<std::string, std::string>> tables_;  // Title and body, in order of writing.
};

}  // namespace

std::string fit_fragment(const FitReport& report) { return FragmentWriter(report).write(); }

}  // namespace cutatlas
