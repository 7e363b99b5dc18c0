// How far a run has come, on standard error: a bar on a terminal, a line now and then in a log.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include "engine/atlas/atlas_plan.h"

namespace cutatlas {

// For one thread at a time. Its destructor wipes the bar.
class Progress {
 public:
  // `task` is the first line of a log. If `tiles_are_alike`, as in a merge, none is ever sampled.
  Progress(const AtlasPlan& plan, std::string task, bool tiles_are_alike);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void after_tile(std::size_t tile, bool recovered);

 private:
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double share_before(std::size_t tile) const;  // Of the whole run's time.
  void show(double share, const std::string& note) const;

  const AtlasPlan& plan_;
  std::string task_;
  bool on_terminal_;
  bool weighed_;
  std::vector<double> part_weights_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool started_ = false;
  std::size_t first_new_tile_ = 0;
  double first_new_at_ = 0;
  double shown_at_ = 0, shown_share_ = 0;
};

}  // namespace cutatlas
