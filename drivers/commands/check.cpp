#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "drivers/cli/category_options.h"
#include "drivers/cli/threads.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "engine/base/words.h"
#include "engine/study/scenario_grid.h"
#include "io/answer/run_summary.h"
#include "io/api/run.h"
#include "io/atlas/estimate.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/system/output_file.h"

namespace cutatlas {
namespace {

// As against those that the atlas adds for its own ends, such as `life_fraction`.
bool is_axis_of_job(const Job& job, const std::string& name) {
  if (name == "spindle_speed" || name == "feed") return !job.output.surfaces.empty();
  if (job.grid.find(name) != nullptr) return true;
  return job.study &&
         std::any_of(job.study->axes.begin(), job.study->axes.end(),
                     [&](const StudyAxis& axis) { return variable_name(axis.key) == name; });
}

void print_checked_axes(const AtlasPlan& plan) {
  const Grid& grid = plan.model().job().grid;
  for (const Dimension& axis : plan.dimensions()) {
    if (axis.is_category) {
      constexpr std::size_t kMostListed = 8;
      const std::vector<std::string>& labels = axis.labels;
      fmt::print("  {:<14} {}\n", axis.name,
                 labels.size() <= kMostListed ? join(labels, ", ")
                                              : fmt::format("{} from {} to {}", labels.size(),
                                                            labels.front(), labels.back()));
    }
    if (!is_axis_of_job(plan.model().job(), axis.name)) continue;
    std::string text = significant(axis.values.front(), 5);
    if (axis.values.size() > 1) {
      text = fmt::format("{} from {} to {}", counted(axis.values.size(), "value"), text,
                         significant(axis.values.back(), 5));
    }
    if (!axis.unit.empty() && axis.unit != "1") text += " " + axis.unit;
    const bool framed = (axis.name == "spindle_speed" && grid.spindle_speed.values.empty()) ||
                        (axis.name == "feed" && grid.feed.values.empty());
    fmt::print("  {:<14} {}{}\n", axis.name, text, framed ? ", chosen to frame the optima" : "");
  }
}

// Only an attempt tells: permissions say nothing of a quota, or of what a file server allows root.
std::filesystem::path writable_folder_of(const OutputTarget& target) {
  try {
    const std::filesystem::path place = check_seekable_output(target);
    const OutputFile attempt(target);
    return place.parent_path();
  } catch (const WorkError& error) {
    throw InputError(error.what(), "choose a folder that you may write in");
  }
}

// Without --output the atlas may be meant for another machine, so a lack of room only warns.
void check_room_for_output(const AtlasPlan& plan, double bytes, const Arguments& arguments) {
  if (const std::optional<std::string> output = arguments.text("output")) {
    check_room(plan, {.folder = writable_folder_of({*output, true, {arguments.operands[0]}}),
                      .known_bytes = bytes});
    return;
  }
  try {
    check_room(plan, {.folder = std::filesystem::current_path(), .known_bytes = bytes});
  } catch (const InputError& error) {
    warn(error.diagnostics());
  }
}

int check_job_file(const Arguments& arguments) {
  constexpr double kSamplingSeconds = 0.4;
  const AtlasRun run({arguments.operands[0], narrowing_overrides(arguments)}, print_warnings);
  const AtlasPlan& plan = run.plan();
  const Model& model = plan.model();
  const Job& job = model.job();
  const AtlasEstimate estimate = estimate_atlas(plan, kSamplingSeconds);
  check_room_for_output(plan, estimate.bytes, arguments);

  const std::size_t threads = thread_count(arguments);
  std::vector<std::string> surfaces;
  for (const Output::Surface& surface : job.output.surfaces) surfaces.push_back(surface.name);
  const double seconds =
      std::accumulate(estimate.part_seconds.begin(), estimate.part_seconds.end(), 0.0);
  fmt::print("{} is a sound {} job, with the objective {}.\n", arguments.operands[0], job.operation,
             name_of(job.objective));
  print_checked_axes(plan);
  fmt::print("  {:<14} {}\n", "limits", join(plan.dimension("limit").labels, ", "));
  fmt::print("  {:<14} {}\n", "surfaces", surfaces.empty() ? "none" : join(surfaces, ", "));
  fmt::print("  {:<14} {}\n", "atlas", contents_in_words(plan));
  fmt::print("  {:<14} about {} ({} bytes uncompressed)\n", "size", bytes_in_words(estimate.bytes),
             with_commas(static_cast<std::size_t>(uncompressed_bytes(plan))));
  fmt::print("  {:<14} about {} on {}, if the disk keeps up\n", "time",
             duration_in_words(seconds / threads), counted(threads, "thread"));
  return kDone;
}

}  // namespace

Command check_command() {
  std::vector<Option> options = narrowing_options();
  options.insert(options.end(),
                 {set_option(), threads_option(),
                  output_option("ATLAS", "also check that the atlas will fit there", false)});
  return {.name = "check",
          .summary = "Find every error in a job, or say how large and long its run will be",
          .operands = {"JOB"},
          .details =
              "Reports all the errors of a job at once. If there are none, it computes a sample of "
              "the atlas and estimates the size of the file and the time of the run. It writes "
              "nothing.",
          .options = options,
          .examples = {"cutatlas check examples/drilling-handbook",
                       "cutatlas check job.toml --threads 64 -o /scratch/atlas.h5"},
          .run = check_job_file};
}

}  // namespace cutatlas
