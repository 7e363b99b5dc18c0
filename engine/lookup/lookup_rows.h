// What the shop is told about some points: a regime with its quantities, or why there is none.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/model/model.h"
#include "engine/model/status.h"

namespace cutatlas {

// Where the built-in quantities stand in `Model::quantities()`.
enum QuantityIndex : std::uint8_t {
  kSpindleSpeedIndex,
  kFeedIndex,
  kCuttingSpeedIndex,
  kFeedRateIndex,
  kToolLifeIndex,
  kToolLifeTimeIndex,
  kCostIndex,
  kPartTimeIndex,
  kEnergyIndex,
};

struct LookupVerdict {
  Status status = Status::invalid;
  bool extrapolated = false;
  LimitMask binding = 0;
  LimitMask conflict = 0;  // If infeasible.
  double gap = NAN;        // See `is_proved`.
  bool short_life = false;
};

// A row for each point, with a value for each quantity of the model.
class LookupRows {
 public:
  // Every row is then invalid, with NaN for each value.
  void reset(std::size_t rows, const Model& model);

  [[nodiscard]] std::size_t size() const { return verdicts_.size(); }
  [[nodiscard]] const LookupVerdict& verdict(std::size_t row) const { return verdicts_[row]; }
  [[nodiscard]] std::span<const double> values(std::size_t row) const {
    return {&values_[row * width_], width_};
  }

  // Of a plan, whose `values` are its totals and its finish pass's other quantities. Else empty.
  [[nodiscard]] std::span<const Pass> passes(std::size_t row) const {
    return plans_.empty() ? std::span<const Pass>() : plans_[row];
  }
  void set_passes(std::size_t row, std::vector<Pass> passes);  // After `set`.

  // Takes the values from row `source` of `columns`, but only where they may be offered.
  void set(std::size_t row, LookupVerdict verdict, const std::vector<std::vector<double>>& columns,
           std::size_t source);
  void set(std::size_t row, const LookupRows& other, std::size_t source);
  void set(std::size_t row, Status status) { verdicts_[row].status = status; }

 private:
  std::size_t width_ = 0;
  const Model* model_ = nullptr;
  std::vector<LookupVerdict> verdicts_;
  std::vector<double> values_;
  std::vector<std::vector<Pass>> plans_;  // Empty until a row has one.
};

struct LookupTally {
  std::array<std::size_t, kStatusWords.size()> by_status{};
  std::size_t rows = 0;
  std::size_t extrapolated = 0, short_lives = 0;
  Unproved unproved;

  void add(const LookupVerdict& verdict);
  void add(const LookupTally& other);
  [[nodiscard]] std::size_t operator[](Status status) const {
    return by_status.at(static_cast<std::size_t>(status));
  }
};

}  // namespace cutatlas
