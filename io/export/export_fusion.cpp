// An Autodesk Fusion tool library, with the keys that its schema requires and real libraries have.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "io/export/entry_words.h"
#include "io/export/tool_library.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {
namespace {

class FusionWriter {
 public:
  FusionWriter(const Job& job, const ToolKind& kind, UnitSystem units)
      : job_(job), kind_(kind), units_(units), length_{"length", output_unit("mm", units)} {}

  [[nodiscard]] nlohmann::json tool(const LibraryTool& tool) const {
    nlohmann::json presets = nlohmann::json::array();
    for (const ToolPreset& regime : tool.presets) presets.push_back(preset(regime, tool));
    nlohmann::json record{
        {"type", kind_.fusion_type},
        {"unit", units_ == UnitSystem::inch ? "inches" : "millimeters"},
        {"BMC", tool.is_carbide ? "carbide" : "hss"},
        {"guid", stable_uuid(job_, tool.key)},
        {"description", job_.title.empty() ? tool.name : tool.name + ", " + job_.title},
        {"vendor", "cutatlas"},
        {"product-id", tool.key},
        {"product-link", ""},
        {"post-process",
         {{"number", tool.number},
          {"turret", 0},
          {"break-control", false},
          {"manual-tool-change", false},
          {"comment", ""}}},
        {"start-values", {{"presets", std::move(presets)}}}};
    kind_.feeding == Feeding::lathe ? add_lathe_shape(tool, record) : add_round_shape(tool, record);
    return record;
  }

 private:
  [[nodiscard]] double usual(double mm) const { return round_significant(length_.tidy(mm), 6); }

  void add_round_shape(const LibraryTool& tool, nlohmann::json& record) const {
    const double diameter = length_.tidy(tool.diameter);
    const auto length = [&](std::size_t i) { return usual(kind_.lengths.at(i) * tool.diameter); };
    nlohmann::json& geometry = record["geometry"];
    geometry = {{"DC", diameter},     {"SFDM", diameter},
                {"NOF", tool.flutes}, {"CSP", false},
                {"LCF", length(0)},   {"shoulder-length", length(1)},
                {"LB", length(2)},    {"assemblyGaugeLength", length(2)},
                {"OAL", length(3)}};
    if (kind_.feeding == Feeding::thread) {
      geometry["TP"] = length_.tidy(tool.size);
    } else {
      geometry["HAND"] = true;
      if (kind_.point_angle > 0) geometry["SIG"] = kind_.point_angle;
    }
    if (kind_.feeding == Feeding::side) {
      geometry.update({{"DCX", diameter},
                       {"shoulder-diameter", diameter},
                       {"RE", 0},
                       {"TA", 0},
                       {"upper-radius", 0}});
    }
    record["post-process"].update(
        {{"diameter-offset", tool.number}, {"length-offset", tool.number}, {"live", true}});
  }

  // An 80° insert of 12.7 mm, or a blade, in a holder of 20 mm.
  void add_lathe_shape(const LibraryTool& tool, nlohmann::json& record) const {
    const bool is_blade = !kind_.size.empty();
    const bool is_bar = kind_.fusion_holder.starts_with("boring");
    nlohmann::json& geometry = record["geometry"];
    nlohmann::json& holder = record["holder"];
    geometry = {{"S", usual(4.76)}, {"SCTY", "T"}, {"TC", "M"}};
    holder = {{"THSC", kind_.fusion_holder}, {"MTP", "D"},      {"HAND", "R"},
              {"OAL", usual(125)},           {"LH", usual(32)}, {"W", usual(20)}};
    if (is_blade) {
      const double width = length_.tidy(tool.size > 0 ? tool.size : 3);
      geometry.update({{"tool_grooveWidth", width},
                       {"tool_insertWidth", width},
                       {"OAL", usual(20)},
                       {"LH", usual(5)},
                       {"RE", usual(0.2)},
                       {"SC", "groove square"}});
    } else {
      geometry.update({{"INSD", usual(12.7)},
                       {"RE", length_.tidy(tool.nose_radius)},
                       {"SC", "C"},
                       {"RA", 0},
                       {"SIZE_SPECIFICATION_MODE", "IC"}});
      holder["CW"] = usual(is_bar ? 13 : 25);
    }
    if (!is_bar) holder.update({{"H", usual(20)}, {"tool_roundShank", false}});
    record["setup"] = {{"HAND", true}, {"angle", is_bar ? 90 : 0}, {"compensation", "tip tangent"}};
    record["post-process"]["compensation-offset"] = tool.number;
  }

  // A size of the cut, and the switch that says whether there is one.
  void add_cut(const std::string& key, double size, nlohmann::json& preset) const {
    preset["use-" + key] = !std::isnan(size);
    if (!std::isnan(size)) preset[key] = length_.tidy(size);
  }

  [[nodiscard]] nlohmann::json preset(const ToolPreset& regime, const LibraryTool& tool) const {
    const double feed = length_.unit.shown(regime.feed);
    const double rate = length_.unit.shown(regime.feed_rate);
    nlohmann::json preset{
        {"guid", stable_uuid(job_, tool.key + regime.key)},
        {"name", regime.name},
        {"material", {{"category", "all"}, {"query", ""}, {"use-hardness", false}}},
        {"v_c", output_unit("m/min", units_).shown(regime.cutting_speed)},
        {"tool-coolant", "flood"}};
    if (kind_.feeding != Feeding::lathe) preset["n"] = regime.spindle_speed;
    switch (kind_.feeding) {
      case Feeding::plunge:
        preset.update(
            {{"v_f_plunge", rate}, {"v_f_retract", rate}, {"use-feed-per-revolution", false}});
        break;
      case Feeding::thread:  // The pitch is the feed.
        break;
      case Feeding::side:  // No law covers a plunge or a ramp, so they get a third of the feed.
        for (const char* key : {"v_f", "v_f_leadIn", "v_f_leadOut", "v_f_transition"}) {
          preset[key] = rate;
        }
        preset.update({{"f_z", feed / tool.flutes},
                       {"v_f_plunge", rate / 3},
                       {"f_n", feed / 3},
                       {"v_f_ramp", rate / 3},
                       {"n_ramp", regime.spindle_speed},
                       {"ramp-angle", 2}});
        add_cut("stepdown", regime.depth, preset);
        add_cut("stepover", regime.width, preset);
        break;
      case Feeding::lathe:
        for (const char* key : {"f_n", "f_n_leadIn", "f_n_leadOut"}) preset[key] = feed;
        preset.update({{"use-feed-per-revolution", true}, {"use-constant-surface-speed", true}});
        if (kind_.size.empty()) add_cut("depth-of-cut", regime.depth, preset);
    }
    return preset;
  }

  const Job& job_;
  const ToolKind& kind_;
  UnitSystem units_;
  ShopColumn length_;
};

}  // namespace

ExportReport export_fusion(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  const ToolLibrary library = tool_library(grid, options);
  const FusionWriter writer(grid.job(), library.kind, options.units);
  file.write(R"({"data": [)");
  for (const LibraryTool& tool : library.tools) {
    file.write(&tool == library.tools.data() ? "\n" : ",\n");
    file.write(writer.tool(tool).dump(2));
  }
  file.write("\n], \"version\": 26}\n");
  file.commit();
  return library.report;
}

}  // namespace cutatlas
