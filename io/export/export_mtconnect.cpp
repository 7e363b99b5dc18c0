// An MTConnect 2.4 document with a CuttingTool asset for each regime.
#include <fmt/core.h>

#include <algorithm>

#include "io/export/export.h"
#include "io/export/grid_entries.h"
#include "io/format/escape.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {
namespace {

// The schema demands times. An atlas has none, and the clock's would change the bytes of each
// export.
constexpr std::string_view kNoTime = "1970-01-01T00:00:00Z";

std::string asset_description(const GridEntry& entry, const Job& job, LimitLists& limits) {
  std::string text = job.title.empty() ? "" : job.title + ": ";
  text += fmt::format("{}; diameter {} mm", material_in_words(entry), shortest(entry.diameter()));
  if (!entry.size.empty()) text += fmt::format(" ({})", entry.size);
  if (job.grid.has(kDepth)) text += fmt::format("; depth {} mm", shortest(entry.depth()));
  if (entry.verdict().binding != 0) text += "; limited by " + limits(entry.verdict().binding);
  return entry.verdict().extrapolated ? text + "; extrapolated" : text;
}

std::string cutting_tool_asset(const GridEntry& entry, const Job& job, LimitLists& limits) {
  const bool turning = job.grid.has(kDepth);
  // A name token, so it is made of numbers and not of names such as "1/4 in".
  std::string id = fmt::format("{}-d{}-k{}", job.operation, shortest(entry.diameter()),
                               shortest(entry.machinability()));
  if (turning) id += "-t" + shortest(entry.depth());
  std::erase(id, '+');
  // In turning, the diameter is the work's and not the tool's.
  const std::string measurement =
      fmt::format(R"(<{0} code="{1}" units="MILLIMETER" nominal="{2}">{2}</{0}>)",
                  turning ? "DepthOfCutMax" : "CuttingDiameterMax", turning ? "APMX" : "DC",
                  shortest(turning ? entry.depth() : entry.diameter()));
  return fmt::format(
      R"(    <CuttingTool assetId="{0}" toolId="{1}" serialNumber="{1}" timestamp="{2}">
      <Description>{3}</Description>
      <CuttingToolLifeCycle>
        <CutterStatus><Status>NEW</Status></CutterStatus>
        <ToolLife type="MINUTES" countDirection="UP" initial="0" limit="{4}">0</ToolLife>
        <ProcessSpindleSpeed nominal="{5}">{5}</ProcessSpindleSpeed>
        <ProcessFeedRate nominal="{6}">{6}</ProcessFeedRate>
        <Measurements>{7}</Measurements>
      </CuttingToolLifeCycle>
    </CuttingTool>
)",
      stable_uuid(job, id), id, kNoTime, escape_markup(asset_description(entry, job, limits)),
      shortest(entry[kToolLifeTimeIndex]), shortest(entry[kSpindleSpeedIndex]),
      shortest(entry[kFeedRateIndex] / 60),  // mm/s
      measurement);
}

}  // namespace

LookupTally export_mtconnect(const Lookup& lookup, const ExportOptions& options) {
  // The header comes first and has the count; a second pass is cheaper than holding the text.
  const std::size_t count = for_each_entry(lookup, [](const GridEntry&) {})[LookupStatus::optimal];
  OutputFile file(options.target);
  file.write(fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<MTConnectAssets xmlns="urn:mtconnect.org:MTConnectAssets:2.4">
  <Header version="2.4" sender="cutatlas" instanceId="1" assetBufferSize="{0}" assetCount="{1}"
          creationTime="{2}" deviceModelChangeTime="{2}"/>
  <Assets>
)",
      std::max<std::size_t>(count, 1), count, kNoTime));
  LimitLists limits(lookup.model());
  const LookupTally tally = for_each_entry(lookup, [&](const GridEntry& entry) {
    if (entry.has_regime()) file.write(cutting_tool_asset(entry, lookup.job(), limits));
  });
  file.write("  </Assets>\n</MTConnectAssets>\n");
  file.commit();
  return tally;
}

}  // namespace cutatlas
