// A subprogram for Fanuc and Haas controls. A binary search for each argument adds to the number of
// the point, in #33, and a last one finds that point's regime. Every jump is forward.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "engine/base/version.h"
#include "io/atlas/estimate.h"
#include "io/export/control_table.h"
#include "io/export/export.h"
#include "io/export/macro_text.h"
#include "io/export/whole_speed.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

struct MacroLetter {
  char letter;
  int variable;           // Where the control puts it.
  std::string_view axis;  // Empty if it is free for any.
};

// All that G65 takes but I, J and K, which have a second numbering.
constexpr std::array<MacroLetter, 18> kMacroLetters{{{'D', 7, "diameter"},
                                                     {'M', 13, "material"},
                                                     {'T', 20, "tool"},
                                                     {'C', 3, "machine"},
                                                     {'B', 2, "machinability"},
                                                     {'A', 1, "depth"},
                                                     {'H', 11, "hole_depth"},
                                                     {'F', 9, "pitch"},
                                                     {'W', 23, "width"},
                                                     {'Z', 26, "teeth"},
                                                     {'R', 18, "roughness"},
                                                     {'E', 8, ""},
                                                     {'Q', 17, ""},
                                                     {'S', 19, ""},
                                                     {'U', 21, ""},
                                                     {'V', 22, ""},
                                                     {'X', 24, ""},
                                                     {'Y', 25, ""}}};

struct MacroArgument : CallArgument {
  MacroLetter letter;
  OutputUnit unit;
};

std::vector<MacroArgument> macro_arguments(const ExportGrid& grid, UnitSystem units) {
  std::vector<MacroArgument> arguments;
  const auto* free = std::ranges::find(kMacroLetters, "", &MacroLetter::axis);
  for (const CallArgument& argument : call_arguments(grid)) {
    const ExportAxis& axis = argument.axis;
    const std::string name = arguments.size() == 1 ? "material" : axis.name;
    const auto* letter = std::ranges::find(kMacroLetters, name, &MacroLetter::axis);
    if (letter == kMacroLetters.end()) letter = free++;
    if (letter == kMacroLetters.end()) {
      throw InputError(fmt::format("a G65 call has no letter left for '{}'", axis.name),
                       "take some variables out of [grid]");
    }
    arguments.push_back({argument, *letter, output_unit(axis.unit, units)});
  }
  return arguments;
}

// The blocks that answer for a run of points, from `first` up to the next run.
struct MacroRun {
  std::size_t first;
  std::string blocks;  // Empty where there is no regime.
};

class MacroWriter {
 public:
  MacroWriter(const ExportGrid& grid, const ExportOptions& options)
      : grid_(grid), options_(options), arguments_(macro_arguments(grid, options.units)) {}

  std::string write(const std::vector<MacroRun>& runs) {
    const std::size_t found = ++labels_;
    const std::size_t end = ++labels_;
    const std::size_t no_regime = alarm(101, "no safe regime");
    write_comments();
    write_guards();
    for (std::size_t i = 0; i < arguments_.size(); ++i) write_search(arguments_[i], 110 + i);
    bisect(
        0, runs.size(), [&](std::size_t run) { return fmt::format("#33 LT {}", runs[run].first); },
        [&](std::size_t run) {
          const std::string& blocks = runs[run].blocks;
          text_ += fmt::format("{}GOTO {}\n", blocks, blocks.empty() ? no_regime : found);
        });
    text_ += fmt::format("N{} #102=#100*#101\n#104=#100*#7/{}\nGOTO {}\n{}N{} M99\n%\n", found,
                         is_inch() ? "3.8197186" : "318.30989", end, alarms_, end);
    return std::move(text_);
  }

  [[nodiscard]] std::size_t last_label() const { return labels_; }

 private:
  [[nodiscard]] bool is_inch() const { return options_.units == UnitSystem::inch; }

  // Returns the label that raises it.
  std::size_t alarm(std::size_t number, const std::string& words) {
    constexpr std::size_t kLongestAlarm = 26;
    alarms_ += fmt::format("N{} #3000={} {}", ++labels_, number,
                           macro_comment(words.substr(0, kLongestAlarm)));
    return labels_;
  }

  void jump_if(std::string_view condition, std::size_t label) {
    text_ += fmt::format("IF [{}] GOTO {}\n", condition, label);
  }

  void write_comments() {
    const std::string length = is_inch() ? "in" : "mm";
    text_ = fmt::format("%\nO{:04} {}", options_.program_number,
                        macro_comment("cutatlas " + grid_.job().operation));
    std::vector<std::string> lines{
        fmt::format("Speeds and feeds from cutatlas {}, untried on a control", program_version()),
        fmt::format("Call G65 P{} under {} G94 G97, or G98 on a lathe", options_.program_number,
                    is_inch() ? "G20" : "G21"),
        "Give each argument a decimal point"};
    for (const MacroArgument& argument : arguments_) {
      const ExportAxis& axis = argument.axis;
      std::string line = fmt::format("{} = {}", argument.letter.letter, axis.name);
      if (axis.unit != "1") line += axis.is_category() ? " number" : ", " + argument.unit.name;
      if (axis.values.size() == 1) {
        line += ", only " + macro_number(argument.unit.shown(argument.stops[0].value));
      }
      lines.push_back(line);
    }
    lines.insert(lines.end(),
                 {fmt::format("#100 = rev/min, #101 = {0}/rev, #102 = {0}/min", length),
                  "#103 = 1 if extrapolated, #105 = gap to a proof",
                  fmt::format("#104 = cutting speed, {}/min", is_inch() ? "ft" : "m")});
    for (const auto& [label, text] : legends_of(grid_))
      lines.push_back(fmt::format("{} = {}", label, text));
    for (const std::string& line : lines) text_ += macro_comment(line);
  }

