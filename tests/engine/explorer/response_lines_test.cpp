#include "engine/explorer/response_lines.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <numbers>

#include "engine/explorer/response_line_product.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

constexpr std::array kFractions{1.0, 0.9, 0.6, 0.3, 0.05};

Bell bell_at(const Model& model, const Point& point) {
  const BellNodes nodes = model.bell().value();
  ScalarEvaluator figures(model.graph(),
                          std::array{nodes.peak_life, nodes.peak_speed, nodes.peak_feed,
                                     nodes.speed_width, nodes.feed_width});
  figures.set_point(point);
  return {figures[0], figures[1], figures[2], figures[3], figures[4]};
}

std::vector<Tangency> lines_of_thrust(const std::string& formula, const Point& point, Bell& bell) {
  const Model model(case_job("drilling-paper", {"responses.thrust=\"" + formula + "\""}));
  bell = bell_at(model, point);
  return ResponseLines(model, kFractions).trace(point);
}

TEST(ResponseLines, NoRegimeOfTheSameLifeGoesFurther) {
  const Model model(case_job("drilling-polynomials"));
  const std::vector<const Quantity*> responses = line_responses(model);
  ASSERT_EQ(responses.size(), 3);
  ResponseLines lines(model, kFractions);
  std::size_t found = 0;
  for (const Point& point : {Point{1, 5}, Point{0.8, 7.5}, Point{1, 10}}) {
    const Bell bell = bell_at(model, point);
    const std::vector<Tangency>& tangencies = lines.trace(point);
    for (std::size_t i = 0; i < tangencies.size(); ++i) {
      const Tangency& tangency = tangencies[i];
      if (std::isnan(tangency.response)) continue;
      ++found;
      const std::size_t line = i / kFractions.size();
      const double decay = -std::log(kFractions[i % kFractions.size()]);
      EXPECT_NEAR(bell.decay(tangency.regime), decay, 1e-12);

      ScalarEvaluator response(model.graph(), std::array{responses[line / kLineSides]->node});
      response.set_point(point);
      response.set_regime(tangency.regime);
      const double slack = 1e-10 * std::abs(tangency.response);
      EXPECT_NEAR(response[0], tangency.response, slack);
      for (int degrees = 0; degrees < 360; ++degrees) {
        const double angle = degrees * std::numbers::pi / 180;
        const Regime other{bell.peak_speed + std::sqrt(decay) * bell.speed_width * std::cos(angle),
                           bell.peak_feed + std::sqrt(decay) * bell.feed_width * std::sin(angle)};
        if (other.spindle_speed <= 0 || other.feed <= 0) continue;
        response.set_regime(other);
        EXPECT_GE((line % kLineSides == 0 ? 1 : -1) * (response[0] - tangency.response), -slack);
      }
    }
  }
  EXPECT_GT(found, 75);
}

TEST(ResponseLines, ThatOfTheFeedRateIsTheCharacteristicLine) {
  Bell bell{};
  const std::vector<Tangency> tangencies = lines_of_thrust("n * S", {1, 4.2}, bell);
  for (std::size_t i = 0; i < kFractions.size(); ++i) {
    const Regime expected = CharacteristicLine(bell).at_life_fraction(kFractions[i]);
    const Regime found = tangencies[kFractions.size() + i].regime;
    EXPECT_NEAR(found.spindle_speed / expected.spindle_speed, 1, 1e-6);
    EXPECT_NEAR(found.feed / expected.feed, 1, 1e-6);
  }
}

TEST(ResponseLines, AForceOfTheFeedAloneKeepsThePeakSpeed) {
  Bell bell{};
  for (const Tangency& tangency : lines_of_thrust("9000 * S^0.8", {1, 4.2}, bell)) {
    EXPECT_NEAR(tangency.regime.spindle_speed / bell.peak_speed, 1, 1e-9);
  }
}

TEST(ResponseLines, ALineEndsAtASpeedOfZero) {
  Bell bell{};
  const std::vector<Tangency> tangencies = lines_of_thrust("n", {1, 4.2}, bell);
  for (std::size_t i = 0; i < kFractions.size(); ++i) {
    const double speed = bell.peak_speed - std::sqrt(-std::log(kFractions[i])) * bell.speed_width;
    EXPECT_EQ(std::isnan(tangencies[i].response), speed <= 0) << kFractions[i];
  }
  EXPECT_TRUE(std::isnan(tangencies[kFractions.size() - 1].response));
}

TEST(ResponseLines, ALineEndsInAHollowOfTheResponse) {
  Bell bell{};
  const std::vector<Tangency> tangencies =
      lines_of_thrust("((n - 1400) / 800)^2 + ((S - 0.051) / 0.02)^2", {1, 4.2}, bell);
  EXPECT_LT(tangencies[1].response, tangencies[0].response);
  for (std::size_t i = 2; i < kFractions.size(); ++i) {
    EXPECT_TRUE(std::isnan(tangencies[i].response));
  }
}

TEST(ResponseLines, NeedTheBellAndAResponseThatTheRegimeChanges) {
  EXPECT_FALSE(has_response_lines(Model(case_job("turning-textbook"))));
  EXPECT_FALSE(has_response_lines(Model(case_job("drilling-paper", {"responses.thrust=\"9*d\""}))));
  EXPECT_TRUE(has_response_lines(Model(case_job("drilling-paper", {"responses.thrust=\"9*S\""}))));
}

TEST(ResponseLines, StayOutOfALargeAtlasWithNoSurfaces) {
  const std::string many = "grid.diameter={from=3,to=40,points=1000}";
  const std::string bare = "output.surfaces=[]";
  EXPECT_TRUE(has_response_lines(Model(case_job("drilling-handbook", {many}))));
  EXPECT_TRUE(has_response_lines(Model(case_job("drilling-handbook", {bare}))));
  EXPECT_FALSE(has_response_lines(Model(case_job("drilling-handbook", {many, bare}))));
}

}  // namespace
}  // namespace cutatlas
