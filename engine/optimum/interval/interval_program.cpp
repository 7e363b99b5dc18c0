#include "engine/optimum/interval/interval_program.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

constexpr std::uint32_t kMostTerms = 8;

// Rounding blurs a border, so a bound leaves out this much of its open side, relative to the things
// compared. Otherwise a regime could lie on both sides at once.
constexpr double kBlur = 1e-10;
constexpr double kLeastBlur = 1e-200;

}  // namespace

double Seam::open_margin(double border) const {
  return kLeastBlur + (kind == Kind::kink ? 0 : kBlur * std::max(size, std::abs(border)));
}

void IntervalProgram::clear() {
  steps_.clear();
  uncertain_steps_.clear();
  terms_.clear();
  seams_.clear();
  narrowed_.clear();
  facts_.assign(2, {});
  for (std::uint32_t axis = 0; axis < 2; ++axis) emit({IntervalOp::input, 0, axis, axis});
}

std::uint32_t IntervalProgram::new_register() {
  facts_.emplace_back();
  return facts_.size() - 1;
}

Sum IntervalProgram::sum_of(std::uint32_t source, double factor) {
  terms_.push_back({source, factor});
  return {0, static_cast<std::uint32_t>(terms_.size() - 1), 1};
}

// A term that may be undefined stays, even where its factor is 0.
Sum IntervalProgram::combine(double first_factor, Sum first, double second_factor, Sum second) {
  const auto scaled = [](double factor, double value) { return value == 0 ? 0 : factor * value; };
  Sum sum{scaled(first_factor, first.constant) + scaled(second_factor, second.constant),
          static_cast<std::uint32_t>(terms_.size())};
  for (std::uint32_t i = 0; i < first.count; ++i) {
    terms_.push_back({term(first, i).source, first_factor * term(first, i).factor});
  }
  for (std::uint32_t i = 0; i < second.count; ++i) {
    const IntervalTerm added{term(second, i).source, second_factor * term(second, i).factor};
    const auto like = std::find_if(terms_.begin() + sum.first, terms_.end(),
                                   [&](IntervalTerm one) { return one.source == added.source; });
    if (like == terms_.end()) {
      terms_.push_back(added);
    } else {
      like->factor += added.factor;
    }
  }
  const auto is_absent = [&](IntervalTerm one) {
    return one.factor == 0 && !facts_[one.source].partial;
  };
  terms_.erase(std::remove_if(terms_.begin() + sum.first, terms_.end(), is_absent), terms_.end());
  sum.count = terms_.size() - sum.first;
  return sum.count > kMostTerms ? sum_of(hold(sum)) : sum;
}

int IntervalProgram::sign_of(Sum sum) const {
  bool rises = sum.constant >= 0;
  bool falls = sum.constant <= 0;
  for (std::uint32_t i = 0; i < sum.count; ++i) {
    const double sign = term(sum, i).factor * facts_[term(sum, i).source].sign;
    rises = rises && sign > 0;
    falls = falls && sign < 0;
  }
  return rises ? 1 : falls ? -1 : 0;
}

bool IntervalProgram::is_partial(Sum sum) const {
  return std::any_of(terms_.begin() + sum.first, terms_.begin() + sum.first + sum.count,
                     [&](IntervalTerm one) { return facts_[one.source].partial; });
}

std::uint32_t IntervalProgram::hold(Sum sum) {
  if (std::isnan(sum.constant)) return emit({IntervalOp::undefined});
  if (sum.count == 1 && sum.constant == 0 && term(sum, 0).factor == 1) return term(sum, 0).source;
  return emit({IntervalOp::linear, 0, sum.first, sum.count, 0, sum.constant}, sign_of(sum));
}

template <class Visit>
void IntervalProgram::for_operands(const IntervalStep& step, const Visit& visit) const {
  if (step.op == IntervalOp::undefined) return;
  if (step.op == IntervalOp::linear) {
    for (std::uint32_t i = 0; i < step.b; ++i) visit(terms_[step.a + i].source);
    return;
  }
  visit(step.a);
  const bool picks = step.op >= IntervalOp::select;
  if (picks || step.op == IntervalOp::multiply || step.op == IntervalOp::log_sum) visit(step.b);
  if (picks) visit(step.c);
}