  // A mill keeps G96 and G97 in #4013, and a Fanuc lathe in #4002. A lathe's G94 is G98.
  void write_guards() {
    text_ += "#100=0\n#101=0\n#102=0\n#103=0\n#104=0\n#105=0\n#33=0\n";
    jump_if(is_inch() ? "#4006 NE 20" : "#4006 NE 21",
            alarm(102, is_inch() ? "table is in inch, set G20" : "table is in mm, set G21"));
    const std::size_t per_minute = ++labels_;
    jump_if("#4005 EQ 94", per_minute);
    jump_if("#4005 NE 98", alarm(103, "set G94, on a lathe G98"));
    const std::size_t in_rpm = ++labels_;
    text_ += fmt::format("N{} ", per_minute);
    jump_if("#4013 EQ 97", in_rpm);
    jump_if("#4002 NE 97", alarm(104, "set G97 before the call"));
    text_ += fmt::format("N{} ", in_rpm);
    // To pass over a tool or a depth that the caller gave would answer another question.
    const std::size_t unknown = alarm(105, "table lacks an argument");
    for (const MacroLetter& letter : kMacroLetters) {
      const auto takes = [&](const MacroArgument& one) {
        return one.letter.letter == letter.letter;
      };
      if (std::ranges::any_of(arguments_, takes)) continue;
      jump_if(fmt::format("#{} NE #0", letter.variable), unknown);
    }
  }

  // Leaves the nearest value in #32. An axis with one value needs no argument, but for the
  // diameter.
  void write_search(const MacroArgument& argument, std::size_t alarm_number) {
    const std::vector<CallArgument::Stop>& stops = argument.stops;
    const int variable = argument.letter.variable;
    const auto shown = [&](double value) { return macro_number(argument.unit.shown(value)); };
    const std::size_t lacking = alarm(alarm_number, "no such " + argument.axis.name);
    const std::size_t nearest = ++labels_;
    const bool is_optional = stops.size() == 1 && &argument != arguments_.data();
    const std::size_t vacant = is_optional ? ++labels_ : lacking;
    jump_if(fmt::format("#{} EQ #0", variable), vacant);
    bisect(
        0, stops.size(),
        [&](std::size_t i) {
          return fmt::format("#{} LT {}", variable, shown(argument.border_below(i)));
        },
        [&](std::size_t i) {
          text_ += fmt::format("#32={}\n", shown(stops[i].value));
          if (stops[i].offset > 0) text_ += fmt::format("#33=#33+{}\n", stops[i].offset);
          text_ += fmt::format("GOTO {}\n", nearest);
        });
    text_ += fmt::format("N{} ", nearest);
    const double tolerance = argument.tolerance() / argument.unit.size;
    jump_if(fmt::format("ABS[#{}-#32] GT {}", variable, macro_number(tolerance)), lacking);
    if (is_optional) text_ += fmt::format("N{} ", vacant);
  }

  // `is_below(i)` is the condition for the cases before i. Each leaf must end in a jump.
  void bisect(std::size_t low, std::size_t high,
              const std::function<std::string(std::size_t)>& is_below,
              const std::function<void(std::size_t)>& leaf) {
    if (high - low == 1) return leaf(low);
    const std::size_t middle = (low + high) / 2;
    const std::size_t label = ++labels_;
    jump_if(is_below(middle), label);
    bisect(middle, high, is_below, leaf);
    text_ += fmt::format("N{} ", label);
    bisect(low, middle, is_below, leaf);
  }

  const ExportGrid& grid_;
  const ExportOptions& options_;
  std::vector<MacroArgument> arguments_;
  std::string text_, alarms_;
  std::size_t labels_ = 0;
};

}  // namespace

ExportReport export_macro_b(const ExportGrid& grid, const ExportOptions& options) {
  OutputFile file(options.target);
  MacroWriter writer(grid, options);
  const OutputUnit length = output_unit("mm", options.units);
  WholeSpeeds speeds(options.units);
  std::vector<MacroRun> runs;
  std::size_t index = 0, lost = 0;
  ExportReport report;
  report.tally = grid.for_each([&](const GridEntry& entry) {
    const std::optional<Regime> regime = entry.has_regime() ? speeds.near(entry) : std::nullopt;
    lost += entry.has_regime() && !regime ? 1 : 0;
    std::string blocks;
    if (regime) {
      blocks = fmt::format("#100={}\n#101={}\n", macro_number(regime->spindle_speed),
                           macro_number(length.shown(regime->feed)));
      if (entry.verdict.extrapolated) blocks += "#103=1\n";
      if (const double gap = entry.verdict.gap; !is_proved(gap)) {
        blocks += fmt::format("#105={} {}", macro_number(std::min(gap, 1.0)),
                              macro_comment("not proved"));
      }
    }
    if (runs.empty() || runs.back().blocks != blocks) runs.push_back({index, std::move(blocks)});
    ++index;
  });
  const std::string text = writer.write(runs);
  file.write(text);
  file.commit();

  constexpr std::size_t kOldControlBytes = 30'000;
  report.contents = bytes_in_words(static_cast<double>(text.size()));
  if (lost > 0) {
    report.warnings.push_back(fmt::format(
        "at {} no whole spindle speed keeps every limit, so the call raises an alarm there",
        counted(lost, "point")));
  }
  if (text.size() > kOldControlBytes) {
    report.warnings.push_back(fmt::format(
        "the program takes {} and its labels run to N{}; an old control may hold only tens of kB, "
        "and stop at N9999. Keep the grid to the sizes and materials that you use",
        report.contents, writer.last_label()));
  }
  return report;
}

}  // namespace cutatlas
