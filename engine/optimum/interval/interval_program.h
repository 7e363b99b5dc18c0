// The steps that enclose a job's formulas over regions of x = ln n and y = ln S, and their
// registers.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/optimum/problem/plane.h"
#include "kernels/interval/enclosure.h"

namespace cutatlas {

// A constant plus multiples of registers. It costs no step until it is held in a register.
struct Sum {
  double constant = 0;
  std::uint32_t first = 0, count = 0;  // Of the program's terms.
};

// sign * (a register - border) <= 0. A bound takes it as <= `slack`, which is below 0 if it is
// open.
struct Inequality {
  enum class Edge : std::uint8_t { smooth, closed, open };  // The last two are sides of a jump.

  std::uint32_t source = 0;
  double sign = 1, border = 0, slack = 0;
  Edge edge = Edge::smooth;
};

// Where a formula changes from one piece to another: at 0, or at each whole number.
struct Seam {
  enum class Kind : std::uint8_t { kink, jump, floor };

  Kind kind = Kind::kink;
  double size = 0;  // Of the things compared, for margins.
  std::uint32_t source = 0, range = 0, out = 0;

  [[nodiscard]] double open_margin(double border = 0) const;
};

// A side of a seam that a region keeps to, with those that it kept to before.
struct Assumption {
  const Assumption* earlier;
  std::uint32_t seam;
  double border;
  bool above;
};

struct Region {
  Vec2 low, high;
  const Assumption* assumed = nullptr;
};

class IntervalProgram {
 public:
  static constexpr std::uint32_t kX = 2, kY = 3;  // The registers of the two axes.

  // What is known of a register on every region.
  struct Facts {
    int sign = 0;            // 1 if it is never below 0, and -1 if never above.
    bool partial = false;    // It may be undefined.
    bool stepped = false;    // It may be level over an area.
    bool uncertain = false;  // It differs between the samples of a study.
    bool is_exp = false;     // It is the exponential of `log`.
    Sum log;
  };

  void clear();

  Sum sum_of(std::uint32_t source, double factor = 1);
  Sum combine(double first_factor, Sum first, double second_factor = 0, Sum second = {});
  [[nodiscard]] IntervalTerm term(Sum sum, std::uint32_t i) const { return terms_[sum.first + i]; }
  [[nodiscard]] int sign_of(Sum sum) const;
  [[nodiscard]] const Facts& facts(std::uint32_t source) const { return facts_[source]; }
  [[nodiscard]] bool is_partial(Sum sum) const;

  // Each gives the register of its result.
  std::uint32_t hold(Sum sum);
  std::uint32_t emit(IntervalStep step, int sign = 0);
  std::uint32_t exponential(Sum log);
  std::uint32_t sample_input();  // Its values go into the register before it.

  std::uint32_t add_seam(Seam::Kind kind, Sum gap, double size);  // Gives its index.
  [[nodiscard]] const std::vector<Seam>& seams() const { return seams_; }
  [[nodiscard]] Inequality side_of(const Assumption& assumption) const;

  // Drops the steps that these registers do not need, and makes the rest ready to run.
  void keep(std::span<const std::uint32_t> outputs);
  [[nodiscard]] bool is_kept(std::uint32_t source) const { return kept_[source] != 0; }

  // At most `kBoxLanes`. It runs the steps that are the same in every sample.
  void run(std::span<const Region> regions);
  void run_uncertain(std::size_t count);

  [[nodiscard]] Enclosures* registers() const { return registers_.get(); }
  [[nodiscard]] std::size_t register_count() const { return facts_.size(); }

 private:
  std::uint32_t new_register();
  template <class Visit>
  void for_operands(const IntervalStep& step, const Visit& visit) const;
  void free_range(std::uint32_t range);

  std::vector<IntervalStep> steps_, uncertain_steps_;
  std::vector<IntervalTerm> terms_;
  std::vector<Facts> facts_;
  std::vector<Seam> seams_;
  std::vector<std::uint8_t> kept_;
  std::vector<std::uint32_t> narrowed_;  // The ranges that the last run's assumptions set.
  std::unique_ptr<Enclosures[]> registers_;
  std::size_t capacity_ = 0;
};

}  // namespace cutatlas
