// The subroutine o<regime>: a binary search for the nearest point of the grid, then a check that it
// is the point that was asked for.
#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/export/control_table.h"
#include "io/export/export.h"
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

struct SearchLeaf {
  double spindle_speed = 0;  // 0 where there is no regime.
  double feed = 0;
  bool extrapolated = false;
  double gap = 0;
};

// Argument i is #<a_i> in the engine's unit, and the nearest value of its axis #<b_i>.
class SearchWriter {
 public:
  SearchWriter(const ExportGrid& grid, const std::vector<SearchLeaf>& leaves, OutputFile& file)
      : grid_(grid), leaves_(leaves), file_(file) {
    for (CallArgument& argument : call_arguments(grid)) {
      if (!argument.is_spare) arguments_.push_back(std::move(argument));
    }
  }

  void write() {
    write_head();
    search(0, 0, axis(0).values.size(), 0);
    write_tail();
  }

 private:
  [[nodiscard]] const ExportAxis& axis(std::size_t argument) const {
    return arguments_[argument].axis;
  }

  void abort_if(std::string_view condition, std::string_view why) {
    file_.write(fmt::format("o{0} if [{1}]\n(abort, regime: {2})\no{0} endif\n", ++labels_,
                            condition, why));
  }

  void write_head() {
    std::string call;
    for (std::size_t i = 0; i < arguments_.size(); ++i) call += " [" + axis(i).name + "]";
    file_.write(fmt::format("(Speeds and feeds from cutatlas {})\n", program_version()));
    file_.write(gcode_comment("Call", "o<regime> call" + call));
    file_.write(
        "(Results: #<_regime_rpm>, #<_regime_feed> a revolution, #<_regime_feed_rate> a minute,)\n"
        "(#<_regime_cutting_speed>, and #<_regime_extrapolated>, 1 outside the range of the law)\n"
        "(Call under G94 and G97. Lengths are in the active units; the table below is metric)\n");
    for (const auto& [label, text] : legends_of(grid_)) file_.write(gcode_comment(label, text));
    file_.write(
        "o<regime> sub\n"
        "#<_regime_rpm> = 0 #<_regime_feed> = 0 #<_regime_feed_rate> = 0\n"
        "#<_regime_cutting_speed> = 0 #<_regime_extrapolated> = 0 #<_regime_gap> = 0\n"
        "#<mm> = 1 #<metres> = 1\n"
        "o<inches> if [#<_metric> EQ 0]\n#<mm> = 25.4 #<metres> = 0.3048\no<inches> endif\n");
    abort_if("#<_units_per_minute> NE 1", "set G94 before the call, or F would be misread");
    abort_if("#<_spindle_rpm_mode> NE 1", "set G97 before the call, or S would be misread");
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const bool is_length = axis(i).unit == "mm";
      file_.write(fmt::format("#<a_{0}> = [#{0}{1}]\n", i + 1, is_length ? " * #<mm>" : ""));
    }
  }

  // Among values [low, high) of an argument's axis; those before it lead to the point `index`.
  void search(std::size_t argument, std::size_t low, std::size_t high, std::size_t index) {
    if (high - low > 1) {
      const std::size_t middle = (low + high) / 2;
      const std::size_t label = ++labels_;
      const double between = round_significant(arguments_[argument].border_below(middle), 12);
      file_.write(
          fmt::format("o{} if [#<a_{}> LT {}]\n", label, argument + 1, gcode_number(between)));
      search(argument, low, middle, index);
      file_.write(fmt::format("o{} else\n", label));
      search(argument, middle, high, index);
      file_.write(fmt::format("o{} endif\n", label));
      return;
    }
    const CallArgument::Stop& stop = arguments_[argument].stops[low];
    index += stop.offset;
    file_.write(fmt::format("#<b_{}> = {}", argument + 1, gcode_number(stop.value)));
    if (argument + 1 < arguments_.size()) {
      file_.write("\n");
      search(argument + 1, 0, axis(argument + 1).values.size(), index);
      return;
    }
    const SearchLeaf& leaf = leaves_[index];
    file_.write(fmt::format(" #<n> = {} #<s> = {} #<x> = {:d}\n", gcode_number(leaf.spindle_speed),
                            gcode_number(leaf.feed), leaf.extrapolated));
    if (!is_proved(leaf.gap)) {
      file_.write(fmt::format("#<_regime_gap> = {} (not proved)\n", gcode_number(leaf.gap)));
    }
  }

  void write_tail() {
    std::vector<std::string> asked;
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const std::string name = axis(i).name.substr(0, 40);
      abort_if(fmt::format("ABS[#<a_{0}> - #<b_{0}>] GT {1}", i + 1, arguments_[i].tolerance()),
               fmt::format("the table lacks this {}: #{}", name, i + 1));
      asked.push_back(fmt::format("#{}", i + 1));
    }
    abort_if("#<n> LE 0", "there is no safe regime for " + join(asked, ", "));
    file_.write(
        fmt::format("#<_regime_rpm> = #<n> #<_regime_feed> = [#<s> / #<mm>]\n"
                    "#<_regime_feed_rate> = [#<n> * #<s> / #<mm>] #<_regime_extrapolated> = #<x>\n"
                    "#<_regime_cutting_speed> = [{} * #<b_1> * #<n> / 1000 / #<metres>]\n"
                    "o<regime> endsub\nM2\n",
                    std::numbers::pi));
  }

  const ExportGrid& grid_;
  std::vector<CallArgument> arguments_;
  const std::vector<SearchLeaf>& leaves_;
  OutputFile& file_;
  std::size_t labels_ = 0;
};

}  // namespace

ExportReport export_linuxcnc(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  std::vector<SearchLeaf> leaves;
  const LookupTally tally = grid.for_each([&](const GridEntry& entry) {
    leaves.push_back(entry.has_regime() ? SearchLeaf{entry[kSpindleSpeedIndex], entry[kFeedIndex],
                                                     entry.verdict.extrapolated, entry.verdict.gap}
                                        : SearchLeaf{});
  });
  SearchWriter(grid, leaves, file).write();
  file.commit();
  return {tally};
}

}  // namespace cutatlas
