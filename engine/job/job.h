// A job as plain types: units converted, includes and overrides folded in, every value with the
// place where it was written. docs/job.md is the reference for the file behind it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/error.h"
#include "engine/job/combination.h"
#include "engine/job/grid.h"
#include "engine/job/study_spec.h"

namespace cutatlas {

enum class Objective : std::uint8_t { cost, part_time, energy, tool_life, feed_rate };
enum class Law : std::uint8_t { bell, formula };

// [materials]: a name for a machinability, which need not lie on the grid.
struct Material {
  std::string name;
  double machinability = 1;
};

// [tool]: what the life law was made for. Each is empty, or 0, where the job does not say.
struct Tool {
  std::string kind;         // "drill", "reamer", "tap", "turning", "boring", "parting", "face-mill"
  std::string material;     // "hss", "cobalt", "carbide"
  double deepest_hole = 0;  // In diameters.
};

// Where a law holds, in one quantity: an entry of `tested` or of `assumed`.
struct TestedRange {
  std::string quantity;
  double low = 0;
  double high = 0;
  Place place;
  bool assumed = false;  // No experiment or source states it.
};

struct Life {
  Law law = Law::bell;
  Formula peak_life, peak_speed, peak_feed, speed_width, feed_width;  // Law::bell
  Formula minutes;                                                    // Law::formula
  std::vector<TestedRange> tested;
  Place place;
};

// A parameter, a response, or a limit (whose formula is an inequality).
struct Definition {
  std::string name;
  Place place;  // Of the name.
  Formula formula;
  std::string unit;                 // A response's own unit, if it states one.
  std::vector<TestedRange> tested;  // A response's own range.
};

// [needs]: a figure that a fragment leaves to the user.
struct Need {
  std::string name;
  std::string unit;
  std::string about;
  Place place;
};

// [checks]: an inequality, free of the decisions, that must hold or the job is refused.
struct Check {
  std::string name;
  Formula inequality;
  std::string message;
};

// What a machine can set on one decision: a range, or gearbox steps.
struct Drive {
  std::optional<Formula> min, max;  // Both absent where there are steps.
  std::vector<double> steps;        // Ascending.
  bool assumed = false;             // The steps were made from a range and a count.
};

// A ceiling at a spindle speed. A curve is straight between its points, and level beyond them.
struct CurveKnot {
  double spindle_speed = 0;
  double value = 0;
};

struct Machine {
  Drive spindle_speed, feed;

  // By key: "machine.power". The speeds ascend. The figure of that key is the curve's peak, and a
  // study that varies it scales the whole curve.
  std::map<std::string, std::vector<CurveKnot>, std::less<>> curves;
};

struct Economics {
  std::string currency;
  Place place;
};

// The numbers that [machine] and [economics] give, by their keys in plant_keys.h.
using PlantFigures = std::map<std::string, Formula, std::less<>>;

// [passes.rough] or [passes.finish]: its depths, and what it has in place of the job's own.
struct PassKind {
  std::string name;
  std::optional<Formula> least_depth, most_depth;
  std::vector<Definition> parameters, responses, limits;
  Machine machine;
  PlantFigures figures;
  Place place;
};

// [passes]: how a stock may be divided.
struct Passes {
  double depth_step = 0;       // 0 where the job cannot plan passes.
  double diameter_change = 0;  // For each mm of depth cut: -2 in turning.
  std::optional<PassKind> rough;
  PassKind finish;
  Place place;
};

struct Correction {
  std::string name;
  double speed = 1;
  double feed = 1;
  Place place;
};

struct Output {
  struct Surface {
    std::string name;  // A quantity's full name, or "violations".
    Place place;
  };
  std::vector<Surface> surfaces;  // The loader fills in the default.
  bool double_precision = false;
  bool deflate = true;
  int digits = 0;                // Significant digits to keep; 0 keeps all.
  bool balanced_chunks = false;  // chunks = "balanced", for reading across the outer axes.
};

// [tables]: the rungs of a handbook ladder. At most one list is given.
struct Rungs {
  std::vector<double> life_fractions;  // Shares of the longest feasible life, in (0, 1].
  std::vector<double> minutes;         // Tool lives.
};

// How well a figure is founded, from the weakest.
enum class Evidence : std::uint8_t { example, catalogue, handbook, measured };
inline constexpr std::array kEvidenceNames{"example", "catalogue", "handbook", "measured"};

[[nodiscard]] inline const char* name_of(Evidence evidence) {
  return kEvidenceNames.at(static_cast<std::size_t>(evidence));
}

// [sources]: where a fragment's figures come from, and how well that was checked.
struct SourceNote {
  std::string name;
  std::string text;
  std::optional<Evidence> evidence;
  bool assumed = false;
  std::vector<std::string> limits;  // If there are any, it counts only where one of them binds.
};

// Lists keep the order in which the user wrote them, includes first.
struct Job {
  std::string title;
  std::string operation;  // Only a name: its fragment has put all that it means into the job.
  Objective objective = Objective::cost;
  Place objective_place;
  Grid grid;
  std::vector<Material> materials;
  Tool tool;
  Life life;
  std::vector<Definition> parameters, responses, limits;
  std::vector<Need> needs;
  std::vector<Check> checks;
  Machine machine;
  Economics economics;
  PlantFigures figures;
  Passes passes;
  std::vector<Correction> corrections;
  std::optional<StudySpec> study;
  Output output;
  Rungs rungs;
  std::vector<SourceNote> sources;
  Combination combination;

  // As one self-contained TOML text. Empty for one of several combinations: ask their `Family`.
  std::string resolved;
  Diagnostics warnings;  // For the driver to print.
};

[[nodiscard]] const char* name_of(Objective objective);  // Also the name of its quantity.
[[nodiscard]] inline bool is_maximised(Objective objective) {
  return objective == Objective::tool_life || objective == Objective::feed_rate;
}

// The ranges of the life law and of every response.
[[nodiscard]] std::vector<TestedRange> ranges_of(const Job& job);

// What to call those ranges as a whole: "tested", "assumed", or "tested or assumed".
[[nodiscard]] const char* range_basis(const Job& job);

// A number of [economics], [parameters] or [machine]: what a study can vary.
struct JobInput {
  std::string key;  // "economics.tool_price", "parameters.kc1", "machine.feed.max".
  const Formula* formula;
};

// A number of [machine] or [economics]: the job's own, or else the usual one, or else null.
[[nodiscard]] const Formula* figure_of(const Job& job, std::string_view key);

// The keys of [machine] and [economics] that a study may set: all but the ends of a gearbox.
[[nodiscard]] std::vector<std::string> settable_keys(const Job& job);

// Every economic figure, every parameter, and the machine figures that the job gives.
[[nodiscard]] std::vector<JobInput> inputs_of(const Job& job);

}  // namespace cutatlas
