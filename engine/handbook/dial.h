// The round values at which a machinist sets a spindle speed or a feed.
#pragma once

#include <span>
#include <vector>

#include "engine/job/job.h"

namespace cutatlas {

struct Setting {
  double value = 0;    // In the engine's unit.
  double printed = 0;  // In the handbook's.
};

// The values that a drive is bound to: its steps, or the one between equal ends. Else none.
[[nodiscard]] std::vector<double> fixed_settings(const Drive& drive);

// The variable that the feed must equal, if there is one: the pitch of a tap.
[[nodiscard]] const Variable* held_feed(const Job& job);

class Dial {
 public:
  // Three digits, and whole numbers from 20 rev/min up.
  [[nodiscard]] static Dial for_speed(const Drive& drive);

  // Three digits, or two where a value below 0.1 starts with 5 to 9. `length_unit` is in mm.
  // A tap's feed is its pitch, and is never rounded.
  [[nodiscard]] static Dial for_feed(const Job& job, double length_unit);

  // Fills `settings` with the nearest ones, half of them at or below `exact` and half above, with
  // `extra_digits` more than usual. A gearbox step is its own only setting.
  void around(double exact, int extra_digits, std::span<Setting> settings) const;

  [[nodiscard]] Setting unrounded(double exact) const;

 private:
  Dial(bool stepped, double unit, int (*places)(double));

  bool stepped_;
  double unit_;
  int (*places_)(double printed);  // After the decimal mark; negative for tens and hundreds.
};

}  // namespace cutatlas
