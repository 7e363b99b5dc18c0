#include "io/export/drill_library.h"

#include <fmt/core.h>

#include "io/export/grid_entries.h"
#include "io/format/numbers.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {

DrillLibrary drill_library(const Lookup& lookup, UnitSystem units) {
  const OutputUnit length = output_unit("mm", units);
  LimitLists limits(lookup.model());
  DrillLibrary library;
  library.drills.resize(lookup.job().grid[kDiameter].values.size());
  library.tally = for_each_entry(lookup, [&](const GridEntry& entry) {
    if (!entry.has_regime()) return;
    LibraryDrill& drill = library.drills[entry.size_index];
    drill.number = entry.size_index + 1;
    drill.diameter = entry.diameter();
    drill.name =
        fmt::format("Drill {} {}", significant(length.shown(drill.diameter), 6), length.name);
    if (!entry.size.empty()) drill.name += fmt::format(" ({})", entry.size);

    const LookupVerdict& verdict = entry.verdict();
    std::string notes = fmt::format("Tool life {} min.", significant(entry[kToolLifeTimeIndex], 3));
    if (verdict.binding != 0) notes += fmt::format(" Limited by: {}.", limits(verdict.binding));
    if (verdict.extrapolated) notes += " Outside the range that the model was tested in.";
    drill.presets.push_back(
        {material_in_words(entry) + (verdict.extrapolated ? ", extrapolated" : ""),
         std::move(notes), entry.machinability(), entry[kSpindleSpeedIndex], entry[kFeedIndex],
         entry[kCuttingSpeedIndex], entry[kFeedRateIndex]});
  });
  std::erase_if(library.drills, [](const LibraryDrill& drill) { return drill.presets.empty(); });
  return library;
}

}  // namespace cutatlas