std::uint32_t IntervalProgram::emit(IntervalStep step, int sign) {
  Facts facts{sign, step.op == IntervalOp::undefined, step.op >= IntervalOp::floor};
  for_operands(step, [&](std::uint32_t operand) {
    facts.partial = facts.partial || facts_[operand].partial;
    facts.stepped = facts.stepped || facts_[operand].stepped;
    facts.uncertain = facts.uncertain || facts_[operand].uncertain;
  });
  step.out = facts_.size();
  facts_.push_back(facts);
  steps_.push_back(step);
  return step.out;
}

std::uint32_t IntervalProgram::exponential(Sum log) {
  const std::uint32_t out = emit({IntervalOp::exp, 0, hold(log)}, 1);
  facts_[out].is_exp = true;
  facts_[out].log = log;
  return out;
}

std::uint32_t IntervalProgram::sample_input() {
  const std::uint32_t given = new_register();
  facts_[given].uncertain = true;
  return emit({IntervalOp::input, 0, given, 2});
}

// Each sample has a border of its own, so a search cannot branch on an uncertain seam.
std::uint32_t IntervalProgram::add_seam(Seam::Kind kind, Sum gap, double size) {
  const std::uint32_t index = seams_.size();
  Seam seam{kind, size, hold(gap), new_register()};
  const std::uint32_t name = facts_[seam.source].uncertain ? 0 : index + 2;
  seam.out = emit({IntervalOp::seam, 0, seam.source, seam.range, name, kBlur * size});
  seams_.push_back(seam);
  return index;
}

Inequality IntervalProgram::side_of(const Assumption& assumption) const {
  using enum Inequality::Edge;
  const Seam& seam = seams_[assumption.seam];
  const bool is_open = assumption.above == (seam.kind != Seam::Kind::floor);
  const double margin = seam.open_margin(assumption.border);
  return {seam.source, assumption.above ? -1.0 : 1.0, assumption.border,
          is_open ? -margin : kClosedShare * margin,
          seam.kind == Seam::Kind::kink ? smooth
          : is_open                     ? open
                                        : closed};
}

void IntervalProgram::keep(std::span<const std::uint32_t> outputs) {
  kept_.assign(facts_.size(), 0);
  for (const std::uint32_t output : outputs) kept_[output] = 1;
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    if (is_kept(step->out)) for_operands(*step, [&](std::uint32_t operand) { kept_[operand] = 1; });
  }
  std::erase_if(steps_, [&](const IntervalStep& step) {
    const bool uncertain = facts_[step.out].uncertain;
    if (uncertain && is_kept(step.out)) uncertain_steps_.push_back(step);
    return uncertain || !is_kept(step.out);
  });
  if (capacity_ < facts_.size()) {
    capacity_ = facts_.size();
    registers_ = std::make_unique_for_overwrite<Enclosures[]>(capacity_);
  }
  for (const Seam& seam : seams_) {
    if (is_kept(seam.out)) free_range(seam.range);
  }
}

void IntervalProgram::free_range(std::uint32_t range) {
  registers_[range].low.fill(-HUGE_VAL);
  registers_[range].high.fill(HUGE_VAL);
}

void IntervalProgram::run(std::span<const Region> regions) {
  for (const std::uint32_t range : narrowed_) free_range(range);
  narrowed_.clear();
  for (std::size_t lane = 0; lane < kBoxLanes; ++lane) {
    const Region& region = regions[std::min(lane, regions.size() - 1)];
    for (std::size_t axis = 0; axis < 2; ++axis) {
      registers_[axis].low[lane] = region.low[axis];
      registers_[axis].high[lane] = region.high[axis];
    }
  }
  for (std::size_t lane = 0; lane < regions.size(); ++lane) {
    for (const Assumption* one = regions[lane].assumed; one != nullptr; one = one->earlier) {
      const Inequality side = side_of(*one);
      const double end = side.border + side.sign * std::min(side.slack, 0.0);
      Enclosures& range = registers_[seams_[one->seam].range];
      if (one->above) range.low[lane] = std::max(range.low[lane], end);
      if (!one->above) range.high[lane] = std::min(range.high[lane], end);
      if (std::find(narrowed_.begin(), narrowed_.end(), seams_[one->seam].range) == narrowed_.end())
        narrowed_.push_back(seams_[one->seam].range);
    }
  }
  enclose(steps_, terms_.data(), regions.size(), registers_.get());
}

void IntervalProgram::run_uncertain(std::size_t count) {
  enclose(uncertain_steps_, terms_.data(), count, registers_.get());
}

}  // namespace cutatlas
