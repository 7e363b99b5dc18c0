// FreeCAD CAM's tool bits in Bit/, and in Library/ the library that lists them.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "io/atlas/atlas_format.h"
#include "io/export/tool_library.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kBitPrefix = "cutatlas_";

// "10.0000 mm" as FreeCAD writes it, with more places where the value has them.
std::string freecad_quantity(double value, std::string_view unit) {
  std::string text;
  append_fixed(text, value, 4);
  const std::string exact = shortest(value);
  return fmt::format("{} {}", exact.size() > text.size() ? exact : text, unit);
}

nlohmann::json freecad_parameters(const LibraryTool& tool, const ToolKind& kind, UnitSystem units) {
  const ShopColumn column{"length", output_unit("mm", units)};
  const auto exact = [&](double mm) { return freecad_quantity(column.tidy(mm), column.unit.name); };
  const auto usual = [&](double diameters) {
    return freecad_quantity(round_significant(column.tidy(diameters * tool.diameter), 6),
                            column.unit.name);
  };
  nlohmann::json parameters{{"Diameter", exact(tool.diameter)},
                            {"Length", usual(kind.lengths.back())},
                            {"Flutes", tool.flutes},
                            {"Material", tool.is_carbide ? "Carbide" : "HSS"}};
  if (kind.point_angle > 0) parameters["TipAngle"] = freecad_quantity(kind.point_angle, "°");
  if (kind.feeding == Feeding::thread) {
    parameters.update({{"Pitch", exact(tool.size)},
                       {"CuttingEdgeLength", usual(kind.lengths.front())},
                       {"ShankDiameter", usual(0.8)},
                       {"SpindleDirection", "Forward"}});
  } else if (kind.point_angle == 0) {
    parameters.update(
        {{"CuttingEdgeHeight", usual(kind.lengths.front())}, {"ShankDiameter", usual(0.8)}});
  }
  return parameters;
}

// Presets are metric, whatever the unit of the bit. FreeCAD takes the first that names the stock's
// material, so the gentlest of each material leads, and none goes without a name.
nlohmann::json freecad_presets(const LibraryTool& tool, const ToolKind& kind) {
  std::map<std::string_view, std::size_t> ranks;
  std::vector<const ToolPreset*> ordered;
  for (const ToolPreset& preset : tool.presets) {
    ranks.try_emplace(preset.material, ranks.size());
    ordered.push_back(&preset);
  }
  std::ranges::stable_sort(ordered, {}, [&](const ToolPreset* preset) {
    return std::pair(ranks[preset->material], preset->feed_rate);
  });
  nlohmann::json presets = nlohmann::json::array();
  for (const ToolPreset* preset : ordered) {
    presets.push_back(
        {{"name", preset->name},
         {"material_hint", {{"name", preset->material}}},
         {"op_type_hint", kind.feeding == Feeding::plunge ? "drill" : nlohmann::json()},
         {"surface_speed", preset->cutting_speed},
         {"chipload", preset->feed / tool.flutes},
         {"vert_feed_ratio", 1.0},  // The default would cut the feed to a third.
         {"notes", preset->notes}});
  }
  return presets;
}

std::string freecad_bit(const LibraryTool& tool, const ToolKind& kind, UnitSystem units) {
  const nlohmann::json bit{{"version", 2},
                           {"name", tool.name},
                           {"shape", lower_case(kind.freecad_shape) + ".fcstd"},
                           {"shape-type", kind.freecad_shape},
                           {"attribute", nlohmann::json::object()},
                           {"parameter", freecad_parameters(tool, kind, units)},
                           {"presets", freecad_presets(tool, kind)}};
  return bit.dump(2) + "\n";
}

// FreeCAD prefers a bit that it has stored to a new file of the same name, so the name ends in a
// checksum of the text. That also tells a bit of ours from one that somebody has changed.
std::string ending_of_bit(std::string_view text) { return "_" + checksum_of(text) + ".fctb"; }

std::string text_in(const fs::path& path) {
  std::ostringstream text;
  std::error_code ignored;
  if (fs::is_regular_file(path, ignored)) text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

// Throws unless the library is missing, or lists only our bits.
std::set<std::string> bits_of_earlier_export(const fs::path& library) {
  std::set<std::string> bits;
  std::error_code ignored;
  if (!fs::exists(library, ignored)) return bits;
  const auto list = nlohmann::json::parse(text_in(library), nullptr, false);
  bool is_ours = list.is_object() && list.size() == 2 && list.contains("tools");
  for (const nlohmann::json& tool : is_ours ? list.at("tools") : nlohmann::json::array()) {
    const bool has_path = tool.contains("path") && tool.at("path").is_string();
    const auto name = has_path ? tool.at("path").get<std::string>() : "";
    is_ours &= name.starts_with(kBitPrefix) && name.find('/') == std::string::npos;
    bits.insert(name);
  }
  if (is_ours) return bits;
  throw InputError(fmt::format("'{}' is not as cutatlas wrote it", library.string()),
                   "rename that library, or choose another folder");
}

// Of the bits that our library no longer lists, those stay that were changed or are in another.
void remove_unused_bits(std::set<std::string> bits, const fs::path& library, OutputFolder& folder) {
  std::error_code ignored;
  for (const auto& other : fs::directory_iterator(library.parent_path(), ignored)) {
    if (other.path().filename() == library.filename()) continue;
    const std::string text = text_in(other.path());
    std::erase_if(bits, [&](const std::string& bit) { return text.find(bit) != text.npos; });
  }
  for (const std::string& bit : bits) {
    const fs::path name = fs::path("Bit") / bit;
    if (bit.ends_with(ending_of_bit(text_in(folder.place() / name)))) folder.remove(name);
  }
}

}  // namespace

ExportReport export_freecad(const ExportGrid& grid, const ExportOptions& options) {
  OutputFolder folder(options.target);
  const ToolKind& kind = *find_tool_kind(grid.job().tool.kind);
  // Each kind has a library of its own, so that one folder can hold them all.
  const fs::path list_name = &kind == kToolKinds.data()
                                 ? "Library/cutatlas.fctl"
                                 : fmt::format("Library/cutatlas-{}.fctl", kind.name);
  std::set<std::string> unused = bits_of_earlier_export(options.target.path / list_name);
  ToolLibrary library = tool_library(grid, options);

  nlohmann::json tools = nlohmann::json::array();
  std::size_t changed = 0;
  for (const LibraryTool& tool : library.tools) {
    const std::string text = freecad_bit(tool, kind, options.units);
    const std::string name =
        fmt::format("{}{}_{}{}", kBitPrefix, kind.name, tool.number, ending_of_bit(text));
    if (!fs::exists(folder.place() / "Bit" / name)) {
      folder.write(fs::path("Bit") / name, text);
    } else if (text_in(folder.place() / "Bit" / name) != text) {
      ++changed;
    }
    unused.erase(name);
    tools.push_back({{"nr", tool.number}, {"path", name}});
  }
  const nlohmann::json list{{"tools", std::move(tools)}, {"version", 1}};
  folder.write(list_name, list.dump(2) + "\n", /*replace=*/options.target.force);
  remove_unused_bits(std::move(unused), folder.place() / list_name, folder);
  folder.commit();
  if (changed > 0) {
    library.report.warnings.push_back(
        fmt::format("kept your changes to {}", counted(changed, "bit")));
  }
  library.report.contents += " in " + list_name.string();
  return library.report;
}

}  // namespace cutatlas
