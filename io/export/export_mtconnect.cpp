// An MTConnect 2.4 document with a CuttingTool asset for each regime.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"
#include "io/export/entry_words.h"
#include "io/export/export.h"
#include "io/export/tool_kinds.h"
#include "io/format/escape.h"
#include "io/format/numbers.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// The schema demands times. An atlas has none, and the clock's would change the bytes of each
// export.
constexpr std::string_view kNoTime = "1970-01-01T00:00:00Z";

// The schema has no element for the kind of tool, the material, a pitch or a cutting speed.
std::string asset_description(const ExportGrid& grid, const GridEntry& entry) {
  const Job& job = grid.job();
  std::vector<std::string> parts{material_in_words(entry), job.operation};
  for (std::size_t i = 0; i < entry.axes.size(); ++i) {
    if (entry.axes[i].name == "material" || entry.axes[i].name == "machinability") continue;
    parts.push_back(axis_in_words(entry, i, UnitSystem::metric));
  }
  if (!grid.defaults().empty()) parts.push_back(defaults_in_words(grid, entry, UnitSystem::metric));
  parts.push_back(fmt::format("cutting speed {} m/min", significant(entry[kCuttingSpeedIndex], 6)));
  if (entry.verdict.binding != 0) {
    parts.push_back("limited by " + join(entry.model->limit_names(entry.verdict.binding), " "));
  }
  return (job.title.empty() ? "" : job.title + ": ") + join(parts, "; ") +
         replace_all(cautions_in_words(entry), ",", ";");
}

// The diameter leads, as it has from the first release on.
std::string asset_id(const ExportGrid& grid, const GridEntry& entry) {
  const std::size_t diameter = grid.axis("diameter") - grid.axes().data();
  std::string id = name_token(grid.job().operation) + axis_token(entry, diameter);
  for (std::size_t i = 0; i < entry.axes.size(); ++i) {
    if (i != diameter) id += axis_token(entry, i);
  }
  return id;
}

std::string asset_sizes(const GridEntry& entry) {
  const auto measurement = [](std::string_view name, std::string_view code, double mm) {
    if (std::isnan(mm)) return std::string();
    return fmt::format(R"(<{0} code="{1}" units="MILLIMETER" nominal="{2}">{2}</{0}>)", name, code,
                       shortest(mm));
  };
  const ToolKind* kind = find_tool_kind(entry.model->job().tool.kind);
  std::string sizes = measurement("DepthOfCutMax", "APMX", entry.variable("depth"));
  if (kind != nullptr && kind->feeding != Feeding::lathe) {
    sizes.insert(0, measurement("CuttingDiameterMax", "DC", entry.point[kDiameter]));
  }
  if (!sizes.empty()) sizes = "        <Measurements>" + sizes + "</Measurements>\n";
  const double teeth = entry.variable("teeth");
  if (kind == nullptr || kind->feeding != Feeding::side || std::isnan(teeth)) return sizes;
  return sizes +
         fmt::format(R"(        <CuttingItems count="{0}"><CuttingItem indices="1-{0}"/>{1})",
                     std::lround(teeth), "</CuttingItems>\n");
}

std::string cutting_tool_asset(const ExportGrid& grid, const GridEntry& entry) {
  const std::string id = asset_id(grid, entry);
  return fmt::format(
      R"(    <CuttingTool assetId="{0}" toolId="{1}" serialNumber="{1}" timestamp="{2}">
      <Description>{3}</Description>
      <CuttingToolLifeCycle>
        <CutterStatus><Status>NEW</Status></CutterStatus>
        <ToolLife type="MINUTES" countDirection="UP" initial="0" limit="{4}">0</ToolLife>
        <ProcessSpindleSpeed nominal="{5}">{5}</ProcessSpindleSpeed>
        <ProcessFeedRate nominal="{6}">{6}</ProcessFeedRate>
{7}      </CuttingToolLifeCycle>
    </CuttingTool>
)",
      stable_uuid(grid.job(), id), id, kNoTime, escape_markup(asset_description(grid, entry)),
      shortest(entry[kToolLifeTimeIndex]), shortest(entry[kSpindleSpeedIndex]),
      shortest(entry[kFeedRateIndex] / 60),  // mm/s
      asset_sizes(entry));
}

}  // namespace

ExportReport export_mtconnect(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  // The header comes first and has the count; a second pass is cheaper than holding the text.
  const std::size_t count = grid.for_each([](const GridEntry&) {})[Status::optimal];
  file.write(fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<MTConnectAssets xmlns="urn:mtconnect.org:MTConnectAssets:2.4">
  <Header version="2.4" sender="cutatlas" instanceId="1" assetBufferSize="{0}" assetCount="{1}"
          creationTime="{2}" deviceModelChangeTime="{2}"/>
  <Assets>
)",
      std::max<std::size_t>(count, 1), count, kNoTime));
  const LookupTally tally = grid.for_each([&](const GridEntry& entry) {
    if (entry.has_regime()) file.write(cutting_tool_asset(grid, entry));
  });
  file.write("  </Assets>\n</MTConnectAssets>\n");
  file.commit();
  return {tally};
}

}  // namespace cutatlas
