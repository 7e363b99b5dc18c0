// A small scatter plot as inline SVG. The page's style sheet gives it its look.
#pragma once

#include <string>
#include <vector>

namespace cutatlas {

struct PlotPoint {
  double x = 0, y = 0;
};

struct PlotMark {
  PlotPoint at;
  bool censored = false;  // A triangle that points up: the true value is higher.
  bool suspect = false;
  std::string tip;  // Shown under the pointer.
};

struct PlotAxis {
  std::string label;
  bool logarithmic = false;
};

struct Plot {
  std::string title;
  PlotAxis x, y;
  std::vector<PlotMark> marks;
  std::vector<std::vector<PlotPoint>> curves;
  std::vector<PlotPoint> guide;  // A dashed line for reference.
};

// A <figure>. All text is escaped, and points that an axis cannot show are left out.
[[nodiscard]] std::string plot_figure(const Plot& plot);

}  // namespace cutatlas
