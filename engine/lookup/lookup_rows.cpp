#include "engine/lookup/lookup_rows.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace cutatlas {

void LookupRows::reset(std::size_t rows, const Model& model) {
  width_ = model.quantities().size();
  model_ = &model;
  verdicts_.assign(rows, {});
  plans_.clear();
  values_.assign(rows * width_, std::numeric_limits<double>::quiet_NaN());
}

void LookupRows::set(std::size_t row, LookupVerdict verdict,
                     const std::vector<std::vector<double>>& columns, std::size_t source) {
  verdict.status = shop_status(*model_, verdict.status, verdict.binding);
  const bool offered = verdict.status == Status::optimal;
  verdict.extrapolated = verdict.extrapolated && offered;
  verdict.short_life = offered && is_short_life(columns[kToolLifeTimeIndex][source]);
  verdicts_[row] = verdict;
  for (std::size_t i = 0; i < width_ && offered; ++i)
    values_[row * width_ + i] = columns[i][source];
}

void LookupRows::set(std::size_t row, const LookupRows& other, std::size_t source) {
  verdicts_[row] = other.verdict(source);
  std::copy_n(other.values(source).begin(), width_, &values_[row * width_]);
  if (!other.plans_.empty()) set_passes(row, other.plans_[source]);
}

void LookupRows::set_passes(std::size_t row, std::vector<Pass> passes) {
  LookupVerdict& verdict = verdicts_[row];
  if (passes.empty() || verdict.status != Status::optimal) return;
  for (const Pass& pass : passes) {
    verdict.short_life = verdict.short_life || is_short_life(pass.values[kToolLifeTimeIndex]);
  }
  plans_.resize(size());
  plans_[row] = std::move(passes);
}

void LookupTally::add(const LookupVerdict& verdict) {
  ++rows;
  ++by_status.at(static_cast<std::size_t>(verdict.status));
  extrapolated += verdict.extrapolated ? 1 : 0;
  short_lives += verdict.short_life ? 1 : 0;
  unproved.add(verdict.gap);
}

void LookupTally::add(const LookupTally& other) {
  rows += other.rows;
  for (std::size_t i = 0; i < by_status.size(); ++i) by_status.at(i) += other.by_status.at(i);
  extrapolated += other.extrapolated;
  short_lives += other.short_lives;
  unproved.add(other.unproved.gap, other.unproved.count);
}

}  // namespace cutatlas
