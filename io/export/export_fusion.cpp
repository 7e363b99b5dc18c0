// An Autodesk Fusion tool library. It has no published schema; the keys are those of real exports.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "io/export/drill_library.h"
#include "io/export/grid_entries.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {
namespace {

nlohmann::json fusion_preset(const DrillPreset& preset, const std::string& guid, UnitSystem units) {
  const double feed_rate = output_unit("mm/min", units).shown(preset.feed_rate);
  return {{"guid", guid},
          {"name", preset.name},
          {"material", {{"category", "all"}, {"query", ""}}},
          {"n", preset.spindle_speed},
          {"v_c", output_unit("m/min", units).shown(preset.cutting_speed)},
          {"v_f_plunge", feed_rate},  // A drill has no v_f.
          {"v_f_retract", feed_rate},
          {"tool-coolant", "flood"},
          {"use-feed-per-revolution", false}};
}

nlohmann::json fusion_geometry(double diameter, UnitSystem units) {
  const ShopColumn column{"diameter", output_unit("mm", units)};
  const auto length = [&](double diameters) {
    return round_significant(column.tidy(diameters * diameter), 6);
  };
  return {{"DC", column.tidy(diameter)},
          {"SFDM", column.tidy(diameter)},
          {"SIG", DefaultDrill::kPointAngle},
          {"NOF", DefaultDrill::kFlutes},
          {"LCF", length(DefaultDrill::kFluteLength)},
          {"shoulder-length", length(DefaultDrill::kShoulderLength)},
          {"LB", length(DefaultDrill::kOverhang)},
          {"assemblyGaugeLength", length(DefaultDrill::kOverhang)},
          {"OAL", length(DefaultDrill::kLength)},
          {"CSP", false},
          {"HAND", true}};
}

nlohmann::json fusion_tool(const LibraryDrill& drill, const Job& job,
                           const ExportOptions& options) {
  const char* material = options.tool_material == ToolMaterial::hss ? "hss" : "carbide";
  const std::string id = fmt::format("{}-d{}", material, shortest(drill.diameter));
  nlohmann::json presets = nlohmann::json::array();
  for (const DrillPreset& preset : drill.presets) {
    const std::string guid = stable_uuid(job, id + "-k" + shortest(preset.machinability));
    presets.push_back(fusion_preset(preset, guid, options.units));
  }
  return {{"type", "drill"},
          {"unit", options.units == UnitSystem::inch ? "inches" : "millimeters"},
          {"BMC", material},
          {"guid", stable_uuid(job, id)},
          {"description", job.title.empty() ? drill.name : drill.name + ", " + job.title},
          {"vendor", "cutatlas"},
          {"product-id", id},
          {"product-link", ""},
          {"geometry", fusion_geometry(drill.diameter, options.units)},
          {"post-process",
           {{"number", drill.number},
            {"diameter-offset", drill.number},
            {"length-offset", drill.number},
            {"turret", 0},
            {"live", true},
            {"break-control", false},
            {"manual-tool-change", false},
            {"comment", ""}}},
          {"start-values", {{"presets", std::move(presets)}}}};
}

}  // namespace

LookupTally export_fusion(const Lookup& lookup, const ExportOptions& options) {
  const DrillLibrary library = drill_library(lookup, options.units);
  nlohmann::json tools = nlohmann::json::array();
  for (const LibraryDrill& drill : library.drills) {
    tools.push_back(fusion_tool(drill, lookup.job(), options));
  }
  const nlohmann::json document{{"data", std::move(tools)}, {"version", 26}};
  write_output(options.target, document.dump(2) + "\n");
  return library.tally;
}

}  // namespace cutatlas
