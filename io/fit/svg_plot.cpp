#include "io/fit/svg_plot.h"

#include <fmt/core.h>

#include <cmath>

#include "engine/fit/trials.h"
#include "io/format/escape.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr double kPlotWidth = 380, kPlotHeight = 280;
constexpr double kPlotLeft = 62, kPlotRight = 366, kPlotTop = 8, kPlotBottom = 236;

// From values to pixels along one axis.
class PlotScale {
 public:
  PlotScale(bool logarithmic, double from, double to)
      : logarithmic_(logarithmic), from_(from), to_(to) {}

  void include(double value) {
    if (shows(value)) span_.include(linear(value));
  }

  void add_margins() {
    if (std::isnan(span_.low)) span_ = {0, 1};
    const double least = 1e-3 * (logarithmic_ ? 1 : std::max(std::abs(span_.low), 1e-3));
    const double margin = std::max(0.06 * (span_.high - span_.low), least);
    span_ = {span_.low - margin, span_.high + margin};
  }

  [[nodiscard]] bool shows(double value) const { return std::isfinite(linear(value)); }

  [[nodiscard]] double pixel(double value) const {
    return std::lerp(from_, to_, (linear(value) - span_.low) / (span_.high - span_.low));
  }

  [[nodiscard]] std::vector<double> ticks() const {
    if (!logarithmic_) return even_ticks(span_);
    const double decades = span_.high - span_.low;
    if (decades < 0.5) return even_ticks({std::pow(10, span_.low), std::pow(10, span_.high)});
    const std::vector<double> digits = decades < 1.1   ? std::vector{1.0, 1.5, 2.0, 3.0, 5.0, 7.0}
                                       : decades < 2.5 ? std::vector{1.0, 2.0, 5.0}
                                                       : std::vector{1.0};
    std::vector<double> found;
    const int stride = static_cast<int>(decades / 6) + 1;
    for (int power = static_cast<int>(std::floor(span_.low)); power <= span_.high;
         power += stride) {
      for (const double digit : digits) {
        const double value = digit * std::pow(10, power);
        if (span_.holds(linear(value))) found.push_back(value);
      }
    }
    return found;
  }

 private:
  [[nodiscard]] double linear(double value) const {
    return logarithmic_ ? std::log10(value) : value;
  }

  static std::vector<double> even_ticks(Interval span) {
    const double rough = (span.high - span.low) / 6;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    std::vector<double> found;
    for (int i = 0; i < 10; ++i) {
      const double value = (std::ceil(span.low / step) + i) * step;
      if (span.holds(value)) found.push_back(value);
    }
    return found;
  }

  bool logarithmic_;
  double from_, to_;
  Interval span_;  // Of the values, or of their logarithms.
};

std::string svg_axes(const Plot& plot, const PlotScale& x, const PlotScale& y) {
  std::string svg;
  for (const double tick : x.ticks()) {
    svg += fmt::format(
        R"(<path class="rule" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}">{4}</text>)",
        x.pixel(tick), kPlotTop, kPlotBottom, kPlotBottom + 15, significant(tick, 6));
  }
  for (const double tick : y.ticks()) {
    svg += fmt::format(R"(<path class="rule" d="M{1} {0:.1f}H{2}"/>)"
                       R"(<text class="end" x="{3}" y="{0:.1f}" dy="4">{4}</text>)",
                       y.pixel(tick), kPlotLeft, kPlotRight, kPlotLeft - 5, significant(tick, 6));
  }
  svg += fmt::format(R"(<path class="frame" d="M{} {}V{}H{}"/>)", kPlotLeft, kPlotTop, kPlotBottom,
                     kPlotRight);
  svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)", (kPlotLeft + kPlotRight) / 2,
                     kPlotHeight - 8, escape_markup(plot.x.label));
  return svg + fmt::format(R"svg(<text transform="rotate(-90)" x="{}" y="12">{}</text>)svg",
                           -(kPlotTop + kPlotBottom) / 2, escape_markup(plot.y.label));
}

std::string svg_line(const std::vector<PlotPoint>& points, const char* style, const PlotScale& x,
                     const PlotScale& y) {
  std::string path;
  for (const PlotPoint point : points) {
    if (!x.shows(point.x) || !y.shows(point.y)) continue;
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', x.pixel(point.x),
                        y.pixel(point.y));
  }
  return path.empty() ? "" : fmt::format(R"(<path class="{}" d="{}"/>)", style, path);
}

std::string svg_mark(const PlotMark& mark, const PlotScale& x, const PlotScale& y) {
  if (!x.shows(mark.at.x) || !y.shows(mark.at.y)) return "";
  const char* shape = mark.censored  ? "m0-5l5 9h-10z"
                      : mark.suspect ? "m-4-4h8v8h-8z"
                                     : "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0";
  return fmt::format(R"(<path class="mark{}{}" d="M{:.1f} {:.1f}{}"><title>{}</title></path>)",
                     mark.censored ? " censored" : "", mark.suspect ? " suspect" : "",
                     x.pixel(mark.at.x), y.pixel(mark.at.y), shape, escape_markup(mark.tip));
}

}  // namespace

std::string plot_figure(const Plot& plot) {
  PlotScale x(plot.x.logarithmic, kPlotLeft, kPlotRight),
      y(plot.y.logarithmic, kPlotBottom, kPlotTop);
  const auto include = [&](PlotPoint point) {
    x.include(point.x);
    y.include(point.y);
  };
  for (const PlotMark& mark : plot.marks) include(mark.at);
  for (const PlotPoint point : plot.guide) include(point);
  for (const std::vector<PlotPoint>& curve : plot.curves) {
    for (const PlotPoint point : curve) include(point);
  }
  x.add_margins();
  y.add_margins();

  std::string svg = svg_axes(plot, x, y) + svg_line(plot.guide, "guide", x, y);
  for (const std::vector<PlotPoint>& curve : plot.curves) svg += svg_line(curve, "curve", x, y);
  for (const PlotMark& mark : plot.marks) svg += svg_mark(mark, x, y);
  return fmt::format(
      "<figure><figcaption>{0}</figcaption>"
      "<svg viewBox=\"0 0 {1} {2}\" role=\"img\" aria-label=\"{0}\">{3}</svg></figure>\n",
      escape_markup(plot.title), kPlotWidth, kPlotHeight, svg);
}

}  // namespace cutatlas
