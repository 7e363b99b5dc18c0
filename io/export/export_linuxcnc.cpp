// The subroutine o<regime>: a binary search for the nearest point of the grid, then a check that it
// is the point that was asked for.
#include <fmt/core.h>

#include <algorithm>

#include "engine/base/version.h"
#include "io/export/export.h"
#include "io/export/grid_entries.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

// A bracket would end the comment, and a line holds 255 bytes. Our own words come first, so that
// no text of the user's can make it an active comment, such as (abort, ...) or (py, ...).
std::string gcode_comment(std::string_view label, std::string_view text) {
  constexpr std::size_t kLongestText = 180;
  std::size_t length = std::min(text.size(), kLongestText);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string safe(text.substr(0, length));
  for (char& c : safe) {
    if (c == '(' || c == ')') c = c == '(' ? '[' : ']';
    if (static_cast<unsigned char>(c) < ' ') c = ' ';
  }
  return fmt::format("({}: {})\n", label, safe);
}

// G-code has no exponents.
std::string gcode_number(double value) {
  const std::string text = shortest(value);
  return text.find('e') == std::string::npos ? text : fmt::format("{:.20f}", value);
}

struct SearchAxis {
  const std::vector<double>* values;
  std::string_view asked, found;  // The names of its parameters.
  std::string_view tolerance;
};

struct SearchLeaf {
  double spindle_speed = 0;  // 0 where there is no regime.
  double feed = 0;
  bool extrapolated = false;
};

class SearchWriter {
 public:
  SearchWriter(const std::vector<SearchAxis>& axes, const std::vector<SearchLeaf>& leaves,
               OutputFile& file)
      : axes_(axes), leaves_(leaves), file_(file) {}

  // The search among values [low, high) of an axis, below the row-major `index` of those before.
  void write(std::size_t axis, std::size_t low, std::size_t high, std::size_t index) {
    const std::vector<double>& values = *axes_[axis].values;
    if (high - low > 1) {
      const std::size_t middle = (low + high) / 2;
      const std::size_t label = ++labels_;
      const double between = round_significant((values[middle - 1] + values[middle]) / 2, 12);
      file_.write(
          fmt::format("o{} if [#<{}> LT {}]\n", label, axes_[axis].asked, gcode_number(between)));
      write(axis, low, middle, index);
      file_.write(fmt::format("o{} else\n", label));
      write(axis, middle, high, index);
      file_.write(fmt::format("o{} endif\n", label));
      return;
    }
    index = index * values.size() + low;
    file_.write(fmt::format("#<{}> = {}", axes_[axis].found, gcode_number(values[low])));
    if (axis + 1 < axes_.size()) {
      file_.write("\n");
      write(axis + 1, 0, axes_[axis + 1].values->size(), index);
      return;
    }
    const SearchLeaf& leaf = leaves_[index];
    file_.write(fmt::format(" #<n> = {} #<s> = {} #<x> = {:d}\n", gcode_number(leaf.spindle_speed),
                            gcode_number(leaf.feed), leaf.extrapolated));
  }

 private:
  const std::vector<SearchAxis>& axes_;
  const std::vector<SearchLeaf>& leaves_;
  OutputFile& file_;
  std::size_t labels_ = 0;
};

std::string subroutine_head(const Job& job) {
  const bool turning = job.grid.has(kDepth);
  std::string text = fmt::format("(Speeds and feeds from cutatlas {})\n", program_version());
  if (!job.title.empty()) text += gcode_comment("Job", job.title);
  text += fmt::format(
      "(Call: o<regime> call [diameter] [machinability]{})\n"
      "(Results: #<_regime_rpm>, #<_regime_feed> a revolution, #<_regime_feed_rate> a minute,)\n"
      "(and #<_regime_extrapolated>, which is 1 outside the range that the model was tested in)\n"
      "(Arguments and results are in the active units, G20 or G21; the table below is metric)\n",
      turning ? " [depth]" : "");
  for (const Material& material : job.materials) {
    text += gcode_comment("Machinability " + shortest(material.machinability), material.name);
  }
  return text + fmt::format(
                    "o<regime> sub\n"
                    "#<_regime_rpm> = 0 #<_regime_feed> = 0 #<_regime_feed_rate> = 0\n"
                    "#<_regime_extrapolated> = 0\n"
                    "#<mm> = 1\n"
                    "o<inches> if [#<_metric> EQ 0]\n#<mm> = 25.4\no<inches> endif\n"
                    "#<diameter> = [#1 * #<mm>] #<machinability> = #2{}\n",
                    turning ? " #<depth> = [#3 * #<mm>]" : "");
}

std::string subroutine_tail(const std::vector<SearchAxis>& axes) {
  const std::string point =
      fmt::format("diameter #1, machinability #2{}", axes.size() > 2 ? ", depth #3" : "");
  std::string text;
  for (const SearchAxis& axis : axes) {
    text += fmt::format(
        "o<no_{0}> if [ABS[#<{0}> - #<{1}>] GT {2}]\n"
        "(abort, regime: the table lacks this {0}: {3})\n"
        "o<no_{0}> endif\n",
        axis.asked, axis.found, axis.tolerance, point);
  }
  return text + fmt::format(
                    "o<no_regime> if [#<n> LE 0]\n"
                    "(abort, regime: there is no safe regime for {})\n"
                    "o<no_regime> endif\n"
                    "#<_regime_rpm> = #<n> #<_regime_feed> = [#<s> / #<mm>]\n"
                    "#<_regime_feed_rate> = [#<n> * #<s> / #<mm>] #<_regime_extrapolated> = #<x>\n"
                    "o<regime> endsub\nM2\n",
                    point);
}

}  // namespace

LookupTally export_linuxcnc(const Lookup& lookup, const ExportOptions& options) {
  const Grid& grid = lookup.job().grid;
  std::vector<SearchAxis> axes{{&grid[kMachinability].values, "machinability", "k", "0.001"},
                               {&grid[kDiameter].values, "diameter", "d", "0.005"}};
  if (!grid[kDepth].values.empty()) axes.push_back({&grid[kDepth].values, "depth", "t", "0.005"});

  std::vector<SearchLeaf> leaves;
  const LookupTally tally = for_each_entry(lookup, [&](const GridEntry& entry) {
    leaves.push_back(entry.has_regime() ? SearchLeaf{entry[kSpindleSpeedIndex], entry[kFeedIndex],
                                                     entry.verdict().extrapolated}
                                        : SearchLeaf{});
  });
  OutputFile file(options.target);
  file.write(subroutine_head(lookup.job()));
  SearchWriter(axes, leaves, file).write(0, 0, grid[kMachinability].values.size(), 0);
  file.write(subroutine_tail(axes));
  file.commit();
  return tally;
}

}  // namespace cutatlas
