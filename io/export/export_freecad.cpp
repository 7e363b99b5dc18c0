// A folder of FreeCAD CAM tool bits, and the library that lists them.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "io/export/drill_library.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// "10.0000 mm" as FreeCAD writes it, with more places where the value has them.
std::string freecad_quantity(double value, std::string_view unit) {
  std::string text;
  append_fixed(text, value, 4);
  const std::string exact = shortest(value);
  return fmt::format("{} {}", exact.size() > text.size() ? exact : text, unit);
}

// Presets are metric, whatever the unit of the bit.
nlohmann::json freecad_preset(const DrillPreset& preset) {
  return {{"name", preset.name},
          {"material_hint", nullptr},
          {"op_type_hint", "drill"},
          {"surface_speed", preset.cutting_speed},
          {"chipload", preset.feed / DefaultDrill::kFlutes},
          {"vert_feed_ratio", 1.0},  // The default would cut the feed to a third.
          {"notes", preset.notes}};
}

nlohmann::json freecad_bit(const LibraryDrill& drill, const ExportOptions& options) {
  const ShopColumn length{"length", output_unit("mm", options.units)};
  const double overall = round_significant(length.tidy(DefaultDrill::kLength * drill.diameter), 6);
  nlohmann::json presets = nlohmann::json::array();
  for (const DrillPreset& preset : drill.presets) presets.push_back(freecad_preset(preset));
  return {{"version", 2},
          {"name", drill.name},
          {"shape", "drill.fcstd"},
          {"shape-type", "Drill"},
          {"attribute", nlohmann::json::object()},
          {"parameter",
           {{"Diameter", freecad_quantity(length.tidy(drill.diameter), length.unit.name)},
            {"Length", freecad_quantity(overall, length.unit.name)},
            {"TipAngle", freecad_quantity(DefaultDrill::kPointAngle, "°")},
            {"Flutes", DefaultDrill::kFlutes},
            {"Material", options.tool_material == ToolMaterial::hss ? "HSS" : "Carbide"}}},
          {"presets", std::move(presets)}};
}

}  // namespace

LookupTally export_freecad(const Lookup& lookup, const ExportOptions& options) {
  OutputFolder folder(options.target);
  const DrillLibrary library = drill_library(lookup, options.units);
  nlohmann::json tools = nlohmann::json::array();
  for (const LibraryDrill& drill : library.drills) {
    // FreeCAD knows a bit by its file's name, so that is made of numbers that never change.
    const std::string name = fmt::format(
        "drill_{}_{}mm.fctb", options.tool_material == ToolMaterial::hss ? "hss" : "carbide",
        replace_all(shortest(drill.diameter), ".", "_"));
    folder.write(name, freecad_bit(drill, options).dump(2) + "\n");
    tools.push_back({{"nr", drill.number}, {"path", name}});
  }
  const nlohmann::json list{{"tools", std::move(tools)}, {"version", 1}};
  folder.write("cutatlas.fctl", list.dump(2) + "\n");
  folder.commit();
  return library.tally;
}

}  // namespace cutatlas
