#include "io/geometry/finish_answer.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"

namespace cutatlas {
namespace {

// To a thousandth, and inward, so that the printed ends reach the finish too.
std::string spans_in_words(const std::vector<FinishSpan>& spans, const char* unit) {
  std::vector<std::string> parts;
  for (const FinishSpan& span : spans) {
    const double from = std::ceil(span.from * 1000 - 1e-9) / 1000 + 0.0;
    const double to = std::floor(span.to * 1000 + 1e-9) / 1000;
    parts.push_back(from < to ? fmt::format("{:g} to {:g}{}", from, to, unit)
                              : fmt::format("{:g}{}", (span.from + span.to) / 2, unit));
  }
  return parts.empty() ? "none" : list_in_words(parts, "or");
}

nlohmann::ordered_json spans_as_json(const std::vector<FinishSpan>& spans) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const FinishSpan& span : spans) list.push_back({span.from, span.to});
  return list;
}

}  // namespace

FinishAnswer answer_finish(const FinishTable& table, const FinishQuestion& question) {
  const std::optional<double> required = question.roughness;
  const std::vector<double> angles = question.angle ? std::vector{*question.angle} : table.angles();
  const std::vector<double> radii =
      question.nose_radius ? std::vector{*question.nose_radius} : table.nose_radii();
  const bool radius_is_open = required && !question.nose_radius;

  nlohmann::ordered_json json;
  std::string text = "Ra in µm, by tool angle and nose radius";
  if (required) text += fmt::format("; * reaches Ra {:g}", *required);
  text += "\n\n  angle";
  for (const double radius : radii) text += fmt::format(" {:>7g} mm", radius);
  text += radius_is_open ? "   radii that reach it\n" : "\n";

  double best = HUGE_VAL;
  for (const double angle : angles) {
    std::string line = fmt::format("{:>6g}°", angle);
    for (const double radius : radii) {
      const double roughness = table.roughness(angle, radius);
      best = std::min(best, roughness);
      nlohmann::ordered_json cell{
          {"angle", angle}, {"nose_radius", radius}, {"roughness", roughness}};
      if (required) cell["reaches"] = reaches_finish(roughness, *required);
      line += fmt::format(" {:>9.3f}{}", roughness, cell.value("reaches", false) ? '*' : ' ');
      json["geometries"].push_back(std::move(cell));
    }
    if (radius_is_open) {
      const std::vector<FinishSpan> spans = table.radii_reaching(*required, angle);
      line += "   " + spans_in_words(spans, " mm");
      json["nose_radii"].push_back({{"angle", angle}, {"spans", spans_as_json(spans)}});
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  if (!required) return {text, json.dump(2)};

  if (question.nose_radius && !question.angle) {
    const std::vector<FinishSpan> spans = table.angles_reaching(*required, *question.nose_radius);
    text += fmt::format("\nAngles that reach it: {}\n", spans_in_words(spans, "°"));
    json["angles"] = spans_as_json(spans);
  }
  const bool reachable = reaches_finish(best, *required);
  if (!reachable)
    text +=
        fmt::format("\nRa {:g} is out of reach: the best here is {:.4g} µm.\n", *required, best);
  json["required_roughness"] = *required;
  json["reachable"] = reachable;
  return {text, json.dump(2), reachable};
}

}  // namespace cutatlas
