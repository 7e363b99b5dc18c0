#include "drivers/cli/progress.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "io/atlas/estimate.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

constexpr double kSecondsBeforeWeighing = 1.5;  // A shorter run is not made to pay for a sample.
constexpr const char* kWipeLine = "\r\x1b[K";

bool can_redraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Progress::Progress(const AtlasPlan& plan, std::string task, bool tiles_are_alike)
    : plan_(plan), task_(std::move(task)), on_terminal_(can_redraw()), weighed_(tiles_are_alike) {
  for (const PlanPart& part : plan.parts()) part_weights_.push_back(part.tile_count);
}

Progress::~Progress() {
  if (on_terminal_ && started_) std::fputs(kWipeLine, stderr);
}

double Progress::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Progress::share_before(std::size_t tile) const {
  double done = 0, all = 0;
  for (std::size_t i = 0; i < part_weights_.size(); ++i) {
    const PlanPart& part = plan_.parts()[i];
    const std::size_t tiles = std::min(part.tile_count, tile - std::min(tile, part.first_tile));
    done += part_weights_[i] * tiles / part.tile_count;
    all += part_weights_[i];
  }
  return done / all;
}

void Progress::after_tile(std::size_t tile, bool recovered) {
  const double now = seconds();
  const bool first = !std::exchange(started_, true);
  if (first && !on_terminal_) std::fputs((task_ + "\n").c_str(), stderr);
  if (recovered) {
    first_new_tile_ = tile + 1;
    first_new_at_ = now;
  }
  if (!weighed_ && now > kSecondsBeforeWeighing) {
    part_weights_ = estimate_atlas(plan_, 0.02).part_seconds;
    weighed_ = true;
  }
  const double share = share_before(tile + 1);
  const double waited = now - shown_at_;
  const bool due = on_terminal_ ? first || waited >= 0.1
                                : waited >= 60 || (waited >= 2 && share >= shown_share_ + 0.1);
  if (!due) return;
  shown_at_ = now;
  shown_share_ = share;
  if (recovered) return show(share, "checking the saved work");
  const double rate = (share - share_before(first_new_tile_)) / (now - first_new_at_);
  show(share, fmt::format("{}, {} left", plan_.parts()[plan_.part_of(tile)].name,
                          duration_in_words((1 - share) / rate)));
}

// Through fputs, which unlike fmt::print does not throw if the log cannot be written.
void Progress::show(double share, const std::string& note) const {
  constexpr std::size_t kBarWidth = 30;
  std::string line = fmt::format("{:3}%  {}", static_cast<int>(100 * share), note);
  if (on_terminal_) {
    const std::string bar(static_cast<std::size_t>(share * kBarWidth), '#');
    const std::string whole = fmt::format("[{:.<{}}] {}", bar, kBarWidth, line);
    const std::size_t columns = terminal_columns() - 1;  // A line that wraps cannot be redrawn.
    line = kWipeLine + (whole.size() <= columns ? whole : line.substr(0, columns));
  } else {
    line += '\n';
  }
  std::fputs(line.c_str(), stderr);
}

}  // namespace cutatlas
