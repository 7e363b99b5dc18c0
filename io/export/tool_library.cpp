#include "io/export/tool_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "engine/base/words.h"
#include "io/atlas/atlas_format.h"
#include "io/export/entry_words.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

double number_or(double value, double otherwise) { return std::isnan(value) ? otherwise : value; }

double parameter_or(const Job& job, std::string_view name, double otherwise) {
  const auto found = std::ranges::find(job.parameters, name, &Definition::name);
  return found == job.parameters.end() ? otherwise : number_or(found->formula.number, otherwise);
}

// A digit for the kind, one for what it is made of, and six for its size.
std::size_t tool_number(const ToolKind& kind, const std::string& label, const LibraryTool& tool) {
  std::size_t made_of = std::ranges::find(kToolMaterials, label) - kToolMaterials.begin();
  if (made_of == kToolMaterials.size()) made_of += crc64(std::as_bytes(std::span(label)), 0) % 7;
  const auto steps = [](double size, double per_mm) { return std::round(size * per_mm + 1e-6); };
  double size = steps(kind.feeding == Feeding::lathe ? tool.size : tool.diameter, 1000);
  if (kind.feeding == Feeding::thread)
    size = steps(tool.diameter, 10) * 1000 + steps(tool.size, 100);
  if (kind.feeding == Feeding::side) size = steps(tool.diameter, 10) * 100 + tool.flutes;
  return (&kind - kToolKinds.data()) * 10'000'000 + made_of * 1'000'000 +
         static_cast<std::size_t>(std::clamp(size, 1.0, 999'999.0));
}

class LibraryMaker {
 public:
  LibraryMaker(const ExportGrid& grid, const ExportOptions& options)
      : grid_(grid), options_(options), kind_(*find_tool_kind(grid.job().tool.kind)) {}

  ToolLibrary make() {
    ToolLibrary library{kind_};
    library.report.tally = grid_.for_each([&](const GridEntry& entry) {
      if (entry.has_regime()) tool_of(entry).presets.push_back(preset_of(entry));
    });
    for (auto& [key, tool] : tools_) library.tools.push_back(std::move(tool));
    std::ranges::stable_sort(library.tools, {}, &LibraryTool::number);
    std::size_t moved = 0;
    for (std::size_t i = 1; i < library.tools.size(); ++i) {
      const std::size_t first_free = library.tools[i - 1].number + 1;
      moved += library.tools[i].number < first_free ? 1 : 0;
      library.tools[i].number = std::max(library.tools[i].number, first_free);
    }
    if (moved > 0) {
      library.report.warnings.push_back(fmt::format(
          "{} took the next free number, being too like another; such a number can change",
          counted(moved, "tool")));
    }
    if (!mislabelled_.empty()) {
      library.report.warnings.push_back(fmt::format(
          "the life law is for {}, and --tool-material {} changes only the label, not the speeds "
          "and feeds; for those, choose the tool with --tool",
          list_in_words({mislabelled_.begin(), mislabelled_.end()}), options_.tool_material));
    }
    library.report.contents = counted(library.tools.size(), "tool");
    return library;
  }

 private:
  [[nodiscard]] std::string length(double mm) const {
    const OutputUnit unit = output_unit("mm", options_.units);
    return significant(unit.shown(mm), 6) + " " + unit.name;
  }

  [[nodiscard]] std::string size_in_words(const LibraryTool& tool, std::string_view size) const {
    if (kind_.feeding == Feeding::lathe) return tool.size > 0 ? " " + length(tool.size) : "";
    if (kind_.feeding == Feeding::thread) {
      const std::optional<Thread> thread = thread_of(tool.diameter, tool.size);
      return " " + (thread ? thread->name : length(tool.diameter) + " x " + length(tool.size));
    }
    return " " + length(tool.diameter) + (size.empty() ? "" : fmt::format(" ({})", size)) +
           (kind_.feeding == Feeding::side ? ", " + counted(tool.flutes, "tooth", "teeth") : "");
  }

  LibraryTool& tool_of(const GridEntry& entry) {
    const Job& job = entry.model->job();
    std::string material = job.tool.material;
    if (const std::string& asked = options_.tool_material; !asked.empty()) {
      const bool agrees = material == asked || (material == "cobalt" && asked == "hss");
      if (!material.empty() && !agrees) mislabelled_.insert(material);
      if (!agrees) material = asked;
    }
    if (material.empty()) material = kind_.usual_material;
    const std::string label(entry.name_on("tool").empty() ? material : entry.name_on("tool"));

    LibraryTool tool{.key = name_token(label), .is_carbide = material == "carbide"};
    if (kind_.feeding != Feeding::lathe) {
      tool.diameter = entry.point[kDiameter];
      tool.key += "-d" + shortest(tool.diameter);
    }
    const double usual = kind_.feeding == Feeding::thread ? entry[kFeedIndex] : kind_.flutes;
    if (!kind_.size.empty()) {
      tool.size = number_or(entry.variable(kind_.size), usual);
      tool.key += fmt::format("-{}:{}", kind_.size, shortest(tool.size));
    }
    const auto [place, is_new] = tools_.try_emplace(tool.key);
    if (!is_new) return place->second;
    tool.flutes =
        kind_.feeding == Feeding::side ? static_cast<int>(std::lround(tool.size)) : kind_.flutes;
    tool.nose_radius = parameter_or(job, "nose_radius", 0.8);
    tool.name =
        fmt::format("{}{}, {}", kind_.noun, size_in_words(tool, entry.name_on("diameter")), label);
    tool.number = tool_number(kind_, label, tool);
    return place->second = std::move(tool);
  }

  ToolPreset preset_of(const GridEntry& entry) {
    ToolPreset preset{.name = material_in_words(entry),
                      .material = std::string(entry.material()),
                      .spindle_speed = entry[kSpindleSpeedIndex],
                      .feed = entry[kFeedIndex],
                      .cutting_speed = entry[kCuttingSpeedIndex],
                      .feed_rate = entry[kFeedRateIndex],
                      .depth = entry.variable("depth"),
                      .width = entry.variable("width")};
    if (preset.material.empty()) preset.material = preset.name;
    const bool on_lathe = kind_.feeding == Feeding::lathe;
    for (std::size_t i = 0; i < entry.axes.size(); ++i) {
      const std::string& axis = entry.axes[i].name;
      if (axis == "tool" || axis == kind_.size || (axis == "diameter" && !on_lathe)) continue;
      preset.key += axis_token(entry, i);
      if (axis == "material" || axis == "machinability") continue;
      preset.name += ", " + axis_in_words(entry, i, options_.units);
    }
    // At constant cutting speed, the preset has no place for the spindle's limit.
    const Drive& spindle = entry.model->job().machine.spindle_speed;
    const double top = !spindle.steps.empty() ? spindle.steps.back()
                       : spindle.max          ? spindle.max->number
                                              : 0;
    if (on_lathe && top > 0) preset.name += fmt::format(", at most {} rev/min", shortest(top));
    preset.name += cautions_in_words(entry);

    const std::string& title = grid_.job().title;
    preset.notes = fmt::format("{}Tool life {} min.", title.empty() ? "" : title + ". ",
                               entry[kToolLifeTimeIndex] > kEndlessLife
                                   ? "over 10,000"
                                   : significant(entry[kToolLifeTimeIndex], 3));
    if (entry.verdict.binding != 0) {
      preset.notes +=
          " Limited by: " + join(entry.model->limit_names(entry.verdict.binding), " ") + ".";
    }
    if (!grid_.defaults().empty()) {
      preset.notes += " For " + defaults_in_words(grid_, entry, options_.units) + ".";
    }
    return preset;
  }

  const ExportGrid& grid_;
  const ExportOptions& options_;
  const ToolKind& kind_;
  std::map<std::string, LibraryTool> tools_;
  std::set<std::string> mislabelled_;
};

}  // namespace

ToolLibrary tool_library(const ExportGrid& grid, const ExportOptions& options) {
  return LibraryMaker(grid, options).make();
}

}  // namespace cutatlas
