// The lines of longest life for a given thrust, torque or temperature: under the bell law, the
// places where a contour of the life touches a contour of that response.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/model.h"
#include "engine/optimum/exact/characteristic_line.h"

namespace cutatlas {

// Those of thrust, torque and temperature that the job defines and that a decision changes. None
// unless the law is the bell.
[[nodiscard]] std::vector<const Quantity*> line_responses(const Model& model);

// A line leaves the peak in two directions: side 0 lowers the response and side 1 raises it.
constexpr std::size_t kLineSides = 2;

// All NaN where the line does not reach: it has run into a speed or feed of 0, or a longer life
// gives the same response.
struct Tangency {
  Regime regime;
  double response = 0;
};

// Not for two threads at once; copy it.
class ResponseLines {
 public:
  // `life_fractions` are shares of the peak life in (0, 1], descending. `model` has the bell law.
  ResponseLines(const Model& model, std::span<const double> life_fractions);

  // Row-major over `line_responses`, sides and life fractions. Valid until the next call.
  const std::vector<Tangency>& trace(const Point& point);

 private:
  // The search for the least, or the most, of one response around one contour of the life. In
  // units of the bell's widths that contour is a circle.
  struct Search {
    std::size_t place;  // In the result.
    double radius;
    double x, y;   // The best direction so far, of length 1.
    double reach;  // The tangent of the angle at which its two neighbours are tried.
  };

  void add_probe(double radius, double x, double y);
  void evaluate_probes(const Point& point);
  void start_searches(const Point& point);
  bool advance(Search& search, std::size_t first_probe);  // False once it has ended.
  void drop_dominated(double peak_response, std::size_t line);

  std::vector<NodeId> responses_;
  std::vector<double> radii_;
  ScalarEvaluator bell_evaluator_;
  BatchEvaluator batch_;
  Bell bell_{};
  std::vector<double> speeds_, feeds_;       // Of the probes.
  std::vector<std::vector<double>> probed_;  // For each response; NaN at an impossible regime.
  std::vector<Search> searches_;
  std::vector<Tangency> tangencies_;
};

}  // namespace cutatlas
